#include "kernels/resample.hpp"
#include "land/rung.hpp"
#include "world/world_constraints.hpp"

namespace upland {
namespace {

/// Folds a position back and forth between -half and half.
double folded(double position, double half) { return half - std::abs(std::remainder(position - half, 4.0 * half)); }

using Place = std::array<double, 2>;

/// The place, turned a little about the model's centre. It stays within the outline.
Place turned(Place place, const Window& outline) {
  constexpr double kTurn = 0.09;
  const double aspect = outline.origin_x / outline.origin_y;
  return {(place[0] + kTurn * aspect * place[1]) / (1.0 + kTurn),
          (place[1] - kTurn / aspect * place[0]) / (1.0 + kTurn)};
}

}  // namespace

Heightfield mirrored_grain(const std::function<Heightfield(const Window&)>& heights, const Window& outline,
                           const Window& window, const Heightfield& bend_east, const Heightfield& bend_south) {
  const double extent = outline.side();
  const Heightfield outside = distance_outside(outline, window);
  Bounds seen;
  const Grid<Place> places = generate(window.size, [&](int x, int y) {
    const double out = std::max(outside(x, y), 0.0F);
    const double push = 0.13 * extent * out / (out + 0.15 * extent);
    const Place place = {folded(window.x(x) + push * bend_east(x, y), -outline.origin_x),
                         folded(window.y(y) + push * bend_south(x, y), -outline.origin_y)};
    for (const Place& read : {place, turned(place, outline)})
      seen = seen.with(Bounds::around(read[0], read[1], 6.0 * window.spacing));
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
  const Heightfield grain = reproject(short_waves(heights(source)), source, doubled);
  const auto read = [&](Place place) {
    return bilinear(grain, static_cast<float>((place[0] - doubled.x(0)) / doubled.spacing),
                    static_cast<float>((place[1] - doubled.y(0)) / doubled.spacing));
  };
  // The plain image matches at the edge, but the eye finds any symmetry, so it gives way within a few samples.
  return map_samples(
      [&](Place place, float out) {
        const float share = smoothstep(0.0F, 4.0F, out / static_cast<float>(window.spacing));
        const float plain = share < 1.0F ? read(place) : 0.0F;
        return mix(plain, read(turned(place, outline)), share) / length(share, 1.0F - share);
      },
      places, outside);
}

}  // namespace upland
