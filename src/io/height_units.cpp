#include "io/height_units.hpp"

#include "core/text.hpp"
#include "io/voids.hpp"

namespace upland {
namespace {

void scale_values(Source& source, double by, double from = 0.0) {
  for (float& value : source.values) value = static_cast<float>(std::clamp((value - from) * by, -1e30, 1e30));
}

bool is_about_unit(Range range) { return range.low >= -0.1F && range.high <= 1.1F; }

}  // namespace

void apply_known_unit(Source& source) {
  const std::string& told = source.options.heights_in;
  if (told == "shares") return;
  if (told.empty()) {
    if (source.metres_per_value == 1.0) return;
    const bool in_feet = std::abs(source.metres_per_value - 0.3048) < 1e-4;
    source.notes.push_back("Its heights are in " +
                           (in_feet ? "feet" : "units of " + to_text(source.metres_per_value, 6) + " m") +
                           ", and were converted to metres.");
    return scale_values(source, source.metres_per_value);
  }
  if (source.samples == Samples::kShares) {
    for (float& value : source.values) value = std::round(value * (std::ldexp(1.0F, source.bits) - 1.0F));
    source.colours = {};
    mark_untagged_voids(source);
  }
  if (told == "feet") scale_values(source, 0.3048);
  source.stated_range = {};
  source.in_metres = true;
  source.samples = Samples::kStated;
}

void guess_unit(Source& source) {
  if (source.samples == Samples::kShares) return;
  const Range range = known_range(source.values);
  const auto take_as_shares = [&](const std::string& why) {
    source.in_metres = false;
    source.stated_range = {};
    if (!why.empty()) source.notes.push_back(why + ", so they are taken as shares of the height range, not as metres.");
  };
  if (source.options.heights_in == "shares") {
    if (!is_about_unit(range)) scale_values(source, range.inverse_span(), range.low);
    return take_as_shares("");
  }
  if (source.samples == Samples::kStated) return;
  source.in_metres = true;
  const std::string runs = "Its values run from " + to_text(range.low, 3) + " to " + to_text(range.high, 3);
  if (source.samples == Samples::kFloats && is_about_unit(range) && (range.span() > 0.0F || !source.place.is_known()))
    return take_as_shares(runs);
  constexpr float kHighestOnAnyPlanet = 22000.0F;
  const bool fills_32_bits = source.samples == Samples::kUnsigned && source.bits == 32 &&
                             std::any_of(source.values.begin(), source.values.end(), [](float v) { return v >= 1e6F; });
  if (fills_32_bits) {
    scale_values(source, 1.0 / 4294967295.0);
    return take_as_shares("Its values are too large to be heights");
  }
  if (range.high > kHighestOnAnyPlanet && source.samples != Samples::kFloats && range.high <= 65535.0F) {
    scale_values(source, 1.0 / 65535.0, source.samples == Samples::kSigned && range.low < 0.0F ? -32768.0 : 0.0);
    return take_as_shares(runs + ", which is higher than any mountain");
  }
  if (range.high > 9000.0F || range.low < -11100.0F)
    source.notes.push_back(runs +
                           ". They are taken as metres, though no land on Earth has such heights. They may be feet.");
  else if (source.place.kind == Georeference::Kind::kPlane && std::abs(source.place.metres_per_unit - 0.3048) < 1e-4)
    source.notes.emplace_back("Its cells are in feet, but it names no unit for its heights. They are taken as metres.");
  else if (source.samples == Samples::kUnsigned && !source.place.is_known())
    source.notes.push_back(runs + ", and are taken as metres.");
}

}  // namespace upland
