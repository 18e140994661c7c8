#include "world/survey_grain.hpp"

#include "kernels/resample.hpp"
#include "land/rung.hpp"

namespace upland {
namespace {

/// Folds a position back and forth between -half and half.
double folded(double position, double half) { return half - std::abs(std::remainder(position - half, 4.0 * half)); }

}  // namespace

Heightfield grain_of(const Heightfield& heights) {
  return map_lanes([](F4 own, F4 smooth) { return own - smooth; }, heights, soften(heights, 1.9F));
}

Heightfield mirrored_grain(const std::function<Heightfield(const Window&)>& heights, const Window& outline,
                           const Window& window, const Heightfield& bend_east, const Heightfield& bend_south) {
  const double extent = outline.spacing * (outline.size.longer() - 1);
  const Heightfield outside = distance_outside(outline, window);
  Bounds seen;
  const Grid<std::array<double, 2>> places = generate(window.size, [&](int x, int y) {
    const double out = std::max(outside(x, y), 0.0F);
    const double push = 0.13 * extent * out / (out + 0.15 * extent);
    const std::array place = {folded(window.x(x) + push * bend_east(x, y), -outline.origin_x),
                              folded(window.y(y) + push * bend_south(x, y), -outline.origin_y)};
    seen = seen.with(Bounds::around(place[0], place[1], 6.0 * window.spacing));
    return place;
  });
  const auto index = [&](double position) { return floor_to_int64(position / window.spacing); };
  const Window source{{static_cast<int>(index(seen.east) - index(seen.west)) + 2,
                       static_cast<int>(index(seen.south) - index(seen.north)) + 2},
                      window.spacing,
                      index(seen.west),
                      index(seen.north)};
  // It is read between its samples, which would blur it if they were not doubled first.
  const Window doubled = source.covering(0.5 * window.spacing, 0);
  const Heightfield grain = reproject(grain_of(heights(source)), source, doubled);
  return map_samples(
      [&](const std::array<double, 2>& place) {
        return bilinear(grain, static_cast<float>((place[0] - doubled.x(0)) / doubled.spacing),
                        static_cast<float>((place[1] - doubled.y(0)) / doubled.spacing));
      },
      places);
}

}  // namespace upland
