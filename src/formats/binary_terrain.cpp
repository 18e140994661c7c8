#include "formats/readers.hpp"

#include "formats/georeference.hpp"
#include "formats/image.hpp"

namespace upland {
namespace {

Georeference binary_terrain_system(ByteView file) {
  constexpr int kWgs84Datum = 6326;
  constexpr int kNad83Datum = 6269;
  const int unit = load_from<std::int16_t>(file, 22);  // Degrees, metres, feet or US survey feet.
  const int zone = load_from<std::int16_t>(file, 24);
  const int datum = load_from<std::int16_t>(file, 26);
  // A datum's code is that of its geographic system, plus 2000.
  if (unit == 0) return epsg_system(datum > 6000 && datum < 7000 ? datum - 2000 : kWgs84, true);
  if (unit == 1 && zone != 0 && std::abs(zone) <= 60 && datum == kWgs84Datum)
    return epsg_system(zone > 0 ? 32600 + zone : 32700 - zone, false);
  if (unit == 1 && zone > 0 && zone <= 23 && datum == kNad83Datum) return epsg_system(26900 + zone, false);
  return {.system = {.unit = unit == 2 ? kFoot : unit == 3 ? kSurveyFoot : 1.0}};
}

}  // namespace

bool is_binary_terrain(ByteView file) { return starts_with(file, "binterr1."); }

void read_binary_terrain(ByteView file, Dataset& dataset) {
  constexpr std::size_t kHeaderBytes = 256;
  if (file.size() <= kHeaderBytes) throw Error("it is cut off within its header.");
  if (file[9] == '0') throw Error("it is a .bt of version 1.0. Save it as version 1.3, or as a GeoTIFF.");
  const int bytes = load_from<std::int16_t>(file, 18);
  const bool has_floats = load_from<std::int16_t>(file, 20) == 1;
  if (bytes != 4 && (bytes != 2 || has_floats))
    throw Error("it gives " + std::to_string(bytes) + " bytes a sample, which no .bt has.");
  const Size size = checked_image_size(load_from<std::int32_t>(file, 10), load_from<std::int32_t>(file, 14), 8 * bytes,
                                       file.size() - kHeaderBytes, 1.0);
  // Each column runs from south to north.
  dataset.values = generate(size, [&](int x, int y) {
    const std::size_t at = kHeaderBytes + static_cast<std::size_t>(x * size.height + size.height - 1 - y) * bytes;
    const float value = has_floats   ? load_from<float>(file, at)
                        : bytes == 2 ? load_from<std::int16_t>(file, at)
                                     : static_cast<float>(load_from<std::int32_t>(file, at));
    return value == -32768.0F ? NAN : value;
  });
  dataset.format = "Binary Terrain";
  dataset.bits = 8 * bytes;
  dataset.in_metres = true;
  dataset.samples = Samples::kStated;
  if (const auto unit = load_from<float>(file, 62); file[9] >= '3' && unit > 0.0F && unit < 1e6F)
    dataset.metres_per_value = unit;
  const auto [left, right, bottom, top] = load_from<std::array<double, 4>>(file, 28);
  dataset.place = binary_terrain_system(file);
  dataset.place.transform = {left, (right - left) / size.width, 0.0, top, 0.0, (bottom - top) / size.height};
}

}  // namespace upland
