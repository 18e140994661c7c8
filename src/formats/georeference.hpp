#pragma once

#include <glm/glm.hpp>

#include "core/dataset.hpp"
#include "core/window.hpp"
#include "formats/reference_system.hpp"

/// Where grids lie, and the ways in which files say so.
namespace upland {

constexpr int kWgs84 = 4326;
constexpr int kUserDefined = 32767;
constexpr int kMetreCode = 9001;
constexpr int kSurveyFootCode = 9003;
/// What starts well-known text that is kept among GeoTIFF's citations.
constexpr std::string_view kWktCitation = "ESRI PE String = ";

/// The GeoTIFF keys that we use.
enum GeoKey : std::uint16_t {
  kNoKey = 0,
  kModelTypeKey = 1024,
  kRasterTypeKey = 1025,
  kCitationKey = 1026,
  kGeographicKey = 2048,
  kDatumKey = 2050,
  kAngularUnitKey = 2054,
  kAngularUnitSizeKey = 2055,
  kEllipsoidKey = 2056,
  kRadiusKey = 2057,
  kPolarRadiusKey = 2058,
  kInverseFlatteningKey = 2059,
  kProjectedKey = 3072,
  kProjectedCitationKey = 3073,
  kConversionKey = 3074,
  kMethodKey = 3075,
  kLinearUnitKey = 3076,
  kLinearUnitSizeKey = 3077,
  kFirstParallelKey = 3078,
  kSecondParallelKey = 3079,
  kOriginLongitudeKey = 3080,
  kOriginLatitudeKey = 3081,
  kFalseEastingKey = 3082,
  kFalseNorthingKey = 3083,
  kScaleKey = 3092,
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
void set_geo_number(Georeference& place, GeoKey key, double number);
ReferenceSystem system_from_keys(const Georeference& place);

// These have no transform yet.

Georeference epsg_system(int code, bool is_geographic);
/// From a .prj file in either of the next two forms. Any other text is an Error.
Georeference system_from_prj(ByteView file);
Georeference system_from_wkt(std::string_view text);
Georeference system_from_arcinfo(std::string_view text);

/// The transform in the six lines of a world file.
std::array<double, 6> read_world_file(ByteView file);

/// "EPSG:32633", or empty if the system has no code.
std::string system_name(const Georeference& place);
/// What a GIS takes for the system: its code, or else its well-known text or its PROJ string. Empty if it has none.
std::string system_definition(const Georeference& place);
bool is_same_system(const Georeference& a, const Georeference& b);

inline Georeference with_transform(Georeference place, const std::array<double, 6>& transform) {
  place.transform = transform;
  return place;
}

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
/// Sets the dataset's width and height in metres, and its latitude, from its place.
void measure_cells(Dataset& dataset);

}  // namespace upland
