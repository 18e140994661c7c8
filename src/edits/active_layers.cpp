#include "edits/active_layers.hpp"

#include "base/lines.hpp"
#include "core/hash.hpp"

namespace upland {
namespace {

std::shared_ptr<const Layer> layer_of(const Line& line, const Recipe& recipe) {
  const double extent = recipe.extent();
  Layer layer = blank_layer(line.is_river ? LayerKind::kRiver : LayerKind::kRidge);
  float tallest = 0.0F;
  for (const LinePoint& point : line.points) {
    layer.points.emplace_back(extent * point.x, extent * point.y,
                              line.is_river ? 0.0F : mix(recipe.bounds().low, recipe.bounds().high, point.height));
    tallest = std::max(tallest, point.height);
  }
  if (length_of(layer.path()) == 0.0) layer.points.push_back(layer.points[0] + glm::dvec3(1e-3 * extent, 0.0, 0.0));
  layer.width = line.is_river ? std::clamp(extent / 1500.0, 0.5, 200.0) : (0.12 + 0.26 * tallest) * extent;
  layer.depth = 0.4 + 0.06 * layer.width;
  layer.id = layer.land_id = Digest().add(upland::as_bytes(layer.points)).add_number(layer.width).value();
  return std::make_shared<const Layer>(std::move(layer));
}

}  // namespace

std::vector<ActiveLayer> active_layers(const Project& project) {
  std::vector<ActiveLayer> active;
  for (const Line& line : read_lines(project.recipe)) active.push_back({layer_of(line, project.recipe), 0});
  for (std::size_t i = 0; i < project.layers.size(); ++i) {
    if (!project.layers[i]->is_hidden()) active.push_back({project.layers[i], static_cast<int>(i) + 1});
  }
  return active;
}

bool is_reshaped(const Project& project) {
  const std::vector<ActiveLayer> active = active_layers(project);
  return !project.strokes.empty() ||
         std::any_of(active.begin(), active.end(), [](const ActiveLayer& own) { return own->is_eroded(); });
}

Project unedited(Project project) {
  project.strokes = project.sculpting = {};
  project.layers.clear();
  project.recipe.set("base.lines", Table{});
  return project;
}

std::uint32_t layer_seed(const Layer& layer, const Recipe& recipe) {
  return derive_seed(derive_seed(recipe.seed(), 300), static_cast<std::uint32_t>(layer.seed));
}

std::uint64_t eroded_id(const Layer& layer, const Project& project) {
  const Source* image = project.stamp(layer.image);
  return Digest().add(layer.land_id).add(static_cast<int>(layer.kind)).add(image != nullptr ? image->id : 0).value();
}

double girth_of(const Path& outline) {
  return 2.0 * std::abs(signed_area(outline)) / (length_of(outline) + glm::distance(outline.back(), outline.front()));
}

}  // namespace upland
