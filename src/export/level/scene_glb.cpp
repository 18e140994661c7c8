// A whole level as one GLB.
#include "core/share_out.hpp"
#include "export/level/models.hpp"
#include "formats/writers.hpp"
#include "maps/ground_pieces.hpp"

namespace upland {
namespace {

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
  const GltfFile::Primitive whole = ground_primitive(mesh, bordered_heights(scene), scene.window.spacing);
  std::map<Material, GltfFile::Primitive> parts;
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
    GltfFile::Primitive& part = parts[material];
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
  std::vector<GltfFile::Primitive> primitives;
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

}  // namespace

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

}  // namespace upland
