#pragma once

#include <string>

#include "core/bytes.hpp"
#include "core/dataset.hpp"
#include "core/grid.hpp"
#include "core/progress.hpp"

/// The formats that can be written, and a check that a written file is whole.
namespace upland {

/// A map of heights that is read a strip at a time, so that a writer needs no copy of it.
struct HeightRows {
  static constexpr int kStrip = 64;

  /// They must outlive this.
  static HeightRows of(const Heightfield& heights) {
    return {heights.size(), [&heights](int top, int count) { return crop(heights, 0, top, {heights.width(), count}); }};
  }

  [[nodiscard]] int strips() const { return (size.height + kStrip - 1) / kStrip; }
  /// With `above` more rows before it, where the map has them.
  [[nodiscard]] Heightfield strip(int index, int above = 0) const {
    const int top = std::max(index * kStrip - above, 0);
    return rows(top, std::min((index + 1) * kStrip, size.height) - top);
  }

  Size size;
  std::function<Heightfield(int top, int count)> rows;
};

/// What a file of heights says about itself.
struct HeightScale {
  Range metres;
  double extent = 0.0;

  static constexpr std::string_view kKeyword = "Upland";
  /// What goes under that keyword.
  [[nodiscard]] std::string words() const;
};

/// 16-bit grey. The scale, if its range is not empty, goes in a text chunk that read_png() understands.
Bytes write_png(const Grid<std::uint16_t>& levels, const HeightScale& scale = {});
Bytes write_png(const ByteGrid& greys);
Bytes write_png(const Picture& picture, const HeightScale& scale = {});
/// Quicker, and as small, for a picture with no repeats in it. Its strips are shared as those of write_png_strips()
/// are.
Bytes write_grainy_png(const Picture& picture);

/// A 16-bit grey PNG across `range`, whose strips are compressed apart, so that the scheduler can share them. libspng
/// can only compress an image as one stream, so this frames zlib's output itself.
void write_png_strips(const HeightRows& heights, Range range, const HeightScale& scale, const Sink& sink,
                      const Progress& progress = {});

/// A TIFF of one band of floats. A GeoTIFF, if the place is known.
void write_tiff(const HeightRows& heights, const Georeference& place, const Sink& sink, const Progress& progress = {});

/// An EXR of the heights, as 32-bit floats in R, G and B, with no alpha.
Bytes write_exr(const Heightfield& heights);

// Meshes in metres, centred on the origin. No sample is more than `max_error` above or below them.

/// Y is up and north is −Z, as glTF has it. `bordered` has one more sample on every side, for the normals. The texture
/// may be empty.
Bytes write_glb(const Heightfield& heights, const Heightfield& bordered, double cell_size, float max_error,
                ByteView texture_png);

/// A closed solid with a flat bottom, a little below `lowest`. Z is up and north is +Y.
Bytes write_stl(const Heightfield& heights, double cell_size, float max_error, float lowest);

/// The JSON file that describes a RAW one.
Bytes write_sidecar(Size size, int bits, Range metres, double extent, bool south_first);

/// Whether a PNG, ZIP, GLB, STL, EXR, GeoJSON or CSV file of Upland's own ends as its format says that it must. A CSV
/// file that was cut between two lines cannot be told from a whole one.
bool ends_properly(const std::string& name, ByteView file);

}  // namespace upland
