// Reference systems as the keys of a GeoTIFF.
#include <optional>

#include "core/text.hpp"
#include "formats/georeference.hpp"

namespace upland {
namespace {

constexpr int kProjectedModel = 1;
constexpr int kGeographicModel = 2;

std::optional<double> geo_number(const Georeference& place, int key) {
  for (const auto& [id, tag, count, at] : place.keys) {
    if (id == key && tag == kGeoNumbersTag && at < place.numbers.size() && std::isfinite(place.numbers[at]))
      return place.numbers[at];
  }
  return std::nullopt;
}

/// The size that the keys give a unit, by its code or as a number.
double keyed_unit(const Georeference& place, GeoKey code_key, GeoKey size_key, double fallback) {
  const int code = geo_key(place, code_key);
  const double size = code == kUserDefined ? geo_number(place, size_key).value_or(0.0)
                      : code != 0          ? epsg_unit(code)
                                           : 0.0;
  return size > 0.0 ? size : fallback;
}

void read_planet(const Georeference& place, ReferenceSystem& system) {
  system.unit = kDegree;
  apply_epsg_geographic(system, geo_key(place, kGeographicKey));
  apply_epsg_datum(system, geo_key(place, kDatumKey));
  apply_epsg_ellipsoid(system, geo_key(place, kEllipsoidKey));
  system.unit = keyed_unit(place, kAngularUnitKey, kAngularUnitSizeKey, system.unit);
  const double radius = geo_number(place, kRadiusKey).value_or(0.0);
  if (radius <= 0.0) return;
  const double inverse = geo_number(place, kInverseFlatteningKey).value_or(0.0);
  system.radius = radius;
  system.flattening =
      inverse > 1.0 ? 1.0 / inverse : 1.0 - geo_number(place, kPolarRadiusKey).value_or(radius) / radius;
}

/// A projection that is spelt out in the keys. `system` has its planet, and the unit of its angles.
void read_projection(const Georeference& place, ReferenceSystem& system) {
  constexpr std::array<std::pair<int, Projection>, 13> kNumberedMethods = {{{1, Projection::kTransverseMercator},
                                                                            {7, Projection::kMercator},
                                                                            {8, Projection::kConformalCone},
                                                                            {9, Projection::kConformalCone},
                                                                            {10, Projection::kAzimuthalEqualArea},
                                                                            {11, Projection::kEqualAreaCone},
                                                                            {12, Projection::kAzimuthalEquidistant},
                                                                            {14, Projection::kStereographic},
                                                                            {15, Projection::kPolarStereographic},
                                                                            {16, Projection::kStereographic},
                                                                            {17, Projection::kEquirectangular},
                                                                            {24, Projection::kSinusoidal},
                                                                            {28, Projection::kCylindricalEqualArea}}};
  // What the keys from kFirstParallelKey on hold. They name the natural origin, the false one and the centre in turn.
  constexpr std::array kParameters = {"parallel 1", "parallel 2", "longitude", "latitude", "easting",   "northing",
                                      "longitude",  "latitude",   "easting",   "northing", "longitude", "latitude",
                                      "easting",    "northing",   "scale",     "scale",    "azimuth",   "longitude"};
  const double length_unit = keyed_unit(place, kLinearUnitKey, kLinearUnitSizeKey, 1.0);
  const int number = geo_key(place, kMethodKey);
  const auto* method = find_where(kNumberedMethods, [&](const auto& own) { return own.first == number; });
  system.projection = method != nullptr ? method->second : number != 0 ? Projection::kOther : Projection::kNone;
  for (int i = 0; i < std::ssize(kParameters); ++i) {
    if (const auto value = geo_number(place, kFirstParallelKey + i))
      set_parameter(system, kParameters[i], *value, system.unit, length_unit);
  }
  system.unit = 1.0;
}

std::string_view cited_wkt(const Georeference& place) {
  const std::size_t at = place.text.find(kWktCitation);
  const std::string_view rest =
      at == std::string::npos ? "" : std::string_view(place.text).substr(at + kWktCitation.size());
  return rest.substr(0, rest.find('|'));
}

void put_key(Georeference& place, std::array<std::uint16_t, 4> key) {
  std::erase_if(place.keys, [&](const auto& own) { return own[0] == key[0]; });
  if (key[1] != 0 || key[3] != 0) place.keys.push_back(key);
  std::sort(place.keys.begin(), place.keys.end());
}

}  // namespace

int geo_key(const Georeference& place, GeoKey key) {
  for (const auto& [id, tag, count, value] : place.keys) {
    if (id == key && tag == 0) return value;
  }
  return 0;
}

void set_geo_key(Georeference& place, GeoKey key, int code) {
  put_key(place, {key, 0, 1, static_cast<std::uint16_t>(code)});
}

void set_geo_number(Georeference& place, GeoKey key, double number) {
  put_key(place, {key, kGeoNumbersTag, 1, static_cast<std::uint16_t>(place.numbers.size())});
  place.numbers.push_back(number);
}

ReferenceSystem system_from_keys(const Georeference& place) {
  const int model = geo_key(place, kModelTypeKey);
  const int projected = geo_key(place, kProjectedKey);
  ReferenceSystem system;
  read_planet(place, system);
  if (model == kGeographicModel || (model == 0 && projected == 0 && geo_key(place, kGeographicKey) != 0)) {
    system.projection = Projection::kAngles;
  } else {
    read_projection(place, system);
    apply_epsg_conversion(system, geo_key(place, kConversionKey));
    apply_epsg_projected(system, projected);
    system.unit = keyed_unit(place, kLinearUnitKey, kLinearUnitSizeKey, system.unit);
  }
  if (!cited_wkt(place).empty() && system_name(place).empty()) system = system_from_wkt(cited_wkt(place)).system;
  apply_epsg_vertical(system, geo_key(place, kVerticalKey));
  if (const int unit = geo_key(place, kVerticalUnitKey); unit != 0)
    system.height_unit = std::copysign(epsg_unit(unit), system.height_unit);
  return system;
}

Georeference epsg_system(int code, bool is_geographic) {
  Georeference place;
  set_geo_key(place, kModelTypeKey, is_geographic ? kGeographicModel : kProjectedModel);
  set_geo_key(place, is_geographic ? kGeographicKey : kProjectedKey, code);
  place.system = system_from_keys(place);
  return place;
}

std::string system_name(const Georeference& place) {
  const bool is_geographic =
      geo_key(place, kModelTypeKey) == kGeographicModel || place.system.projection == Projection::kAngles;
  const int code = geo_key(place, is_geographic ? kGeographicKey : kProjectedKey);
  return code == 0 || code == kUserDefined ? "" : "EPSG:" + std::to_string(code);
}

std::string system_definition(const Georeference& place) {
  if (std::string name = system_name(place); !name.empty()) return name;
  if (!cited_wkt(place).empty()) return std::string(cited_wkt(place));
  if (place.system.projection != Projection::kNone) return proj_definition(place.system);
  return R"(LOCAL_CS["Local",UNIT["unit",)" + to_text(place.system.unit) + "]]";
}

bool is_same_system(const Georeference& a, const Georeference& b) {
  const auto in_angles = [](const Georeference& own) { return own.system.projection == Projection::kAngles; };
  if (in_angles(a) != in_angles(b) || std::abs(a.system.unit / b.system.unit - 1.0) > 1e-5) return false;
  if (!system_name(a).empty() && !system_name(b).empty()) return system_name(a) == system_name(b);
  if (a.keys.empty() || b.keys.empty()) return true;
  return a.numbers == b.numbers && a.text == b.text && geo_key(a, kConversionKey) == geo_key(b, kConversionKey);
}

}  // namespace upland
