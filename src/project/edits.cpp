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

/// With the flanks or the banks that lie outside its points.
Bounds reach_of(const Layer& layer, const Recipe& recipe) {
  constexpr double kBankExtents = 0.05;
  if (layer.kind().is_place()) return layer.bounds();
  return layer.bounds().grown(kBankExtents * recipe.extent() +
                              (layer.has("width") ? 0.5 * layer.number("width") : 0.0));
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

std::vector<glm::dvec2> seam_shifts(const Bounds& bounds, const Recipe& recipe) {
  const Bounds model = Bounds::of(recipe.window());
  std::vector<glm::dvec2> shifts;
  for (int side = 0; side < 9 && recipe->terrain.wrap && model.meets(bounds); ++side) {
    const glm::dvec2 shift = 2.0 * glm::dvec2(model.east, model.south) * glm::dvec2(side % 3 - 1, side / 3 - 1);
    if (shift != glm::dvec2(0.0) && model.meets(bounds.shifted(shift.x, shift.y))) shifts.push_back(shift);
  }
  return shifts;
}

Strokes with_repeats(const Strokes& strokes, const Recipe& recipe, double unit) {
  if (!recipe->terrain.wrap) return strokes;
  Strokes all;
  for (const auto& stroke : strokes) {
    all.push_back(stroke);
    const Bounds own = stroke->bounds();
    for (const glm::dvec2 shift :
         seam_shifts({unit * own.west, unit * own.north, unit * own.east, unit * own.south}, recipe)) {
      Stroke repeat = *stroke;
      for (Dab& dab : repeat.dabs) std::tie(dab.x, dab.y) = std::pair(dab.x + shift.x / unit, dab.y + shift.y / unit);
      all.push_back(finish_stroke(std::move(repeat)));
    }
  }
  return all;
}

std::vector<ActiveLayer> active_layers(const Project& project) {
  std::vector<ActiveLayer> active;
  if (!project.frozen || !project.frozen->holds_lines) {
    for (const SharedLayer& line : layers_of_lines(project.recipe)) active.push_back({line});
  }
  for (std::size_t i = 0; i < project.layers.size(); ++i) {
    const SharedLayer& layer = project.layers[i];
    if (layer->is_hidden()) continue;
    const ActiveLayer first =
        active.emplace_back(ActiveLayer{layer, project.stamp(layer->image()), static_cast<int>(i) + 1});
    for (const glm::dvec2 shift : seam_shifts(reach_of(*layer, project.recipe), project.recipe)) {
      Layer repeat = *layer;
      if (repeat.kind().is_place()) repeat.set_centre(repeat.centre() + shift);
      for (glm::dvec3& point : repeat.points) point += glm::dvec3(shift, 0.0);
      active.push_back({identified(std::move(repeat)), first.image, first.number, {shift.x, shift.y}});
    }
  }
  return active;
}

Edits edits_of(const Project& project) {
  Edits edits{.strokes = with_repeats(project.strokes, project.recipe, project.recipe.extent()),
              .protection = project.sources[static_cast<int>(Role::kProtect)]};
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
