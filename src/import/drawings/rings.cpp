#include "import/drawings/faces.hpp"
#include "import/drawings/steps.hpp"
#include "kernels/filters.hpp"

namespace upland {
namespace {

/// The areas between the lines, each grown to the middle of the lines round it.
Grid<int> faces_between(const ByteGrid& lines) {
  Areas areas = find_areas(lines);
  const std::vector<float> widest = greatest_in(areas, distance_to(lines));
  const Size size = lines.size();
  // A long, narrow area lies between two contours; a short one is in a letter, or between two tries at one line.
  spread_from(areas.ids, areas.mask([&](int id) {
    const Area& area = areas.list[id];
    return area.value == 0 && (widest[id] > side_share(size, 0.013F) ||
                               (widest[id] > 2.0F && area.count > 0.5F * square(side_share(size, 0.1F))));
  }));
  return areas.ids;
}

/// The sea is what lies along the edge. If a coast runs off the page, it is the side that has more of the edge.
void find_open_sea(std::map<int, Face>& faces, int samples) {
  const auto is_open = [](const Face& face) { return 3 * face.on_edge > face.perimeter; };
  int enclosed = 0;
  Face* widest = &faces.begin()->second;
  for (auto& [id, face] : faces) {
    enclosed += is_open(face) ? 0 : face.count;
    if (face.on_edge > widest->on_edge) widest = &face;
  }
  widest->rings = 0;
  for (auto& [id, face] : faces) {
    if (is_open(face) && 10 * enclosed > samples) face.rings = 0;
  }
}

/// Peels the faces from the outside in. A contour that only touches the one outside it is still inside it.
void peel(std::map<int, Face>& faces) {
  for (int rings = 1;; ++rings) {
    std::vector<Face*> touching;
    std::vector<Face*> facing;
    for (auto& [id, face] : faces) {
      int shared = 0;
      for (const auto& [other, length] : face.borders) shared += faces[other].rings >= 0 ? length : 0;
      if (face.rings < 0 && shared > 0) (5 * shared >= face.perimeter ? facing : touching).push_back(&face);
    }
    if (facing.empty() && touching.empty()) return;
    for (Face* face : facing.empty() ? touching : facing) face->rings = rings;
  }
}

}  // namespace

ByteGrid count_rings(const ByteGrid& lines) {
  constexpr std::size_t kMostFaces = 400;
  const Grid<int> ids = faces_between(lines);
  std::map<int, Face> faces = measure_faces(ids);
  if (faces.size() < 2 || faces.size() > kMostFaces) return {};
  find_open_sea(faces, lines.count());
  peel(faces);
  ByteGrid rings =
      map_samples([&](int id) { return static_cast<std::uint8_t>(std::clamp(faces[id].rings, 0, 255)); }, ids);
  while (*std::max_element(rings.begin(), rings.end()) > 1 && covered_share(rings) > 0.55F && is_four_sided(rings)) {
    for (std::uint8_t& count : rings) count -= count > 0 ? 1 : 0;
  }
  return covered_share(rings) > 0.004F ? rings : ByteGrid{};
}

}  // namespace upland
