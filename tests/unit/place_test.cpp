#include "../support/fields.hpp"
#include "editor/opening.hpp"
#include "water/channels.hpp"
#include "world/world.hpp"

namespace upland::test {
namespace {

/// The ground, and how deep the water is over it.
std::pair<Heightfield, Heightfield> seen_on(World& world, const Window& window) {
  Patch patch = world.sample(window);
  return {patch.heights,
          map_lanes([](F4 water, F4 ground) { return max(water - ground, F4{}); }, patch.water, patch.heights)};
}

}  // namespace

TEST_CASE("a place that is modelled is the land that was seen, lakes and all", "[long]") {
  for (const Preset& preset : presets()) {
    if (std::getenv("UPLAND_SLOW_TESTS") == nullptr && preset.name != "alps" && preset.name != "utah") continue;
    CAPTURE(preset.name);
    const Project from = small_preset(preset.name, 65, {{"world.land", 0.9}});
    const SharedTerrain model = terrain_of(from);
    const double extent = from.recipe.extent();
    Window window = Window::centred({1025, 1025}, extent);
    window.left = 3000;
    window.top = -1500;
    World before(from, [model] { return SharedTerrain(model); });
    const auto [ground, depths] = seen_on(before, window);

    Project place =
        opened_from("place.zip", zip_of({model_place(from, model, glm::dvec2(3000.5, -1499.5) * window.spacing)}))
            .project;
    CHECK(place.recipe.size() == from.recipe.size());
    place.recipe.resize(window.size);
    const SharedTerrain made = terrain_of(place);
    World after(place, [made] { return SharedTerrain(made); });
    const auto [own_ground, own_depths] = seen_on(after, Window::centred({1025, 1025}, extent));
    CHECK(worst_error(made->heights, ground) < 0.5);
    // The world is blended into the rim of any model.
    const auto inner = [](const Heightfield& field) { return crop(field, 10, 10, {1005, 1005}); };
    CHECK(worst_error(inner(own_ground), inner(ground)) < 0.5);
    CHECK(worst_error(own_depths, depths) < 0.5);
  }
}

}  // namespace upland::test
