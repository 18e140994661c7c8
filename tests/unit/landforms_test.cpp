// The ladder's processes, each on ground simple enough to know what it should do there.
#include <glm/glm.hpp>

#include "../support/fields.hpp"
#include "core/order.hpp"
#include "kernels/drainage.hpp"
#include "kernels/filters.hpp"
#include "land/processes.hpp"
#include "land/tableland.hpp"

namespace upland::test {

namespace {

Country preset_country(const char* preset) { return read_country(preset_project(preset).recipe); }

/// Bare rock of height(metres east, metres south), on `side` samples about the origin.
template <class Height>
Rung rock_of(int side, double spacing, const Height& height) {
  const Window window{{side, side}, spacing, -side / 2, -side / 2};
  return Rung::bare(window, generate(window.size, [&](int x, int y) {
                      return static_cast<float>(height(window.x(x), window.y(y)));
                    }));
}

Ground dry_ground(Size size) { return {Heightfield(size, -1e4F), Heightfield(size, 0.5F), {}}; }

std::vector<Node> channels_of(const Rung& rung) {
  Heightfield heights = rung.heights();
  const Streams streams = find_streams(heights, rung.area, dry_ground(heights.size()).water, rung.window, 1);
  return trace_channels(streams, streams.area, 5.0F * square(rung.cell()));
}

/// A valley that falls to the east between walls of 27°, and carries a river of `area`.
Rung river_valley(double spacing, float area) {
  Rung rung = rock_of(65, spacing, [](double x, double y) { return 2000.0 - 0.01 * x + 0.5 * std::abs(y); });
  for (int x = 1; x < 64; ++x) rung.area(x, 32) = area;
  return rung;
}

}  // namespace

TEST_CASE("water runs straight down a plane, whichever way it faces") {
  const double bearing = radians(GENERATE(0.0F, 10.0F, 22.0F, 35.0F, 45.0F, 200.0F));
  const Rung rung =
      rock_of(65, 1.0, [&](double x, double y) { return -x * std::cos(bearing) - y * std::sin(bearing); });
  Heightfield heights = rung.heights();
  const Drainage drainage = find_streams(heights, rung.area, dry_ground(heights.size()).water, rung.window, 1).drainage;
  int east = 0;
  int south = 0;
  for (int i = 0; i < heights.count(); ++i) {
    east += drainage.receiver(i) % 65 - i % 65;
    south += drainage.receiver(i) / 65 - i / 65;
  }
  CHECK(std::remainder(std::atan2(south, east) - bearing, 2.0 * std::numbers::pi) == Approx(0.0).margin(radians(4.0F)));
}

TEST_CASE("draining leaves no hollow") {
  Rung rung = Rung::bare({{48, 48}}, speckle({48, 48}));
  drain_hollows(rung, dry_ground({48, 48}));
  const Heightfield heights = rung.heights();
  const Heightfield depths = map_lanes([](F4 level, F4 bed) { return level - bed; },
                                       fill_hollows(heights, dry_ground({48, 48}).water), heights);
  CHECK(mean_of(depths) < 0.002);
}

TEST_CASE("enlarging winds a small gully, and leaves a plain face plain") {
  const Window fine{{97, 97}, 1.0, -48, -48};
  const auto enlarged = [&](double walls) {
    const Rung coarse = rock_of(65, 2.0, [&](double x, double y) { return 100.0 - 0.4 * y + walls * std::abs(x); });
    return enlarge(coarse, fine, preset_country("island")).heights();
  };
  CHECK(worst_error(crop(enlarged(0.0), 4, 4, {89, 89}), [&](int, int y) { return 100.0 - 0.4 * fine.y(y + 4); }) <
        0.01);
  const Heightfield gully = enlarged(0.3);
  const Range course = min_max(generate({1, 97}, [&](int, int y) {
    // How far the bed lies off the middle, by the heights of its walls.
    return (gully(46, y) - gully(50, y)) / 0.6F;
  }));
  CHECK(course.span() > 0.5F);
  CHECK(course.span() < 6.0F);
}

TEST_CASE("a floor that is given meets its wall without a bank when it is enlarged") {
  Rung rung = rock_of(49, 20.0, [](double x, double y) { return 100.0 + 0.5 * std::max(x + 0.3 * y, 0.0); });
  const Heightfield given = rung.rock;
  rung =
      Rung::covered(rung.window, given, map_samples([](float height) { return height > 100.0F ? 0.0F : 1.0F; }, given));
  CHECK(worst_error(rung.heights(), [&](int x, int y) { return given(x, y); }) < 0.01);
  rung.area = Heightfield(given.size());
  const Window fine{{65, 65}, 10.0, -32, -32};
  const Heightfield heights = enlarge(rung, fine, preset_country("island")).heights();
  float bank = 0.0F;
  for (int i = 0; i < heights.count(); ++i) {
    if (fine.x(i % 65) + 0.3 * fine.y(i / 65) < -45.0) bank = std::max(bank, heights[i] - 100.0F);
  }
  CHECK(bank < 0.3F);
}

TEST_CASE("knolls are in proportion to the relief, and keep off rivers") {
  const auto lift = [](float relief, float area) {
    Rung rung = rock_of(129, 4.0, [](double x, double) { return 200.0 + 0.3 * x; });
    const Heightfield before = rung.rock;
    const Size size = before.size();
    rung.area = Heightfield(size, area);
    roughen_rock(rung, Heightfield(size, relief), Heightfield(size, 0.3F), dry_ground(size), {},
                 preset_country("valley"));
    return mean_of(abs(rung.rock - before));
  };
  CHECK(lift(0.2F, 0.0F) > 0.01);
  CHECK(lift(0.4F, 0.0F) == Approx(2.0 * lift(0.2F, 0.0F)).epsilon(0.01));
  CHECK(lift(0.4F, 1e6F) == 0.0);
}

TEST_CASE("a rounded crest is sharpened, or under soil rounded further") {
  const auto lift = [](float crests, double slope) {
    Rung rung = rock_of(33, 4.0, [&](double x, double) { return 100.0 - slope * std::hypot(x, 6.0); });
    const float before = rung.rock(16, 16);
    shape_hillslopes(rung, {.crests = crests});
    return rung.rock(16, 16) - before;
  };
  CHECK(lift(1.0F, 0.6) > 0.2F);
  CHECK(lift(-1.0F, 0.6) < -0.2F);
  CHECK(lift(-1.0F, 1.2) > 0.0F);  // No soil lies on that.
}

TEST_CASE("dissection makes rivers concave, and keeps the broad shape") {
  Rung rung = rock_of(97, 60.0, [](double x, double) { return 2000.0 - 0.2 * x; });
  const Heightfield before = rung.rock;
  const Ground ground = dry_ground(before.size());
  dissect(rung, ground, {.dissection = 1.0F}, preset_country("island"));
  Heightfield heights = rung.heights();
  CHECK(mean_of(abs(blur(heights - before, 6.0F))) < 0.2 * mean_of(abs(heights - before)));
  const Streams streams = find_streams(heights, rung.area, ground.water, rung.window, 1);
  const auto mean_fall = [&](float least, float most) {
    std::vector<float> falls;
    for (const int at : streams.order) {
      const float samples = streams.area[at] / square(rung.cell());
      if (samples >= least && samples < most) falls.push_back(heights[at] - heights[streams.drainage.receiver(at)]);
    }
    return quantile(falls, 0.5F);
  };
  CHECK(mean_fall(50.0F, 1e9F) < 0.6F * mean_fall(0.0F, 4.0F));
}

TEST_CASE("a river lays a flat floor between its walls") {
  Rung rung = river_valley(40.0, 2e7F);
  lay_floors(rung, channels_of(rung), Heightfield(rung.window.size, 0.5F), dry_ground(rung.window.size),
             {.floors = 0.8F}, preset_country("island"));
  const Heightfield heights = rung.heights();
  CHECK(heights(32, 33) == Approx(heights(32, 32)).margin(1.0));
  CHECK(heights(32, 31) == Approx(heights(32, 32)).margin(1.0));
  CHECK(heights(32, 45) - heights(32, 44) == Approx(20.0).margin(0.1));
}

TEST_CASE("main valleys have concave beds and walls of their own slope, and the land keeps its mean height") {
  constexpr int kSide = 129;
  constexpr int kMiddle = kSide / 2;
  // A plateau that falls to the east, with a faint swale down its middle.
  const Rung plateau =
      rock_of(kSide, kMainValleyUnit, [](double x, double y) { return 3000.0 - 0.06 * x + 0.08 * std::abs(y); });
  const auto carved = [&](float troughs) {
    Country country = preset_country("alpine");
    country.style.main_valleys = {.depth = 3.0F,
                                  .catchment = 6.5F,
                                  .grade = -3.0F,
                                  .walls = 0.5F,
                                  .troughs = troughs,
                                  .rims = 0.0F,
                                  .meander = 0.0F};
    Rung rung = plateau;
    carve_main_valleys(rung, dry_ground(rung.window.size), country);
    return rung.heights();
  };
  const Heightfield notches = carved(0.0F);
  CHECK(mean_of(notches - plateau.rock) == Approx(0.0).margin(25.0));
  CHECK(min_max(notches - plateau.rock).low < -100.0F);
  const Heightfield steepness = crop(slopes(notches, kMainValleyUnit), 4, 4, {kSide - 8, kSide - 8});
  CHECK(min_max(steepness).high == Approx(0.6F).margin(0.2F));

  const auto bed = [&](int x) { return min_max(crop(notches, x, kMiddle - 4, {1, 9})).low; };
  CHECK(bed(4) - bed(44) > 1.1F * (bed(84) - bed(124)));
  const auto sharpest = [](const Heightfield& heights) { return min_max(soften(heights, 1.0F) - heights).high; };
  CHECK(sharpest(carved(2.0F)) < 0.7F * sharpest(notches));
}

TEST_CASE("weathering sinks no low valley under the sea that it drains to") {
  for (const char* preset : {"cove", "island", "fjords"}) {
    Country country = preset_country(preset);
    country.sea_level = country.mouth_level = 0.0F;
    const double spacing = country.extent / 64.0;
    Rung rung =
        rock_of(65, spacing, [&](double x, double y) { return 0.004 * (28.0 * spacing - x) + 0.3 * std::abs(y); });
    const Heightfield before = rung.heights();
    weather(rung, {Heightfield(before.size(), 0.0F), Heightfield(before.size(), 0.5F), {}}, country);
    CHECK(min_max(crop(rung.heights(), 1, 1, {52, 63})).low > 0.0F);
  }
}

TEST_CASE("a valley is cut into an upland as a V or as a U, and the rest of the upland stays") {
  const auto section = [](float troughs) {
    Rung rung = rock_of(65, 100.0, [](double x, double) { return 2000.0 - 0.05 * x; });
    const Heightfield before = rung.rock;
    std::vector<Node> river(65);
    for (int x = 0; x < 65; ++x)
      river[x] = {static_cast<float>(x), 32.0F, 1e6F, 1e9F, 32 * 65 + x, std::min(x + 1, 64)};
    cut_valleys(rung, river, Heightfield(before.size(), 150.0F), Heightfield(before.size(), 0.5F),
                dry_ground(before.size()), {.troughs = troughs}, preset_country("alpine"));
    return crop(rung.rock - before, 20, 32, {1, 24});
  };
  const Heightfield notch = section(0.0F);
  const Heightfield trough = section(kFullTrough);
  CHECK(notch[0] < -50.0F);
  CHECK(notch[2] - notch[1] == Approx(notch[1] - notch[0]).epsilon(0.15));
  CHECK(trough[2] - trough[1] > 2.0F * (trough[1] - trough[0]));
  CHECK(std::abs(notch[20]) < 0.1F);
}

TEST_CASE("a gully that comes out onto a plain spreads a fan there") {
  Rung rung =
      rock_of(65, 10.0, [](double x, double y) { return std::max(-0.8 * x + 0.3 * std::abs(y), 0.0) - 0.01 * x; });
  const Heightfield before = rung.heights();
  spread_fans(rung, channels_of(rung), preset_country("alpine"));
  const Heightfield after = rung.heights();
  CHECK(after(33, 32) > before(33, 32) + 2.0F);
  CHECK(after(33, 32) > after(35, 32));
  CHECK(crop(after, 55, 0, {10, 65}) == crop(before, 55, 0, {10, 65}));
}

TEST_CASE("an exposed shore becomes a cliff, and a sheltered one a beach") {
  const auto steepest_near_the_shore = [](float exposure) {
    Rung rung = rock_of(65, 8.0, [](double x, double) { return 0.14 * x; });
    Ground ground = dry_ground(rung.window.size);
    ground.exposure = Heightfield(rung.window.size, exposure);
    work_shore(rung, ground, preset_country("island"));
    const Heightfield heights = rung.heights();
    double sum = 0.0;
    for (int y = 0; y < 65; ++y) {
      int x = 0;
      while (heights(x + 1, y) <= 0.0F) ++x;
      sum += (heights(x + 1, y) - heights(x, y)) / 8.0;
    }
    return sum / 65;
  };
  CHECK(steepest_near_the_shore(1.0F) > 0.35);
  CHECK(steepest_near_the_shore(0.0F) < 0.07);
}

TEST_CASE("a headland is more exposed than a bay") {
  const Rung coast =
      rock_of(65, 100.0, [](double x, double y) { return y + 800.0 * std::cos(x * std::numbers::pi / 1600.0); });
  const Heightfield exposure = wave_exposure(coast.rock, coast.window, preset_country("island"));
  CHECK(exposure(32, 24) > 0.9F);
  CHECK(exposure(48, 40) < 0.1F);
}

TEST_CASE("level beds make a ramp into cliffs and a plateau, and can be undone") {
  const Country country = preset_country("canyon");
  const Tableland tableland(country);
  const Window window{{2000, 3}, 1.0};
  Heightfield ramp = generate(
      window.size, [&](int x, int) { return mix(country.dry.low, country.dry.high, static_cast<float>(x) / 2000.0F); });
  tableland.raise(ramp);
  Heightfield heights = ramp;
  tableland.finish(heights, window);
  const Heightfield rises =
      generate({1999, 1}, [&](int x, int) { return (heights(x + 1, 1) - heights(x, 1)) / (ramp[1] - ramp[0]); });
  CHECK(min_max(rises).high > 4.0F);
  CHECK(min_max(crop(rises, 1700, 0, {299, 1})).high < 0.15F);
  tableland.unfinish(heights, window);
  CHECK(mean_of(map_lanes([](F4 a, F4 b) { return abs(a - b); }, heights, ramp)) < 0.2);
}

TEST_CASE("dunes have gentle backs, and slip faces of 33° that face one way") {
  const Window window{{400, 400}, GENERATE(1.5, 3.0), 5000, 0};
  const Heightfield sand = sand_depths(Heightfield(window.size, 200.0F), window, preset_country("dunes"));
  std::vector<double> steep;
  glm::dvec2 facing{};
  for (int y = 4; y < 396; ++y) {
    for (int x = 4; x < 396; ++x) {
      const glm::dvec2 rise =
          glm::dvec2(sand(x + 1, y) - sand(x - 1, y), sand(x, y + 1) - sand(x, y - 1)) / (2.0 * window.spacing);
      if (glm::length(rise) < std::tan(radians(27.0F))) continue;
      steep.push_back(glm::degrees(std::atan(glm::length(rise))));
      facing += glm::normalize(rise);
    }
  }
  REQUIRE(steep.size() > 2000);
  CHECK(steep.size() < 40000);
  std::sort(steep.begin(), steep.end());
  CHECK(steep[steep.size() / 2] == Approx(33.0).margin(1.5));
  CHECK(glm::length(facing) > 0.6 * static_cast<double>(steep.size()));
}

TEST_CASE("the volcanic style gives a plain hill a crater") {
  const auto has_summit_lake = [](const char* style) {
    const SharedTerrain land = terrain_of(
        with_base(write_png(doodle()), {{"size.width", 129.0}, {"size.height", 129.0}, {"erosion.style", style}}));
    return any_of(land->waters.lakes,
                  [&](const Lake& lake) { return lake.level > 0.6F * min_max(land->heights).high; });
  };
  CHECK(has_summit_lake("volcanic"));
  CHECK_FALSE(has_summit_lake("river"));
}

}  // namespace upland::test
