#include "../support/fields.hpp"
#include "../support/flight.hpp"
#include "maps/maps.hpp"
#include "scene/pilot.hpp"

namespace upland::test {

namespace {

/// A small model, and the world around it.
struct SmallWorld {
  explicit SmallWorld(const Settings& settings = {}) : project(small_preset("alpine", 129, settings)) {}
  Project project;
  SharedTerrain model;
  ModelProvider provider = [this] { return model ? model : model = terrain_of(project); };
  World world{project, provider};
};

/// The mean size of the first or second difference across column `x`.
double difference_at(const Heightfield& heights, int x, bool second) {
  double sum = 0.0;
  for (int y = 0; y < heights.height(); ++y)
    sum += std::abs(second ? heights(x - 1, y) - 2.0F * heights(x, y) + heights(x + 1, y)
                           : heights(x, y) - heights(x - 1, y));
  return sum / heights.height();
}

}  // namespace

TEST_CASE("tiles share their borders to the bit, in any order and however far out") {
  const Settings settings = {
      {"world.source", GENERATE("eroded", "noise", "diamond_square", "midpoint", "random_squares", "dunes")},
      {"world.land", 1.0}};
  const std::int64_t x = GENERATE(take(kIsSanitized ? 1 : 2, values({244140000, 9})));
  SmallWorld one(settings);
  SmallWorld other(settings);
  const auto tile = [&](SmallWorld& from, std::int64_t east) {
    return from.world.sample(tile_window(from.project.recipe, east, -3, {33, 33})).heights;
  };
  const Heightfield west = tile(one, x);
  const Heightfield east = tile(other, x + 1);
  CHECK(crop(west, 32, 0, {1, 33}) == crop(east, 0, 0, {1, 33}));
  CHECK(tile(other, x) == west);
  CHECK(min_max(west).span() > 10.0F);
}

TEST_CASE("slope and curvature along a border are like those elsewhere", "[long]") {
  const auto [source, join] = GENERATE(table<const char*, const char*>({{"eroded", "feather"},
                                                                        {"noise", "feather"},
                                                                        {"diamond_square", "feather"},
                                                                        {"midpoint", "feather"},
                                                                        {"midpoint", "blend"},
                                                                        {"midpoint", "rbf_gaussian"},
                                                                        {"midpoint", "rbf_multiquadric"},
                                                                        {"midpoint", "none"},
                                                                        {"random_squares", "feather"},
                                                                        {"random_squares", "blend"},
                                                                        {"random_squares", "rbf_gaussian"},
                                                                        {"random_squares", "rbf_multiquadric"}}));
  CAPTURE(source, join);
  SmallWorld made({{"world.source", source}, {"world.join", join}, {"world.land", 1.0}});
  // Column 64 is the border of two tiles, or of two eroded regions.
  const double spacing = source == std::string("eroded") ? made.project.recipe.extent() / 256 : 32.0;
  const Heightfield heights = made.world.sample({{129, 640}, spacing, 128 * 40, 0}).heights;
  for (const bool second : {false, true}) {
    const auto most_near = [&](int column) {
      double most = 0.0;
      for (int x = column - 8; x <= column + 8; ++x) most = std::max(most, difference_at(heights, x, second));
      return most;
    };
    const double ratio = 2.0 * most_near(64) / (most_near(28) + most_near(100));
    CAPTURE(second, ratio);
    CHECK((ratio > 0.6 && ratio < 1.6) == (join != std::string("none")));
  }
}

TEST_CASE("the model lies unchanged in the world, with no step at its edge") {
  SmallWorld made;
  const Heightfield heights =
      made.world.sample(Window::centred({129, 129}, made.project.recipe.extent()).grown(10)).heights;
  CHECK(crop(heights, 13, 13, {123, 123}) == crop(made.model->heights, 3, 3, {123, 123}));
  for (int x = 6; x < 14; ++x) CHECK(difference_at(heights, x, false) < 1.6 * difference_at(heights, 24, false));
}

TEST_CASE("no straight bank or ditch frames the model", "[long]") {
  const char* preset = GENERATE("alpine", "mesa", "dunes");
  const Project project = small_preset(preset, 257, {});
  World world(project, [&] { return terrain_of(project); });
  constexpr int kAround = 24;
  const Heightfield heights = world.sample(Window::centred({257, 257}, project.recipe.extent()).grown(kAround)).heights;
  // Natural bends cancel along a straight line. A frame's add up.
  const auto bend_along_square = [&](int ring) {
    const int last = heights.width() - 1;
    const auto bend = [&](const auto& at) { return at(ring - 2) - 2.0F * at(ring) + at(ring + 2); };
    glm::vec4 sides{};
    for (int i = kAround; i <= last - kAround; ++i) {
      sides += glm::vec4(bend([&](int r) { return heights(r, i); }), bend([&](int r) { return heights(last - r, i); }),
                         bend([&](int r) { return heights(i, r); }), bend([&](int r) { return heights(i, last - r); }));
    }
    return glm::length(sides);
  };
  const auto most_near = [&](int ring) {
    float most = 0.0F;
    for (int r = ring - 6; r <= ring + 6; ++r) most = std::max(most, bend_along_square(r));
    return most;
  };
  CAPTURE(preset);
  CHECK(most_near(kAround) < 1.8F * std::max(most_near(8), most_near(48)));
}

TEST_CASE("there is detail down to a metre, a billion metres out as at home") {
  SmallWorld made({{"world.source", "noise"}, {"world.land", 1.0}});
  for (const std::int64_t left : {50000, 1000000000})
    CHECK(difference_at(made.world.sample({{9, 400}, 1.0, left, 0}).heights, 4, true) > 0.002);
  CHECK_THROWS_WITH(made.world.sample({{2, 2}, 1.0, std::int64_t{1} << 41, 0}), ContainsSubstring("2^40"));
}

TEST_CASE("the world follows a guide bitmap, or is open sea if asked") {
  SmallWorld made({{"world.source", "noise"}, {"world.guide_scale", 10000.0}});
  made.project.set_source(Role::kGuide, read_source("guide.png", write_png(doodle())));
  CHECK(correlation(World(made.project, made.provider).sample(Window::centred({96, 96}, 950000.0)).heights,
                    to_unit_field(doodle())) > 0.9);
  CHECK(min_max(SmallWorld({{"world.beyond", "sea"}}).world.sample({{40, 40}, 2000.0, 20, 20}).heights).high < 0.0F);
}

TEST_CASE("a stroke changes the world under it and nowhere else") {
  SmallWorld made({{"world.source", "noise"}});
  const Window window{{65, 65}, 10.0, 100000, 0};
  const Heightfield before = made.world.sample(window).heights;
  Project painted;
  painted.world_strokes = {finish_stroke({0, Brush::kRaise, 100.0, 0.5F, {{1000320.0, 320.0, 1.0F, 50.0F}}})};
  made.world.set_strokes(painted);
  const Heightfield after = made.world.sample(window).heights;
  CHECK(after(32, 32) > before(32, 32) + 5.0F);
  CHECK(crop(after, 0, 0, {65, 20}) == crop(before, 0, 0, {65, 20}));
}

TEST_CASE("paint on the world answers sculpting that is added under it") {
  SmallWorld made({{"world.source", "noise"}});
  const glm::dvec2 at(1000320.0, 320.0);
  Project painted;
  painted.world_strokes = {finish_stroke({0, Brush::kSetHeight, 100.0, 0.5F, {{at.x, at.y, 1.0F, 900.0F}}})};
  made.world.set_strokes(painted);
  const float lift = made.world.sculpted_at(at, 1.0).lift;
  painted.sculpting = {finish_stroke({0, Brush::kRaise, 100.0, 0.5F, {{at.x, at.y, 1.0F, 50.0F}}})};
  made.world.set_strokes(painted);
  CHECK(std::abs(made.world.sculpted_at(at, 1.0).lift - lift) < 1.0F);
}

TEST_CASE("the patches cover all the ground in view exactly once") {
  SmallWorld made({{"world.source", "noise"}, {"world.land", 1.0}});
  Flight flight(made.project, made.world, Tiling::of_world(made.project.recipe));
  flight.options.picture = {160, 120};
  for (std::uint32_t seed = 0; seed < 6; ++seed) {
    const auto random = [&](int use) { return to_unit(hash_point(seed, use, 0)); };
    const Camera camera{{1e6 + 2000 * random(0), 3500 + 900 * random(1), 1e6}, 360 * random(2), -60 * random(3)};
    const auto ground = [&](double x, double y) {
      return flight.cache.ground_at(flight.tiling.extent, x, y, -9, 7).value_or(TileCache::Spot{}).height;
    };
    // Once while finer tiles are still missing, and once with all of them.
    for (const bool settled : {false, true}) {
      if (seed == 0 && !settled) continue;
      const Selection selection =
          settled ? flight.settle(camera) : select_patches(flight.cache, flight.tiling, camera, flight.options);
      for (int ray = 0; ray < 63; ++ray) {
        const auto hit =
            hit_ground(camera.eye, camera.ray({160, 120}, {1 + ray % 9 * 19.7, 1 + static_cast<int>(ray / 9) * 19.6}),
                       40000.0, ground);
        if (!hit) continue;
        REQUIRE(std::count_if(selection.patches.begin(), selection.patches.end(), [&](const DrawnPatch& drawn) {
                  const Window window = selection.tiles[drawn.tile].key.window(flight.tiling.extent);
                  const glm::dvec2 place = (glm::dvec2(hit->x, hit->z) - glm::dvec2(window.x(0), window.y(0))) /
                                           (window.spacing * drawn.key.cells());
                  return glm::floor(place) == glm::dvec2(drawn.key.x, drawn.key.y);
                }) == 1);
      }
    }
  }
}

TEST_CASE("the frustum never drops a box with a point that projects onto the picture") {
  int dropped = 0;
  for (std::uint32_t seed = 0; seed < 400; ++seed) {
    const auto random = [&](int use) { return static_cast<double>(to_signed(hash_point(seed, use, 1))); };
    const Camera camera{{}, 180 * random(0), 89 * random(1)};
    const glm::dvec3 low = glm::dvec3(random(2), random(3), random(4)) * 100.0;
    if (Frustum(camera, {300, 200}).test({low, low + 40.0}) != Frustum::Overlap::kOutside) continue;
    ++dropped;
    for (int point = 0; point < 27; ++point) {
      const glm::vec4 clip = camera.view_projection({300, 200}, 0.1F, 1000.0F) *
                             glm::vec4(low + 20.0 * glm::dvec3(glm::ivec3(point % 3, point / 3 % 3, point / 9)), 1.0F);
      REQUIRE(std::max(std::abs(clip.x), std::abs(clip.y)) > clip.w);
    }
  }
  CHECK(dropped > 200);
}

TEST_CASE("a full cache drops the tile unused for longest") {
  SmallWorld made({{"world.source", "noise"}});
  TileCache cache(2);
  for (const int x : {100, 101, 102}) {
    cache.begin_frame();
    if (x == 102) cache.touch(cache.find({5, 100, 0}));
    cache.insert(make_tile(made.world, made.project, {5, x, 0}), 0.0);
  }
  CHECK(cache.find({5, 100, 0}) >= 0);
  CHECK(cache.find({5, 101, 0}) < 0);
}

TEST_CASE("the viewer stays above the ground and inside a boundary") {
  const GroundHeight ramp = [](double x, double) { return 0.5 * x; };
  Pilot pilot{.gait = GENERATE(Gait::kFly, Gait::kWalk, Gait::kAutopilot), .boundary = glm::dvec2(100.0)};
  Camera camera{{0.0, 10.0, 0.0}, 90.0, -30.0};
  for (int step = 0; step < 300; ++step) {
    pilot.advance(camera, {0.0, 0.0, 1.0}, 0.1, ramp);
    REQUIRE(camera.eye.y >= ramp(camera.eye.x, 0.0) + 1.0);
    REQUIRE(std::abs(camera.eye.x) <= 100.0);
  }
  CHECK(std::abs(camera.eye.x) > 50.0);
}

TEST_CASE("a large model's coarse levels keep its shape, and their parts agree to the bit") {
  const Recipe recipe;
  const Window full = Window::centred({4097, 65}, recipe.extent());
  const auto shape = [](const Window& window) {
    return generate(window.size, [&](int x, int y) {
      return static_cast<float>(100.0 * std::sin(window.x(x) / 900.0) + 0.1 * window.y(y));
    });
  };
  PlacedModel model(recipe, std::make_shared<const Terrain>(Terrain{.heights = shape(full)}));
  for (const double step : {2.0, 3.0, 4.0, 8.0}) {
    const Window window{{65, 3}, step * full.spacing, 10, -1};
    const Heightfield whole = model.heights(window);
    const Heightfield gaps = map_lanes([](F4 a, F4 b) { return abs(a - b); }, whole, shape(window));
    CHECK(min_max(gaps).high < 0.1F);
    CHECK(model.heights(window.part(32, 1, {33, 2})) == crop(whole, 32, 1, {33, 2}));
  }
}

TEST_CASE("trees follow the user's density map") {
  SmallWorld made(
      {{"terrain.extent", 1500.0}, {"terrain.max_height", 760.0}, {"view.snow_line", 1.5}, {"view.tree_line", 1.5}});
  made.project.set_source(
      Role::kTrees,
      read_source("trees.png",
                  write_png(generate({64, 64}, [](int x, int) -> std::uint8_t { return x < 30 ? 255 : 0; }))));
  PlacedModel model(made.project.recipe, made.provider());
  std::vector<PlacedProp> trees;
  visit_props({made.project, *made.model, model, model.window(), {}}, Stand::kTrees,
              [&](const PlacedProp& tree) { trees.push_back(tree); });
  CHECK(trees.size() > 2000);
  CHECK(std::all_of(trees.begin(), trees.end(), [](const PlacedProp& tree) { return tree.x < 0.0; }));
}

}  // namespace upland::test
