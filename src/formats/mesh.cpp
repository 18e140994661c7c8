#include <tiny_gltf.h>

#include <glm/glm.hpp>
#include <sstream>

#include "core/text.hpp"
#include "formats/writers.hpp"
#include "kernels/triangulate.hpp"

namespace upland {
namespace {

glm::vec3 gltf_position(const Heightfield& heights, double cell, GridMesh::Point p) {
  return {(p.x - 0.5 * (heights.width() - 1)) * cell, heights(p.x, p.y), (p.y - 0.5 * (heights.height() - 1)) * cell};
}

int add_view(tinygltf::Model& model, ByteView content, int target) {
  Bytes& data = model.buffers[0].data;
  tinygltf::BufferView& view = model.bufferViews.emplace_back();
  view.buffer = 0;
  view.byteOffset = data.size();
  view.byteLength = content.size();
  view.target = target;
  append(data, content);
  return static_cast<int>(model.bufferViews.size()) - 1;
}

template <class T>
int add_accessor(tinygltf::Model& model, const std::vector<T>& items, int type) {
  const bool is_index = type == TINYGLTF_TYPE_SCALAR;
  tinygltf::Accessor& accessor = model.accessors.emplace_back();
  accessor.bufferView = add_view(model, upland::as_bytes(items),
                                 is_index ? TINYGLTF_TARGET_ELEMENT_ARRAY_BUFFER : TINYGLTF_TARGET_ARRAY_BUFFER);
  accessor.componentType = is_index ? TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT : TINYGLTF_COMPONENT_TYPE_FLOAT;
  accessor.count = items.size();
  accessor.type = type;
  return static_cast<int>(model.accessors.size()) - 1;
}

void add_material(tinygltf::Model& model, ByteView png) {
  tinygltf::Image& image = model.images.emplace_back();
  image.mimeType = "image/png";
  image.bufferView = add_view(model, png, 0);
  tinygltf::Sampler& sampler = model.samplers.emplace_back();
  sampler.wrapS = sampler.wrapT = TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE;
  model.textures.emplace_back().source = 0;
  model.textures[0].sampler = 0;
  model.materials.emplace_back().pbrMetallicRoughness.baseColorTexture.index = 0;
  model.materials[0].pbrMetallicRoughness.metallicFactor = 0.0;
}

}  // namespace

Bytes write_glb(const Heightfield& heights, const Heightfield& bordered, double cell_size, float max_error,
                ByteView texture_png) {
  const GridMesh mesh = triangulate(heights, max_error);
  std::vector<glm::vec3> positions;
  std::vector<glm::vec3> normals;
  std::vector<glm::vec2> coordinates;
  glm::vec3 low(INFINITY);
  glm::vec3 high(-INFINITY);
  for (const GridMesh::Point p : mesh.points) {
    positions.push_back(gltf_position(heights, cell_size, p));
    normals.push_back(glm::normalize(glm::vec3(bordered(p.x, p.y + 1) - bordered(p.x + 2, p.y + 1), 2.0 * cell_size,
                                               bordered(p.x + 1, p.y) - bordered(p.x + 1, p.y + 2))));
    coordinates.emplace_back((p.x + 0.5) / heights.width(), (p.y + 0.5) / heights.height());
    low = glm::min(low, positions.back());
    high = glm::max(high, positions.back());
  }
  tinygltf::Model model;
  model.asset.generator = "Upland, within " + to_text(max_error, 4) + " m of the heightmap";
  model.buffers.emplace_back();
  tinygltf::Primitive& primitive = model.meshes.emplace_back().primitives.emplace_back();
  primitive.attributes = {{"POSITION", add_accessor(model, positions, TINYGLTF_TYPE_VEC3)},
                          {"NORMAL", add_accessor(model, normals, TINYGLTF_TYPE_VEC3)},
                          {"TEXCOORD_0", add_accessor(model, coordinates, TINYGLTF_TYPE_VEC2)}};
  model.accessors[0].minValues = {low.x, low.y, low.z};
  model.accessors[0].maxValues = {high.x, high.y, high.z};
  primitive.indices = add_accessor(model, mesh.triangles, TINYGLTF_TYPE_SCALAR);
  primitive.mode = TINYGLTF_MODE_TRIANGLES;
  primitive.material = 0;
  add_material(model, texture_png);
  model.nodes.emplace_back().mesh = 0;
  model.nodes[0].name = "Terrain";
  model.scenes.emplace_back().nodes = {0};
  model.defaultScene = 0;
  std::ostringstream stream;
  tinygltf::TinyGLTF().WriteGltfSceneToStream(&model, stream, false, true);
  return to_bytes(stream.str());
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
