#include "cover/first_rules.hpp"

#include "cover/type_covers.hpp"

namespace upland {
namespace {

first::Palette named_palette(const std::string& name) {
  using Hex = std::array<const char*, 8>;
  const Hex hex =
      name == "alpine"   ? Hex{"#516834", "#7a774e", "#293c21", "#9c9583", "#8d8982", "#7f7c7a", "#3f3e42", "#f2f5fa"}
      : name == "desert" ? Hex{"#6f7040", "#9c8656", "#404d2a", "#d2a26c", "#a86c48", "#c58d62", "#7c402b", "#f2f2f2"}
      : name == "arctic" ? Hex{"#646a4c", "#857a5c", "#273830", "#6e6b68", "#74747a", "#66686f", "#2e3036", "#f0f5fc"}
                         : Hex{"#536a30", "#7d7a4a", "#2c4220", "#d2c198", "#888275", "#7f7a71", "#42403d", "#f2f4f8"};
  const auto at = [&](int i) { return to_linear(parse_colour(hex[i]).value_or(Rgba{})); };
  return {at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7)};
}

}  // namespace

FirstRules::FirstRules(const Recipe& recipe)
    : palette(named_palette(recipe.text("view.palette"))), dry_(recipe.dry_range()), types_(type_covers(recipe)) {
  const std::string& name = recipe.text("view.palette");
  const float chill = name == "arctic" ? 0.25F : 1.0F;
  climate = {recipe.real("view.snow_line") * chill,
             recipe.real("view.tree_line") * chill * chill,
             recipe.real("view.forest") * (name == "desert" ? 0.6F : 1.0F),
             std::tan(radians(recipe.real("view.rock_slope"))),
             name == "desert" ? 1.0F : 0.0F,
             0.0022F * dry_.span()};
  far = {glm::mix(0.5F * (palette.forest + palette.grass), palette.sand, climate.aridity),
         0.5F * (palette.dark_rock + palette.rock), palette.snow, mix(dry_.low, dry_.high, climate.tree_line),
         mix(dry_.low, dry_.high, climate.snow_line)};
}

first::Site FirstRules::site(const Survey& ground, int index, float height) const {
  const float slope = length(ground.rise_east[index], ground.rise_south[index]);
  return {(height - dry_.low) * dry_.inverse_span(),
          height - ground.water[index],
          slope,
          ground.rise_south[index] / (slope + 0.25F),
          ground.hollow[index],
          ground.flow[index],
          ground.sediment[index],
          ground.broad[index],
          ground.fine[index]};
}

first::Cover FirstRules::cover(const Survey& ground, int index, const first::Site& site) const {
  const std::uint8_t type = ground.types[index];
  const first::Cover typed = first::typed_cover(first::natural_cover(site, climate),
                                                type < types_.size() ? static_cast<int>(types_[type].w) : 0);
  return ground.trees[index] < 0.0F ? typed : first::planted_cover(typed, ground.trees[index]);
}

glm::vec3 FirstRules::colour_of(const first::Cover& shares, const first::Site& site, std::uint8_t type) const {
  const glm::vec3 natural =
      first::cover_colour(shares, site, climate, palette, std::sin(60.0F * site.height + site.broad));
  const bool has_own = type < types_.size() && static_cast<TypeCover>(types_[type].w) == TypeCover::kColour;
  return has_own ? glm::mix(glm::vec3(types_[type]), natural, shares.rock) : natural;
}

glm::vec3 FirstRules::colour(const Survey& ground, int index) const {
  const first::Site here = site(ground, index, ground.heights[index]);
  return colour_of(cover(ground, index, here), here, ground.types[index]);
}

Cover FirstRules::at(const Survey& ground, int index) const {
  Cover all{};
  for (int lane = 0; lane < std::min(kLanes, ground.heights.count() - index); ++lane) {
    const int sample = index + lane;
    const first::Site here = site(ground, sample, ground.heights[sample]);
    const first::Cover own = cover(ground, sample, here);
    float left = 1.0F;
    for (const auto& [part, share] : {std::pair{&all.snow, own.snow},
                                      {&all.rock, own.rock},
                                      {&all.forest, own.forest},
                                      {&all.scree, own.scree},
                                      {&all.sand, own.sand}}) {
      (*part)[lane] = saturate(share / std::max(left, 1e-4F));
      left -= share;
    }
    const auto paint = [&](Tints& tints, const first::Cover& shares) {
      const glm::vec3 colour = colour_of(shares, here, ground.types[sample]);
      tints.r[lane] = colour.r;
      tints.g[lane] = colour.g;
      tints.b[lane] = colour.b;
    };
    const float fine = 1.0F - all.scree[lane];
    paint(all.ground,
          {.grass = fine * (1.0F - all.sand[lane]), .sand = fine * all.sand[lane], .scree = all.scree[lane]});
    paint(all.canopy, {.forest = 1.0F});
    paint(all.stone, {.rock = 1.0F});
    all.wetness[lane] = here.flow;
  }
  all.stature = splat(1.0F - 0.5F * climate.aridity);
  return all;
}

}  // namespace upland
