#include "land/rock_tones.hpp"

#include "core/hash.hpp"
#include "land/processes.hpp"
#include "land/tableland.hpp"

namespace upland {
namespace {

/// The running sum of a stack's tones, which repeats. Any mean over a part of it is then one difference.
class Stack {
 public:
  static constexpr int kBeds = 16;
  static constexpr int kSteps = 96;  // To a bed.

  /// tone_at(depth) counts beds downwards.
  template <class Tone>
  explicit Stack(const Tone& tone_at) : sums_(kBeds * kSteps + 1) {
    for (int i = 0; i < kBeds * kSteps; ++i) sums_[i + 1] = sums_[i] + tone_at((static_cast<float>(i) + 0.5F) / kSteps);
    const float mean = sums_.back() / (kBeds * kSteps);
    for (int i = 0; i <= kBeds * kSteps; ++i) sums_[i] -= mean * static_cast<float>(i);
  }

  [[nodiscard]] F4 mean(F4 from, F4 to) const { return (sum_to(to) - sum_to(from)) / ((to - from) * kSteps); }

 private:
  [[nodiscard]] F4 sum_to(F4 depth) const {
    const F4 place = clamp((depth - kBeds * floor(depth / kBeds)) * kSteps, 0.0F, kBeds * kSteps - 0.01F);
    const I4 at = round_to_int(floor(place));
    const auto read = [&](const float* from) { return F4{from[at[0]], from[at[1]], from[at[2]], from[at[3]]}; };
    return mix(read(sums_.data()), read(sums_.data() + 1), place - floor(place));
  }

  std::vector<float> sums_;
};

}  // namespace

RockTones rock_tones(const Heightfield& heights, const Heightfield& slope, const Window& window,
                     const Country& country) {
  const Style& style = country.style;
  const Heightfield hardness = rock_hardness(country, window);
  const Heightfield plain = map_lanes([&](F4 hard) { return style.rock_tone + 0.7F * (hard - 0.5F); }, hardness);
  if (!is_bedded(style)) return {plain, plain};
  const bool dips = style.bed_dip > 0.0F;
  const Heightfield depths = dips ? depths_in_folded_beds(heights, window, country)
                                  : map_lanes([top = level_beds_top(country), thickness = level_bed_thickness(country)](
                                                  F4 height) { return (top - height) / thickness; },
                                              heights);
  const Stack stack([&](float depth) {
    const float thin = to_signed(hash_point(country.seed, floor_to_int64(19.0F * depth), 3));
    return 0.22F * thin + (dips ? folded_bed_tone(depth, country) : level_bed_tone(depth, country));
  });
  const float contrast = std::max(style.banding, std::min(1.5F * style.beds, 1.0F));
  const auto cell =
      static_cast<float>(window.spacing) / (dips ? folded_bed_thickness(country) : level_bed_thickness(country));
  const auto tones = [&](float above) {
    return map_lanes(
        [&](F4 depth, F4 rise, F4 own) {
          const F4 half = 0.4F * cell * (rise + style.bed_dip) + 0.004F;
          return clamp(mix(own, stack.mean(depth - half - above, depth + half), 0.85F * contrast), -1.0F, 1.0F);
        },
        depths, slope, plain);
  };
  // Debris falls from cliffs through about half a bed. Where there are none, it weathers where it lies.
  return {tones(0.0F), tones(0.05F + 0.4F * style.beds)};
}

}  // namespace upland
