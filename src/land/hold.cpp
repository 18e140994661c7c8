// Held land is set into a rung. Each rung eases into it over a few of its own samples, so large forms meet over
// kilometres and small ones over metres (Burt and Adelson, "A Multiresolution Spline with Application to Image
// Mosaics").
#include "kernels/filters.hpp"
#include "land/constraints.hpp"
#include "land/placed_model.hpp"
#include "land/processes.hpp"
#include "land/region.hpp"
#include "land/surface.hpp"

namespace upland {

namespace {

/// A blur of `field` that counts only the samples where `mask` is 1. Far from any, it is 0.
Heightfield mean_within(const Heightfield& field, const Heightfield& mask, float sigma) {
  return map_lanes([](F4 sum, F4 weight) { return sum / (weight + 1e-4F); }, blur(field * mask, sigma),
                   blur(mask, sigma));
}

void hold_long_waves(Rung& block, const Hold& hold) {
  const Window lattice = block.window.covering(hold.spacing, 1);
  const Heightfield lack = hold.land.heights() - block.heights();
  block.raise(reproject(reproject(lack, block.window, lattice), lattice, block.window) * hold.shares);
}

/// The held heights without their dunes. A rung that is fine enough to hold those must not take them for the ground.
Heightfield under_sand(const Hold& hold, const Rung& block, const Surface& surface) {
  const Heightfield sandy = surface.sandiness(block.window);
  if (sandy.empty()) return hold.land.heights();
  const Heightfield own = block.heights();
  const float tallest = surface.tallest_dune();
  const float trust = smoothstep(6.0F * tallest, 3.0F * tallest, block.cell());
  const Heightfield bare = hold.land.heights() - surface.sand_on(own, block.window);
  return map_lanes(
      [&](F4 wanted, F4 ground, F4 broad, F4 slope, F4 share) {
        return mix(
            wanted, ground + broad,
            trust * share * sand_cover(slope) * smoothstep(1.5F * tallest, 0.8F * tallest, abs(wanted - ground)));
      },
      bare, own, mean_within(bare - own, hold.shares, 4.0F), slopes(own, block.cell()), sandy);
}

/// What must be added to the `land` just outside the outline for it to carry on the slope of what is `held` inside,
/// with no crease. `cells` is the distance outside.
Heightfield slope_carried_on(const Heightfield& held, const Heightfield& land, const Window& window,
                             const Bounds& outline, const Heightfield& cells) {
  constexpr float kReach = 3.6F;
  return generate(window.size, [&](int x, int y) {
    if (cells(x, y) <= 0.0F || cells(x, y) >= kReach) return 0.0F;
    const glm::dvec2 at(window.x(x), window.y(y));
    const glm::dvec2 edge = glm::clamp(at, {outline.west, outline.north}, {outline.east, outline.south});
    return (2.0F * value_at(held, window, edge) - value_at(held, window, 2.0 * edge - at) - land(x, y)) *
           smoothstep(kReach, 0.0F, cells(x, y));
  });
}

/// Moves the land outside the hold's outline by what its rim lacks: by the lack at the very edge close by, and by its
/// mean farther out, which leaves no streaks.
void ease_into(Rung& block, const Heightfield& held, const Hold& hold, const Ground& ground, const Country& country) {
  const Heightfield cells = (1.0F / block.cell()) * distance_outside(*hold.outline, block.window);
  const Heightfield lack = held - block.heights();
  const Heightfield rim =
      map_lanes([](F4 counts, F4 out) { return counts * exp2(1.5F * clamp(out, -20.0F, 0.0F)); }, hold.shares, cells);
  Heightfield change(block.window.size);
  for (const auto [sigma, reach] : {std::array{2.8F, kEasingCells}, {1.2F, 4.8F}, {0.5F, 3.0F}}) {
    update_lanes(
        change, [far = reach](F4 broad, F4 mean, F4 out) { return mix(broad, mean, smoothstep(far, 0.0F, out)); },
        mean_within(lack, rim, sigma), cells);
  }
  block.raise(change);
  block.raise(slope_carried_on(held, block.heights(), block.window, Bounds::of(*hold.outline), cells));
  if (ground.valleys == nullptr) return;

  // The valleys are cleared again, but not so near to the outline as to leave a step there.
  const Rung eased = block;
  clear_ways(block, ground, country);
  for (const auto field : {&Rung::rock, &Rung::fill}) {
    update_lanes(
        block.*field,
        [](F4 cleared, F4 before, F4 out) {
          return mix(before, cleared, smoothstep(0.0F, 1.0F, out * (cleared > before ? splat(0.2F) : splat(0.5F))));
        },
        eased.*field, cells);
  }
}

}  // namespace

void obey(Rung& block, const Hold& hold, const Ground& ground, const Country& country, const Surface& surface) {
  if (hold.waves == Hold::Waves::kLong) return hold_long_waves(block, hold);
  Rung held = hold.land;
  if (hold.outline) {
    const Heightfield bare = under_sand(hold, block, surface);
    held.raise(bare - held.heights());
    ease_into(block, bare, hold, ground, country);
  }
  for (const auto field : {&Rung::rock, &Rung::fill, &Rung::area}) {
    if (!(held.*field).empty()) blend_in(block.*field, held.*field, hold.shares);
  }
  if (hold.outline && ground.valleys != nullptr && country.style.sand <= 0.0F) drain_around(block, ground, hold.shares);
}

}  // namespace upland
