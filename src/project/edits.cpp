#include "project/edits.hpp"

#include "core/digest.hpp"
#include "core/hash.hpp"
#include "project/lines.hpp"

namespace upland {
namespace {

SharedLayer layer_of(const Line& line, const Recipe& recipe) {
  const double extent = recipe.extent();
  Layer layer = blank_layer(line.is_river ? "river" : "ridge");
  float tallest = 0.0F;
  for (const LinePoint& point : line.points) {
    layer.points.emplace_back(extent * point.x, extent * point.y,
                              line.is_river ? 0.0F : mix(recipe.bounds().low, recipe.bounds().high, point.height));
    tallest = std::max(tallest, point.height);
  }
  if (length_of(layer.path()) == 0.0) layer.points.push_back(layer.points[0] + glm::dvec3(1e-3 * extent, 0.0, 0.0));
  const double width =
      line.is_river ? std::clamp(extent / 1500.0, 0.5, 200.0) : std::clamp((0.12 + 0.26 * tallest) * extent, 0.5, 1e6);
  layer.set("width", width);
  if (line.is_river) layer.set("depth", 0.4 + 0.06 * width);
  return identified(std::move(layer));
}

}  // namespace

std::vector<ActiveLayer> active_layers(const Project& project) {
  std::vector<ActiveLayer> active;
  if (!project.frozen || !project.frozen->holds_lines) {
    for (const Line& line : read_lines(project.recipe)) active.push_back({layer_of(line, project.recipe)});
  }
  for (std::size_t i = 0; i < project.layers.size(); ++i) {
    const SharedLayer& layer = project.layers[i];
    if (!layer->is_hidden()) active.push_back({layer, project.stamp(layer->image()), static_cast<int>(i) + 1});
  }
  return active;
}

Edits edits_of(const Project& project) {
  Edits edits{project.strokes};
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
