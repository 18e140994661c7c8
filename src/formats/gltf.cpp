#include "formats/gltf.hpp"

#include <tiny_gltf.h>

#include <ostream>

namespace upland {
namespace {

constexpr const char* kInstancing = "EXT_mesh_gpu_instancing";
constexpr const char* kSpecular = "KHR_materials_specular";

/// A string stream would copy a large file three times more.
struct Appender final : std::streambuf {
  std::streamsize xsputn(const char* text, std::streamsize count) override {
    append(file, upland::as_bytes(std::string_view(text, count)));
    return count;
  }

  Bytes file;
};

int last_of(const auto& items) { return static_cast<int>(items.size()) - 1; }

int add_view(tinygltf::Model& model, ByteView content, int target) {
  constexpr std::size_t kAlignment = 4;
  Bytes& data = model.buffers[0].data;
  data.resize((data.size() + kAlignment - 1) / kAlignment * kAlignment);
  tinygltf::BufferView& view = model.bufferViews.emplace_back();
  view.buffer = 0;
  view.byteOffset = data.size();
  view.byteLength = content.size();
  view.target = target;
  append(data, content);
  return last_of(model.bufferViews);
}

int add_accessor(tinygltf::Model& model, ByteView content, std::size_t count, int type, int target) {
  tinygltf::Accessor accessor;
  accessor.bufferView = add_view(model, content, target);
  accessor.componentType =
      type == TINYGLTF_TYPE_SCALAR ? TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT : TINYGLTF_COMPONENT_TYPE_FLOAT;
  accessor.count = count;
  accessor.type = type;
  model.accessors.push_back(accessor);
  return last_of(model.accessors);
}

/// tinygltf numbers the types of vectors by their lengths.
template <class Vector>
int add_vectors(tinygltf::Model& model, const std::vector<Vector>& items, int target = TINYGLTF_TARGET_ARRAY_BUFFER) {
  return add_accessor(model, upland::as_bytes(items), items.size(), Vector::length(), target);
}

int add_positions(tinygltf::Model& model, const std::vector<glm::vec3>& positions) {
  glm::vec3 low(INFINITY);
  glm::vec3 high(-INFINITY);
  for (const glm::vec3 position : positions) {
    low = glm::min(low, position);
    high = glm::max(high, position);
  }
  const int accessor = add_vectors(model, positions);
  model.accessors[accessor].minValues = {low.x, low.y, low.z};
  model.accessors[accessor].maxValues = {high.x, high.y, high.z};
  return accessor;
}

/// The way in which the first of `coordinates` grows at each vertex, and the side on which the texture's top then lies.
std::vector<glm::vec4> tangents_of(const GltfFile::Primitive& primitive, const std::vector<glm::vec2>& coordinates) {
  std::vector<glm::vec3> across(coordinates.size());
  std::vector<glm::vec3> down(coordinates.size());
  for (std::size_t first = 0; first < primitive.indices.size(); first += 3) {
    const std::span corners(&primitive.indices[first], 3);
    const auto sides = [&](const auto& values) {
      return std::pair(values[corners[1]] - values[corners[0]], values[corners[2]] - values[corners[0]]);
    };
    const auto [b, c] = sides(primitive.positions);
    const auto [u, v] = sides(coordinates);
    const float side = u.x * v.y < u.y * v.x ? -1.0F : 1.0F;
    for (const std::uint32_t corner : corners) {
      across[corner] += side * (b * v.y - c * u.y);
      down[corner] += side * (c * u.x - b * v.x);
    }
  }
  std::vector<glm::vec4> tangents(coordinates.size());
  for (std::size_t i = 0; i < tangents.size(); ++i) {
    const glm::vec3 normal = primitive.normals[i];
    const glm::vec3 along =
        glm::normalize(across[i] - normal * glm::dot(normal, across[i]) + glm::vec3(1e-12F, 0.0F, 0.0F));
    tangents[i] = {along, glm::dot(glm::cross(normal, along), down[i]) < 0.0F ? 1.0F : -1.0F};
  }
  return tangents;
}

void use_extension(tinygltf::Model& model, const char* name) {
  if (!contains(model.extensionsUsed, name)) model.extensionsUsed.emplace_back(name);
}

}  // namespace

GltfFile::GltfFile(const std::string& generator) : model_(std::make_unique<tinygltf::Model>()) {
  model_->asset.generator = generator;
  model_->buffers.emplace_back();
  model_->scenes.emplace_back();
  model_->defaultScene = 0;
}

GltfFile::~GltfFile() = default;

int GltfFile::add_texture(ByteView png, bool repeats) {
  tinygltf::Image& image = model_->images.emplace_back();
  image.mimeType = "image/png";
  image.bufferView = add_view(*model_, png, 0);
  tinygltf::Sampler& sampler = model_->samplers.emplace_back();
  sampler.wrapS = sampler.wrapT = repeats ? TINYGLTF_TEXTURE_WRAP_REPEAT : TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE;
  tinygltf::Texture& texture = model_->textures.emplace_back();
  return texture.source = texture.sampler = last_of(model_->images);
}

int GltfFile::add_material(const Material& material) {
  constexpr float kMattFrom = 0.7F;
  constexpr double kMattSpecular = 0.15;  // Grass and leaves shade most of their own gloss.
  tinygltf::Material& own = model_->materials.emplace_back();
  tinygltf::PbrMetallicRoughness& surface = own.pbrMetallicRoughness;
  own.name = material.name;
  own.alphaMode = material.is_cut_out ? "MASK" : material.colour.a < 1.0F ? "BLEND" : "OPAQUE";
  own.doubleSided = material.is_cut_out;
  surface.baseColorFactor = {material.colour.r, material.colour.g, material.colour.b, material.colour.a};
  surface.metallicFactor = 0.0;
  surface.roughnessFactor = material.roughness;
  surface.baseColorTexture.index = material.colours;
  own.normalTexture.index = material.normals;
  own.occlusionTexture.index = surface.metallicRoughnessTexture.index = material.wear;
  own.normalTexture.texCoord = own.occlusionTexture.texCoord = surface.metallicRoughnessTexture.texCoord =
      material.detail_coordinates;
  if (material.roughness > kMattFrom) {
    own.extensions[kSpecular] =
        tinygltf::Value(tinygltf::Value::Object{{"specularFactor", tinygltf::Value(kMattSpecular)}});
    use_extension(*model_, kSpecular);
  }
  return last_of(model_->materials);
}

int GltfFile::add_mesh(const std::string& name, const std::vector<Primitive>& primitives) {
  tinygltf::Mesh& mesh = model_->meshes.emplace_back();
  mesh.name = name;
  for (const Primitive& given : primitives) {
    tinygltf::Primitive& own = mesh.primitives.emplace_back();
    const auto add = [&](const char* attribute, const auto& values) {
      if (!values.empty()) own.attributes[attribute] = add_vectors(*model_, values);
    };
    own.attributes["POSITION"] = add_positions(*model_, given.positions);
    add("NORMAL", given.normals);
    add("COLOR_0", given.colours);
    add("TEXCOORD_0", given.coordinates[0]);
    add("TEXCOORD_1", given.coordinates[1]);
    if (given.material >= 0) {
      const tinygltf::NormalTextureInfo& bumps = model_->materials[given.material].normalTexture;
      if (bumps.index >= 0) add("TANGENT", tangents_of(given, given.coordinates[bumps.texCoord]));
    }
    own.indices = add_accessor(*model_, upland::as_bytes(given.indices), given.indices.size(), TINYGLTF_TYPE_SCALAR,
                               TINYGLTF_TARGET_ELEMENT_ARRAY_BUFFER);
    own.mode = TINYGLTF_MODE_TRIANGLES;
    own.material = given.material;
  }
  return last_of(model_->meshes);
}

void GltfFile::add_node(const std::string& name, int mesh, glm::vec3 place) {
  tinygltf::Node& node = model_->nodes.emplace_back();
  node.name = name;
  node.mesh = mesh;
  if (place != glm::vec3(0.0F)) node.translation = {place.x, place.y, place.z};
  model_->scenes[0].nodes.push_back(last_of(model_->nodes));
}

void GltfFile::add_node(const std::string& name, int mesh, const Instances& instances) {
  add_node(name, mesh);
  const auto value = [&](const auto& items) { return tinygltf::Value(add_vectors(*model_, items, 0)); };
  const tinygltf::Value::Object attributes = {{"TRANSLATION", value(instances.places)},
                                              {"ROTATION", value(instances.rotations)},
                                              {"SCALE", value(instances.scales)},
                                              {"_COLOR_0", value(instances.tints)}};
  model_->nodes.back().extensions[kInstancing] =
      tinygltf::Value(tinygltf::Value::Object{{"attributes", tinygltf::Value(attributes)}});
  use_extension(*model_, kInstancing);
}

Bytes GltfFile::finish() {
  constexpr std::size_t kRoomForJson = 1 << 20;
  Appender appender;
  appender.file.reserve(model_->buffers[0].data.size() + kRoomForJson);
  std::ostream stream(&appender);
  stream.exceptions(std::ios::badbit);  // Or it would hide a lack of memory.
  tinygltf::TinyGLTF().WriteGltfSceneToStream(model_.get(), stream, false, true);
  return std::move(appender.file);
}

GltfFile::Primitive ground_primitive(const GridMesh& mesh, const Heightfield& bordered, double cell_size) {
  const glm::dvec2 size(bordered.width() - 2, bordered.height() - 2);
  GltfFile::Primitive ground{mesh.triangles};
  for (const auto [x, y] : mesh.points) {
    const glm::dvec2 place = (glm::dvec2(x, y) - 0.5 * (size - 1.0)) * cell_size;
    ground.positions.emplace_back(place.x, bordered(x + 1, y + 1), place.y);
    ground.normals.push_back(glm::normalize(glm::vec3(bordered(x, y + 1) - bordered(x + 2, y + 1), 2.0 * cell_size,
                                                      bordered(x + 1, y) - bordered(x + 1, y + 2))));
    ground.coordinates[0].emplace_back((glm::dvec2(x, y) + 0.5) / size);
  }
  return ground;
}

}  // namespace upland
