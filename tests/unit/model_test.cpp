#include "../support/fields.hpp"
#include "import/legend.hpp"
#include "import/open.hpp"
#include "intent/sheet.hpp"
#include "kernels/filters.hpp"
#include "kernels/resample.hpp"
#include "land/flow_mask.hpp"

namespace upland::test {

namespace {

Cell random_cell(const Field& field, std::uint32_t hash) {
  const double unit = hash % 4 == 0 ? 0.0 : hash % 4 == 1 ? 1.0 : to_unit(hash);
  if (field.kind == Kind::kChoice) return std::string(field.choices[(hash >> 4) % field.choices.size()]);
  if (field.kind == Kind::kText) return "\"山\", <b>%s";
  if (field.kind == Kind::kColour)
    return colour_text({static_cast<std::uint8_t>(hash), static_cast<std::uint8_t>(hash >> 8), 9});
  const double number = std::clamp(mix(field.min, field.max, unit), field.min, field.max);
  return field.kind == Kind::kNumber ? number : std::round(number);
}

/// Half of the settings keep their defaults; of the rest, half are at an extreme.
Project random_project(std::uint32_t seed) {
  Project project = seed % 3 == 0 ? with_base(write_png(doodle())) : Project{};
  std::uint32_t hash = derive_seed(seed, 0);
  const auto next = [&] { return hash = scramble(hash + 1); };
  for (const Parameter& declared : parameters()) {
    Table table(declared.kind == Kind::kTable
                    ? static_cast<std::size_t>(std::clamp<double>(next() % 5, declared.min, declared.max))
                    : 0);
    for (Row& row : table) {
      for (const Field& column : declared.columns) row.push_back(random_cell(column, next()));
    }
    try {
      if (next() % 2 == 0)
        project.recipe.set(declared.key, declared.kind == Kind::kTable
                                             ? table
                                             : std::visit([](const auto& cell) { return Value(cell); },
                                                          random_cell(declared, next())));
    } catch (const Error& error) {
      // The bounds were crossed.
      REQUIRE_THAT(error.what(), ContainsSubstring("_height") || ContainsSubstring("room_"));
    }
  }
  project.recipe.set("generator", 1.0 * kGenerator);
  project.recipe.resize({2 + static_cast<int>(next() % 70), 2 + static_cast<int>(next() % 70)});
  return project;
}

bool is_within(const Heightfield& heights, Range bounds) {
  return std::all_of(heights.begin(), heights.end(),
                     [&](float height) { return height >= bounds.low && height <= bounds.high; });
}

}  // namespace

TEST_CASE("any recipe gives heights within its bounds, and survives saving") {
  const std::uint32_t seed = GENERATE(range(0U, kIsSanitized ? 20U : 40U));
  CAPTURE(seed);
  const Project project = random_project(seed);
  const auto terrain = terrain_of(project);
  CHECK(is_within(terrain->heights, project.recipe.limits()));
  const Bytes zip = zip_of({project, terrain});
  const SavedProject opened = opened_from("a.zip", zip);
  CHECK(opened.project.recipe == project.recipe);
  CHECK(opened.result->heights == terrain->heights);
  CHECK(zip_of(opened) == zip);
  CHECK(through_link(project).digest(Section::kEffects) == project.digest(Section::kEffects));
}

TEST_CASE("a flat, tiny or thin base gives finite heights") {
  const ByteGrid base = GENERATE(ByteGrid({16, 16}, 0), ByteGrid({16, 16}, 255), ByteGrid({16, 16}, 90),
                                 ByteGrid({1, 1}, 7), to_byte_grid(speckle({2000, 3})));
  const Project project = with_base(write_png(base));
  CHECK(is_within(Pipeline().run(project, project.recipe.size().at_most(200)).heights, project.recipe.bounds()));
}

TEST_CASE("a bad setting names the cause and changes nothing") {
  Recipe recipe;
  CHECK_THROWS_WITH(recipe.apply({{"seed", 5.0}, {"detail.beta", 9.0}}),
                    ContainsSubstring("detail.beta") && ContainsSubstring("2.9"));
  CHECK_THROWS_WITH(recipe.set("erosion.strenght", 1.0), ContainsSubstring("erosion.strength"));
  CHECK_THROWS_WITH(recipe.set("detail.source", "pearlin"), ContainsSubstring("perlin"));
  CHECK_THROWS_WITH(recipe.set("size.width", 8194.0), ContainsSubstring("8193") && ContainsSubstring("tile"));
  CHECK_THROWS_AS(recipe.set("seed", static_cast<double>(NAN)), Error);
  CHECK(recipe == Recipe());
}

TEST_CASE("a change reruns only the stages after it") {
  Pipeline pipeline;
  Project project = small_preset("island", 33);
  const auto stages_after = [&](const char* key, const Value& value) {
    project.recipe.set(key, value);
    const int before = pipeline.stages_run();
    pipeline.run(project, {33, 33});
    return pipeline.stages_run() - before;
  };
  CHECK(stages_after("seed", 2.0) == 3);
  CHECK(stages_after("detail.beta", 2.2) == 2);
  CHECK(stages_after("erosion.sediment", 0.1) == 1);
  CHECK(stages_after("finish.filter", "mean") == 0);
  CHECK(stages_after("view.time", 9.0) == 0);
}

TEST_CASE("each source gives the same landforms at any size") {
  Project project;
  project.recipe.apply({{"erosion.strength", 0.0},
                        {"detail.source", GENERATE("fourier", "perlin", "simplex", "opensimplex", "diamond_square")}});
  CHECK(correlation(Pipeline().run(project, {65, 65}).heights,
                    resize(Pipeline().run(project, {257, 257}).heights, {65, 65})) > 0.98);
}

TEST_CASE("blue is sea in a colour map, and inverting swaps high and low") {
  const Picture map = map_samples(
      [](std::uint8_t grey) {
        return grey == 0 ? Rgba{40, 90, 220} : grey == 255 ? Rgba{130, 90, 50} : Rgba{60, 170, 60};
      },
      doodle());
  const Terrain terrain = Pipeline().run(with_base(write_png(map), {{"erosion.strength", 0.0}}), {96, 96});
  CHECK_THAT(terrain.note, ContainsSubstring("colour map"));
  CHECK(terrain.heights(3, 3) < 0.0F);
  CHECK(terrain.heights(62, 62) > 0.0F);
  CHECK(terrain.heights(38, 40) > 2.0F * terrain.heights(62, 62));
  CHECK(
      correlation(Pipeline()
                      .run(with_base(write_png(doodle()), {{"erosion.strength", 0.0}, {"base.invert", 1.0}}), {96, 96})
                      .heights,
                  terrain.heights) < -0.7);
}

TEST_CASE("a protected site stays flat") {
  Project project = small_preset("alpine", 129);
  project.strokes = {finish_stroke({0, Brush::kSetHeight, 0.2, 0.2F, {{0.1, 0.1, 1.0F, 0.5F}}}),
                     finish_stroke({0, Brush::kProtect, 0.15, 0.2F, {{0.1, 0.1}}})};
  const auto site = [&] { return min_max(crop(terrain_of(project)->heights, 70, 70, {14, 14})); };
  CHECK(site().span() < 0.01F);
  project.strokes.pop_back();
  CHECK(site().span() > 10.0F);
}

TEST_CASE("a drawn river runs downhill along its line, through the hills in its way") {
  const Line river{true, {{-0.3F, -0.35F}, {-0.08F, -0.2F}, {0.03F, -0.02F}}};
  const int side = GENERATE(129, 513);
  Table rows;
  for (const LinePoint& point : river.points) rows.push_back({0.0, "river", 1.0 * point.x, 1.0 * point.y, 0.0});
  const auto terrain = terrain_of(small_preset("alpine", side, {{"base.lines", rows}}));
  float last = INFINITY;
  for (const LinePoint& point : trace_line(river, 0.02F)) {
    const glm::dvec2 at = 18000.0 * glm::dvec2(point.x, point.y);
    const RiverPoint* nearest = terrain->works->waters.rivers.at(0).points.data();
    for (const River& own : terrain->works->waters.rivers) {
      for (const RiverPoint& other : own.points) {
        if (own.depth > 0.0F && glm::distance(place_of(other), at) < glm::distance(place_of(*nearest), at))
          nearest = &other;
      }
    }
    CHECK(glm::distance(place_of(*nearest), at) < 150.0);
    CHECK(nearest->level <= last + 1.0F);
    last = nearest->level;
    const auto index = [side](double place) { return static_cast<int>((side - 1) * (place / 18000.0 + 0.5)); };
    CHECK(min_max(crop(terrain->heights, index(nearest->x), index(nearest->y), {2, 2})).low <
          nearest->level + 6000.0 / side);
  }
}

TEST_CASE("an enlarged river does not break at its diagonal steps") {
  const Window coarse{{16, 16}, 8.0};
  const Window fine{{121, 121}, 1.0};
  const Heightfield area = generate(coarse.size, [](int x, int y) { return x == y ? 2e4F : 64.0F; });
  const Heightfield flow = reproject_flow(flow_levels(area, 1000.0), coarse, fine);
  const Range middle = min_max(generate({80, 1}, [&](int i, int) { return flow(20 + i, 20 + i); }));
  CHECK(middle.span() < 0.015F);
  CHECK(middle.low > flow(68, 52) + 0.1F);
}

}  // namespace upland::test
