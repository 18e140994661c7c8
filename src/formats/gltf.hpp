#pragma once

#include <glm/glm.hpp>
#include <memory>
#include <string>

#include "core/bytes.hpp"
#include "kernels/triangulate.hpp"

namespace tinygltf {
class Model;
}

namespace upland {

/// Writes a GLB. Y is up and north is −Z. Each `add` returns the number by which later ones name what it has added.
class GltfFile {
 public:
  struct Material {
    std::string name;
    glm::vec4 colour = glm::vec4(1.0F);
    float roughness = 1.0F;
    int colours = -1;  // Textures.
    int normals = -1;
    int wear = -1;               // Occlusion in red, and roughness in green.
    int detail_coordinates = 0;  // Which of a primitive's sets those two use.
    bool is_cut_out = false;     // By the alpha of `colours`. It is then seen from both sides.
  };
  /// Any but the first two may be empty.
  struct Primitive {
    std::vector<std::uint32_t> indices;
    std::vector<glm::vec3> positions, normals, colours;
    std::array<std::vector<glm::vec2>, 2> coordinates;
    int material = -1;
  };
  /// For EXT_mesh_gpu_instancing.
  struct Instances {
    std::vector<glm::vec3> places, scales, tints;
    std::vector<glm::vec4> rotations;
  };

  explicit GltfFile(const std::string& generator);
  GltfFile(const GltfFile&) = delete;
  GltfFile& operator=(const GltfFile&) = delete;
  ~GltfFile();

  int add_texture(ByteView png, bool repeats);
  int add_material(const Material& material);
  int add_mesh(const std::string& name, const std::vector<Primitive>& primitives);
  /// With no mesh, it only marks its place.
  void add_node(const std::string& name, int mesh, glm::vec3 place = {});
  void add_node(const std::string& name, int mesh, const Instances& instances);
  Bytes finish();

 private:
  std::unique_ptr<tinygltf::Model> model_;
};

/// A mesh of heights, centred on the origin, whose first coordinates put each sample in the middle of its pixel.
/// `bordered` has one more sample on every side, for the normals.
GltfFile::Primitive ground_primitive(const GridMesh& mesh, const Heightfield& bordered, double cell_size);

}  // namespace upland
