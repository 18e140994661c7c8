#include "core/error.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "kernels/filters.hpp"
#include "kernels/resample.hpp"
#include "maps/ground_pieces.hpp"

namespace upland {
namespace {

struct MaskRule {
  std::string measure;
  float from, to, fade;
};

/// Metres to the nearest water or road. Far ones are found on coarser lattices, and any past `reach` may be missed.
Heightfield distances_to(Landscape& land, const Window& window, bool to_road, float reach) {
  constexpr int kBorder = 96;
  constexpr double kCoarsening = 6.0;
  Heightfield nearest(window.size, INFINITY);
  for (Window lattice = window;; lattice = window.covering(lattice.spacing * kCoarsening, 1)) {
    const auto cell = static_cast<float>(lattice.spacing);
    const int border = static_cast<int>(std::min(reach / cell + 2.0F, 1.0F * kBorder));
    const Window wide = lattice.grown(border);
    const Patch patch = land.sample(wide);
    const Bounds ground = land.outline().value_or(Bounds::of(wide)).grown(0.5 * cell);
    const ByteGrid marked = generate(wide.size, [&](int x, int y) -> std::uint8_t {
      const float near = 0.6F * cell;
      const bool is_there =
          to_road ? !patch.road.empty() && patch.road(x, y) < 0.5F * near
                  : patch.water(x, y) > patch.heights(x, y) ||
                        (!patch.currents.empty() && patch.currents(x, y).width > 0.0F &&
                         std::abs(patch.currents(x, y).offset) < std::max(0.5F * patch.currents(x, y).width, near));
      return is_there && ground.holds(wide.x(x), wide.y(y)) ? 1 : 0;
    });
    const float trusted = cell * static_cast<float>(border);
    Heightfield found = crop(distance_to(marked), border, border, lattice.size);
    update_lanes(found, [&](F4 cells) { return min(cells * cell, splat(trusted)); });
    // A coarser lattice only speaks where the finer one saw nothing.
    const float finer =
        lattice.spacing == window.spacing ? 0.0F : static_cast<float>(kBorder * lattice.spacing / kCoarsening);
    update_lanes(
        nearest, [finer](F4 own, F4 far) { return own < 0.99F * finer ? own : max(far, splat(finer)); },
        reproject(found, lattice, window, Interpolation::kBilinear));
    if (trusted > reach) return nearest;
  }
}

Heightfield measure(const Scene& scene, const GroundFields& ground, const MaskRule& rule) {
  const std::string& name = rule.measure;
  if (name == "height") return ground.heights;
  if (name == "curvature") return ground.hollow;
  if (name == "flow") return ground.flow;
  if (name == "wetness")
    return cover_field(ground, scene.project.recipe, [](const Cover& cover) { return cover.wetness; });
  if (name.ends_with("distance")) {
    // With no far end, it is enough to look as far as the near one.
    const float furthest = rule.to >= limits::kMaxMaskValue ? rule.from : std::max(rule.from, rule.to + rule.fade);
    return distances_to(scene.landscape, ground.window, name == "road_distance", std::max(furthest, 0.0F));
  }
  return map_samples(
      [is_slope = name == "slope"](float east, float south) {
        return degrees(is_slope ? std::atan(length(east, south)) : std::atan2(-east, south));
      },
      ground.rise_east, ground.rise_south);
}

/// 1 between the rule's ends, fading to 0 outside them.
float passes(const MaskRule& rule, float value) {
  float outside = std::max(rule.from - value, value - rule.to);
  if (rule.measure == "aspect") {
    // It runs clockwise, and may pass through north.
    const auto turn = [](float angle) { return angle - 360.0F * std::floor(angle / 360.0F); };
    const float span = rule.to - rule.from >= 360.0F ? 360.0F : turn(rule.to - rule.from);
    outside = std::min(turn(value - rule.from) - span, 360.0F - turn(value - rule.from));
  }
  return outside <= 0.0F ? 1.0F : rule.fade > 0.0F ? smoothstep(rule.fade, 0.0F, outside) : 0.0F;
}

}  // namespace

std::vector<std::string> user_mask_names(const Recipe& recipe) {
  std::vector<std::string> names;
  for (const Row& row : recipe->masks.rules) {
    if (!contains(names, cell_text(row, 0))) names.push_back(cell_text(row, 0));
  }
  return names;
}

std::vector<std::string> all_mask_names(const Recipe& recipe) {
  std::vector<std::string> names = user_mask_names(recipe);
  const auto add = [&](std::string_view name) {
    if (!contains(names, name)) names.emplace_back(name);
  };
  for (const std::string_view name : kLayerNames) add(name);
  for (const std::string_view name : kMaskNames) add(name);
  return names;
}

ByteGrid draw_named_mask(const Scene& scene, const std::string& name) {
  std::vector<MaskRule> rules;
  for (const Row& row : scene.project.recipe->masks.rules) {
    if (cell_text(row, 0) == name)
      rules.push_back({cell_text(row, 1), cell_number(row, 2), cell_number(row, 3), cell_number(row, 4)});
  }
  if (!rules.empty()) {
    return map_ground(scene, [&](const GroundFields& ground) {
      Heightfield mask(ground.window.size, 1.0F);
      for (const MaskRule& rule : rules) {
        const Heightfield values = measure(scene, ground, rule);
        for (int i = 0; i < mask.count(); ++i) mask[i] *= passes(rule, values[i]);
      }
      return to_byte_grid(mask);
    });
  }
  if (contains(kLayerNames, name)) return std::move(draw_weights(scene)[index_of(kLayerNames, name)]);
  if (contains(kMaskNames, name)) return draw_mask(scene, name);
  std::string known;
  for (const std::string& own : all_mask_names(scene.project.recipe)) known += ", " + one_line(own, 40);
  throw Error("\"" + one_line(name, 40) + "\" is not a mask. Use none" + known + ".");
}

Picture draw_packed_masks(const Scene& scene) {
  Picture packed(scene.window.size);
  auto next = kPackedKeys.begin();
  for (const auto channel : {&Rgba::r, &Rgba::g, &Rgba::b, &Rgba::a}) {
    const char* key = *next++;
    const std::string& name = scene.project.recipe.text(key);
    if (name == "none") continue;
    const ByteGrid mask = naming_errors(key, [&] { return draw_named_mask(scene, name); });
    for (int i = 0; i < mask.count(); ++i) packed[i].*channel = mask[i];
  }
  return packed;
}

}  // namespace upland
