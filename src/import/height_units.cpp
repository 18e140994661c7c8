#include "core/text.hpp"
#include "formats/image.hpp"
#include "formats/reference_system.hpp"
#include "import/source_file.hpp"

namespace upland {
namespace {

void scale_values(Dataset& dataset, double by, double from = 0.0) {
  for (float& value : dataset.values) value = static_cast<float>(std::clamp((value - from) * by, -1e30, 1e30));
}

bool is_foot(double metres) { return std::abs(metres - kFoot) < 1e-4; }

bool is_about_unit(Range range) { return range.low >= -0.1F && range.high <= 1.1F; }

}  // namespace

void apply_known_unit(Dataset& dataset) {
  const std::string& told = dataset.options.heights_in;
  if (told == "shares") return;
  if (told.empty()) {
    if (dataset.metres_per_value == 1.0) return;
    const double unit = std::abs(dataset.metres_per_value);
    if (dataset.metres_per_value < 0.0)
      dataset.notes.emplace_back("Its values are depths, and were turned into heights.");
    if (unit != 1.0) {
      dataset.notes.push_back("Its heights are in " + (is_foot(unit) ? "feet" : "units of " + to_text(unit, 6) + " m") +
                              ", and were converted to metres.");
    }
    return scale_values(dataset, dataset.metres_per_value);
  }
  if (dataset.samples == Samples::kShares) {
    restore_integers(dataset);
    mark_untagged_voids(dataset);
  }
  scale_values(dataset, std::copysign(told == "feet" ? kFoot : 1.0, dataset.metres_per_value));
  dataset.stated_range = {};
  dataset.in_metres = true;
  dataset.samples = Samples::kStated;
}

void guess_unit(Dataset& dataset) {
  if (dataset.samples == Samples::kShares) return;
  const Range range = known_range(dataset.values);
  const auto take_as_shares = [&](const std::string& why) {
    dataset.in_metres = false;
    dataset.stated_range = {};
    if (!why.empty())
      dataset.notes.push_back(why + ", so they are taken as shares of the height range, not as metres.");
  };
  if (dataset.options.heights_in == "shares") {
    if (!is_about_unit(range)) scale_values(dataset, range.inverse_span(), range.low);
    return take_as_shares("");
  }
  if (dataset.samples == Samples::kStated) return;
  dataset.in_metres = true;
  const std::string runs = "Its values run from " + to_text(range.low, 3) + " to " + to_text(range.high, 3);
  if (dataset.samples == Samples::kFloats && is_about_unit(range) && (range.span() > 0.0F || !dataset.place.is_known()))
    return take_as_shares(runs);
  constexpr float kHighestOnAnyPlanet = 22000.0F;
  const bool fills_32_bits = dataset.samples == Samples::kUnsigned && dataset.bits == 32 &&
                             any_of(dataset.values, [](float v) { return v >= 1e6F; });
  if (fills_32_bits) {
    scale_values(dataset, 1.0 / 4294967295.0);
    return take_as_shares("Its values are too large to be heights");
  }
  if (range.high > kHighestOnAnyPlanet && dataset.samples != Samples::kFloats && range.high <= 65535.0F) {
    scale_values(dataset, 1.0 / 65535.0, dataset.samples == Samples::kSigned && range.low < 0.0F ? -32768.0 : 0.0);
    return take_as_shares(runs + ", which is higher than any mountain");
  }
  if ((range.high > 9000.0F || range.low < -11100.0F) && is_on_earth(dataset.place.system))
    dataset.notes.push_back(runs +
                            ". They are taken as metres, though no land on Earth has such heights. They may be feet.");
  else if (is_foot(dataset.place.system.unit))
    dataset.notes.emplace_back(
        "Its cells are in feet, but it names no unit for its heights. They are taken as metres.");
  else if (dataset.samples == Samples::kUnsigned && !dataset.place.is_known())
    dataset.notes.push_back(runs + ", and are taken as metres.");
}

}  // namespace upland
