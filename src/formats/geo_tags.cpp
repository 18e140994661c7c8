#include <tinyxml2.h>

#include "formats/georeference.hpp"
#include "formats/image.hpp"
#include "formats/tiff_file.hpp"

namespace upland {
namespace {

constexpr std::uint32_t kPixelScaleTag = 33550;
constexpr std::uint32_t kTiePointTag = 33922;
constexpr std::uint32_t kMatrixTag = 34264;
constexpr std::uint32_t kGdalMetadataTag = 42112;

Georeference read_geo_keys(const TiffFile& file) {
  Georeference place;
  const auto keys = file.list<std::uint16_t>(kGeoKeysTag, TIFF_SHORT);
  for (std::size_t at = 4; at + 3 < keys.size() && at < 4096; at += 4) {
    if (keys[at] != 0 && keys[at + 1] != kGeoKeysTag)
      place.keys.push_back({keys[at], keys[at + 1], keys[at + 2], keys[at + 3]});
  }
  const auto numbers = file.list<double>(kGeoNumbersTag, TIFF_DOUBLE);
  place.numbers.assign(numbers.begin(), numbers.begin() + std::min<std::size_t>(numbers.size(), 1024));
  place.text = file.text(kGeoTextTag).substr(0, 65000);
  return place;
}

/// The first band's item with this role, in GDAL's metadata.
std::string gdal_item(const std::string& metadata, const std::string& role) {
  tinyxml2::XMLDocument document;
  if (document.Parse(metadata.c_str()) != tinyxml2::XML_SUCCESS || document.RootElement() == nullptr) return "";
  for (const auto* item = document.RootElement()->FirstChildElement(); item != nullptr;
       item = item->NextSiblingElement()) {
    if (item->Attribute("sample", "0") != nullptr && item->Attribute("role", role.c_str()) != nullptr &&
        item->GetText() != nullptr)
      return item->GetText();
  }
  return "";
}

}  // namespace

Georeference read_geo_tags(const TiffFile& file) {
  Georeference place = read_geo_keys(file);
  const auto scale = file.list<double>(kPixelScaleTag, TIFF_DOUBLE);
  const auto tie = file.list<double>(kTiePointTag, TIFF_DOUBLE);
  const auto matrix = file.list<double>(kMatrixTag, TIFF_DOUBLE);
  if (scale.size() >= 2 && scale[0] != 0.0 && scale[1] != 0.0) {
    const double down = std::abs(scale[1]);
    place.transform = {0.0, scale[0], 0.0, 0.0, 0.0, -down};
    if (tie.size() >= 6)
      place.transform = {tie[3] - tie[0] * scale[0], scale[0], 0.0, tie[4] + tie[1] * down, 0.0, -down};
  } else if (matrix.size() == 16) {
    place.transform = {matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]};
  }
  if (!all_of(place.transform, [](double part) { return std::abs(part) < 1e12; })) return {};
  constexpr int kPixelIsPoint = 2;
  if (geo_key(place, kRasterTypeKey) == kPixelIsPoint) place = resampled(place, glm::dvec2(-0.5), glm::dvec2(1.0));
  place.system = system_from_keys(place);
  if (const double unit = place.system.height_unit; unit != 0.0 && unit != 1.0) {
    // The same datum in metres, for the systems of the United States. Any other is left unnamed.
    const int system = geo_key(place, kVerticalKey);
    for (int key = kVerticalKey; key <= kVerticalUnitKey; ++key) set_geo_key(place, static_cast<GeoKey>(key), 0);
    set_geo_key(place, kCitationKey, 0);
    for (const auto& [feet, metres] : {std::pair{6360, 5703}, {8228, 5703}, {5702, 7968}, {8050, 5714}, {8052, 5714}}) {
      if (system == feet) set_geo_key(place, kVerticalKey, metres);
    }
  }
  return place;
}

void write_geo_tags(const TiffFile& file, Georeference place) {
  static std::array<char, 4> name = {"Geo"};
  const auto declare = [&](std::uint32_t tag, TIFFDataType type) {
    const TIFFFieldInfo info{tag, TIFF_VARIABLE, TIFF_VARIABLE, type, FIELD_CUSTOM, 1, type != TIFF_ASCII, name.data()};
    TIFFMergeFieldInfo(file.get(), &info, 1);
  };
  const auto put = [&](std::uint32_t tag, TIFFDataType type, const auto& values) {
    declare(tag, type);
    if (!values.empty()) TIFFSetField(file.get(), tag, static_cast<int>(values.size()), values.data());
  };
  const std::array<double, 6> t = place.transform;
  if (t[2] == 0.0 && t[4] == 0.0) {
    put(kPixelScaleTag, TIFF_DOUBLE, std::array{t[1], -t[5], 0.0});
    put(kTiePointTag, TIFF_DOUBLE, std::array{0.0, 0.0, 0.0, t[0], t[3], 0.0});
  } else {
    put(kMatrixTag, TIFF_DOUBLE,
        std::array<double, 16>{t[1], t[2], 0, t[0], t[4], t[5], 0, t[3], 0, 0, 0, 0, 0, 0, 0, 1});
  }
  if (place.keys.empty()) return;
  set_geo_key(place, kRasterTypeKey, 1);
  // Readers heed a vertical system from revision 1.1 on.
  std::vector<std::uint16_t> keys = {1, 1, geo_key(place, kVerticalKey) != 0,
                                     static_cast<std::uint16_t>(place.keys.size())};
  for (const auto& key : place.keys) append(keys, key);
  put(kGeoKeysTag, TIFF_SHORT, keys);
  put(kGeoNumbersTag, TIFF_DOUBLE, place.numbers);
  declare(kGeoTextTag, TIFF_ASCII);
  if (!place.text.empty()) TIFFSetField(file.get(), kGeoTextTag, place.text.c_str());
}

bool apply_height_tags(const TiffFile& file, Dataset& dataset) {
  const std::string metadata = file.text(kGdalMetadataTag);
  const Georeference keys = read_geo_keys(file);
  const auto pixel = file.list<double>(kPixelScaleTag, TIFF_DOUBLE);
  const auto tie = file.list<double>(kTiePointTag, TIFF_DOUBLE);
  const bool is_tied = geo_key(keys, kVerticalKey) != 0 && pixel.size() >= 3 && tie.size() >= 6 && pixel[2] != 0.0;
  return apply_height_scale(
      dataset, {parse_number(gdal_item(metadata, "scale")).value_or(is_tied ? pixel[2] : 1.0),
                parse_number(gdal_item(metadata, "offset")).value_or(is_tied ? tie[5] - tie[2] * pixel[2] : 0.0),
                gdal_item(metadata, "unittype")});
}

}  // namespace upland
