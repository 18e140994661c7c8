#include "import/drawings/faces.hpp"

#include "import/drawings/steps.hpp"
#include "kernels/filters.hpp"

namespace upland {

std::map<int, Face> measure_faces(const Grid<int>& ids) {
  std::map<int, Face> faces;
  for (int y = 0; y < ids.height(); ++y) {
    for (int x = 0; x < ids.width(); ++x) {
      Face& face = faces[ids(x, y)];
      ++face.count;
      face.on_edge += x == 0 || y == 0 || x == ids.width() - 1 || y == ids.height() - 1 ? 1 : 0;
    }
  }
  for_each_border(ids, [&](int here, int there) {
    ++faces[ids[here]].borders[ids[there]];
    ++faces[ids[here]].perimeter;
  });
  return faces;
}

Grid<int> find_faces(const ByteGrid& lines) {
  constexpr float kWidestGap = 0.025F;  // As a share of the picture.
  constexpr float kLeastClearance = 2.0F;
  const Heightfield clearance = distance_to(lines);
  const Areas between = find_areas(lines);
  const std::vector<float> widest = greatest_in(between, clearance);
  const float radius = side_share(lines.size(), 0.5F * kWidestGap);
  const ByteGrid cores = map_samples(
      [&](int id, float own) -> std::uint8_t {
        return own > (widest[id] > 1.5F * radius ? radius : kLeastClearance) ? 1 : 0;
      },
      between.ids, clearance);
  Grid<int> ids = find_areas(cores).ids;
  // Each core grows back to its own lines before any crosses one.
  ByteGrid taken = cores;
  spread_within(ids, taken, inverted(lines));
  spread_from(ids, taken);
  return ids;
}

ByteGrid find_rippled(const Grid<int>& faces, const ByteGrid& strokes) {
  constexpr float kLevelness = 2.4F;      // How much more of the strokes' edges is level than upright.
  constexpr float kLeastRipples = 0.02F;  // Edges to a sample.
  const Size size = strokes.size();
  const Bounds inner = Bounds::of({size}).grown(-side_share(size, 0.04F));  // A frame is level too.
  const auto edges = [&](int east, int south) {
    return blur(generate(size,
                         [&](int x, int y) {
                           return inner.holds(x, y) && strokes(x, y) != strokes.clamped(x + east, y + south) ? 1.0F
                                                                                                             : 0.0F;
                         }),
                side_share(size, 0.02F));
  };
  const ByteGrid is_rippled = map_samples(
      [&](float level, float upright) -> std::uint8_t {
        return level > std::max(kLeastRipples, kLevelness * upright) ? 1 : 0;
      },
      edges(0, 1), edges(1, 0));
  std::map<int, int> lead;
  for (int i = 0; i < size.count(); ++i) lead[faces[i]] += is_rippled[i] != 0 ? 2 : -1;
  return opened(closed(mask_where(faces, [&](int id) { return lead[id] > 0; }), side_share(size, 0.01F)),
                side_share(size, 0.03F));
}

}  // namespace upland
