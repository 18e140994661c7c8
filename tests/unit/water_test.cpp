#include <set>

#include "../support/fields.hpp"
#include "import/recipe_file.hpp"
#include "kernels/drainage.hpp"
#include "scene/pilot.hpp"
#include "water/features.hpp"
#include "water/hydrology.hpp"
#include "water/watershed.hpp"
#include "world/world.hpp"

namespace upland::test {
namespace {

double line_length(const std::vector<Station>& line) {
  double length = 0.0;
  for (std::size_t i = 1; i < line.size(); ++i) length += glm::distance(line[i - 1].at, line[i].at);
  return length;
}

World world_of(const Project& project) {
  return {project, [project] { return terrain_of(project); }};
}

/// The length of the channel over that of its valley, where the river's gradient is within `gradients`.
double sinuosity(const Waters& waters, Range gradients) {
  double channel = 0.0;
  double valley = 0.0;
  for (const River& river : waters.rivers) {
    for (std::size_t i = 0; i + 1 < river.points.size() && river.ending != Ending::kOxbow; ++i) {
      const RiverPoint& from = river.points[i];
      const double run = glm::distance(place_of(from), place_of(river.points[i + 1]));
      const double gradient = (from.level - river.points[i + 1].level) / run;
      if (from.width < 4.0F || gradient < gradients.low || gradient > gradients.high) continue;
      std::vector<Station> line;
      trace_span(river, i, Course::kChannel, 0.0, line);
      line.push_back(station_at(river, i, 1.0, Course::kChannel));
      channel += line_length(line);
      valley += run;
    }
  }
  return channel / valley;
}

}  // namespace

TEST_CASE("every sample drains to an outlet over its lowest rim, and no two ways cross") {
  const Heightfield heights = speckle({40, 30}, GENERATE(1, 2, 3));
  Watershed watershed(heights);
  for (int at = 0; at < heights.count(); ++at) {
    if (!lies_within(heights.size(), at, 1)) watershed.add_outlet(at);
  }
  watershed.spread();
  const std::vector<int>& next = watershed.next;
  std::set<int> drained;
  for (const int at : watershed.order) {
    REQUIRE((next[at] == at || drained.count(next[at]) == 1));
    drained.insert(at);
    const auto links = [&](int a, int b) { return next[a] == b || next[b] == a; };
    if (at % 40 < 39 && at / 40 < 29) REQUIRE_FALSE((links(at, at + 41) && links(at + 1, at + 40)));
  }
  CHECK(drained.size() == 1200);
  // A way that would cross another must go round, so a few rims are higher than they need be.
  const Heightfield lowest = fill_hollows(heights, Heightfield(heights.size(), -INFINITY));
  const Heightfield spill = spill_levels(heights, watershed.order, next);
  CHECK(mean_of(map_samples([](float a, float b) { return a > b + 1e-3F ? 1.0F : 0.0F; }, spill, lowest)) < 0.1);
}

TEST_CASE("rivers are straight where they are steep, leap there, and wind over plains as much as is asked") {
  const Waters alpine = terrain_of(small_preset("alpine", 65))->waters;
  CHECK(sinuosity(alpine, {0.08F, 10.0F}) < 1.06);
  CHECK(sinuosity(alpine, {0.0F, 0.005F}) > 1.25);
  int falls = 0;
  for (const River& river : alpine.rivers) {
    const std::vector<Station> line = trace_river(river, Course::kChannel);
    for (std::size_t i = 1; i < line.size(); ++i) {
      const float drop = line[i - 1].level - line[i].level;
      falls += drop > 8.0F && drop > 1.5 * glm::distance(line[i - 1].at, line[i].at) ? 1 : 0;
    }
  }
  CHECK(falls > 10);
  CHECK(sinuosity(terrain_of(small_preset("alpine", 65, {{"rivers.winding", 0.0}}))->waters, {0.0F, 0.005F}) < 1.02);
}

TEST_CASE("a crater holds a lake that is deepest in its middle, and has an outflow") {
  const Project project = small_preset("volcano", 257);
  const auto terrain = terrain_of(project);
  const Window window = Window::centred({257, 257}, project.recipe.extent());
  const Lake& lake = *std::max_element(terrain->waters.lakes.begin(), terrain->waters.lakes.end(),
                                       [](const Lake& a, const Lake& b) { return a.level < b.level; });
  REQUIRE(lake.level > 0.5F * project.recipe.bounds().high);
  std::array<Range, 3> depths;  // In the middle, in the shallows, and ashore.
  depths.fill({INFINITY, -INFINITY});
  const float widest = -min_max(lake.shore).low;
  for (int i = 0; i < terrain->heights.count(); ++i) {
    const float out = shore_distance(lake, {window.x(i % 257), window.y(i / 257)}) / widest;
    if (out > 0.3F || (out > -0.7F && out < -0.15F)) continue;
    Range& found = depths[out < -0.5F ? 0 : out < 0.0F ? 1 : 2];
    found = {std::min(found.low, lake.level - terrain->heights[i]),
             std::max(found.high, lake.level - terrain->heights[i])};
  }
  CHECK(depths[0].low > 10.0F);
  CHECK(depths[1].low > 0.0F);
  CHECK(depths[1].low < 0.5F * depths[0].low);
  CHECK(depths[2].low < -5.0F);
  const WaterFeatures features = list_features({{terrain, &terrain->waters}}, Bounds::of(window), 0.0F, 1.0);
  CHECK(std::count_if(features.rivers.begin(), features.rivers.end(), [&](const RiverFeature& river) {
          return river.line[0].level == lake.level && river.line.back().level < 0.5F * lake.level;
        }) == 1);
}

TEST_CASE("the way down from any point falls all the way to the sea, and the pilot flies it") {
  const Project project = small_preset("alpine", 65);
  World world = world_of(project);
  for (const glm::dvec2 from : {glm::dvec2(3000.0, 5000.0), {-6000.0, -6000.0}, {20000.0, 30000.0}}) {
    const std::vector<Station> way = way_down(world, from, project.recipe.extent(), 0.0F);
    REQUIRE(way.size() > 10);
    CHECK(glm::distance(way[0].at, from) < 3000.0);
    CHECK(way.back().level <= 0.0F);
    for (std::size_t i = 1; i < way.size(); ++i) {
      REQUIRE(way[i].level <= way[i - 1].level);
      if (way[i].level < way[i - 1].level) REQUIRE(glm::distance(way[i].at, way[i - 1].at) < 1000.0);
    }
    Pilot pilot{.gait = Gait::kRiver, .speed = 2000.0, .river = RiverFlight(way)};
    Camera camera{{from.x, 3000.0, from.y}, 0.0, 0.0};
    for (int step = 0; step < 20000 && pilot.gait == Gait::kRiver; ++step)
      pilot.advance(camera, {}, 0.05, [](double, double) { return 0.0; });
    CHECK(pilot.gait == Gait::kFly);
    CHECK(glm::distance(glm::dvec2(camera.eye.x, camera.eye.z), way.back().at) < 4000.0);
  }
}

TEST_CASE("stored waters are the same to the bit, and damaged ones are refused") {
  const Waters waters = terrain_of(small_preset("glen", 65))->waters;
  const Json stored = Json::parse(waters_to_json(waters).dump());
  const Waters again = waters_from_json(stored, 4000.0);
  REQUIRE(again.rivers.size() == waters.rivers.size());
  for (std::size_t i = 0; i < waters.rivers.size(); ++i) CHECK(again.rivers[i].points == waters.rivers[i].points);
  CHECK(again.lakes.at(0).shore == waters.lakes[0].shore);
  const auto refusal = [&](const char* place, const Json& value, const char* cause) {
    Json damaged = stored;
    damaged[Json::json_pointer(place)] = value;
    CHECK_THROWS_WITH(waters_from_json(damaged, 4000.0), ContainsSubstring(cause));
  };
  refusal("/rivers", 1, "must be a list");
  refusal("/rivers/0/ending", "pond", "ending");
  refusal("/rivers/0/points", Json::array(), "two points");
  refusal("/rivers/0/points/0/0", 1e9, "out of range");
  refusal("/lakes/0/width", 4000, "does not fit");
}

}  // namespace upland::test
