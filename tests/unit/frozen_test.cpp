#include "../support/fields.hpp"

namespace upland::test {
namespace {

constexpr int kSide = 65;
constexpr std::string_view kStamp =
    R"({"kind": "stamp", "shape": "mesa", "x": 500, "y": 500, "size": 300, "height": 40})";
constexpr std::string_view kSite = R"({"kind": "site", "height": 230, "points": [[500, 500], [620, 500], [620, 620]]})";

Layers list_of(std::initializer_list<std::string_view> layers) {
  std::string text;
  for (const std::string_view layer : layers) text += (text.empty() ? "" : ",") + std::string(layer);
  return layers_of("[" + text + "]");
}

/// A valley 2 km across, frozen as land that no generator would make: it has a tilt added.
Editor frozen_valley(const Layers& layers = {}) {
  Editor editor(small_preset("valley", kSide, {{"terrain.extent", 2000.0}, {"terrain.room_above", 100.0}}), 9);
  editor.set_layers(layers);
  Terrain land = *editor.model();
  if (layers.empty()) {
    land.heights =
        generate(land.heights.size(), [&](int x, int y) { return land.heights(x, y) + 0.5F * static_cast<float>(x); });
    land.id += 1;
  }
  editor.freeze(std::make_shared<const Terrain>(std::move(land)));
  return editor;
}

Heightfield north_west_of(const Heightfield& heights) { return crop(heights, 0, 0, {kSide / 2, kSide / 2}); }

}  // namespace

TEST_CASE("what made frozen land cannot change until it is remade, which can be undone") {
  Editor editor = frozen_valley();
  const Heightfield frozen = editor.model()->heights;
  for (const auto& setting : Settings{{"seed", 8.0}, {"erosion.style", "canyon"}, {"terrain.max_height", 2000.0}})
    CHECK_THROWS_WITH(editor.set({setting}), ContainsSubstring(setting.first) && ContainsSubstring("remake"));
  editor.set({{"view.time", 8.0}});
  CHECK(editor.model()->heights == frozen);

  editor.remake();
  CHECK(editor.project().frozen == nullptr);
  CHECK(editor.model()->heights == terrain_of(editor.project())->heights);
  CHECK(editor.model()->heights != frozen);
  editor.document.undo();
  CHECK(editor.model()->heights == frozen);
}

TEST_CASE("a larger frozen land keeps every stored sample, and gains forms between them") {
  Editor editor = frozen_valley();
  const Heightfield stored = editor.model()->heights;
  editor.set({{"size.width", 2.0 * kSide - 1.0}, {"size.height", 2.0 * kSide - 1.0}});
  const Heightfield larger = editor.model()->heights;
  CHECK(worst_error(stored, [&](int x, int y) { return larger(2 * x, 2 * y); }) < 1e-3);
  const double off_straight = worst_error(crop(stored, 0, 0, {kSide - 1, kSide}), [&](int x, int y) {
    return 2.0 * larger(2 * x + 1, 2 * y) - stored(x + 1, y);
  });
  CHECK(off_straight > 1.0);
  CHECK(off_straight < 0.25 * min_max(stored).span());
  editor.set({{"size.width", 1.0 * kSide}, {"size.height", 1.0 * kSide}});
  CHECK(editor.model()->heights == stored);
}

TEST_CASE("a new layer changes frozen land only nearby, is saved, and can be taken away again") {
  const std::string_view layer = GENERATE(kStamp, kSite);
  CAPTURE(layer);
  Editor editor = frozen_valley();
  const Heightfield frozen = editor.model()->heights;
  editor.set_layers(list_of({layer}));
  const Heightfield edited = editor.model()->heights;
  CHECK(worst_error(edited, frozen) > 10.0);
  CHECK(north_west_of(edited) == north_west_of(frozen));

  Editor reopened;
  reopened.open(read_file({"a.zip", zip_of(editor.saved())}));
  CHECK(reopened.model()->heights == edited);
  CHECK(terrain_of(reopened.project())->heights == edited);
  reopened.set_layers({});
  CHECK(reopened.model()->heights == frozen);
}

TEST_CASE("of the layers that frozen land had, the works stay editable and the stamps do not") {
  Editor editor = frozen_valley(list_of({kStamp, kSite}));
  const Heightfield frozen = editor.model()->heights;
  CHECK_THROWS_WITH(editor.set_layers(list_of({kSite})), ContainsSubstring("Layer 1 (stamp)"));
  editor.set_layers(list_of({kStamp}));
  CHECK(editor.model()->heights == terrain_of([&] {
                                     Project unfrozen = editor.project();
                                     unfrozen.frozen = nullptr;
                                     return unfrozen;
                                   }())
                                       ->heights);
  editor.set_layers(list_of({kStamp, kSite}));
  CHECK(editor.model()->heights == frozen);
}

TEST_CASE("a link of frozen land carries what made it, and not the land") {
  const Editor editor = frozen_valley();
  const Project sent = through_link(editor.project());
  CHECK(sent.frozen == nullptr);
  CHECK(sent.recipe == editor.project().recipe);
}

}  // namespace upland::test
