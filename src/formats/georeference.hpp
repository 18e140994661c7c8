#pragma once

#include <glm/glm.hpp>

#include "core/dataset.hpp"
#include "core/window.hpp"

/// Places and reference systems. Nothing is ever reprojected: a system is only measured, compared and passed on.
namespace upland {

constexpr int kWgs84 = 4326;
constexpr int kUserDefined = 32767;

/// The GeoTIFF keys that we use.
enum GeoKey : std::uint16_t {
  kModelTypeKey = 1024,
  kRasterTypeKey = 1025,
  kCitationKey = 1026,
  kGeographicKey = 2048,
  kProjectedKey = 3072,
  kProjectedCitationKey = 3073,
  kProjectionMethodKey = 3075,
  kLinearUnitKey = 3076,
  kLinearUnitSizeKey = 3077,
  kVerticalKey = 4096,
  kVerticalUnitKey = 4099,
};
constexpr std::uint16_t kGeoKeysTag = 34735;
constexpr std::uint16_t kGeoNumbersTag = 34736;
constexpr std::uint16_t kGeoTextTag = 34737;

/// 0 if there is no such key, or it is not a code.
int geo_key(const Georeference& place, GeoKey key);
/// A code of 0 removes the key.
void set_geo_key(Georeference& place, GeoKey key, int code);
/// Works `kind` and `metres_per_unit` out from the keys.
void measure_system(Georeference& place);

/// These have no transform yet.
Georeference epsg_system(int code, bool is_geographic);
/// From the well-known text of a .prj file.
Georeference system_from_wkt(std::string_view text);
/// The transform in the six lines of a world file.
std::array<double, 6> read_world_file(ByteView file);

/// "EPSG:32633", or empty if the system has no code.
std::string system_name(const Georeference& place);
bool is_same_system(const Georeference& a, const Georeference& b);

/// Of a position in pixels.
glm::dvec2 map_position(const Georeference& place, glm::dvec2 pixel);
/// For a grid whose first sample lies on the sample `first` of this one, and whose samples are `step` of these apart.
Georeference resampled(Georeference place, glm::dvec2 first, glm::dvec2 step);
/// For a grid stretched from one size to the other, corner sample to corner sample.
Georeference resized(const Georeference& place, Size from, Size to);
/// A grid in metres, centred on the origin of no system.
Georeference local_place(Size size, glm::dvec2 cell);

/// Turns and flips the dataset until north is up, as nearly as whole quarter turns can.
void turn_north_up(Dataset& dataset);
/// Sets the dataset's width and height in metres from its place.
void measure_cells(Dataset& dataset);

// The units of reference systems, from the EPSG Geodetic Parameter Dataset, which IOGP owns. Unknown codes are metres.

double epsg_unit_metres(int unit);
/// The length of the unit of a projected or vertical system.
double epsg_system_metres(int system);

}  // namespace upland
