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

/// An integer of this many bytes, in either order. It is 0 past the file's end.
inline std::size_t read_unsigned(ByteView file, std::size_t at, std::size_t bytes, bool big_endian) {
  std::size_t value = 0;
  for (std::size_t i = 0; i < bytes && at < file.size() && bytes <= file.size() - at; ++i)
    value = value << 8 | file[at + (big_endian ? i : bytes - 1 - i)];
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

/// Sets the dataset's width and height in metres from those of a cell, unless they are absurd.
void set_cell_size(Dataset& dataset, double east, double south);

/// The mean step between neighbours over the mean spread: near 0 for land, and 1 or more for noise.
double roughness(const std::function<double(int, int)>& sample, Size size);

/// 0 to 65535 across `range`.
Grid<std::uint16_t> quantise(const Heightfield& heights, Range range);

/// Turns a picture's shares back into the integers that it stores, as heights of a unit that is not yet known.
void restore_integers(Dataset& dataset);

/// A height is scale × value + offset, in `unit` if that names one.
struct BandScale {
  double scale = 1.0, offset = 0.0;
  std::string unit;
};
/// Applies the scale and the offset, and records the unit: the band's, or else that of the dataset's reference system.
/// False if there is none of them.
bool apply_height_scale(Dataset& dataset, const BandScale& band);

// Samples that have no height.

inline bool is_height(float value) { return std::abs(value) < 1e6F; }

/// The lowest and highest of the samples that have one. If none has, low is above high.
Range known_range(const Heightfield& values);

/// Turns the numbers that surveys use for "no data" into NaN, where they stand well apart from the real heights.
void mark_untagged_voids(Dataset& dataset);

/// Fills voids from the samples around them, and notes how many there were. Those off a coast become sea.
void fill_no_data(Dataset& dataset);

}  // namespace upland
