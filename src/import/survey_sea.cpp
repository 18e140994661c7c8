#include "import/survey_sea.hpp"

#include "kernels/areas.hpp"
#include "kernels/filters.hpp"

namespace upland {

namespace {

/// In metres. No land has been drained from much deeper, and no dyke is much wider.
constexpr float kDeepestPolder = 8.0F;
constexpr float kWidestDyke = 300.0F;

/// The mean of the heights whose `distances` lie in a range. It is not a number if none does.
float mean_at(const Heightfield& heights, const Heightfield& distances, Range range) {
  glm::dvec2 sum{};
  for (int i = 0; i < heights.count(); ++i) {
    if (distances[i] > range.low && distances[i] <= range.high) sum += glm::dvec2(heights[i], 1.0);
  }
  return static_cast<float>(sum.x / sum.y);
}

/// A sea deepens away from its shore, and the land beside it goes on rising. A polder and its dyke do neither.
bool lies_behind_dyke(const Heightfield& above_sea, const ByteGrid& area, float cell) {
  const Heightfield offshore = distance_to(inverted(area));
  const float middle = 0.5F * min_max(offshore).high;
  const float far = -mean_at(above_sea, offshore, {middle, INFINITY});
  if (!(far < kDeepestPolder && far < -1.3F * mean_at(above_sea, offshore, {0.0F, middle}))) return false;

  const Heightfield inland = distance_to(area);
  const float widest = std::max(kWidestDyke / cell, 4.0F);
  constexpr int kBands = 12;
  const float step = std::max(widest / kBands, 1.0F);
  float crest = 0.0F;
  for (int band = 0; band < std::min<int>(kBands, widest); ++band) {
    const float height = mean_at(above_sea, inland, {step * band, step * (band + 1)});
    if (height < 0.5F * crest && crest > 1.0F) return true;
    crest = std::max(crest, height);
  }
  return false;
}

}  // namespace

ByteGrid find_polders(const Heightfield& heights, float cell, float sea_level) {
  constexpr int kSmallestOpen = 50;  // One in this many samples. A smaller area on the edge is taken for the sea's.
  const Heightfield above_sea = map_lanes([sea_level](F4 height) { return height - sea_level; }, heights);
  const Areas areas = find_areas(mask_where(above_sea, [](float height) { return height < 0.0F; }), true);
  std::vector<bool> is_dry(areas.list.size());
  for (int id = 0; id < std::ssize(areas.list); ++id) {
    const Area& area = areas.list[id];
    if (area.value == 0) continue;
    is_dry[id] =
        area.on_edge == 0 || (area.count > heights.count() / kSmallestOpen &&
                              lies_behind_dyke(above_sea, areas.mask([id](int own) { return own == id; }), cell));
  }
  return areas.mask([&](int id) { return is_dry[id]; });
}

}  // namespace upland
