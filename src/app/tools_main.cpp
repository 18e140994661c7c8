// The module that holds the file formats. It serves the command line, the library, and the page's file worker.
#include <emscripten/bind.h>

#include "app/cli.hpp"
#include "app/js_threads.hpp"
#include "base/adopt.hpp"
#include "base/reading.hpp"
#include "io/model_export.hpp"
#include "io/open.hpp"
#include "io/tile_block.hpp"
#include "project/presets.hpp"
#include "studio/js_layers.hpp"
#include "studio/js_values.hpp"

namespace upland {
namespace {

/// Each of the host's functions returns {value} or {error}.
class NodeSystem final : public System {
 public:
  explicit NodeSystem(Js host) : host_(std::move(host)) {}

  std::optional<double> file_size(const std::string& path) override {
    const Js size = call("fileSize", path);
    return size.isNumber() ? std::optional(size.as<double>()) : std::nullopt;
  }
  bool is_same_file(const std::string& a, const std::string& b) override { return call("isSameFile", a, b).isTrue(); }
  Bytes read(const std::string& path) override { return bytes_from_js(call("read", path)); }
  void write_in_pieces(const std::string& path, const std::function<void(const Sink&)>& writer) override {
    call("begin", path);
    try {
      writer(
          [&](ByteView piece) { call("append", path, Js(emscripten::typed_memory_view(piece.size(), piece.data()))); });
      call("finish", path);
    } catch (...) {
      call("abandon", path);
      throw;
    }
  }
  void make_folder(const std::string& path) override { call("makeFolder", path); }
  void print(const std::string& text) override { call("print", text); }
  void warn(const std::string& line) override { call("warn", line); }
  void progress(float fraction, std::string_view step) override { call("progress", fraction, std::string(step)); }
  void serve(int port) override { call("serve", port); }
  void use_cores(int most) override {
    const int cores = call("cores").as<int>();
    JsThreads::employ((most > 0 ? std::min(most, cores) : cores) - 1);
  }

 private:
  template <class... Arguments>
  Js call(const char* name, const Arguments&... arguments) {
    const Js outcome = host_.call<Js>(name, arguments...);
    if (outcome["error"].isString()) throw Error(outcome["error"].as<std::string>());
    return outcome["value"];
  }

  Js host_;
};

int run_from_node(const Js& arguments, const Js& host) {
  NodeSystem system(host);
  return run_command_line(emscripten::vecFromJSArray<std::string>(arguments), system);
}

/// One project, for programs that use Upland without the page.
class Generator {
 public:
  Generator() = default;
  Generator(const Generator&) = delete;
  Generator& operator=(const Generator&) = delete;
  ~Generator() { crew().dismiss(); }

  Js preset(const std::string& name) {
    return outcome_of([&] { saved_ = {preset_project(name), nullptr}; });
  }

  Js open(const Js& bytes, const std::string& name, const std::string& role) {
    return outcome_of([&] {
      const Role purpose = role_named(role);
      saved_ = apply_opened(saved_.project, open_file({name, bytes_from_js(bytes)}), purpose);
    });
  }

  [[nodiscard]] Js get() const { return recipe_to_js(saved_.project.recipe); }

  Js set(const Js& settings) {
    return outcome_of([&] { change([&](Project& project) { change_project(project, settings_from_js(settings)); }); });
  }
  Js layers(const Js& list) {
    return outcome_of([&] {
      if (!list.isUndefined()) change([&](Project& project) { project.layers = layers_from_js(list); });
      return layers_to_js(saved_.project.layers);
    });
  }
  [[nodiscard]] Js notes() const {
    std::vector<std::string> notes = reading_notes(saved_.project);
    notes.insert(notes.end(), saved_.notes.begin(), saved_.notes.end());
    return texts_to_js(notes);
  }
  Js problems() {
    return outcome_of([&] { return problems_to_js(*model(), saved_.project.recipe); });
  }

  Js heights() {
    return outcome_of([&] { return heights_to_js(model()->heights); });
  }

  Js tile(double x, double y, double size) {
    return outcome_of([&] {
      if (x != std::floor(x) || y != std::floor(y) || !(std::abs(x) + std::abs(y) < 9e15))
        throw Error("A tile's x and y are whole numbers.");
      Recipe sized;
      sized.set("size.width", size);
      const Project& project = saved_.project;
      if (!world_ || world_key_ != project.digest(Section::kWorld))
        world_ = std::make_unique<World>(project, [this] { return model(); });
      world_key_ = project.digest(Section::kWorld);
      const int side = sized.size().width;
      return heights_to_js(
          sample_terrain(*world_, tile_window(project.recipe, floor_to_int64(x), floor_to_int64(y), {side, side}))
              .heights);
    });
  }

  Js export_as(const std::string& format) {
    return outcome_of([&] {
      Bytes file;
      ModelExport(saved_.project, model(), {format}).run().write(appending_to(file));
      dismiss_helpers();
      return to_js_array<std::uint8_t>(file);
    });
  }

 private:
  void change(const std::function<void(Project&)>& how) {
    Project project = saved_.project;
    how(project);
    project.check();
    if (model_digest(project) != model_digest(saved_.project)) saved_.result = nullptr;
    saved_.project = std::move(project);
  }
  void dismiss_helpers() const {
    if (!keeps_blocks(saved_.project.recipe)) crew().dismiss();
  }
  std::shared_ptr<const Terrain> model() {
    if (saved_.result) return saved_.result;
    saved_.result = workshop_.run(saved_.project, saved_.project.recipe.size());
    dismiss_helpers();
    return saved_.result;
  }

  SavedProject saved_;
  Workshop workshop_;
  std::unique_ptr<World> world_;
  std::uint64_t world_key_ = 0;
};

}  // namespace

EMSCRIPTEN_BINDINGS(tools) {
  emscripten::function("runCommandLine", &run_from_node);
  emscripten::function("employ", &JsThreads::employ);
  emscripten::class_<Generator>("Generator")
      .constructor<>()
      .function("preset", &Generator::preset)
      .function("open", &Generator::open)
      .function("get", &Generator::get)
      .function("set", &Generator::set)
      .function("layers", &Generator::layers)
      .function("notes", &Generator::notes)
      .function("problems", &Generator::problems)
      .function("heights", &Generator::heights)
      .function("tile", &Generator::tile)
      .function("exportAs", &Generator::export_as);
}

}  // namespace upland
