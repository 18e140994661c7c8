#include "../support/fields.hpp"
#include "core/polyline.hpp"
#include "export/model_export.hpp"
#include "kernels/filters.hpp"
#include "maps/maps.hpp"
#include "project/giving_way.hpp"
#include "project/presets.hpp"
#include "world/world.hpp"

using namespace upland;
using namespace upland::test;

namespace {

/// A level plain at 60 m, 2 km across, that nothing erodes.
Project plain_with(std::string_view layers, int side = 129) {
  Project project = small_preset("flat", side,
                                 {{"terrain.extent", 2000.0},
                                  {"terrain.min_height", 0.0},
                                  {"terrain.max_height", 1000.0},
                                  {"sea.level", -1.0},
                                  {"detail.source", "none"},
                                  {"erosion.strength", 0.0}});
  project.layers = layers_of(layers);
  return project;
}

float height_at(const Terrain& terrain, const Project& project, double x, double y) {
  return value_at(terrain.heights, Window::centred(terrain.heights.size(), project.recipe.extent()), {x, y});
}

std::shared_ptr<const Stroke> stroke_of(Brush brush, double radius, std::vector<Dab> dabs) {
  return finish_stroke({0, brush, radius, 0.3F, std::move(dabs)});
}

/// Any kind, anywhere on or near the model, with numbers from the tiny to the huge.
Layer random_layer(std::uint32_t& hash, const Recipe& recipe) {
  const auto unit = [&] { return static_cast<double>(to_unit(hash = scramble(hash + 1))); };
  Layer layer = blank_layer(layer_kinds()[static_cast<int>(static_cast<double>(layer_kinds().size()) * unit())].name);
  const LayerKind& kind = layer.kind();
  const double size = recipe.extent() * 0.3 * std::pow(unit(), 3.0) + 1.0;
  const glm::dvec2 centre = (glm::dvec2(unit(), unit()) - 0.5) * (recipe.extent() - 2.0 * size);
  const auto height = [&] { return mix<double>(recipe.bounds().low, recipe.bounds().high, square(unit())); };
  const int count = kind.is_place() ? 0 : static_cast<int>(static_cast<double>(kind.fewest_points()) + 3.0 * unit());
  for (int i = 0; i < count; ++i) {
    const double turn = 2.0 * std::numbers::pi * (i + 0.4 * unit()) / (kind.is_outline() ? count : 2 * count);
    layer.points.emplace_back(centre + size * (0.3 + 0.7 * unit()) * glm::dvec2(std::cos(turn), std::sin(turn)),
                              kind.has_heights() ? height() : 0.0);
  }
  for (const LayerField& field : kind.fields) {
    const double number = field.key == "x"           ? centre.x
                          : field.key == "y"         ? centre.y
                          : field.is_required        ? height()
                          : field.key == "max_grade" ? 0.3 * unit()
                          : field.key == "seed"      ? 3.0
                                                     : size * square(unit());
    if (field.kind == Kind::kChoice)
      layer.set(field.key,
                std::string(field.choices[static_cast<int>(std::min<double>(field.choices.size(), 7) * unit())]));
    else if (field.kind == Kind::kNumber || field.kind == Kind::kInteger)
      layer.set(field.key, std::clamp(number, field.min, field.max));
  }
  return layer;
}

}  // namespace

TEST_CASE("a comma before a minus sign is no decimal comma") {
  const Layers layers = layers_of(R"([{"kind":"ridge","points":[[-1,-2,230],[500,-850,250]]}])");
  CHECK(layers[0]->points[1] == glm::dvec3(500, -850, 250));
}

TEST_CASE("a bad layer is named, with its cause") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>(
      {{R"({"kind": "road", "name": "Pass", "points": [[0, 0]]})", "Layer 2 (road \"Pass\"): it has too few points"},
       {R"({"kind": "river", "points": [[5, 5], [5, 5]]})", "too few points that differ"},
       {R"({"kind": "lake", "level": 9, "points": [[0, 0], [9, 9], [9, 0], [0, 9]]})",
        "edges cross: the one from point 1 and the one from point 3"},
       {R"({"kind": "site", "height": 9, "points": [[0, 0], [1, 1], [2, 2]]})", "no area"},
       {R"({"kind": "site", "points": [[0, 0], [9, 0], [0, 9]]})", "needs a height"},
       {R"({"kind": "stamp", "height": "NaN"})", "height: \"NaN\" is not a number"},
       {R"({"kind": "road", "points": [[0, 0], [null, 1]]})", "point 2: \"null\" is not a number"},
       {R"({"kind": "ridge", "points": [[0, 0], [9, 9]]})", "point 1: it must be [x, y, height]"},
       {R"({"kind": "castle"})", "\"castle\" is not one of stamp"},
       {R"({"kind": "stamp", "hieght": 4})", "has no \"hieght\""},
       {R"({"kind": "road", "width": -1, "points": [[0, 0], [9, 9]]})", "width: -1 is out of range"},
       {"7", "is an object"}}));
  CHECK_THROWS_WITH(layers_of(R"([{"kind": "stamp"}, )" + text + "]"),
                    ContainsSubstring("Layer 2") && ContainsSubstring(cause));
}

TEST_CASE("layers have limits, and need their heightmaps") {
  Layer line = blank_layer("road");
  for (int i = 0; i < 1000; ++i) line.points.emplace_back(i, 0.0, 0.0);
  CHECK_THROWS_WITH(check_layer_limits(Layers(21, finish_layer(line))), ContainsSubstring("20,000"));
  line.points.emplace_back(0.0, 9.0, 0.0);
  CHECK_THROWS_WITH(finish_layer(line), ContainsSubstring("1,000"));
  CHECK_THROWS_WITH(check_layer_limits(Layers(1001, layers_of(R"([{"kind": "stamp"}])")[0])),
                    ContainsSubstring("1,001 layers"));

  Document document(plain_with(R"([{"kind": "stamp"}])"));
  CHECK_THROWS_WITH(document.edit(plain_with(R"([{"kind": "stamp", "image": "hill.png"}])")),
                    ContainsSubstring("hill.png"));
  CHECK_FALSE(document.can_undo());
}

TEST_CASE("any layers give heights within the limits, and survive saving") {
  const std::uint32_t seed = GENERATE(range(0U, kIsSanitized ? 2U : 6U));
  CAPTURE(seed);
  Project project =
      small_preset(std::array{"valley", "cove", "buttes"}[seed % 3], 129, {{"erosion.strength", seed < 5 ? 1.0 : 0.5}});
  std::uint32_t hash = derive_seed(seed, 1);
  for (int i = 0; i < 24; ++i) project.layers.push_back(finish_layer(random_layer(hash, project.recipe)));
  project.sculpting = {stroke_of(Brush::kErode, 90.0, {{0.0, 0.0, 1.0F, 9.0F}})};
  const auto terrain = terrain_of(project);
  const Range limits = project.recipe.limits();
  CHECK(std::all_of(terrain->heights.begin(), terrain->heights.end(),
                    [&](float height) { return height >= limits.low && height <= limits.high; }));

  const SavedProject opened = opened_from("a.zip", zip_of({project, terrain}));
  CHECK(opened.project.digest(Section::kEffects) == project.digest(Section::kEffects));
  CHECK(through_link(project).digest(Section::kEffects) == project.digest(Section::kEffects));
  CHECK(opened.result->heights == terrain->heights);
  // Built again from what the ZIP holds, and in one piece.
  const Heightfield again =
      place_model(opened.project, opened.result)->sample(Window::centred({129, 129}, project.recipe.extent())).heights;
  CHECK(worst_error(again, [&](int x, int y) { return terrain->heights(x, y); }) < 0.01);
}

TEST_CASE("a stamp has its height and its turn, and layers apply in order") {
  const auto rise = [](const std::string& layers, double x, double y) {
    const Project project = plain_with("[" + layers + "]");
    return height_at(*terrain_of(project), project, x, y) - 60.0F;
  };
  const std::string mesa = R"({"kind": "stamp", "shape": "mesa", "size": 1600, "height": 100, "blend": "replace"})";
  const std::string peak = R"({"kind": "stamp", "size": 500, "height": 200})";
  CHECK(rise(peak, 0, 0) == Approx(200).margin(12));
  CHECK(rise(peak, 400, 0) == 0.0F);
  CHECK(rise(R"({"kind": "stamp", "shape": "crater", "height": 40})", 0, 0) == Approx(-40).margin(1));
  CHECK(rise(mesa + "," + peak, 0, 0) == Approx(300).margin(12));
  CHECK(rise(peak + "," + mesa, 0, 0) == Approx(100).margin(2));
  CHECK(rise(R"({"kind": "stamp", "hidden": true})", 0, 0) == 0.0F);
  const std::string range = R"({"kind": "stamp", "shape": "range", "size": 1600, "rotation": 45})";
  CHECK(rise(range, 300, 300) > rise(range, 300, -300) + 50.0F);
}

TEST_CASE("a heightmap is stamped the way round that it was drawn, and is kept in the ZIP") {
  Project project = plain_with(R"([{"kind": "stamp", "image": "doodle.png", "size": 2000, "height": 255}])", 96);
  project.add_stamp(read_source("doodle.png", write_png(doodle())));
  const SavedProject opened = opened_from("a.zip", zip_of({project}));
  CHECK(correlation(terrain_of(opened.project)->heights, to_unit_field(doodle())) > 0.98);
}

TEST_CASE("edits that pass the limits are flattened, and room for them moves no other land") {
  Project project = small_preset("badlands", 129, {{"erosion.strength", 0.0}});
  project.layers = layers_of(R"([{"kind": "stamp", "size": 300, "height": 400}])");
  const auto flattened = terrain_of(project);
  CHECK(min_max(flattened->heights).high <= 910.0F);
  project.recipe.apply(room_for(*flattened, project.recipe));
  const auto whole = terrain_of(project);
  CHECK(min_max(whole->heights).high > 1170.0F);
  CHECK(room_for(*whole, project.recipe).empty());
  CHECK(crop(whole->heights, 0, 0, {129, 30}) == crop(flattened->heights, 0, 0, {129, 30}));
}

TEST_CASE("a road winds up a cone within its grade, and one that cannot is left out") {
  const auto build = [](const std::string& grade) {
    return terrain_of(plain_with(
        R"([{"kind": "stamp", "size": 1400, "height": 220}, {"kind": "site", "height": 70, "points": [[700, 700], [800, 700], [800, 800]]},
        {"kind": "road", "points": [[-750, 0], [-20, 0]], "max_grade": )" +
            grade + "}]",
        257));
  };
  const std::vector<WorkPoint> line = build("0.08")->works->lines.at(1).line;
  double length = 0.0;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const double run = glm::distance(line[i].at, line[i - 1].at);
    REQUIRE(std::abs(line[i].height - line[i - 1].height) <= 0.08 * run);
    length += run;
  }
  CHECK(line.back().height - line.front().height > 180.0F);
  CHECK(length < 1.6 * 220.0 / 0.08);

  const auto refused = build("0.001");
  CHECK_THAT(problems_of(*refused).at(0), ContainsSubstring("Layer 3 (road): it cannot keep to a grade of 0.1%"));
  CHECK(refused->works->lines.size() == 1);
}

TEST_CASE("sculpting is exact under the brush, and does nothing elsewhere") {
  Project project = small_preset(
      "valley", 257, {{"erosion.strength", 0.0}, {"terrain.max_height", 520.0}, {"terrain.room_above", 100.0}});
  ModelBuilder builder;
  const auto land = builder.run(project, {257, 257});
  const auto under = [&](const Heightfield& heights) { return crop(heights, 120, 24, {17, 17}); };
  const auto sculpted = [&](Brush brush, std::vector<Dab> dabs) {
    project.sculpting = {stroke_of(brush, 150.0, std::move(dabs))};
    const Heightfield heights = builder.build_on(project, land)->heights;
    CHECK(crop(heights, 0, 53, {257, 204}) == crop(land->heights, 0, 53, {257, 204}));
    return under(heights);
  };
  const Heightfield before = under(land->heights);
  const auto roughness = [](const Heightfield& field) {
    return worst_error(crop(field, 2, 2, {13, 13}),
                       [soft = blur(field, 0.7F)](int x, int y) { return soft(x + 2, y + 2); });
  };
  CHECK(worst_error(sculpted(Brush::kRaise, {{0.0, -750.0, 1.0F, 7.0F}}),
                    [&](int x, int y) { return before(x, y) + 7.0; }) < 1e-3);
  CHECK(worst_error(sculpted(Brush::kLower, {{0.0, -750.0, 0.5F, 7.0F}}),
                    [&](int x, int y) { return before(x, y) - 3.5; }) < 1e-3);
  CHECK(min_max(sculpted(Brush::kFlatten, {{0.0, -750.0, 1.0F, 300.0F}})) == Range{300.0F, 300.0F});
  CHECK(worst_error(sculpted(Brush::kRamp, {{-250.0, -750.0, 1.0F, 200.0F}, {250.0, -750.0, 1.0F, 264.0F}}),
                    [](int x, int) { return 224.0 + x; }) < 1e-3);
  const Heightfield steps = sculpted(Brush::kTerrace, {{0.0, -750.0, 1.0F, 10.0F}});
  CHECK(std::count_if(steps.begin(), steps.end(), [](float height) {
          return std::abs(std::remainder(height, 10.0F)) < 1e-3F;
        }) > 0.6 * steps.count());
  CHECK(roughness(sculpted(Brush::kSmooth, {{0.0, -750.0, 1.0F}})) < 0.5 * roughness(before));
  CHECK(roughness(sculpted(Brush::kRoughen, {{0.0, -750.0, 1.0F, 30.0F}})) > 1.5 * roughness(before));
  const Heightfield eroded = sculpted(Brush::kErode, {{0.0, -750.0, 1.0F, 30.0F}});
  CHECK(roughness(eroded) > 1.5 * roughness(before));
  CHECK(mean_of(eroded) < mean_of(before));
}

TEST_CASE("windows of the world that meet agree on its works and its sculpting") {
  Project project = small_preset("valley", 33, {{"world.source", "noise"}, {"erosion.strength", 0.0}});
  project.layers = layers_of(R"([{"kind": "site", "height": 250, "points": [[8000, 0], [8100, 0], [8100, 90]]},
      {"kind": "lake", "level": 240, "points": [[8000, 200], [8100, 200], [8100, 300]]},
      {"kind": "road", "max_grade": 0.3, "points": [[8090, 20], [7900, 150]]}])");
  for (const Brush brush : {Brush::kErode, Brush::kSmooth})
    project.sculpting.push_back(stroke_of(brush, 60.0, {{7950.0, 300.0, 1.0F, 9.0F}}));
  auto model = terrain_of(project);
  REQUIRE(problems_of(*model).empty());
  const Window whole{{129, 129}, 4.0, 1950, -20};
  const Heightfield heights = World(project, [&] { return model; }).sample(whole).heights;
  CHECK(heights(72, 25) == 250.0F);
  World world(project, [&] { return model; });
  for (const Window& part : {whole.part(35, 90, {40, 39}), whole.part(55, 10, {33, 70})})
    CHECK(world.sample(part).heights == crop(heights, whole, part));
}

TEST_CASE("what can be reached stops at a cliff, until a road climbs it") {
  const auto is_reached = [](const std::string& more) {
    const Project project =
        plain_with(R"([{"kind": "stamp", "shape": "mesa", "size": 1200, "height": 90})" + more + "]", 257);
    const Grid<Footing> footing = find_footing(*place_model(project, terrain_of(project)),
                                               Window::centred({257, 257}, 2000.0), 20.0F, glm::dvec2(-900.0));
    CHECK(footing(250, 250) == Footing::kReached);
    CHECK(footing(128, 128) != Footing::kBarred);
    return footing(128, 128) == Footing::kReached;
  };
  CHECK_FALSE(is_reached(""));
  CHECK(is_reached(R"(, {"kind": "road", "width": 30, "max_grade": 0.2, "points": [[-800, 0], [0, 0]]})"));
}

TEST_CASE("the distance outside an outline is the same for a window as for each place") {
  Path star;
  for (int i = 0; i < 14; ++i)
    star.push_back((i % 2 == 0 ? 40.0 : 13.0) * glm::dvec2(std::cos(i * 0.45), std::sin(i * 0.45)));
  const Window window = Window::centred({77, 60}, 130.0);
  const Heightfield found = distances_outside(star, window);
  CHECK(worst_error(found, [&](int x, int y) { return distance_outside(star, {window.x(x), window.y(y)}); }) < 1e-4);
  CHECK(std::count_if(found.begin(), found.end(), [](float out) { return out < 0.0F; }) * square(window.spacing) ==
        Approx(signed_area(star)).epsilon(0.03));
}

TEST_CASE("closing a field's seams makes it tile, at any size") {
  Heightfield field = hills(GENERATE(Size{2, 2}, Size{3, 9}, Size{70, 41}));
  close_seams(field);
  CHECK(crop(field, 0, 0, {1, field.height()}) == crop(field, field.width() - 1, 0, {1, field.height()}));
  CHECK(crop(field, 0, 0, {field.width(), 1}) == crop(field, 0, field.height() - 1, {field.width(), 1}));
}

TEST_CASE("a soft brush's type thins out, and a hard one's does not") {
  const auto share_at = [](float softness, double radius) {
    ByteGrid types({201, 201}, kNoType);
    paint_types(types, Window::centred(types.size(), 2.0),
                {finish_stroke({0, Brush::kType, 1.0, softness, {{0.0, 0.0, 1.0F, 2.0F}}})}, 1);
    return mean_of(generate({360, 1}, [&](int i, int) {
      return types(100 + round_to_int(100 * radius * std::cos(i)), 100 + round_to_int(100 * radius * std::sin(i))) == 2
                 ? 1.0F
                 : 0.0F;
    }));
  };
  CHECK(share_at(0.0F, 0.9) == 1.0);
  CHECK(share_at(1.0F, 0.05) == 1.0);
  for (const double radius : {0.4, 0.5, 0.65}) CHECK(share_at(1.0F, radius) == Approx(0.5).margin(0.44));
}

TEST_CASE("one bound gives way to the other, and a blank sheet keeps the scale, down at the sea") {
  Recipe recipe = preset_project("alpine").recipe;
  recipe.apply(with_bound(recipe, "terrain.max_height", 300.0));
  CHECK(recipe.limits() == Range{30.0F, 300.0F});
  recipe.apply(with_bound(recipe, "terrain.min_height", 1000.0));
  CHECK(recipe.limits() == Range{1000.0F, 1270.0F});
  recipe.set("terrain.extent", 777.0);
  CHECK(blank_sheet("flat", recipe).recipe.limits().span() == 270.0F);
  const Recipe sea = blank_sheet("sea", recipe).recipe;
  CHECK((sea.extent() == 777.0 && sea.limits().high < 330.0F && sea.limits().low < 0.0F));
}

TEST_CASE("an island fits a map of any shape, and a drawn sea stays a sea") {
  for (const Size size : {Size{257, 129}, Size{65, 193}}) {
    Project project = small_preset("island", 2, {{"erosion.strength", 0.0}});
    project.recipe.resize(size);
    const Heightfield heights = terrain_of(project)->heights;
    for (const Heightfield& edge :
         {crop(heights, 0, 0, {size.width, 1}), crop(heights, 0, size.height - 1, {size.width, 1}),
          crop(heights, 0, 0, {1, size.height}), crop(heights, size.width - 1, 0, {1, size.height})})
      CHECK(min_max(edge).high < 0.0F);
  }
  Project hills = small_preset("hills", 33, {{"terrain.max_height", 500.0}, {"erosion.strength", 0.0}});
  hills = opened_from("a.png", write_png(doodle()), hills).project;
  CHECK(Pipeline().run(hills, {33, 33}).heights(1, 1) < hills.recipe.sea_level());
}
