#include "edits/outline_fields.hpp"

#include "edits/active_layers.hpp"
#include "edits/stamp_forms.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"
#include "land/region.hpp"
#include "land/tableland.hpp"

namespace upland {
namespace {

/// A window that covers `bounds`, with about `side` samples along it.
Window window_over(const Bounds& bounds, int side) { return bounds.window(bounds.longer() / side, 2); }

/// Noise from -1 to 1 that moves with the layer.
Heightfield layer_noise(const Layer& layer, const Recipe& recipe, Window window, double wavelength) {
  window.origin_x -= layer.points[0].x;
  window.origin_y -= layer.points[0].y;
  return map_lanes(
      [](F4 noise) { return clamp(1.7F * noise, -1.0F, 1.0F); },
      synthesise_noise(
          window, {.seed = layer_seed(layer, recipe), .wavelength = wavelength, .octaves = 5, .persistence = 0.62F}));
}

/// Level beds would plane a stamp off with the plateau that it stands on.
Region bare_region(const Layer& stamp, const Project& project, Country country) {
  country.style.beds = country.style.caprock = 0.0F;
  const StampForm form(stamp, project.stamp(stamp.image), layer_seed(stamp, project.recipe));
  const Window window = window_over(stamp.bounds(), 96);
  return {country, window,
          generate(window.size,
                   [&](int x, int y) {
                     return form.at({window.x(x), window.y(y)}).cover;
                   }),
          true};
}

Region bare_region(const Layer& ridge, Country country) {
  country.style.beds = country.style.caprock = 0.0F;
  const Window window = window_over(ridge.bounds().grown(0.6 * ridge.width), 96);
  const Path crest = ridge.path();
  return {country, window,
          generate(window.size,
                   [&](int x, int y) {
                     return smoothstep(
                         0.55F, 0.3F,
                         static_cast<float>(distance_to_path(crest, {window.x(x), window.y(y)}) / ridge.width));
                   }),
          true};
}

}  // namespace

Lake drawn_lake(const Layer& layer, const Recipe& recipe, double margin) {
  const Path outline = layer.path();
  const double girth = girth_of(outline);
  const Path rounded = flattened(curve_through(outline, std::max(0.4 * girth, length_of(outline) / 300.0), true));
  const Bounds bounds = bounds_of(rounded).grown(margin + 0.5 * girth);
  const Window window = window_over(bounds, std::clamp(round_to_int(10.0 * bounds.longer() / girth), 48, 512));
  // A smooth curve bulges past the outline, and blurring the distance from it rounds its corners off.
  Heightfield shore = blur(distances_outside(rounded, window), static_cast<float>(0.2 * girth / window.spacing));
  update_lanes(
      shore, [reach = static_cast<float>(0.36 * girth)](F4 out, F4 noise) { return out + reach * noise; },
      layer_noise(layer, recipe, window, 1.9 * girth));
  // It is drawn in again until it is hardly larger than the outline.
  std::vector<float> sorted(shore.begin(), shore.end());
  const auto wet =
      sorted.begin() +
      std::min(round_to_int(1.1 * std::abs(signed_area(outline)) / square(window.spacing)), shore.count() - 1);
  std::nth_element(sorted.begin(), wet, sorted.end());
  update_lanes(shore, [level = std::min(*wet, static_cast<float>(0.2 * girth))](F4 out) { return out - level; });
  return {layer.land_id >> 16, static_cast<float>(layer.level), static_cast<float>(layer.depth), window, shore,
          layer.name};
}

Heightfield region_shares(const Layer& layer, const Recipe& recipe, Window& window) {
  const Path outline = layer.path();
  const auto band = static_cast<float>(std::min(0.3 * girth_of(outline), 0.04 * recipe.extent()));
  const Bounds bounds = layer.bounds().grown(1.8 * band);
  window = window_over(bounds, std::clamp(round_to_int(3.5 * bounds.longer() / band), 48, 400));
  return map_lanes([band](F4 out, F4 noise) { return smoothstep(band, -band, out + 0.7F * band * noise); },
                   distances_outside(outline, window), layer_noise(layer, recipe, window, 4.0 * band));
}

Country with_regions(Country country, const Project& project) {
  std::vector<Region> regions;
  const bool has_beds = Tableland(country).is_present();
  for (const ActiveLayer& active : active_layers(project)) {
    const Layer& layer = *active.layer;
    const std::uint64_t id = eroded_id(layer, project);
    if (has_beds && layer.kind == LayerKind::kRidge) regions.emplace_back(bare_region(layer, country)).id = id;
    if (has_beds && layer.kind == LayerKind::kStamp && layer.shape != "canyon")
      regions.emplace_back(bare_region(layer, project, country)).id = id;
    if (layer.kind != LayerKind::kRegion || (layer.style == country.style.name && regions.empty())) continue;
    Recipe own = project.recipe;
    own.apply({{"erosion.style", layer.style}, {"erosion.level_ground", 0.0}});
    Region& region = regions.emplace_back(Region{.country = read_country(own), .id = id});
    // A plateau is a matter of the whole land's heights.
    region.country.style.caprock = 0.0F;
    region.country.longest_dune = static_cast<float>(0.7 * girth_of(layer.path()));
    region.shares = region_shares(layer, project.recipe, region.window);
  }
  if (!regions.empty()) country.regions = std::make_shared<const std::vector<Region>>(std::move(regions));
  return country;
}

}  // namespace upland
