#include "import/drawn_layers.hpp"

#include "import/drawn_land.hpp"
#include "kernels/areas.hpp"
#include "kernels/filters.hpp"

namespace upland {
namespace {

constexpr int kMapSide = 257;

/// The distance from the nearest water, at places that are shares of the picture.
class Inland {
 public:
  Inland(const Source& base, const Recipe& recipe) {
    const DrawnLand land = drawn_land(base, recipe);
    const Size size = recipe.size().with_longer(kMapSide);
    ByteGrid is_water = mask_where(resize_by_repeating(land.heights, size), is_black);
    if (!land.lakes.empty())
      is_water = inverted(both(inverted(is_water), inverted(resize_by_repeating(land.lakes, size))));
    shares_ = (1.0F / kMapSide) * distance_to(is_water);
  }

  /// As a share of the extent.
  [[nodiscard]] double at(glm::dvec2 place) const {
    return value_at(shares_, {shares_.size()}, place * glm::dvec2(shares_.width() - 1, shares_.height() - 1));
  }

 private:
  Heightfield shares_;
};

/// So that a recipe holds it exactly.
double to_centimetres(double metres) { return std::round(100.0 * metres) / 100.0; }

Layer layer_along(const char* kind, const Path& shares, const Recipe& recipe) {
  const Bounds model = Bounds::of(Window::centred(recipe.size(), recipe.extent()));
  const glm::dvec2 sides(2.0 * model.east * recipe->base.scale_x, 2.0 * model.south * recipe->base.scale_y);
  Layer layer = blank_layer(kind);
  for (const glm::dvec2 at : shares)
    layer.points.emplace_back(to_centimetres((at.x - 0.5) * sides.x), to_centimetres((at.y - 0.5) * sides.y), 0.0);
  return layer;
}

/// The part of a row of peaks that stands clear of the water. It has no points if that is too little.
Path crest_of(const DrawnLine& range, const Inland& inland) {
  Path crest = range.points;
  std::erase_if(crest, [&](glm::dvec2 at) { return inland.at(at) < 0.8 * range.width; });
  return crest.size() >= 2 && 2 * crest.size() > range.points.size() ? crest : Path{};
}

Layer ridge_along(const Path& crest, float symbol, const Recipe& recipe) {
  constexpr double kSymbolsWide = 11.0;
  constexpr double kSteepest = 0.3;    // The height over the width, from foot to foot.
  constexpr double kLowestCol = 0.72;  // As a share of the summits' height. The ends are as low.
  const double width = recipe.extent() * std::clamp(kSymbolsWide * symbol, 0.2, 0.32);
  const Range dry = recipe.dry_range();
  const double height = std::min(0.92 * dry.span(), 0.5 * kLowlandHeight * dry.span() + kSteepest * width);
  Layer ridge = layer_along("ridge", crest, recipe);
  for (std::size_t i = 0; i < crest.size(); ++i) {
    const bool is_end = crest.size() > 2 && (i == 0 || i + 1 == crest.size());
    // Summits and cols by turns, in no regular beat.
    const double rise = is_end ? 0.0 : std::abs(std::cos(1.9 * (static_cast<double>(i) - 1.0)));
    ridge.points[i].z = to_centimetres(dry.low + height * mix(kLowestCol, 1.0, rise));
  }
  ridge.set("width", std::clamp(to_centimetres(width), 0.5, 1e6));
  return ridge;
}

Layer river_along(const Path& course, const Recipe& recipe) {
  // A pen's line is far wider than the river that it stands for.
  const double width =
      std::clamp(std::round(0.25 * std::sqrt(recipe.extent() * std::min(length_of(course) / 0.4, 2.0))), 0.5,
                 std::clamp(0.004 * recipe.extent(), 0.5, 200.0));
  Layer river = layer_along("river", course, recipe);
  river.set("width", to_centimetres(width));
  river.set("depth", to_centimetres(0.4 + 0.06 * width));
  return river;
}

bool reads_symbols(const Source& base, const Recipe& recipe) {
  return recipe->base.symbols && has_patches(base, recipe) && treatment_of(base, recipe) != Treatment::kSketch &&
         base.drawing.has_symbols();
}

/// One for each of the drawing's ranges and rivers. Those that lie in the water are null.
Layers layers_of_symbols(const Project& project) {
  const Source* base = project.source(Role::kBase);
  if (base == nullptr || !reads_symbols(*base, project.recipe)) return {};
  const Inland inland(*base, project.recipe);
  Layers layers;
  const auto add = [&](Layer layer) {
    // On a tiny map, points may fall together.
    const bool is_whole = !layer.points.empty() && !find_crossing(layer.path(), false) && length_of(layer.path()) > 0.1;
    layers.push_back(is_whole ? identified(std::move(layer)) : nullptr);
  };
  for (const DrawnLine& range : base->drawing.ranges) {
    const Path crest = crest_of(range, inland);
    add(crest.empty() ? Layer{} : ridge_along(crest, range.width, project.recipe));
  }
  for (const DrawnLine& river : base->drawing.rivers) {
    const bool is_ashore =
        2 * count_where(river.points, [&](glm::dvec2 at) { return inland.at(at) > 0.0; }) > std::ssize(river.points);
    add(is_ashore ? river_along(river.points, project.recipe) : Layer{});
  }
  return layers;
}

}  // namespace

Layers drawn_layers(const Project& project) {
  Layers layers = layers_of_symbols(project);
  std::erase(layers, nullptr);
  return layers;
}

void follow_drawing(Project& project, const Project& before) {
  const bool is_same_file = digest_of(project.sources[0]) == digest_of(before.sources[0]);
  if (is_same_file && project.recipe.digest(Section::kBase) == before.recipe.digest(Section::kBase)) return;
  const Layers old = layers_of_symbols(before);
  Layers fresh = layers_of_symbols(project);
  for (std::size_t i = 0; i < old.size(); ++i) {
    if (!old[i]) continue;
    SharedLayer next = is_same_file && i < fresh.size() ? std::exchange(fresh[i], nullptr) : nullptr;
    if (auto* kept = find_where(project.layers, [&](const SharedLayer& own) { return own && own->id == old[i]->id; }))
      *kept = std::move(next);
  }
  project.layers.insert(project.layers.begin(), fresh.begin(), fresh.end());
  std::erase(project.layers, nullptr);
}

bool has_drawn_ranges(const Source& base, const Recipe& recipe) {
  if (!reads_symbols(base, recipe)) return false;
  const Inland inland(base, recipe);
  return any_of(base.drawing.ranges, [&](const DrawnLine& range) { return !crest_of(range, inland).empty(); });
}

}  // namespace upland
