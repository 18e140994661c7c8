#include "kernels/stencil.hpp"
#include "maps/maps.hpp"
#include "water/hydrology.hpp"

namespace upland {
namespace {

constexpr float kWadingDepth = 1.0F;

Grid<Footing> footing_of(const Patch& patch, float degrees) {
  const auto cell = static_cast<float>(patch.window.spacing);
  const Heightfield rises = map_neighbourhoods([](const Neighbourhood& n) { return n.rise(); }, patch.heights);
  const float steepest = cell * std::tan(radians(degrees));
  return generate(patch.window.size, [&](int x, int y) {
    const Current river = patch.currents.empty() ? Current{} : patch.currents(x, y);
    const bool is_flooded = patch.water(x, y) > patch.heights(x, y);
    const bool is_bridge =
        !patch.road.empty() && patch.road(x, y) < 0.0F && (is_flooded || river.out() < 3.0F * cell + river.width);
    const bool is_deep = patch.water(x, y) - patch.heights(x, y) > kWadingDepth ||
                         (river.out() < 0.5F * cell && river_depth(river.width) > kWadingDepth);
    return is_bridge || (rises(x, y) <= steepest && !is_deep) ? Footing::kWalkable : Footing::kBarred;
  });
}

}  // namespace

Grid<Footing> find_footing(Landscape& landscape, const Window& window, float degrees, std::optional<glm::dvec2> from) {
  constexpr int kPiece = 260;
  Grid<Footing> footing(window.size);
  for (const Window& part : window.pieces({kPiece, kPiece}))
    paste(footing, window, crop(footing_of(landscape.sample(part.grown(1)), degrees), 1, 1, part.size), part);
  if (!from || !Bounds::of(window).holds(from->x, from->y)) return footing;
  // By sides alone, or it would slip between the corners of a cliff or a river.
  std::vector<glm::ivec2> open = {glm::round((*from - glm::dvec2(window.x(0), window.y(0))) / window.spacing)};
  while (!open.empty()) {
    const glm::ivec2 at = open.back();
    open.pop_back();
    if (!window.size.contains(at.x, at.y) || footing(at.x, at.y) != Footing::kWalkable) continue;
    footing(at.x, at.y) = Footing::kReached;
    open.insert(open.end(), {{at.x - 1, at.y}, {at.x + 1, at.y}, {at.x, at.y - 1}, {at.x, at.y + 1}});
  }
  return footing;
}

Picture draw_footing(const Grid<Footing>& footing, bool has_start) {
  // Told apart by lightness as well as by hue.
  constexpr Rgba kBarred = {150, 20, 30, 135};
  constexpr Rgba kOpen = {90, 235, 255, 105};
  constexpr Rgba kCutOff = {255, 200, 40, 120};
  return map_samples(
      [&](Footing own) {
        return own == Footing::kBarred ? kBarred : own == Footing::kReached || !has_start ? kOpen : kCutOff;
      },
      footing);
}

}  // namespace upland
