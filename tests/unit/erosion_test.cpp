#include "../support/fields.hpp"
#include "kernels/drainage.hpp"
#include "kernels/filters.hpp"
#include "kernels/resample.hpp"

namespace upland::test {

TEST_CASE("after draining, all water runs downhill to an outlet") {
  Heightfield heights = speckle({40, 31}, GENERATE(1U, 2U, 3U));
  const Drainage drainage = drain(heights, Heightfield(heights.size(), -1.0F), {heights.size()}, 7);
  Heightfield area(heights.size(), 1.0F);
  accumulate(drainage, area);
  Heightfield walked(heights.size(), 1.0F);
  for (int start = 0; start < heights.count(); ++start) {
    int at = start;
    for (int steps = 0;
         drainage.receiver(at) != at && steps < heights.count() && heights[drainage.receiver(at)] <= heights[at];
         ++steps)
      walked[at = drainage.receiver(at)] += 1.0F;
    REQUIRE((at % 40 == 0 || at % 40 == 39 || at / 40 == 0 || at / 40 == 30));
  }
  CHECK(area == walked);
}

TEST_CASE("a crater holds a lake, and its outer slopes do not") {
  const Heightfield crater = generate({65, 65}, [](int x, int y) {
    return 600.0F - 20.0F * std::abs(length(static_cast<float>(x - 32), static_cast<float>(y - 32)) - 12.0F);
  });
  const Heightfield water = find_water_levels(crater, {});
  CHECK(water(32, 32) == Approx(480.0F).margin(15.0F));
  CHECK(water(5, 32) == 0.0F);
}

TEST_CASE("erosion drains a sketch, and keeps its land where it was drawn") {
  const Project project = with_base(write_png(doodle()), {{"size.width", 257.0}, {"size.height", 257.0}});
  const auto terrain = terrain_of(project);
  CHECK_THAT(terrain->note, ContainsSubstring("sketch"));
  CHECK(pit_share(terrain->heights, 0.0F) < 0.002);
  CHECK(correlation(resize(terrain->heights, {17, 17}), resize(to_unit_field(doodle()), {17, 17})) > 0.93);
  CHECK(terrain->heights(2, 2) < terrain->heights(30, 128));  // The sea bed slopes up to the coast.
  CHECK(terrain->heights(2, 2) < 0.0F);
}

TEST_CASE("strength runs smoothly from untouched to carved") {
  Pipeline pipeline;
  const auto at = [&](double strength) {
    return pipeline.run(small_preset("alpine", 65, {{"erosion.strength", strength}}), {65, 65}).heights;
  };
  const double whole = worst_error(at(0.0), at(1.0));
  CHECK(whole > 100.0);
  // What is built up comes as the cube of the strength, so the last tenth alone brings 27% of it.
  for (int step = 0; step < 10; ++step) CHECK(worst_error(at(step / 10.0), at((step + 1) / 10.0)) < 0.4 * whole);
  CHECK(worst_error(at(0.999), at(1.0)) < 0.01 * whole);
}

TEST_CASE("filling hollows gives what letting a flood drain away does") {
  const Heightfield heights = speckle(GENERATE(Size{23, 17}, Size{2, 9}));
  const Heightfield water(heights.size(), 0.02F);
  Heightfield flood = heights;
  for (int round = 0; round < heights.count(); ++round) {
    for (int y = 1; y < heights.height() - 1; ++y) {
      for (int x = 1; x < heights.width() - 1; ++x) {
        if (heights(x, y) > water(x, y))
          flood(x, y) = round == 0 ? 9.0F : std::max(heights(x, y), min_max(crop(flood, x - 1, y - 1, {3, 3})).low);
      }
    }
  }
  CHECK(fill_hollows(heights, water) == flood);
}

TEST_CASE("a dammed river cuts through its dam rather than leave where it came in") {
  // A valley falls gently to the east, and its dam is higher than its western end.
  const Heightfield valley = generate({40, 9}, [](int x, int y) {
    return (y == 4 ? 0.0F : 100.0F) + (x == 30 ? 12.0F : 0.0F) - 0.1F * static_cast<float>(x);
  });
  const auto area_leaving_east = [&](float reluctance) {
    Heightfield heights = valley;
    Heightfield area(valley.size(), 1.0F);
    accumulate(drain(heights, Heightfield(valley.size(), -50.0F), {valley.size()}, 1, reluctance), area);
    return area(39, 4);
  };
  CHECK(area_leaving_east(1.0F) < 80.0F);
  CHECK(area_leaving_east(50.0F) >= 3 * 38);  // The whole floor, and both banks.
}

}  // namespace upland::test
