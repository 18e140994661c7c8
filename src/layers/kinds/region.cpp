#include "layers/driver.hpp"
#include "layers/toolkit.hpp"
#include "project/biomes.hpp"

namespace upland {

namespace {

/// From 0 outside the outline to 1 within, over a band that wanders. `window` is set to cover it.
Heightfield region_shares(const Layer& layer, const Recipe& recipe, Window& window) {
  const Path outline = layer.path();
  const auto band = static_cast<float>(std::min(0.3 * girth_of(outline), 0.04 * recipe.extent()));
  const Bounds bounds = layer.bounds().grown(1.8 * band);
  window = window_over(bounds, std::clamp(round_to_int(3.5 * bounds.longer() / band), 48, 400));
  return map_lanes([band](F4 out, F4 noise) { return smoothstep(band, -band, out + 0.7F * band * noise); },
                   distances_outside(outline, window), layer_noise(layer, recipe, window, 4.0 * band));
}

class RegionDriver final : public LayerDriver {
 public:
  void suit(Layer& layer, const Project& project) const override {
    layer.set("style", project.recipe->erosion.style == "badlands" ? "hills" : "badlands");
  }

  void add_region(std::vector<Region>& regions, const ActiveLayer& active, const Recipe& recipe,
                  const Country&) const override {
    Recipe own = recipe;
    own.apply({{"erosion.style", active->text("style")},
               {"erosion.example", active->get("example")},
               {"erosion.example_valleys", active->get("example_valleys")}});
    if (own == recipe && regions.empty()) return;
    own.set("erosion.level_ground", 0.0);
    Region& region = regions.emplace_back(Region{.country = read_country(own), .id = active.land_id()});
    // A plateau is a matter of the whole land's heights.
    region.country.style.caprock = 0.0F;
    region.country.longest_dune = static_cast<float>(0.7 * girth_of(active->path()));
    region.shares = region_shares(*active.layer, recipe, region.window);
  }

  void lay_out(const ActiveLayer& active, Planner& planner) const override {
    RegionCover& cover = planner.works().covers.emplace_back();
    cover.shares = region_shares(*active.layer, planner.recipe(), cover.window);
    cover.style = active->text("style");
    cover.rain = static_cast<float>(active->number("rain"));
    cover.biome = biome_named(active->text("biome"));
  }
};

}  // namespace

std::unique_ptr<LayerDriver> region_driver() { return std::make_unique<RegionDriver>(); }

}  // namespace upland
