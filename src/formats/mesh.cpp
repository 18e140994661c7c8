#include "core/text.hpp"
#include "formats/gltf.hpp"
#include "formats/writers.hpp"
#include "kernels/triangulate.hpp"

namespace upland {
namespace {

glm::vec3 gltf_position(const Heightfield& heights, double cell, GridMesh::Point p) {
  return {(p.x - 0.5 * (heights.width() - 1)) * cell, heights(p.x, p.y), (p.y - 0.5 * (heights.height() - 1)) * cell};
}

}  // namespace

Bytes write_glb(const Heightfield& heights, const Heightfield& bordered, double cell_size, float max_error,
                ByteView texture_png) {
  GltfFile file("Upland, within " + to_text(max_error, 4) + " m of the heightmap");
  GltfFile::Primitive ground = ground_primitive(triangulate(heights, max_error), bordered, cell_size);
  if (!texture_png.empty())
    ground.material = file.add_material({.name = "Terrain", .colours = file.add_texture(texture_png, false)});
  file.add_node("Terrain", file.add_mesh("Terrain", {std::move(ground)}));
  return file.finish();
}

Bytes write_stl(const Heightfield& heights, double cell_size, float max_error, float lowest) {
  const GridMesh mesh = triangulate(heights, max_error);
  constexpr std::size_t kHeaderBytes = 80;
  Bytes file = to_bytes("Upland terrain, in metres, within " + to_text(max_error, 4) + " m of the heightmap");
  file.resize(kHeaderBytes + 4);
  std::uint32_t count = 0;
  const auto add = [&](glm::vec3 a, glm::vec3 b, glm::vec3 c) {
    const std::array<glm::vec3, 4> facet = {glm::normalize(glm::cross(b - a, c - a)), a, b, c};
    const ByteView bytes = upland::as_bytes(facet);
    append(file, bytes);
    file.resize(file.size() + 2);
    ++count;
  };
  const auto top = [&](GridMesh::Point p) {
    const glm::vec3 at = gltf_position(heights, cell_size, p);
    return glm::vec3(at.x, 0.0F - at.z, at.y);
  };
  const float floor = lowest - std::max(static_cast<float>(0.02 * cell_size * heights.size().longer()), 0.1F);
  for (std::size_t first = 0; first < mesh.triangles.size(); first += 3) {
    const auto corner = [&](std::size_t i) { return mesh.points[mesh.triangles[first + i % 3]]; };
    add(top(corner(0)), top(corner(1)), top(corner(2)));
    for (std::size_t i = 0; i < 3; ++i) {
      const GridMesh::Point from = corner(i);
      const GridMesh::Point to = corner(i + 1);
      if (!(from.x == to.x && from.x % (heights.width() - 1) == 0) &&
          !(from.y == to.y && from.y % (heights.height() - 1) == 0))
        continue;
      const glm::vec3 under_from(glm::vec2(top(from)), floor);
      const glm::vec3 under_to(glm::vec2(top(to)), floor);
      add(top(to), top(from), under_from);
      add(top(to), under_from, under_to);
      add(under_to, under_from, {0.0F, 0.0F, floor});
    }
  }
  std::memcpy(&file[kHeaderBytes], &count, sizeof count);
  return file;
}

}  // namespace upland
