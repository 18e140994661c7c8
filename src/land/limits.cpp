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

/// `heights`, moved as little as the shore allows. Empty if it has no say on the window.
Heightfield within_shore(const Heightfield& heights, const Window& window, const Limits& limits,
                         const Country& country) {
  if (limits.shore == nullptr) return {};
  const Shore& shore = *limits.shore;
  const float sea = country.sea_level;
  const Range found = min_max(heights);
  const Heightfield distance = reproject_nearest(shore.distance, shore.window, window);
  const Range given = min_max(distance);
  const auto doubt = static_cast<float>(shore.window.spacing);
  if ((given.low > doubt && found.low > sea) || (given.high < -doubt && found.high < sea)) return {};

  // A coarse rung takes the shore at its own samples. A mean would lose the straits and the islets.
  const auto sampled = [&](const Heightfield& field) {
    return window.spacing > shore.window.spacing ? reproject_nearest(field, shore.window, window)
                                                 : reproject(field, shore.window, window, Interpolation::kBilinear);
  };
  Heightfield kept = map_lanes(
      [sea, cell = static_cast<float>(window.spacing), freeboard = kFreeboard * country.dry.span()](
          F4 height, F4 inland, F4 leeway) {
        const F4 room = leeway - kSparedLeeway * min(leeway, splat(cell));
        const auto margin = [freeboard](F4 past) {
          return past > 0.0F ? freeboard * past / (past + freeboard / kStrandSlope) : kSeaCliff * past;
        };
        return min(max(height, sea + margin(inland - room)), sea - margin(-inland - room));
      },
      heights, sampled(shore.distance), sampled(shore.leeway));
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
  const Heightfield kept = within_shore(heights, block.window, limits, country);
  if (kept.empty()) return;
  // The ground around goes part of the way, which leaves no step.
  block.raise(soften(kept - heights, 1.2F));
  Heightfield moved = block.heights();
  keep_shore(moved, block.window, limits, country);
  block.settle_to(moved);
}

void keep_shore(Heightfield& heights, const Window& window, const Limits& limits, const Country& country) {
  if (Heightfield kept = within_shore(heights, window, limits, country); !kept.empty()) heights = std::move(kept);
}

}  // namespace upland
