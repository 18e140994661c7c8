// What the page's script calls: events from the browser, and the calls behind window.upland.
#include <emscripten/bind.h>
#include <emscripten/html5.h>

#include "app/page.hpp"
#include "studio/js_values.hpp"
#include "ui/input.hpp"

namespace upland {
namespace {

std::optional<Page> the_page;

Page& page() { return *the_page; }  // NOLINT(bugprone-unchecked-optional-access): create() comes first.
Studio& studio() { return page().studio; }

/// Reports to a JavaScript function that takes {value} or {error}.
Done reporting_to(const Js& callback, const std::function<Js()>& value = Js::undefined) {
  return [callback, value](const std::string& error) {
    callback(outcome_of([&] {
      if (!error.empty()) throw Error(error);
      return value();
    }));
  };
}

/// Runs a call of window.upland that answers at once. A fault goes to the caller, not to the user.
template <class Work>
Js answer(const Work& work) {
  Js outcome = Js::undefined();
  page().handle([&] { outcome = outcome_of(work); });
  return outcome;
}

void create(const Js& host) {
  EmscriptenWebGLContextAttributes attributes;
  emscripten_webgl_init_context_attributes(&attributes);
  attributes.majorVersion = 2;
  emscripten_webgl_make_context_current(emscripten_webgl_create_context("#view", &attributes));
  the_page.emplace(host);
}

GivenFile given_file(const Js& file) {
  const auto content = [](const Js& own) {
    return FileBytes(own["bytes"]["length"].as<std::size_t>(), from_message(own["bytes"]));
  };
  GivenFile given{file["name"].as<std::string>(), content(file), {}, {}};
  for (int i = 0; !file["others"].isUndefined() && i < file["others"]["length"].as<int>(); ++i)
    given.others.emplace_back(file["others"][i]["name"].as<std::string>(), content(file["others"][i]));
  return given;
}

/// `purpose` is a role's name, "history", "last_visit", "region_example" or "compare".
void open_file_for(const Js& file, const std::string& purpose, const Js& callback) {
  const Js outcome = answer([&] {
    if (purpose == "compare")
      return studio().compare_with(given_file(file), one_line(file["name"].as<std::string>(), 200));
    using Origin = Studio::Origin;
    const auto [role, origin] = purpose == "history"          ? std::pair(Role::kBase, Origin::kHistory)
                                : purpose == "last_visit"     ? std::pair(Role::kBase, Origin::kLastVisit)
                                : purpose == "region_example" ? std::pair(Role::kExample, Origin::kRegion)
                                                              : std::pair(role_named(purpose), Origin::kUser);
    studio().open(given_file(file), role, origin, reporting_to(callback));
  });
  if (outcome["error"].isString())
    page().handle([&] { studio().context.tell(outcome["error"].as<std::string>(), true); });
  if (outcome["error"].isString() || purpose == "compare") callback(outcome);
}

Js move_camera(const Js& changes) {
  return answer([&] {
    Camera camera = studio().viewer.camera;
    Js now = Js::object();
    bool is_changed = false;
    for (const auto& [name, part] : {std::pair{"x", &camera.eye.x},
                                     {"y", &camera.eye.z},
                                     {"height", &camera.eye.y},
                                     {"yaw", &camera.yaw},
                                     {"pitch", &camera.pitch}}) {
      is_changed = is_changed || !changes[name].isUndefined();
      if (!changes[name].isUndefined()) *part = changes[name].isNumber() ? changes[name].as<double>() : NAN;
      now.set(name, *part);
    }
    if (is_changed) studio().viewer.place(camera);
    return now;
  });
}

Js read_stats() {
  const Display& display = studio().display;
  Js stats = Js::object();
  stats.set("backend", studio().modeller.ran_on());
  stats.set("triangles", display.counts().triangles);
  stats.set("drawCalls", display.counts().draw_calls);
  stats.set("tilesLoaded", studio().scenery.cache().held().size());
  stats.set("tilesPending", studio().scenery.pending());
  stats.set("frameMs", 1000.0 * page().work_seconds());
  stats.set("fullMs", 1000.0 * studio().modeller.full_seconds());
  stats.set("previewMs", 1000.0 * studio().modeller.preview_seconds());
  stats.set("frames", display.frames());
  stats.set("glObjects", gl::live_objects());
  stats.set("quality", std::string(std::array{"low", "medium", "high"}[static_cast<int>(display.quality())]));
  return stats;
}

Js list_widgets() {
  Js list = Js::array();
  for (const Widget& widget : visible_widgets()) {
    Js item = Js::object();
    item.set("label", widget.label);
    for (int i = 0; i < 4; ++i) item.set(std::array{"x", "y", "width", "height"}[i], widget.rectangle[i]);
    list.call<void>("push", item);
  }
  return list;
}

/// One of `choices`, or an Error about `what`.
std::string one_of(const Js& value, const std::vector<std::string_view>& choices, const std::string& what) {
  if (!value.isString() || !contains(choices, value.as<std::string>()))
    throw Error(what + " is one of " + joined(choices) + ".");
  return value.as<std::string>();
}

template <class Function>
void bind(const char* name, Function function) {
  emscripten::function(name, +function);
}

void bind_events() {
  using std::string;
  bind("create", create);
  bind("start", [] { page().handle([] { studio().start(); }); });
  bind("frame", [](double width, double height, double ratio) { return page().frame(width, height, ratio); });
  bind("redraw", [] { page().handle([] {}); });
  bind("contextLost", [](bool lost) { page().handle([&] { page().set_context_lost(lost); }); });
  bind("tell",
       [](const string& text, bool is_error) { page().handle([&] { studio().context.tell(text, is_error); }); });
  bind("workerMessage", [](const string& name, const Js& bytes, const Js& file) {
    page().handle([&] { studio().context.worker(name).receive(bytes, file); });
  });
  bind("workerResume", [](const string& name) { page().handle([&] { studio().context.worker(name).resume(); }); });
  bind("workerDied", [](const string& name, const string& cause) {
    page().handle([&] {
      if (studio().context.worker(name).recover(cause))
        studio().context.tell("A background worker stopped, and was started again. Nothing was lost.");
    });
  });
  bind("stored", [](bool is_autosave, const string& error) {
    page().handle([&] { studio().history.on_stored(is_autosave, error); });
  });
  bind("setPersistent", [](bool is_granted) { page().handle([&] { studio().history.may_be_evicted = !is_granted; }); });
  bind("isSaving", [] { return studio().history.is_saving(); });
  bind("setHistory", [](const Js& entries) { page().handle([&] { studio().history.set_entries(entries); }); });
  bind("viewpoint", [] { return studio().viewpoint(); });
  bind("goToViewpoint", [](const string& view) { page().handle([&] { studio().go_to_viewpoint(view); }); });
  bind("followLink", [](const Js& zip, const string& view, const Js& callback) {
    page().handle([&] { studio().follow_link(bytes_from_js(zip), view, reporting_to(callback)); });
  });
  bind("pointer", [](float x, float y, int buttons, float pressure, bool is_touch) {
    page().handle([&] { input::pointer({x, y}, buttons, pressure, is_touch); });
  });
  bind("wheel", [](float steps) { page().handle([&] { input::wheel(steps); }); });
  bind("pinch", [](float scale, float x, float y) { page().handle([&] { input::pinch(scale, {x, y}); }); });
  bind("key", [](const string& name, bool down) { page().handle([&] { input::key(name, down); }); });
  bind("type", [](const string& text) { page().handle([&] { input::type(text); }); });
  bind("paste", [](const string& text) { page().handle([&] { input::paste(text); }); });
  bind("obeyInput", [] { page().obey_input(); });
  bind("blur", [] { page().handle(input::blur); });
}

void bind_api() {
  bind("open", open_file_for);
  bind("get", [] { return recipe_to_js(studio().context.document.recipe()); });
  bind("set",
       [](const Js& settings) { return answer([&] { studio().context.editor.set(settings_from_js(settings)); }); });
  bind("preset", [](const std::string& name) { return answer([&] { studio().open_preset(name); }); });
  bind("layers", [](const Js& list) {
    return answer([&] {
      Editor& editor = studio().context.editor;
      if (!list.isUndefined()) editor.set_layers(layers_from_js(list));
      return layers_to_js(editor.project().layers);
    });
  });
  bind("notes", [] { return texts_to_js(studio().context.editor.notes()); });
  bind("freeze", [](const Js& callback) { page().handle([&] { studio().freeze(reporting_to(callback)); }); });
  bind("remake", [] { return answer([] { studio().remake(studio().context.document.project()); }); });
  bind("problems", [](const Js& callback) {
    page().handle([&] {
      studio().modeller.when_complete(reporting_to(callback, [] {
        return problems_to_js(*studio().modeller.shown().result, studio().context.document.recipe());
      }));
    });
  });
  bind("backend", [](const Js& name) {
    return answer([&] { studio().modeller.backend = one_of(name, {"auto", "cpu", "gpu"}, "The back end"); });
  });
  bind("mode", [](const Js& name) {
    return answer([&] {
      if (!name.isUndefined()) page().interface.set_flying(one_of(name, {"model", "fly"}, "The mode") == "fly");
      return std::string(studio().viewer.is_flying() ? "fly" : "model");
    });
  });
  bind("camera", move_camera);
  bind("stats", read_stats);
  bind("widgets", list_widgets);
  bind("idle", [](const Js& callback) { page().handle([&] { page().when_idle(reporting_to(callback)); }); });
  bind("heights", [](const Js& callback) {
    page().handle([&] {
      studio().modeller.when_complete(
          reporting_to(callback, [] { return heights_to_js(studio().modeller.shown().result->heights); }));
    });
  });
  bind("exportAs", [](const std::string& format, const Js& callback) {
    const Js outcome = answer([&] {
      studio().exporter.make(
          {format}, [callback](const Js& file, const ExportNotes&) { callback(outcome_of([&] { return file; })); },
          reporting_to(callback));
    });
    if (outcome["error"].isString()) callback(outcome);
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(page) {
  bind_events();
  bind_api();
}

}  // namespace upland
