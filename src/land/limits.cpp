#include "kernels/filters.hpp"
#include "kernels/resample.hpp"
#include "land/constraints.hpp"
#include "land/region.hpp"

namespace upland {

namespace {

/// The steepest that the ground may rise from what must be sea, or fall from what must be land.
constexpr float kSeaCliff = 2.7F;
/// What must be land rises from the sea at about this slope, to at least this share of the land's relief. What must be
/// sea falls likewise.
constexpr float kStrandSlope = 0.05F;
constexpr float kFreeboard = 0.003F;
/// The share of the leeway that is kept from coarse rungs, so that finer ones can still roughen the coast.
constexpr float kSparedLeeway = 0.6F;

/// The heights that the shore allows on a window.
struct Allowed {
  Heightfield lowest, highest;
};

/// Nothing if the shore has no say in these `heights`.
std::optional<Allowed> allowed_by_shore(const Heightfield& heights, const Window& window, const Limits& limits,
                                        const Country& country) {
  if (limits.shore == nullptr) return {};
  const Shore& shore = *limits.shore;
  const float sea = country.sea_level;
  const Range found = min_max(heights);
  const Range given = min_max(reproject_nearest(shore.distance, shore.window, window));
  const auto doubt = static_cast<float>(shore.window.spacing);
  if ((given.low > doubt && found.low > sea) || (given.high < -doubt && found.high < sea)) return {};

  // A coarse rung takes the shore at its own samples. A mean would lose the straits and the islets.
  const auto sampled = [&](const Heightfield& field) {
    return window.spacing > shore.window.spacing ? reproject_nearest(field, shore.window, window)
                                                 : reproject(field, shore.window, window, Interpolation::kBilinear);
  };
  const Heightfield distance = sampled(shore.distance);
  const Heightfield leeway = sampled(shore.leeway);
  const auto bound = [&](float side) {
    return map_lanes(
        [sea, side, cell = static_cast<float>(window.spacing), freeboard = kFreeboard * country.dry.span()](F4 inland,
                                                                                                            F4 own) {
          const F4 past = side * inland - own + kSparedLeeway * min(own, splat(cell));
          return sea + side * (past > 0.0F ? freeboard * past / (past + freeboard / kStrandSlope) : kSeaCliff * past);
        },
        distance, leeway);
  };
  return Allowed{bound(1.0F), bound(-1.0F)};
}

/// `heights`, moved as little as need be.
Heightfield within(const Allowed& allowed, const Heightfield& heights, const Limits& limits) {
  Heightfield kept = map_lanes([](F4 height, F4 low, F4 high) { return min(max(height, low), high); }, heights,
                               allowed.lowest, allowed.highest);
  if (!limits.freed.empty()) blend_in(kept, heights, limits.freed);
  return kept;
}

/// Sinks each peak that passes the summit as a whole, so that it keeps its point.
void lower_peaks(Rung& block, const Limits& limits) {
  constexpr int kPeakCells = 3;
  if (limits.summit == INFINITY || min_max(block.rock).high <= limits.summit) return;
  Heightfield excess = map_lanes([&](F4 height) { return max(height - limits.summit, F4{}); }, block.heights());
  if (!limits.freed.empty()) blend_in(excess, Heightfield(excess.size()), limits.freed);
  for (int pass = 0; pass < kPeakCells; ++pass) excess = max(excess, highest_around(excess));
  block.raise(-1.0F * soften(excess, 0.4F * kPeakCells));
}

}  // namespace

void obey(Rung& block, const Limits& limits, const Country& country) {
  lower_peaks(block, limits);
  const Heightfield heights = block.heights();
  const std::optional<Allowed> allowed = allowed_by_shore(heights, block.window, limits, country);
  if (!allowed) return;
  // The ground around goes part of the way, which leaves no step.
  block.raise(soften(within(*allowed, heights, limits) - heights, 1.2F));
  block.settle_to(within(*allowed, block.heights(), limits));
}

void keep_shore(Heightfield& heights, const Window& window, const Limits& limits, const Country& country) {
  if (const auto allowed = allowed_by_shore(heights, window, limits, country))
    heights = within(*allowed, heights, limits);
}

}  // namespace upland
