#include "import/drawings/skeleton.hpp"
#include "import/drawings/steps.hpp"
#include "kernels/filters.hpp"

namespace upland {
namespace {

// As shares of the picture.
constexpr float kWidestRiver = 0.01F;
constexpr float kShortestRiver = 0.08F;
constexpr float kShortestTributary = 0.05F;
constexpr float kMouthGap = 0.015F;  // By which a line may stop short of the water.

/// Each sample of a skeleton that can be reached from some roots, nearest first, with its way back to them.
struct Branches {
  std::vector<glm::ivec2> places;
  std::vector<int> before;  // -1 for a root.

  Branches(ByteGrid bones, std::vector<glm::ivec2> roots) : places(std::move(roots)), before(places.size(), -1) {
    for (const glm::ivec2 root : places) bones(root.x, root.y) = 0;
    for (int next = 0; next < std::ssize(places); ++next) {
      for (const glm::ivec2 step : kClockwise) {
        const glm::ivec2 to = places[next] + step;
        if (!is_marked(bones, to)) continue;
        bones(to.x, to.y) = 0;
        places.push_back(to);
        before.push_back(next);
      }
    }
  }

  /// From the furthest sample to its root.
  [[nodiscard]] std::vector<glm::ivec2> longest() const {
    std::vector<glm::ivec2> way;
    for (int at = static_cast<int>(places.size()) - 1; at >= 0; at = before[at]) way.push_back(places[at]);
    return way;
  }
};

}  // namespace

ByteGrid find_blue_lines(const Scan& scan) {
  constexpr float kLeastBlue = 0.025F;
  constexpr float kLeastContrast = 0.06F;
  const Heightfield blue = map_samples([](Tint tint) { return tint.b - std::max(tint.r, tint.g); }, scan);
  const int radius = std::max(round_to_int(side_share(scan.size(), 0.5F * kWidestRiver)), 1);
  return map_samples(
      [&](float own, float ground) -> std::uint8_t {
        return own > std::max(kLeastBlue, ground + kLeastContrast) ? 1 : 0;
      },
      blue, greatest_around(greatest_around(blue, radius, -1.0F), radius));
}

std::vector<DrawnLine> trace_rivers(const ByteGrid& blue, const ByteGrid& water) {
  constexpr std::size_t kMostRivers = 60;
  constexpr double kMostWinding = 1.35;  // Lettering and zigzags are this much longer than a line through them.
  const Size size = blue.size();
  const Heightfield inland = distance_to(water);
  const Areas waters = find_areas(water);
  const Heightfield from_sea =
      distance_to(waters.mask([&](int id) { return waters.list[id].value != 0 && waters.list[id].on_edge > 0; }));
  const float gap = side_share(size, kMouthGap);
  const auto inland_at = [&](glm::ivec2 at) { return inland(at.x, at.y); };
  // What runs along a shore is its outline, or a ripple.
  const ByteGrid ashore = mask_where(inland, [&](float away) { return away > 0.4F * gap; });
  ByteGrid bones = thinned(both(grown(blue, std::max(side_share(size, 0.003F), 1.0F)), ashore));
  const Heightfield half_widths = distance_to(inverted(blue));
  const Areas pieces = find_areas(bones, true);
  std::vector<DrawnLine> rivers;
  for (const glm::ivec2 start : marked_places(bones)) {
    if (bones(start.x, start.y) == 0 ||
        pieces.list[pieces.ids(start.x, start.y)].longer() < side_share(size, 0.7F * kShortestRiver))
      continue;
    const std::vector<glm::ivec2> all = Branches(bones, {start}).places;
    const glm::ivec2 at_sea = least_by(all, [&](glm::ivec2 at) { return from_sea(at.x, at.y); });
    const glm::ivec2 at_water = from_sea(at_sea.x, at_sea.y) < gap ? at_sea : least_by(all, inland_at);
    std::vector<glm::ivec2> traced = {inland_at(at_water) < gap ? at_water : all.back()};
    for (float shortest = kShortestRiver; rivers.size() < kMostRivers; shortest = kShortestTributary) {
      const std::vector<glm::ivec2> way = Branches(bones, traced).longest();
      const Path path = mapped(way, [](glm::ivec2 at) { return glm::dvec2(at); });
      if (length_of(path) < side_share(size, shortest)) break;
      append(traced, way);
      DrawnLine river = drawn_line(path, size, 0.02);
      const double direct =
          length_of(mapped(river.points, [&](glm::dvec2 at) { return at * glm::dvec2(size.width, size.height); }));
      const bool is_strait = from_sea(way[0].x, way[0].y) < gap && from_sea(way.back().x, way.back().y) < gap;
      if (is_strait || length_of(path) > kMostWinding * direct || quantile(mapped(way, inland_at), 0.6F) < gap)
        continue;
      river.width = 2.0F * quantile(mapped(way, [&](glm::ivec2 at) { return half_widths(at.x, at.y); }), 0.5F) /
                    static_cast<float>(size.longer());
      if (inland_at(way.back()) < gap) {
        const glm::dvec2 mouth = river.points.back();
        river.points.push_back(mouth + 1.0 * kMouthGap * glm::normalize(mouth - river.points[river.points.size() - 2]));
      }
      rivers.push_back(std::move(river));
    }
    for (const glm::ivec2 at : all) bones(at.x, at.y) = 0;
  }
  return rivers;
}

}  // namespace upland
