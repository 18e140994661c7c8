// A level's meshes as files.
#include <unordered_map>

#include "core/share_out.hpp"
#include "export/level/level_files.hpp"
#include "formats/json.hpp"
#include "formats/writers.hpp"
#include "maps/ground_pieces.hpp"

namespace upland {
namespace {

using Primitive = GltfFile::Primitive;

bool is_water(const NamedMesh& mesh) {
  return contains(std::array{"sea", "open_sea", "lakes", "rivers", "falls"}, mesh.name);
}

std::string model_name(Prop kind, int detail) {
  return std::string(kPropNames[static_cast<int>(kind)]) + "_" + std::to_string(detail);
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

/// A GLB whose materials are added as they are first needed.
class ModelFile {
 public:
  explicit ModelFile(const MaterialFiles& materials) : materials_(materials) {}

  int add(const NamedMesh& mesh) {
    std::vector<Primitive> primitives;
    for (auto& [name, primitive] : by_material(mesh)) {
      if (numbers_.count(name) == 0) numbers_[name] = file.add_material(material_named(name));
      primitive.material = numbers_[name];
      primitives.push_back(std::move(primitive));
    }
    return file.add_mesh(mesh.name, primitives);
  }

  int texture(const Bytes& png) {
    const auto [entry, is_new] = textures_.try_emplace(&png);
    return is_new ? entry->second = file.add_texture(png, true) : entry->second;
  }

  GltfFile file{"Upland"};

 private:
  GltfFile::Material material_named(const std::string& name) {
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

  const MaterialFiles& materials_;
  std::map<std::string, int> numbers_;
  std::map<const Bytes*, int> textures_;
};

struct MeshOrder {
  Heightfield heights;
  float max_error = 0.0F;
  glm::ivec2 corner{};
};

GridMesh mesh_piece(const MeshOrder& order) {
  GridMesh mesh = triangulate(order.heights, order.max_error);
  for (GridMesh::Point& point : mesh.points) point = {point.x + order.corner.x, point.y + order.corner.y};
  return mesh;
}

/// In pieces, which threads can share. They have the same points along their borders.
GridMesh mesh_ground(const Heightfield& heights, float max_error) {
  constexpr int kPiecesAcross = 8;
  constexpr int kLeastCells = 128;
  const int cells = std::max((heights.size().longer() - 2) / kPiecesAcross + 1, kLeastCells);
  std::vector<MeshOrder> orders;
  for (int top = 0; top + 1 < heights.height(); top += cells) {
    for (int left = 0; left + 1 < heights.width(); left += cells) {
      const Size size = {std::min(cells + 1, heights.width() - left), std::min(cells + 1, heights.height() - top)};
      orders.push_back({crop(heights, left, top, size), max_error, {left, top}});
    }
  }
  GridMesh whole;
  for (const GridMesh& piece : share_out(orders, mesh_piece, nullptr)) {
    for (const std::uint32_t corner : piece.triangles) whole.triangles.push_back(whole.points.size() + corner);
    append(whole.points, piece.points);
  }
  return whole;
}

/// glTF has no way to blend textures. So the colours are one map, and each triangle takes the relief and the roughness
/// of the material that covers most of it.
void add_ground(ModelFile& models, const Level& level, const GridMesh& mesh, const MaterialFiles& materials) {
  const Scene& scene = level.scene;
  const Primitive whole = ground_primitive(mesh, bordered_heights(scene), scene.window.spacing);
  std::map<Material, Primitive> parts;
  // Each point's vertex in the last part and projection that used it.
  struct Use {
    int projection = -1;
    std::uint32_t vertex = 0;
  };
  std::vector<Use> uses(mesh.points.size());
  for (std::size_t first = 0; first < whole.indices.size(); first += 3) {
    const std::span corners(&whole.indices[first], 3);
    glm::ivec2 sum{};
    glm::vec3 normal{};
    for (const std::uint32_t corner : corners) {
      sum += glm::ivec2(mesh.points[corner].x, mesh.points[corner].y);
      normal += whole.normals[corner];
    }
    const Material material = level.maps.main_material(sum.x / 3, sum.y / 3);
    const glm::vec2 axes = box_projection({1.0F, 2.0F, 3.0F}, normal);
    const int projection = 8 * static_cast<int>(material) + static_cast<int>(axes.x + axes.y) + 1;
    Primitive& part = parts[material];
    for (const std::uint32_t corner : corners) {
      if (uses[corner].projection != projection) {
        uses[corner] = {projection, static_cast<std::uint32_t>(part.positions.size())};
        part.positions.push_back(whole.positions[corner]);
        part.normals.push_back(whole.normals[corner]);
        part.coordinates[0].push_back(whole.coordinates[0][corner]);
        part.coordinates[1].push_back(box_projection(whole.positions[corner], normal) / tile_metres(material));
      }
      part.indices.push_back(uses[corner].vertex);
    }
  }
  const int albedo = models.file.add_texture(write_grainy_png(level.maps.albedo), false);
  std::vector<Primitive> primitives;
  for (auto& [material, part] : parts) {
    part.material =
        models.file.add_material({.name = "ground_" + std::string(kMaterialNames[static_cast<int>(material)]),
                                  .colours = albedo,
                                  .normals = models.texture(materials[material].normal),
                                  .wear = models.texture(materials[material].wear),
                                  .detail_coordinates = 1});
    primitives.push_back(std::move(part));
  }
  models.file.add_node("ground", models.file.add_mesh("ground", primitives));
}

/// A viewer draws every instance in full, so they get the finest detail that keeps within this many triangles.
int detail_for(const std::vector<LevelProp>& props) {
  constexpr double kMostTriangles = 4e7;
  std::array<double, kPropNames.size()> counts{};
  for (const LevelProp& prop : props) ++counts[static_cast<int>(prop.kind())];
  for (int detail = 0; detail + 1 < kPropDetails; ++detail) {
    double corners = 0.0;
    for (std::size_t kind = 0; kind < counts.size(); ++kind)
      corners += counts[kind] * static_cast<double>(build_prop(static_cast<Prop>(kind), detail).size());
    if (corners <= 3.0 * kMostTriangles) return detail;
  }
  return kPropDetails - 1;
}

void add_props(ModelFile& models, const Level& level, const MaterialColours& colours) {
  const int detail = detail_for(level.props);
  for (std::size_t number = 0; number < kPropNames.size(); ++number) {
    const auto kind = static_cast<Prop>(number);
    const glm::vec3 usual = colours[prop_outline(kind).w > 0.0F ? Material::kRock : Material::kLeaves] + 1e-4F;
    GltfFile::Instances instances;
    for (const LevelProp& prop : level.props) {
      if (prop.kind() != kind) continue;
      instances.places.push_back(prop.foot);
      instances.scales.emplace_back(prop.height);
      instances.tints.push_back(prop.colour / usual);
      instances.rotations.emplace_back(0.0F, std::sin(0.5F * prop.turn()), 0.0F, std::cos(0.5F * prop.turn()));
    }
    if (instances.places.empty()) continue;
    const int mesh = models.add({model_name(kind, detail), build_prop(kind, detail)});
    models.file.add_node(std::string(kPropNames[number]), mesh, instances);
  }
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

Bytes write_scene_glb(const Scene& scene, MaterialFiles& materials, float max_error, const Progress& progress) {
  std::optional<Level> surveyed;
  materials.make(MaterialFiles::Extra::kWear,
                 [&] { surveyed.emplace(scene, LevelOptions{scene.window.size}, progress.part(0.0F, 0.5F)); });
  const Level& level = surveyed.value();
  ModelFile models(materials);
  progress.report(0.5F, "Meshing");
  add_ground(models, level, mesh_ground(scene.terrain.heights, max_error), materials);
  progress.report(0.9F, "Placing props");
  for (const NamedMesh& mesh : level.meshes) models.file.add_node(mesh.name, models.add(mesh));
  add_props(models, level, materials.colours);
  for (const Marker& site : site_markers(level)) models.file.add_node("site " + site.name, -1, site.place);
  return models.file.finish();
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
      add("shades", json_list(mapped(part.colours, [](glm::vec3 grey) { return glm::vec1(grey.r); })));
      add("triangles", Json(part.indices).dump());
      text += '}';
    }
  }
  return to_bytes(text + "\n]}\n");
}

}  // namespace upland
