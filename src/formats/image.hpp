#pragma once

#include <cstring>
#include <functional>

#include "core/dataset.hpp"
#include "core/error.hpp"

/// What every reader of images and elevation files shares.
namespace upland {

/// Refuses a size past the limit, or more samples than `file_bytes` could hold at a compression of `best_ratio`.
/// Readers call it before they allocate.
Size checked_image_size(double width, double height, double bits_per_sample, std::size_t file_bytes, double best_ratio);

/// The little-endian value that starts `at` bytes into the file.
template <class T>
T load_from(ByteView file, std::size_t at) {
  if (at + sizeof(T) > file.size()) throw Error("it is cut off.");
  T value{};
  std::memcpy(&value, &file[at], sizeof value);
  return value;
}

/// Collects pixels into a dataset: colour as luminance, over black.
class PixelSink {
 public:
  PixelSink(Dataset& dataset, Size size, bool has_colour);
  /// Channels run from 0 to 65535.
  void put(int x, int y, const std::uint16_t* rgba);
  /// Drops the colours if they are all grey.
  void finish();

 private:
  Dataset& dataset_;
  bool saw_colour_ = false;
};

/// Sets the dataset's width and height in metres from cells measured in metres, or in degrees around `latitude`.
void set_cell_size(Dataset& dataset, double east, double south, bool in_degrees, double latitude);

/// The mean step between neighbours over the mean spread: near 0 for land, and 1 or more for noise.
double roughness(const std::function<double(int, int)>& sample, Size size);

/// 0 to 65535 across `range`.
Grid<std::uint16_t> quantise(const Heightfield& heights, Range range);

// Samples that have no height.

inline bool is_height(float value) { return std::abs(value) < 1e6F; }

/// The lowest and highest of the samples that have one. If none has, low is above high.
Range known_range(const Heightfield& values);

/// Turns the numbers that surveys use for "no data" into NaN, where they stand well apart from the real heights.
void mark_untagged_voids(Dataset& dataset);

/// Fills voids from the samples around them, and notes how many there were. Those off a coast become sea.
void fill_no_data(Dataset& dataset);

}  // namespace upland
