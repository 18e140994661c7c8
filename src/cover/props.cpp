#include "cover/props.hpp"

#include "cover/rules.hpp"

namespace upland {
namespace {

/// The usual height of each kind, in metres.
constexpr std::array<float, kPropNames.size()> kHeights = {16.0F, 22.0F, 11.0F, 14.0F, 15.0F, 15.0F,
                                                           9.0F,  6.0F,  1.7F,  1.0F,  1.2F,  0.6F};

/// Calls visit(plot, across, down) with each plot's position counted in the window's samples.
template <class Visit>
void visit_plots(const Window& window, std::uint32_t seed, double spacing, const Visit& visit) {
  const Window plots = window.covering(spacing, 0);
  for (int row = 0; row < plots.size.height; ++row) {
    for (int column = 0; column < plots.size.width; ++column) {
      const Plot plot(seed, plots, column, row);
      const double across = (plot.x - window.x(0)) / window.spacing;
      const double down = (plot.y - window.y(0)) / window.spacing;
      if (across >= 0 && down >= 0 && across < window.size.width - 1 && down < window.size.height - 1)
        visit(plot, static_cast<float>(across), static_cast<float>(down));
    }
  }
}

/// The share of plots that hold a rock on the stoniest ground.
constexpr float kMostRocks = 0.29F;

/// What one sample offers.
struct Habitat {
  std::array<float, 3> chances;  // By Stand.
  float evergreen, stature, broken;
  int biome;
  glm::vec3 canopy, stone;
};

/// Each is worked out when it is first asked for: on a fine grid, few samples have a plot.
class Habitats {
 public:
  Habitats(const GroundFields& ground, const Recipe& recipe)
      : ground_(ground),
        rules_(recipe),
        forest_(recipe->view.forest),
        habitats_(Grid<Habitat>::unfilled(ground.window.size)),
        is_known_(habitats_.count() / kLanes + 1) {}

  const Habitat& at(int x, int y) {
    const int index = std::min(y, habitats_.height() - 1) * habitats_.width() + std::min(x, habitats_.width() - 1);
    if (!is_known_[index / kLanes]) find_four(ground_, index / kLanes * kLanes);
    is_known_[index / kLanes] = true;
    return habitats_[index];
  }

 private:
  void find_four(const GroundFields& ground, int index) {
    const Cover cover = rules_.at(ground, index);
    const auto [grass, forest, sand, scree, rock, snow] = cover.shares();
    const F4 slope = sqrt(square(lanes_at(ground.rise_east, index)) + square(lanes_at(ground.rise_south, index)));
    const F4 is_clear = min(lanes_at(ground.road, index), lanes_at(ground.site, index)) <
                                1.0F + 0.75F * static_cast<float>(ground.window.spacing)
                            ? F4{}
                            : splat(1.0F);
    const F4 bushes = is_clear * cover.bushes * (1.0F - snow - rock) * (1.0F - 0.5F * scree) *
                      smoothstep(0.0F, 0.04F, splat(forest_));
    const F4 strewn = saturate(0.3F + lanes_at(ground.mottle, index));
    const F4 rocks = is_clear *
                     (0.22F * scree + 0.14F * rock +
                      0.08F * (grass + forest) * smoothstep(0.15F, 0.6F, slope) * strewn + 0.004F * grass) *
                     (0.3F + strewn) * smoothstep(1.1F, 0.7F, slope) * (1.0F - snow);
    for (int lane = 0; lane < std::min(kLanes, habitats_.count() - index); ++lane) {
      habitats_[index + lane] = {{forest[lane], bushes[lane], rocks[lane]},
                                 cover.evergreen[lane],
                                 cover.stature[lane],
                                 scree[lane] + rock[lane],
                                 cover.biome[lane],
                                 cover.canopy.lane(lane),
                                 cover.stone.lane(lane)};
    }
  }

  const GroundFields& ground_;
  CoverRules rules_;
  float forest_;
  Grid<Habitat> habitats_;
  std::vector<bool> is_known_;
};

void shape_prop(PlacedProp& prop, Stand stand, const Plot& plot, const Habitat& habitat) {
  const float choice = to_unit(scramble(plot.hash));
  const float shade = to_unit(derive_seed(plot.hash, 1));
  float size = 0.0F;
  if (stand == Stand::kRocks) {
    prop.kind = choice < 0.25F ? Prop::kSlab : choice < 0.25F + 0.7F * habitat.broken ? Prop::kBlock : Prop::kBoulder;
    // Small rocks are many, and large ones few.
    size = 0.3F / std::pow(plot.size() + 0.012F, 0.55F);
    prop.colour = habitat.stone * (0.85F + 0.5F * shade);
  } else {
    const bool is_second = choice < habitat.evergreen;
    prop.kind = stand == Stand::kBushes ? Prop::kBush : biomes()[habitat.biome].trees[is_second ? 1 : 0];
    size = (stand == Stand::kBushes ? 0.3F + 1.1F * square(plot.size()) : 0.55F + 0.7F * plot.size()) *
           (0.25F + 0.75F * std::min(habitat.stature, 1.25F));
    const glm::vec3 kind_tint =
        is_second && stand == Stand::kTrees ? glm::vec3(0.85F, 0.88F, 0.95F) : glm::vec3(1.2F, 1.18F, 1.0F);
    prop.colour =
        habitat.canopy * kind_tint * mix(glm::vec3(0.78F, 0.84F, 0.9F), glm::vec3(1.4F, 1.24F, 1.0F), shade * shade);
  }
  prop.height = kHeights[static_cast<int>(prop.kind)] * size;
}

}  // namespace

Plot::Plot(std::uint32_t seed, const Window& plots, int column, int row) {
  const std::uint32_t place = hash_point(seed, plots.left + column, plots.top + row);
  x = plots.x(column) + plots.spacing * to_unit(place);
  y = plots.y(row) + plots.spacing * to_unit(place << 12);
  hash = scramble(place);
}

std::vector<PlacedProp> place_props(const GroundFields& ground, const Recipe& recipe,
                                    const std::vector<Stand>& stands) {
  Habitats habitats(ground, recipe);
  const auto cell = static_cast<float>(ground.window.spacing);
  std::vector<PlacedProp> props;
  for (const Stand stand : stands) {
    visit_plots(ground.window, stand_seed(recipe, stand), spacing_of(stand), [&](const Plot& plot, float x, float y) {
      if (stand == Stand::kRocks && plot.luck() >= kMostRocks) return;
      // Any of the four samples around it may speak for it, so that woods have no square edges.
      const std::uint32_t pick = derive_seed(plot.hash, 2);
      const Habitat& habitat =
          habitats.at(static_cast<int>(x + to_unit(pick)), static_cast<int>(y + to_unit(pick << 12)));
      if (plot.luck() >= habitat.chances[static_cast<int>(stand)]) return;
      const int column = round_to_int(x);
      const int row = round_to_int(y);
      PlacedProp prop{plot.x, plot.y, bilinear(ground.heights, x, y), 0.0F, {}, plot.variety()};
      const bool is_rock = stand == Stand::kRocks;
      if (prop.ground - ground.water(column, row) < (is_rock ? -0.3F : 0.5F) ||
          ground.river(column, row) < (is_rock ? 0.0F : 0.7F + std::min(1.0F / cell, 1.0F)) ||
          std::min(ground.road(column, row), ground.site(column, row)) <
              (stand == Stand::kTrees ? 3.0F : 1.0F) + 0.75F * cell)
        return;
      shape_prop(prop, stand, plot, habitat);
      props.push_back(prop);
    });
  }
  return props;
}

}  // namespace upland
