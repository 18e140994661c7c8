// The module that holds the file formats. It serves the command line, the library, and the page's file worker.
#include <emscripten/bind.h>

#include "app/js_threads.hpp"
#include "cli/cli.hpp"
#include "editor/editor.hpp"
#include "editor/example.hpp"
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
  void write_if_absent(const std::string& path, ByteView content) override {
    call("writeIfAbsent", path, Js(emscripten::typed_memory_view(content.size(), content.data())));
  }
  void check_writable(const std::string& path) override { call("checkWritable", path); }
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
  ~Generator() { scheduler().dismiss(); }

  Js preset(const std::string& name) {
    return outcome_of([&] { editor_.preset(name); });
  }
  Js open(const Js& bytes, const std::string& name, const std::string& role) {
    return outcome_of([&] {
      const Role purpose = role_named(role);
      editor_.open(read_for(purpose, {name, bytes_from_js(bytes)}, editor_.project()), purpose);
    });
  }
  [[nodiscard]] Js get() const { return recipe_to_js(editor_.project().recipe); }
  Js set(const Js& settings) {
    return outcome_of([&] { editor_.set(settings_from_js(settings)); });
  }
  Js layers(const Js& list) {
    return outcome_of([&] {
      if (!list.isUndefined()) editor_.set_layers(layers_from_js(list));
      return layers_to_js(editor_.project().layers);
    });
  }
  Js freeze() {
    return computing([&] { editor_.freeze(editor_.model()); });
  }
  Js remake() {
    return outcome_of([&] { editor_.remake(); });
  }
  [[nodiscard]] Js notes() const { return texts_to_js(editor_.notes()); }
  Js problems() {
    return computing([&] { return problems_to_js(*editor_.model(), editor_.project().recipe); });
  }
  Js heights() {
    return computing([&] { return heights_to_js(editor_.model()->heights); });
  }
  Js tile(double x, double y, double size) {
    return computing([&] { return heights_to_js(editor_.tile(x, y, size)); });
  }
  Js export_as(const std::string& format) {
    return computing([&] {
      editor_.model();  // So that it is kept for the next call.
      Bytes file;
      editor_.export_model({format}).write(appending_to(file));
      return to_js_array<std::uint8_t>(file);
    });
  }

 private:
  /// Afterwards the helpers give their memory back, unless they hold blocks for the next edit.
  template <class Work>
  Js computing(const Work& work) {
    Js outcome = outcome_of(work);
    if (!keeps_blocks(editor_.project())) scheduler().dismiss();
    return outcome;
  }

  Editor editor_;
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
      .function("freeze", &Generator::freeze)
      .function("remake", &Generator::remake)
      .function("notes", &Generator::notes)
      .function("problems", &Generator::problems)
      .function("heights", &Generator::heights)
      .function("tile", &Generator::tile)
      .function("exportAs", &Generator::export_as);
}

}  // namespace upland
