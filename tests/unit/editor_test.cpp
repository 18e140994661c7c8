#include "../support/fields.hpp"

namespace upland::test {
namespace {

Bytes file_of(std::string_view text) { return to_bytes(std::string(text)); }

/// An editor with undo, that lists the seed of each project which it is told to put away.
struct Keeping {
  Keeping() {
    editor.document.before_replacing_work = [this] { kept.push_back(editor.project().recipe.seed()); };
  }

  Editor editor{small_preset("hills", 17), Document::kMaxSteps};
  std::vector<std::uint32_t> kept;
};

}  // namespace

TEST_CASE("every command that replaces changed work has it kept first, and only changed work") {
  using Command = std::function<void(Editor&)>;
  const auto [name, command] =
      GENERATE(table<std::string, Command>({{"preset", [](Editor& editor) { editor.preset("alpine"); }},
                                            {"open sea", [](Editor& editor) { editor.start_blank("sea"); }},
                                            {"flat land", [](Editor& editor) { editor.start_blank("flat"); }},
                                            {"a base",
                                             [](Editor& editor) {
                                               editor.open(read_file({"a.png", write_png(doodle())}));
                                             }},
                                            {"a recipe",
                                             [](Editor& editor) {
                                               editor.open(read_file({"a.json", file_of(R"({"seed": 4})")}));
                                             }},
                                            {"a project", [](Editor& editor) {
                                               editor.open(read_file({"a.zip", zip_of({small_preset("cove", 9)})}));
                                             }}}));
  CAPTURE(name);
  Keeping own;
  command(own.editor);
  CHECK(own.kept.empty());
  own.editor.set({{"seed", 77.0}});
  const Project work = own.editor.project();
  command(own.editor);
  CHECK(own.kept == std::vector<std::uint32_t>{77});
  own.editor.document.undo();
  CHECK(work_digest(own.editor.project()) == work_digest(work));
}

TEST_CASE("a command that fails names the cause and changes nothing") {
  Keeping own;
  Editor& editor = own.editor;
  editor.set({{"seed", 5.0}});
  const std::uint64_t revision = editor.document.revision();
  CHECK_THROWS_WITH(editor.preset("alpien"), ContainsSubstring("alpine"));
  CHECK_THROWS_WITH(editor.set({{"seed", 6.0}, {"detail.beta", 9.0}}), ContainsSubstring("detail.beta"));
  CHECK_THROWS_WITH(editor.set_layers(layers_of(R"([{"kind": "stamp", "image": "hill.png"}])")),
                    ContainsSubstring("hill.png"));
  CHECK_THROWS_WITH(editor.open(read_file({"a.json", file_of(R"({"seed": 4})")}), Role::kStamp),
                    ContainsSubstring("not a project or a recipe"));
  CHECK_THROWS_WITH(editor.tile(0.5, 0.0, 9.0), ContainsSubstring("whole numbers"));
  CHECK(editor.document.revision() == revision);
  CHECK(own.kept.empty());
}

TEST_CASE("a base keeps the user's settings but not the old land's layers, and a recipe keeps the base") {
  Editor editor(small_preset("hills", 17));
  editor.set({{"seed", 31.0}});
  editor.set_layers(layers_of(R"([{"kind": "stamp"}])"));
  editor.open(read_file({"a.png", write_png(doodle())}));
  CHECK(editor.project().recipe.seed() == 31);
  CHECK(editor.project().layers.empty());
  editor.open(read_file({"a.json", file_of(R"({"erosion": {"strength": 0.25}})")}));
  CHECK(editor.project().recipe->erosion.strength == 0.25F);
  CHECK(editor.project().recipe.seed() == Recipe().seed());
  CHECK(editor.project().source(Role::kBase)->name == "a.png");
}

TEST_CASE("the model is kept until something that it depends on changes") {
  Editor editor(small_preset("hills", 17));
  const SharedTerrain first = editor.model();
  editor.set({{"view.time", 9.0}});
  CHECK(editor.model() == first);
  editor.set({{"seed", 2.0}});
  CHECK(editor.model()->heights == terrain_of(editor.project())->heights);
  CHECK(editor.model()->heights != first->heights);
}

TEST_CASE("the base's lines become layers that give the same land") {
  const Table lines = {{0.0, "ridge", -0.3, 0.0, 0.8},
                       {0.0, "ridge", 0.1, -0.3, 0.6},
                       {1.0, "river", 0.0, 0.1, 0.0},
                       {1.0, "river", 0.4, 0.4, 0.0}};
  Editor editor(small_preset("hills", 33, {{"base.lines", lines}}));
  const Heightfield before = editor.model()->heights;
  editor.make_layers_of_lines();
  CHECK(editor.project().recipe->base.lines.empty());
  CHECK(editor.project().layers.size() == 2);
  CHECK(worst_error(editor.model()->heights, before) < 0.5);
}

TEST_CASE("a base that is read another way keeps what the user added, and undo brings the first reading back") {
  const Bytes file = write_png(doodle());
  Editor editor(with_base(file, {}), Document::kMaxSteps);
  const Table lines = {{0.0, "ridge", -0.3, 0.0, 0.8}};
  const Table legend = {{"#123456", 0.25}};
  editor.set({{"base.lines", lines}, {"base.legend", legend}});
  Project painted = editor.project();
  painted.name = "Mine";
  painted.sculpting = {finish_stroke({0, Brush::kRaise, 50.0, 0.5F, {{0.0, 0.0, 1.0F, 9.0F}}})};
  editor.document.edit(painted);
  const Opened cropped = read_file({"a.png", file, {.crop = {2, 3, {10, 12}}}});
  editor.reread_base(cropped.source);
  CHECK(editor.project().source(Role::kBase)->values.size() == Size{10, 12});
  CHECK(editor.project().sculpting == painted.sculpting);
  CHECK(editor.project().name == "Mine");
  CHECK(editor.project().recipe->base.lines == lines);
  CHECK(editor.project().recipe->base.legend == legend);
  editor.document.undo();
  CHECK(editor.project().sources == painted.sources);
}

TEST_CASE("a stamp takes a heightmap in one step") {
  Editor editor(small_preset("hills", 17), Document::kMaxSteps);
  editor.set_layers(layers_of(R"([{"kind": "stamp"}, {"kind": "stamp"}])"));
  editor.stamp_with(read_source("hill.png", write_png(doodle())), 1);
  CHECK(editor.project().layers[0]->image().empty());
  CHECK(editor.project().stamp(editor.project().layers[1]->image()) != nullptr);
  editor.document.undo();
  CHECK(editor.project().stamps.empty());
  CHECK(editor.project().layers[1]->image().empty());
}

TEST_CASE("setting the generator changes nothing but the notes") {
  Editor editor(small_preset("hills", 17));
  const Recipe before = editor.project().recipe;
  editor.set({{"generator", 1.0}});
  CHECK(editor.project().recipe == before);
  CHECK_THAT(editor.notes().at(0), ContainsSubstring("details differ") && ContainsSubstring("project ZIP"));
  editor.preset("alpine");
  CHECK(editor.notes().empty());
}

TEST_CASE("undo goes back over a hundred large steps, and a drag is one") {
  Editor editor(with_base(write_png(doodle()), {{"size.width", 2049.0}, {"size.height", 2049.0}}), Document::kMaxSteps);
  Document& document = editor.document;
  const std::size_t bytes = document.bytes();
  for (int step = 1; step <= 150; ++step) {
    for (const double part : {0.0, 1000.0}) editor.set({{"seed", 10.0 + step + part}}, true);
    document.end_gesture();
  }
  CHECK(document.bytes() == bytes);
  for (int step = 150; step > 0; --step, document.undo()) REQUIRE(document.recipe()->seed == 1010.0 + step);
  CHECK_FALSE(document.can_undo());
  document.redo();
  CHECK(document.recipe().seed() == 1011);
}

TEST_CASE("a model does not depend on the edits that led to it") {
  const std::vector<Settings> edits = {{{"seed", 9.0}},
                                       {{"detail.beta", 2.3}},
                                       {{"erosion.sediment", 0.2}},
                                       {{"finish.filter", "mean"}},
                                       {{"terrain.max_height", 900.0}}};
  std::vector<Heightfield> results;
  for (const bool is_reversed : {false, true}) {
    Editor editor(small_preset("island", 33));
    for (std::size_t i = 0; i < edits.size(); ++i) {
      editor.set(edits[is_reversed ? edits.size() - 1 - i : i]);
      editor.model();
    }
    results.push_back(editor.model()->heights);
    if (is_reversed) CHECK(results[1] == terrain_of(editor.project())->heights);
  }
  CHECK(results[0] == results[1]);
}

}  // namespace upland::test
