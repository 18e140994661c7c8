#include "water/shore.hpp"

#include "kernels/filters.hpp"
#include "kernels/resample.hpp"
#include "water/neighbours.hpp"

namespace upland {

namespace {

/// Of the way from a coast to the middle of its land or its water.
constexpr float kLeewayShare = 0.4F;

/// How far from the coast one gets by going straight away from it, from each sample. That is half the width of the
/// land or the water there. Widths over `widest` are not told apart.
Heightfield half_widths(const Heightfield& distance, float widest) {
  constexpr float kLeastGain = 0.7F;  // A step that gains less runs along the middle, and not towards it.
  const int width = distance.width();
  Heightfield found = map_lanes([widest](F4 own) { return abs(own) < widest ? F4{} : splat(widest); }, distance);
  std::vector<int> way;
  for (int start = 0; start < found.count(); ++start) {
    int at = start;
    for (way.clear(); found[at] == 0.0F;) {
      const int from = way.emplace_back(at);
      float best = kLeastGain;
      visit_square(distance.size(), from, 1, [&](int next) {
        const bool is_diagonal = next % width != from % width && std::abs(next - from) > 1;
        const float gain =
            (distance[next] - distance[from]) * std::copysign(is_diagonal ? 0.707F : 1.0F, distance[from]);
        if (gain > best) std::tie(best, at) = std::pair(gain, next);
      });
      if (at == from) found[at] = std::abs(distance[at]);
    }
    for (const int passed : way) found[passed] = found[at];
  }
  return found;
}

}  // namespace

Shore trace_shore(const ByteGrid& is_land, const Window& window, float stroke) {
  const auto cell = static_cast<float>(window.spacing);
  Heightfield distance = signed_distance(to_unit_field(is_land), 0.0F);
  if (distance.size() != window.size) distance = signed_distance(resize(distance, window.size), 0.0F);
  const Heightfield leeway = (kLeewayShare * cell) * half_widths(distance, stroke / (kLeewayShare * cell));
  return {window, cell * convolve(distance, {0.7F, 0.15F}), leeway};
}

}  // namespace upland
