#include "import/drawings/faces.hpp"
#include "import/drawings/steps.hpp"
#include "kernels/sketch.hpp"

namespace upland {
namespace {

/// Faces that meet along fewer samples only touch.
constexpr int kShortestContour = 8;

/// The faces in order of how many lines lie between them and a first one. That is in each one's `rings`.
std::vector<int> cross_from(std::map<int, Face>& faces, int first) {
  for (auto& [id, face] : faces) face.rings = id == first ? 0 : -1;
  std::vector<int> order = {first};
  for (std::size_t next = 0; next < order.size(); ++next) {
    const Face& own = faces[order[next]];
    for (const auto& [other, length] : own.borders) {
      if (length < kShortestContour || faces[other].rings >= 0) continue;
      faces[other].rings = own.rings + 1;
      order.push_back(other);
    }
  }
  return order;
}

/// Without specks, or the margin outside a frame.
Grid<int> bands_between(const ByteGrid& lines) {
  constexpr int kLeastSamples = 12;
  // Lines often stop just short of the edge.
  const int inset = 2 + lines.size().longer() / 150;
  const Size within = {std::max(lines.width() - 2 * inset, 1), std::max(lines.height() - 2 * inset, 1)};
  Areas areas = find_areas(crop(lines, inset, inset, within));
  const int rim = within.width + within.height;
  spread_from(areas.ids, areas.mask([&](int id) {
    const Area& area = areas.list[id];
    const bool is_margin = 2 * area.on_edge > 3 * rim && 4 * area.count < lines.count();
    return area.value == 0 && area.count >= kLeastSamples && !is_margin;
  }));
  return crop(areas.ids, -inset, -inset, lines.size());
}

/// A closed ring is taken for a summit. The lowest ground is then the band that is furthest from the summits.
int lowest_band(std::map<int, Face>& faces) {
  std::map<int, int> from_summits = {{faces.begin()->first, 0}};
  for (auto& [id, face] : faces) {
    if (face.on_edge > 0) continue;
    for (const int other : cross_from(faces, id))
      from_summits[other] += faces[other].on_edge > 0 ? faces[other].rings : 0;
  }
  const int furthest = least_by(from_summits, [](const auto& entry) { return -entry.second; }).first;
  return from_summits[furthest] > 0 ? furthest : cross_from(faces, furthest).back();
}

}  // namespace

ByteGrid read_contours(const ByteGrid& lines) {
  constexpr int kFewestBands = 5;
  constexpr std::size_t kMostBands = 1000;
  constexpr float kLeastSea = 0.25F;  // A lowest band with so much of the picture is the sea.
  const Grid<int> ids = bands_between(lines);
  std::map<int, Face> faces = measure_faces(ids);
  int crossings = 0;
  for (const auto& [id, face] : faces)
    crossings += count_where(face.borders, [](const auto& border) { return border.second >= kShortestContour; });
  // Contours do not meet, so there is one way from any band to another. Borders and streets make many.
  if (faces.size() > kMostBands || crossings > 2.4 * std::ssize(faces) ||
      count_where(faces, [](const auto& entry) { return entry.second.on_edge > 0; }) < kFewestBands)
    return {};
  const std::vector<int> order = cross_from(faces, lowest_band(faces));
  if (faces[order.back()].rings + 1 < kFewestBands) return {};

  // The ground rises on each way that leads to a summit, and falls on the others.
  const auto band_before = [&](int id) {
    return least_by(faces[id].borders,
                    [&](const auto& border) {
                      return faces[border.first].rings == faces[id].rings - 1 ? -border.second : 0;
                    })
        .first;
  };
  const bool has_summits = any_of(order, [&](int id) { return faces[id].on_edge == 0; });
  std::map<int, bool> rises;
  for (std::size_t i = order.size() - 1; i > 0; --i) {
    if (rises[order[i]] || faces[order[i]].on_edge == 0 || !has_summits)
      rises[order[i]] = rises[band_before(order[i])] = true;
  }
  std::map<int, float> levels = {{order[0], 0.0F}};
  for (const int id : std::span(order).subspan(1))
    levels[id] = std::max(levels[band_before(id)] + (rises[id] ? 1.0F : -1.0F), 1.0F);
  Heightfield steps = map_samples([&](int id) { return levels.contains(id) ? levels[id] : -1.0F; }, ids);
  spread_from(steps, mask_where(steps, [](float level) { return level >= 0.0F; }));

  const bool has_sea = static_cast<float>(faces[order[0]].count) > kLeastSea * static_cast<float>(lines.count());
  const float top = min_max(steps).high + 0.5F;
  constexpr float kShore = 0.04F;  // The least height that is plainly land.
  return map_samples(
      [&](float step, float smooth) {
        return to_byte(
            has_sea && step == 0.0F ? 0.0F : mix(kShore, 1.0F, std::max(smooth - (has_sea ? 0.5F : 0.0F), 0.0F) / top));
      },
      steps, remove_terraces(steps, 1.0F));
}

}  // namespace upland
