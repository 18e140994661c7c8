#include "world/cover.hpp"

#include "core/hash.hpp"
#include "kernels/noise.hpp"
#include "kernels/resample.hpp"
#include "kernels/stencil.hpp"
#include "land/placed_model.hpp"
#include "water/hydrology.hpp"

namespace upland {
namespace {

Palette named_palette(const std::string& name) {
  using Hex = std::array<const char*, 8>;
  const Hex hex =
      name == "alpine"   ? Hex{"#516834", "#7a774e", "#293c21", "#9c9583", "#8d8982", "#7f7c7a", "#3f3e42", "#f2f5fa"}
      : name == "desert" ? Hex{"#6f7040", "#9c8656", "#404d2a", "#d2a26c", "#a86c48", "#c58d62", "#7c402b", "#f2f2f2"}
      : name == "arctic" ? Hex{"#646a4c", "#857a5c", "#273830", "#6e6b68", "#74747a", "#66686f", "#2e3036", "#f0f5fc"}
                         : Hex{"#536a30", "#7d7a4a", "#2c4220", "#d2c198", "#888275", "#7f7a71", "#42403d", "#f2f4f8"};
  const auto at = [&](int i) { return to_linear(parse_colour(hex[i]).value_or(Rgba{})); };
  return {at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7)};
}

glm::vec3 row_colour(const Row& row) { return to_linear(parse_colour(cell_text(row, 1)).value_or(Rgba{})); }

Heightfield tree_density(const Project& project, const Window& window) {
  const Source* source = project.source(Role::kTrees);
  if (source == nullptr) return Heightfield(window.size, -1.0F);
  const Window model = Window::centred(project.recipe.size(), project.recipe.extent());
  const Heightfield outside = distance_outside(model, window);
  const auto place = [](double position, double origin, int count) {
    return static_cast<float>((0.5 - 0.5 * position / origin) * (count - 1));
  };
  return generate(window.size, [&](int x, int y) {
    if (outside(x, y) > 1e-3F * model.spacing) return -1.0F;
    return saturate(bilinear(source->values, place(window.x(x), model.origin_x, source->values.width()),
                             place(window.y(y), model.origin_y, source->values.height())));
  });
}

float beach_height(const Recipe& recipe) { return 0.0022F * recipe.dry_range().span(); }

/// Tells the rules about the rivers. The ground beside one is damp, and what is hardly above its water is a beach.
void dress_banks(Patch& patch, float beach) {
  const auto cell = static_cast<float>(patch.window.spacing);
  for (int i = 0; i < patch.currents.count(); ++i) {
    const Current& current = patch.currents[i];
    if (current.width <= 0.0F) continue;
    const float out = std::max(current.out(), 0.0F);
    patch.flow[i] =
        std::max(patch.flow[i], 0.62F * smoothstep(1.2F * current.width + 2.0F + cell, 0.5F * current.width, out));
    const float above = std::max(patch.heights[i] - current.level, 0.0F) / (0.5F * bank_height(current.width));
    const float far = 3.0F * square(out / current.width) + 0.8F * square(cell / current.width);
    patch.water[i] = std::max(patch.water[i], patch.heights[i] - 0.3F - beach * (above + 0.25F * far));
  }
}

}  // namespace

Survey survey(Landscape& landscape, const Project& project, const Window& window) {
  constexpr int kBorder = 2;
  Patch wide = landscape.sample(window.grown(kBorder));
  dress_banks(wide, beach_height(project.recipe));
  const auto inner = [&](const auto& field) { return crop(field, kBorder, kBorder, window.size); };
  const auto cell = static_cast<float>(window.spacing);
  const auto noise = [&](std::uint32_t use, double wavelength) {
    Heightfield field = synthesise_noise(window, {.seed = derive_seed(project.recipe.seed(), use),
                                                  .wavelength = wavelength * project.recipe.extent(),
                                                  .octaves = 4,
                                                  .persistence = 0.62F});
    update_lanes(field, [](F4 value) { return clamp(1.9F * value, -1.0F, 1.0F); });
    return field;
  };
  const Heightfield dips = map_neighbourhoods([](const Neighbourhood& n) { return n.hollowness(); }, wide.heights);
  const Heightfield hollow = map_neighbourhoods(
      [cell](const Neighbourhood& n) {
        const F4 bend = (2.0F * n.centre + n.hollowness() * 1.4F) * (4.0F / cell);
        return bend / sqrt(1.0F + bend * bend);
      },
      dips);
  const auto built = [&](const Heightfield& outside) {
    return outside.empty() ? Heightfield(window.size, INFINITY) : inner(outside);
  };
  Heightfield trees = tree_density(project, window);
  if (!wide.trees.empty())
    update_lanes(
        trees, [](F4 own, F4 regional) { return own < 0.0F ? regional : own; }, inner(wide.trees));
  // A crown is some metres wide, and a tree takes the density of the nearest sample.
  for (const Heightfield* outside : {&wide.road, &wide.site}) {
    if (!outside->empty())
      update_lanes(
          trees, [cell](F4 own, F4 out) { return out < 3.0F + 0.75F * cell ? F4{} : own; }, inner(*outside));
  }
  return {{window, inner(wide.heights), inner(wide.water), inner(wide.flow), inner(wide.sediment), inner(wide.types),
           wide.currents.empty() ? Grid<Current>{} : inner(wide.currents), built(wide.road), built(wide.site),
           std::move(trees)},
          inner(map_neighbourhoods([cell](const Neighbourhood& n) { return (n.east - n.west) * (0.5F / cell); },
                                   wide.heights)),
          inner(map_neighbourhoods([cell](const Neighbourhood& n) { return (n.south - n.north) * (0.5F / cell); },
                                   wide.heights)),
          inner(hollow),
          noise(90, 0.16),
          noise(91, 0.022)};
}

Spot spot_at(const Survey& s, int x, int y) {
  return {s.heights(x, y),
          s.water(x, y),
          s.rise_east(x, y),
          s.rise_south(x, y),
          s.hollow(x, y),
          s.flow(x, y),
          s.sediment(x, y),
          s.broad(x, y),
          s.fine(x, y),
          s.trees(x, y),
          s.types(x, y),
          s.currents.empty() ? INFINITY : s.currents(x, y).out() / static_cast<float>(s.window.spacing),
          built_share(s.road(x, y), s.window.spacing),
          built_share(s.site(x, y), s.window.spacing)};
}

glm::vec3 to_linear(Rgba colour) { return glm::pow(glm::vec3(colour.r, colour.g, colour.b) / 255.0F, glm::vec3(2.2F)); }

CoverRules::CoverRules(const Recipe& recipe)
    : dry(recipe.dry_range()), palette(named_palette(recipe.text("view.palette"))) {
  const std::string& name = recipe.text("view.palette");
  style = name == "classic" ? Style::kClassic : name == "clay" ? Style::kClay : Style::kNatural;
  const float chill = name == "arctic" ? 0.25F : 1.0F;
  climate = {recipe.real("view.snow_line") * chill,
             recipe.real("view.tree_line") * chill * chill,
             recipe.real("view.forest") * (name == "desert" ? 0.6F : 1.0F),
             std::tan(radians(recipe.real("view.rock_slope"))),
             name == "desert" ? 1.0F : 0.0F,
             beach_height(recipe),
             recipe.generator() == 1 ? 0.0F : 1.0F};
  const auto& covers = parameter("types.table").columns[4].choices;
  for (const Row& row : recipe.table("types.table"))
    types.emplace_back(row_colour(row), std::find(covers.begin(), covers.end(), cell_text(row, 4)) - covers.begin());
  for (const Row& row : recipe.table("view.bands")) bands.emplace_back(row_colour(row), cell_number(row, 0));
  for (const Row& row : recipe.table("view.slope_colours"))
    slopes.emplace_back(row_colour(row), std::tan(radians(std::min(cell_number(row, 0), 89.0F))));
  for (auto* list : {&bands, &slopes})
    std::stable_sort(list->begin(), list->end(), [](const glm::vec4& a, const glm::vec4& b) { return a.w < b.w; });
}

Site CoverRules::site(const Spot& spot) const {
  const float slope = length(spot.rise_east, spot.rise_south);
  return {(spot.height - dry.low) * dry.inverse_span(),
          spot.height - spot.water,
          slope,
          spot.rise_south / (slope + 0.25F),
          spot.hollow,
          spot.flow,
          spot.sediment,
          spot.broad,
          spot.fine,
          0.0F};
}

Cover CoverRules::cover(const Spot& spot) const {
  rules::Shared shared;
  const Cover typed = shared.typed_cover(shared.natural_cover(site(spot), climate),
                                         spot.type < types.size() ? static_cast<int>(types[spot.type].w) : 0);
  return shared.built_cover(spot.trees < 0.0F ? typed : shared.planted_cover(typed, spot.trees), spot.road, spot.site);
}

Rgba CoverRules::colour(const Spot& spot) const {
  constexpr float kOwnColour = 6.0F;
  const Site here = site(spot);
  glm::vec3 linear(0.5F, 0.45F, 0.4F);
  if (style == Style::kNatural) {
    const Cover shares = cover(spot);
    linear = rules::Shared().cover_colour(shares, here, climate, palette, std::sin(60.0F * here.height + spot.broad));
    if (spot.type < types.size() && types[spot.type].w == kOwnColour)
      linear = glm::mix(glm::vec3(types[spot.type]), linear, shares.rock);
  } else if (style == Style::kClassic) {
    linear = bands.back();
    for (auto band = bands.rbegin(); band != bands.rend(); ++band)
      linear = here.height <= band->w ? glm::vec3(*band) : linear;
    for (const glm::vec4& steep : slopes) linear = here.slope > steep.w ? glm::vec3(steep) : linear;
  }
  linear = rules::Shared().built_colour(linear, spot.road, spot.site, spot.fine);
  const glm::vec3 encoded = glm::pow(glm::max(linear, 0.0F), glm::vec3(1.0F / 2.2F));
  return {to_byte(encoded.r), to_byte(encoded.g), to_byte(encoded.b)};
}

}  // namespace upland
