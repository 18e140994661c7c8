#include "../support/fields.hpp"
#include "../support/slow_threads.hpp"
#include "export/tile_work.hpp"
#include "formats/image.hpp"
#include "formats/writers.hpp"

namespace upland::test {
namespace {

using Fate = SlowThreads::Fate;

class Squares final : public Batch<int, int> {
 public:
  Squares(int count, Make make) : Batch(count, make, "Squaring") {}
  std::vector<int> kept;

 private:
  int order_for(int task) override { return task; }
  void keep(int, const int& result) override { kept.push_back(result); }
};

void check_same_land(const Terrain& found, const Terrain& expected) {
  CHECK(found.heights == expected.heights);
  CHECK(found.flow == expected.flow);
  CHECK(found.sediment == expected.sediment);
  CHECK(found.wear == expected.wear);
  CHECK(found.wanted.high == expected.wanted.high);
  CHECK(found.waters.rivers.size() == expected.waters.rivers.size());
}

Project with_layers(Project project, std::string_view text) {
  project.layers = layers_of(text);
  return project;
}

}  // namespace

TEST_CASE("a batch is kept whole and in order, whatever becomes of its helpers") {
  const Fate fate = GENERATE(Fate::kLives, Fate::kDies, Fate::kFallsSilent);
  for (std::uint32_t seed = 0; seed < 4; ++seed) {
    SlowThreads threads(1 + static_cast<int>(seed % 4), seed, fate);
    Squares squares(150, [](const int& number) { return number * number; });
    scheduler().finish(squares);
    REQUIRE(squares.kept.size() == 150);
    for (int i = 0; i < 150; ++i) REQUIRE(squares.kept[i] == i * i);
    CHECK(threads.answers > 0);
  }
}

TEST_CASE("a fault in a task reaches the leader, and the next task set is unharmed") {
  SlowThreads threads(3, GENERATE(1U, 2U, 3U));
  Squares faulty(99, [](const int& number) { return number == 40 ? throw Error("forty") : number; });
  CHECK_THROWS_WITH(scheduler().finish(faulty), "forty");
  Squares sound(99, [](const int& number) { return -number; });
  scheduler().finish(sound);
  for (int i = 0; i < 99; ++i) REQUIRE(sound.kept[i] == -i);
}

TEST_CASE("a leader that runs out of memory dismisses its helpers, and tries again") {
  static bool is_short = false;
  is_short = true;
  SlowThreads threads(2, 5);
  Squares squares(60, [](const int& number) {
    if (number > 20 && scheduler().threads != nullptr && std::exchange(is_short, false)) throw std::bad_alloc();
    return number;
  });
  scheduler().finish(squares);
  CHECK_FALSE(is_short);
  for (int i = 0; i < 60; ++i) REQUIRE(squares.kept[i] == i);
}

TEST_CASE("a PNG in strips is the same on any number of threads, and libspng reads it") {
  const Size size = GENERATE(Size{2, 2}, Size{7, 64}, Size{9, 65}, Size{33, 1100});
  Heightfield heights = hills(size);
  for (int i = 0; i < heights.count(); i += 3) heights[i] = to_unit(scramble(i));
  const auto write = [&] {
    Bytes file;
    write_png_strips(HeightRows::of(heights), {0.0F, 1.0F}, {}, appending_to(file));
    return file;
  };
  const Bytes alone = write();
  CHECK(quantise(read_source("a.png", alone)->values, {0.0F, 1.0F}) == quantise(heights, {0.0F, 1.0F}));
  const SlowThreads threads(2, 1);
  CHECK(write() == alone);
  CHECK((threads.answers > 0) == (size.height > 1000));
}

TEST_CASE("shared tiles are each made once, as one thread makes them") {
  const bool of_model = GENERATE(true, false);
  const bool is_in_order = GENERATE(true, false);
  const Project project = small_preset("hills", 33, {{"world.source", "noise"}, {"erosion.strength", 0.0}});
  const TileBlock block{of_model, 0, 0, 3, 3, {"png16", {9, 9}}};
  std::vector<std::pair<std::string, Bytes>> expected;
  TileExporter alone(block, project, nullptr);
  for (int i = 2; i < 16; ++i) {
    if (i != 7) expected.emplace_back(block.file_names(i)[0], alone.tile(i)[0]);
  }
  const SlowThreads threads(3, 4, Fate::kDies);
  TileExporter exporter(block, project, nullptr);
  exporter.model();
  std::vector<std::pair<std::string, Bytes>> found;
  TileWork work(exporter, {2, 16, is_in_order, [](std::int64_t index) { return index == 7; }},
                [&](const std::string& name, ByteView file) { found.emplace_back(name, to_bytes(file)); });
  Eager eager(work);
  scheduler().finish(eager);
  CHECK(threads.answers > 0);
  if (!is_in_order) {
    std::sort(found.begin(), found.end());
    std::sort(expected.begin(), expected.end());
  }
  CHECK(found == expected);
}

TEST_CASE("land that helpers erode is the same to the bit", "[long]") {
  const auto [preset, layers, fate] = GENERATE(table<std::string, std::string, Fate>(
      {{"island", "[]", Fate::kDies},
       {"hills", R"([{"kind": "stamp", "shape": "volcano", "x": 900, "y": 0, "size": 1500, "height": 900}])",
        Fate::kFallsSilent}}));
  const Project project = with_layers(small_preset(preset, 700), layers);
  const Terrain alone = Pipeline().run(project, {700, 700});
  const SlowThreads threads(2, 7, fate);
  Pipeline pipeline;
  Eager eager(*pipeline.pending(project, {700, 700}));
  scheduler().finish(eager);
  CHECK(threads.answers > 3);
  check_same_land(pipeline.run(project, {700, 700}), alone);
}

TEST_CASE("an edit makes few blocks again, and gives the land that a fresh run gives", "[long]") {
  constexpr Size kSize = {1025, 1025};
  const Project plain = small_preset("island", kSize.width);
  Project dabbed = plain;
  dabbed.strokes.push_back(finish_stroke(on_base({0, Brush::kRaise, 150.0, 0.7F, {{-2400.0, 2100.0, 1.0F, 40.0F}}},
                                                 plain.recipe.extent(), plain.recipe.bounds())));
  const auto stamp_at = [&](int x) {
    return with_layers(dabbed, R"([{"kind": "stamp", "shape": "mesa", "y": -2000, "size": 700, "height": 90, "x": )" +
                                   std::to_string(x) + "}]");
  };
  const Project region =
      with_layers(dabbed, R"([{"kind": "region", "style": "canyon", "points": [[0, 0], [1500, 0], [900, 1400]]},
                  {"kind": "river", "points": [[-3000, -500], [-4500, -900]], "width": 30}])");
  Pipeline kept;
  const Terrain first = kept.run(plain, kSize);
  const int all = kept.blocks_made();
  int edits = 0;
  for (const Project& project : {dabbed, stamp_at(2000), stamp_at(2300), region, plain}) {
    INFO("edit " << ++edits);
    const int before = kept.blocks_made();
    const Terrain edited = kept.run(project, kSize);
    if (edits <= 3) CHECK(kept.blocks_made() - before < all * 2 / 3);
    CHECK((edited.heights == first.heights) == (edits == 5));
    check_same_land(edited, edits == 5 ? first : Pipeline(cpu_backend(), Need::kOne).run(project, kSize));
  }
}

}  // namespace upland::test
