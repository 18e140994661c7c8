// The generator as a whole: its ladder, its scale, and its limits.
#include "../support/fields.hpp"
#include "kernels/filters.hpp"
#include "kernels/resample.hpp"
#include "land/country.hpp"
#include "world/world.hpp"

namespace upland::test {

namespace {

/// What is left of `heights` without its forms of over a few samples.
Heightfield fine_forms(const Heightfield& heights) {
  return map_lanes([](F4 own, F4 mean) { return own - mean; }, heights, blur(heights, 3.0F));
}

bool is_finite(const Heightfield& heights) {
  return std::all_of(heights.begin(), heights.end(), [](float height) { return std::isfinite(height); });
}

}  // namespace

TEST_CASE("the styles are the choices of erosion.style, and each has a preset") {
  const auto& choices = parameter("erosion.style").choices;
  REQUIRE(choices.size() == styles().size());
  for (const std::string_view choice : choices) {
    CHECK(style_named(choice).name == choice);
    CHECK(std::any_of(presets().begin(), presets().end(), [&](const Preset& preset) {
      return preset_project(preset.name).recipe->erosion.style == choice;
    }));
  }
}

TEST_CASE("every style gives finite heights at the ends of every range") {
  const Style& style = styles()[GENERATE(range<std::size_t>(0, styles().size()))];
  const auto [extent, low, high] = GENERATE(table<double, double, double>(
      {{1, -12000, 30000}, {1, -0.004, 0.006}, {4e6, -12000, 30000}, {4e6, 29999.9, 30000}}));
  CAPTURE(style.name, extent, low);
  Project project = preset_project("island");
  project.recipe.apply({{"erosion.style", std::string(style.name)},
                        {"terrain.extent", extent},
                        {"terrain.min_height", low},
                        {"terrain.max_height", high},
                        {"erosion.level_ground", low < -1 ? 0.5 : 0.0}});
  project.recipe.resize({65, 9});
  auto model = terrain_of(project);
  CHECK(is_finite(model->heights));
  CHECK(is_finite(World(project, [&] { return model; }).sample({{9, 9}, extent / 16, 4, -4}).heights));
}

TEST_CASE("each setting of erosion changes the land", "[long]") {
  Project project = preset_project("volcano");
  project.recipe.apply({{"erosion.style", "folded"}, {"size.width", 129.0}, {"size.height", 65.0}});
  const Heightfield usual = terrain_of(project)->heights;
  for (const Parameter& declared : parameters()) {
    if (declared.section != Section::kErosion || !std::holds_alternative<double>(declared.fallback)) continue;
    Project changed = project;
    changed.recipe.set(declared.key, project.recipe.number(declared.key) == declared.min ? declared.max : declared.min);
    CAPTURE(declared.key);
    CHECK(mean_of(map_lanes([](F4 a, F4 b) { return abs(a - b); }, usual, terrain_of(changed)->heights)) > 0.1);
  }
}

TEST_CASE("a place is the same to the bit, whatever was asked for before it and around it", "[long]") {
  const Style& style = styles()[GENERATE(range<std::size_t>(0, styles().size()))];
  CAPTURE(style.name);
  const Project project = small_preset("valley", 33, {{"erosion.style", std::string(style.name)}});
  const Window whole{{90, 40}, 2000.0 / 64, 4000, -300};
  const Patch all = World(project, {}).sample(whole);
  World other(project, {});
  for (const int left : {50, 0}) {
    const Patch part = other.sample(whole.part(left, 7, {40, 21}));
    CHECK(part.heights == crop(all.heights, left, 7, {40, 21}));
    CHECK(part.flow == crop(all.flow, left, 7, {40, 21}));
  }
}

TEST_CASE("the borders of a model's blocks are as rough as the land between them") {
  Project project = preset_project(GENERATE("alpine", "badlands"));
  project.recipe.resize({1025, 200});
  const Heightfield fine = fine_forms(terrain_of(project)->heights);
  const auto roughness = [&](int offset) {
    double sum = 0.0;
    for (const int border : {256, 512, 768}) {
      for (const float height : crop(fine, border + offset - 2, 0, {5, 200})) sum += std::abs(height);
    }
    return sum;
  };
  CHECK(2.0 * roughness(0) / (roughness(-12) + roughness(12)) == Approx(1.0).margin(0.25));
}

TEST_CASE("a sketch gives different land at 2 km and at 18 km, and both follow it") {
  const auto land = [](double scale) {
    return terrain_of(with_base(write_png(doodle()), {{"size.width", 257.0},
                                                      {"size.height", 257.0},
                                                      {"terrain.extent", 18000 * scale},
                                                      {"terrain.min_height", -200 * scale},
                                                      {"terrain.max_height", 1500 * scale}}))
        ->heights;
  };
  const Heightfield small = land(1.0 / 9.0);
  const Heightfield large = land(1.0);
  CHECK(correlation(resize(small, {17, 17}), resize(large, {17, 17})) > 0.97);
  CHECK(correlation(fine_forms(small), fine_forms(large)) < 0.6);
}

TEST_CASE("a walker finds forms that are finer than two metres", "[long]") {
  const Project project = small_preset(GENERATE("valley", "badlands"), 33);
  World world(project, {});
  double sum = 0.0;
  for (const std::int64_t east : {400000, 400150, 400300}) {
    const Window close{{97, 97}, 0.5, east, 0};
    const Window far = close.covering(2.0, 2);
    const Heightfield enlarged = reproject(world.sample(far).heights, far, close);
    sum += mean_of(map_lanes([](F4 a, F4 b) { return abs(a - b); }, fine_forms(world.sample(close).heights),
                             fine_forms(enlarged)));
  }
  CHECK(sum / 3.0 > 0.01);
}

TEST_CASE("level ground reaches its share") {
  const auto [preset, share] =
      GENERATE(take(kIsSanitized ? 1 : 5,
                    table<const char*, double>(
                        {{"island", 0.3}, {"alpine", 0.6}, {"ridges", 0.4}, {"canyon", 0.7}, {"badlands", 0.5}})));
  CAPTURE(preset);
  const Project natural = small_preset(preset, 257);
  const Project levelled = small_preset(preset, 257, {{"erosion.level_ground", share}});
  CHECK(share_gentler_than(10.0, natural) < share);
  CHECK(share_gentler_than(10.0, levelled) == Approx(share + 0.1).margin(0.1));
}

TEST_CASE("the heights that suit an extent grow more slowly than it, and keep the coast") {
  Recipe recipe;
  const Range large = suitable_heights(recipe);
  recipe.set("terrain.extent", 1800.0);
  const Range small = suitable_heights(recipe);
  CHECK(small.high > 0.1F * large.high);
  CHECK(small.high < 0.3F * large.high);
  CHECK(small.low < 0.0F);
  CHECK(suitable_heights(preset_project("valley").recipe).low == 120.0F);
}

}  // namespace upland::test
