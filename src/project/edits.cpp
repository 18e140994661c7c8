#include "project/edits.hpp"

#include "core/hash.hpp"

namespace upland {
namespace {

/// `points` are in extents from the centre, with a ridge's heights from 0 to 1.
SharedLayer layer_of(const std::string& kind, const std::vector<glm::vec3>& points, const Recipe& recipe) {
  const double extent = recipe.extent();
  const bool is_river = kind == "river";
  Layer layer = blank_layer(kind);
  float tallest = 0.0F;
  for (const glm::vec3 point : points) {
    layer.points.emplace_back(extent * point.x, extent * point.y,
                              is_river ? 0.0F : mix(recipe.bounds().low, recipe.bounds().high, point.z));
    tallest = std::max(tallest, point.z);
  }
  if (length_of(layer.path()) == 0.0) layer.points.push_back(layer.points[0] + glm::dvec3(1e-3 * extent, 0.0, 0.0));
  const double width =
      is_river ? std::clamp(extent / 1500.0, 0.5, 200.0) : std::clamp((0.12 + 0.26 * tallest) * extent, 0.5, 1e6);
  layer.set("width", width);
  if (is_river) layer.set("depth", 0.4 + 0.06 * width);
  return identified(std::move(layer));
}

}  // namespace

Layers layers_of_lines(const Recipe& recipe) {
  Layers layers;
  const Table& rows = recipe->base.lines;
  for (auto row = rows.begin(); row != rows.end();) {
    const Row& first = *row;
    std::vector<glm::vec3> points;
    for (; row != rows.end() && cell_number(*row, 0) == cell_number(first, 0); ++row)
      points.emplace_back(cell_number(*row, 2), cell_number(*row, 3), cell_number(*row, 4));
    layers.push_back(layer_of(cell_text(first, 1), points, recipe));
  }
  return layers;
}

std::vector<ActiveLayer> active_layers(const Project& project) {
  std::vector<ActiveLayer> active;
  if (!project.frozen || !project.frozen->holds_lines) {
    for (const SharedLayer& line : layers_of_lines(project.recipe)) active.push_back({line});
  }
  for (std::size_t i = 0; i < project.layers.size(); ++i) {
    const SharedLayer& layer = project.layers[i];
    if (!layer->is_hidden()) active.push_back({layer, project.stamp(layer->image()), static_cast<int>(i) + 1});
  }
  return active;
}

Edits edits_of(const Project& project) {
  Edits edits{.strokes = project.strokes, .protection = project.sources[static_cast<int>(Role::kProtect)]};
  for (const ActiveLayer& active : active_layers(project)) {
    if (!active->kind().is_eroded()) continue;
    SharedLayer& layer = edits.layers.emplace_back(ActiveLayer{active.layer, active.image}).layer;
    if (layer->name().empty()) continue;
    Layer nameless = *layer;
    nameless.set("name", "");
    layer = identified(std::move(nameless));
  }
  return edits;
}

std::uint32_t layer_seed(const Layer& layer, const Recipe& recipe) {
  return derive_seed(derive_seed(recipe.seed(), 300),
                     layer.has("seed") ? static_cast<std::uint32_t>(layer.number("seed")) : 0);
}

double girth_of(const Path& outline) {
  return 2.0 * std::abs(signed_area(outline)) / (length_of(outline) + glm::distance(outline.back(), outline.front()));
}

}  // namespace upland
