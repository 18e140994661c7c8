// What GDAL records of a band of heights: in a GeoTIFF's tags, or in an .aux.xml file beside any grid.
#include <tinyxml2.h>

#include "core/text.hpp"
#include "formats/georeference.hpp"
#include "formats/image.hpp"
#include "formats/readers.hpp"
#include "formats/text_lines.hpp"

namespace upland {
namespace {

/// 0 for a name that is not a length's.
double metres_in(const std::string& unit) {
  const auto has = [&](const char* word) { return unit.find(word) != std::string::npos; };
  if (has("ft") || has("foot") || has("feet")) return has("us") || has("survey") ? kSurveyFoot : kFoot;
  if (unit == "cm" || has("centim")) return 0.01;
  if (unit == "dm" || has("decim")) return 0.1;
  if (unit == "mm" || has("millim")) return 0.001;
  if (unit == "km" || has("kilom")) return 1000.0;
  return unit == "m" || unit.starts_with("met") ? 1.0 : 0.0;
}

std::string child_text(const tinyxml2::XMLElement* parent, const char* name) {
  const auto* child = parent != nullptr ? parent->FirstChildElement(name) : nullptr;
  return child != nullptr && child->GetText() != nullptr ? child->GetText() : "";
}

}  // namespace

void restore_integers(Dataset& dataset) {
  if (dataset.samples != Samples::kShares) return;
  for (float& value : dataset.values) value = std::round(value * (std::ldexp(1.0F, dataset.bits) - 1.0F));
  dataset.colours = {};
  dataset.in_metres = true;
  dataset.samples = Samples::kUnsigned;
}

bool apply_height_scale(Dataset& dataset, const BandScale& band) {
  const bool is_scaled = band.scale != 1.0 || band.offset != 0.0;
  if (is_scaled) {
    mark_untagged_voids(dataset);
    for (float& value : dataset.values)
      value = static_cast<float>(std::clamp(value * band.scale + band.offset, -1e30, 1e30));
    dataset.notes.push_back("Its values are multiplied by " + to_text(band.scale, 9) + " and raised by " +
                            to_text(band.offset, 6) + ", as it says.");
  }
  const double named = metres_in(lower_case(trimmed(band.unit)));
  const double of_system = dataset.place.system.height_unit;
  const double unit = named > 0.0 ? std::copysign(named, of_system) : of_system;
  if (unit == 0.0 && !is_scaled) return false;
  dataset.in_metres = true;
  dataset.samples = unit != 0.0 ? Samples::kStated : Samples::kFloats;
  dataset.metres_per_value = unit != 0.0 ? unit : 1.0;
  return true;
}

void apply_auxiliary_file(ByteView file, Dataset& dataset) {
  tinyxml2::XMLDocument document;
  if (document.Parse(decode_text(file).c_str()) != tinyxml2::XML_SUCCESS)
    throw Error("line " + std::to_string(document.ErrorLineNum()) + ": it is not valid XML. Correct or remove it.");
  const auto* root = document.RootElement();
  if (const std::string wkt = child_text(root, "SRS"); !wkt.empty() && dataset.place.keys.empty())
    dataset.place = with_transform(system_from_wkt(wkt), dataset.place.transform);
  const std::string transform = child_text(root, "GeoTransform");
  TextLines lines(transform);
  lines.split_at_commas();
  if (lines.next() && lines.words.size() == dataset.place.transform.size() && !dataset.place.is_known())
    std::transform(lines.words.begin(), lines.words.end(), dataset.place.transform.begin(),
                   [&](std::string_view word) { return lines.number(word); });

  const auto* band = root != nullptr ? root->FirstChildElement("PAMRasterBand") : nullptr;
  if (band == nullptr || !dataset.colours.empty() || dataset.samples == Samples::kStated) return;
  const BandScale scale = {parse_number(child_text(band, "Scale")).value_or(1.0),
                           parse_number(child_text(band, "Offset")).value_or(0.0), child_text(band, "UnitType")};
  const std::optional<double> no_data = parse_number(child_text(band, "NoDataValue"));
  if (scale.scale != 1.0 || scale.offset != 0.0 || !scale.unit.empty() || (no_data && dataset.bits > 8))
    restore_integers(dataset);
  if (dataset.samples == Samples::kShares) return;
  if (no_data && std::abs(*no_data) < 1e30)
    std::replace(dataset.values.begin(), dataset.values.end(), static_cast<float>(*no_data), NAN);
  apply_height_scale(dataset, scale);
}

}  // namespace upland
