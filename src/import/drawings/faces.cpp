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
  const ByteGrid cores = map_samples([&](int id, float own) -> std::uint8_t { return own > (widest[id] > 1.5F * radius ? radius : kLeastClearance) ? 1 : 0; }, between.ids, clearance);
  Grid<int> ids = find_areas(cores).ids;
  // Each core grows back to its own lines before any crosses one.
  ByteGrid taken = cores;
  spread_within(ids, taken, inverted(lines));
  spread_from(ids, taken);
  return ids;
}

}  // namespace upland
