#include "export/level/models.hpp"

#include <unordered_map>

#include "formats/json.hpp"

namespace upland {
namespace {

using Primitive = GltfFile::Primitive;

bool is_water(const NamedMesh& mesh) {
  return contains(std::array{"sea", "open_sea", "lakes", "rivers", "falls"}, mesh.name);
}

/// Equal vertices become one. Their second coordinates are their flow.
Primitive welded(const Triangles& triangles) {
  Primitive primitive;
  std::unordered_map<std::string_view, std::uint32_t> numbers;
  for (const Vertex& vertex : triangles) {
    const auto [entry, is_new] = numbers.try_emplace(as_text(upland::as_bytes(std::span(&vertex, 1))), numbers.size());
    primitive.indices.push_back(entry->second);
    if (!is_new) continue;
    primitive.positions.push_back(vertex.place);
    primitive.normals.push_back(vertex.normal);
    primitive.coordinates[0].push_back(vertex.uv);
    primitive.coordinates[1].push_back(vertex.flow);
    // An engine shades leaves a little itself.
    primitive.colours.emplace_back(0.4F + 0.6F * vertex.openness);
  }
  return primitive;
}

/// A primitive for each material. Water's is called "water", or "foam" on a fall.
std::map<std::string, Primitive> by_material(const NamedMesh& mesh) {
  std::map<std::string, Primitive> parts;
  if (is_water(mesh)) {
    (parts[mesh.name == "falls" ? "foam" : "water"] = welded(mesh.triangles)).colours.clear();
    return parts;
  }
  std::map<std::string, Triangles> sorted;
  for (const Vertex& vertex : mesh.triangles)
    sorted[std::string(kMaterialNames[static_cast<int>(vertex.material)])].push_back(vertex);
  for (const auto& [material, triangles] : sorted) (parts[material] = welded(triangles)).coordinates[1].clear();
  return parts;
}

/// A flat list, to a tenth of a millimetre.
template <class Vector>
std::string json_list(const std::vector<Vector>& vectors) {
  std::string text = "[";
  for (const Vector& vector : vectors) {
    for (int i = 0; i < Vector::length(); ++i)
      text.append(text.size() > 1 ? "," : "").append(Json(std::round(vector[i] * 1e4) / 1e4).dump());
  }
  return text + "]";
}

}  // namespace

std::string model_name(Prop kind, int detail) {
  return std::string(kPropNames[static_cast<int>(kind)]) + "_" + std::to_string(detail);
}

int ModelFile::add(const NamedMesh& mesh) {
  std::vector<Primitive> primitives;
  for (auto& [name, primitive] : by_material(mesh)) {
    if (numbers_.count(name) == 0) numbers_[name] = file.add_material(material_named(name));
    primitive.material = numbers_[name];
    primitives.push_back(std::move(primitive));
  }
  return file.add_mesh(mesh.name, primitives);
}

int ModelFile::texture(const Bytes& png) {
  const auto [entry, is_new] = textures_.try_emplace(&png);
  return is_new ? entry->second = file.add_texture(png, true) : entry->second;
}

GltfFile::Material ModelFile::material_named(const std::string& name) {
  if (name == "water") return {name, {0.012F, 0.06F, 0.075F, 0.85F}, 0.1F};
  if (name == "foam") return {name, {0.7F, 0.76F, 0.78F, 0.9F}, 0.5F};
  const auto material = static_cast<Material>(index_of(kMaterialNames, name));
  const bool is_leaves = material == Material::kLeaves;
  return {.name = name,
          .roughness = 0.9F,
          .colours = texture(materials_[material].colour),
          .normals = is_leaves ? -1 : texture(materials_[material].normal),
          .is_cut_out = is_leaves};
}

std::vector<NamedMesh> all_models(const Level& level) {
  std::vector<NamedMesh> models;
  for (std::size_t number = 0; number < kPropNames.size(); ++number) {
    const auto kind = static_cast<Prop>(number);
    for (int detail = 0; detail < kPropDetails; ++detail)
      models.push_back({model_name(kind, detail), build_prop(kind, detail)});
  }
  append(models, level.meshes);
  return models;
}

Bytes write_models_glb(const Level& level, const MaterialFiles& materials) {
  ModelFile models(materials);
  for (const NamedMesh& mesh : all_models(level)) models.file.add_node(mesh.name, models.add(mesh));
  return models.file.finish();
}

Bytes write_bare_models_glb(const Level& level) {
  GltfFile file("Upland");
  for (NamedMesh& mesh : all_models(level)) {
    if (!is_water(mesh)) {
      for (Vertex& vertex : mesh.triangles) vertex.flow = {vertex.material, vertex.openness};
    }
    Primitive primitive = welded(mesh.triangles);
    primitive.colours.clear();
    file.add_node(mesh.name, file.add_mesh(mesh.name, {primitive}));
  }
  return file.finish();
}

Bytes write_models_json(const Level& level) {
  // A part at a time: as one tree, a large level's would take many times the memory of its text.
  std::string text = R"({"parts":[)";
  for (const NamedMesh& mesh : all_models(level)) {
    for (const auto& [material, part] : by_material(mesh)) {
      const auto add = [&](const char* key, const std::string& value) {
        text.append(",\"").append(key).append("\":").append(value);
      };
      text.append(text.back() == '[' ? "\n" : ",\n").append(R"({"model":)").append(Json(mesh.name).dump());
      add("material", Json(material).dump());
      add("positions", json_list(part.positions));
      add("normals", json_list(part.normals));
      add("uvs", json_list(part.coordinates[0]));
      add("flows", json_list(part.coordinates[1]));
      add("triangles", Json(part.indices).dump());
      text += '}';
    }
  }
  return to_bytes(text + "\n]}\n");
}

}  // namespace upland
