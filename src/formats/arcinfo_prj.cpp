// The .prj files of ArcInfo, which have a keyword to a line, and then a list of parameters.
#include <map>

#include "formats/georeference.hpp"
#include "formats/text_lines.hpp"

namespace upland {
namespace {

struct ArcProjection {
  std::string_view name;
  int method;                        // GeoTIFF's number for it.
  std::array<GeoKey, 6> parameters;  // In the file's order.
};

constexpr std::array<ArcProjection, 6> kArcProjections = {{
    {"transverse", 1, {kScaleKey, kOriginLongitudeKey, kOriginLatitudeKey, kFalseEastingKey, kFalseNorthingKey}},
    {"mercator", 7, {kOriginLongitudeKey, kFirstParallelKey, kFalseEastingKey, kFalseNorthingKey}},
    {"lambert",
     8,
     {kFirstParallelKey, kSecondParallelKey, kOriginLongitudeKey, kOriginLatitudeKey, kFalseEastingKey,
      kFalseNorthingKey}},
    {"lambert_azimuthal",
     10,
     {kRadiusKey, kOriginLongitudeKey, kOriginLatitudeKey, kFalseEastingKey, kFalseNorthingKey}},
    {"albers",
     11,
     {kFirstParallelKey, kSecondParallelKey, kOriginLongitudeKey, kOriginLatitudeKey, kFalseEastingKey,
      kFalseNorthingKey}},
    {"polar", 15, {kOriginLongitudeKey, kOriginLatitudeKey, kFalseEastingKey, kFalseNorthingKey}},
}};

struct ArcFile {
  explicit ArcFile(std::string_view text) {
    for (TextLines lines(text); lines.next();) {
      if (!parse_number(lines.words[0])) {
        words[lower_case(lines.words[0])] = lines.words.size() > 1 ? lower_case(lines.words[1]) : "";
        continue;
      }
      // One number, or degrees, minutes and seconds.
      double value = 0.0;
      for (std::size_t i = 0; i < lines.words.size() && parse_number(lines.words[i]); ++i)
        value += std::abs(parse_number(lines.words[i]).value_or(0.0)) / std::pow(60.0, i);
      parameters.push_back(lines.words[0].starts_with('-') ? -value : value);
    }
  }

  [[nodiscard]] double number(const std::string& key) {
    return std::clamp(parse_number(words[key]).value_or(0.0), -1e8, 1e8);
  }

  /// In metres; 0 if it names none. A number is how many units make a metre.
  [[nodiscard]] double unit(const std::string& key) {
    return words[key] == "feet"     ? kSurveyFoot
           : words[key] == "meters" ? 1.0
           : number(key) > 0.0      ? 1.0 / number(key)
                                    : 0.0;
  }

  std::map<std::string, std::string> words;
  std::vector<double> parameters;
};

int geographic_code(const std::string& datum) {
  for (const auto& [name, code] :
       {std::pair{"nad27", 4267}, {"nad83", 4269}, {"wgs72", 4322}, {"eur", 4230}, {"ed50", 4230}, {"gda94", 4283}}) {
    if (datum == name) return code;
  }
  return kWgs84;
}

/// EPSG's code for the zone of a UTM or State Plane system, or 0.
int zone_conversion(ArcFile& file) {
  constexpr int kUtmNorth = 16000;
  constexpr int kUtmSouth = 16100;
  constexpr int kStatePlanes27 = 10000;
  constexpr int kStatePlanes83 = 10030;
  const auto zone = static_cast<int>(file.number("zone"));
  const auto fips = static_cast<int>(file.number("fipszone"));
  if (file.words["projection"] == "utm" && zone != 0)
    return (zone < 0 || file.number("yshift") == 1e7 ? kUtmSouth : kUtmNorth) + std::abs(zone);
  return fips <= 0 ? 0 : (file.words["datum"] == "nad27" ? kStatePlanes27 : kStatePlanes83) + fips;
}

void set_projection(Georeference& place, ArcFile& file) {
  const double unit = file.unit("units") > 0.0 ? file.unit("units") : 1.0;
  set_geo_key(place, kModelTypeKey, 1);
  set_geo_key(place, kProjectedKey, kUserDefined);
  set_geo_key(place, kConversionKey, zone_conversion(file));
  set_geo_key(place, kLinearUnitKey, unit == 1.0 ? kMetreCode : unit == kSurveyFoot ? kSurveyFootCode : kUserDefined);
  if (geo_key(place, kLinearUnitKey) == kUserDefined) set_geo_number(place, kLinearUnitSizeKey, unit);
  const auto* projection =
      find_where(kArcProjections, [&](const ArcProjection& own) { return own.name == file.words["projection"]; });
  if (projection == nullptr) return;
  set_geo_key(place, kConversionKey, kUserDefined);
  set_geo_key(place, kMethodKey, projection->method);
  for (std::size_t i = 0; i < std::min(file.parameters.size(), projection->parameters.size()); ++i) {
    const GeoKey key = projection->parameters[i];
    const bool is_length = key == kFalseEastingKey || key == kFalseNorthingKey;  // These are metres in any system.
    if (key != kNoKey && file.parameters[i] != 0.0)
      set_geo_number(place, key, file.parameters[i] / (is_length ? unit : 1.0));
  }
}

}  // namespace

Georeference system_from_arcinfo(std::string_view text) {
  ArcFile file(text);
  Georeference place = epsg_system(geographic_code(file.words["datum"]), true);
  if (file.words["projection"] != "geographic") set_projection(place, file);
  constexpr int kArcSecondCode = 9104;
  if (file.words["units"] == "ds") set_geo_key(place, kAngularUnitKey, kArcSecondCode);
  place.system = system_from_keys(place);
  place.system.height_unit = file.unit("zunits");
  return place;
}

}  // namespace upland
