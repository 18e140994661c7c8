#include "studio/history.hpp"

namespace upland {

History::History(Context& context, const Modeller& modeller) : context_(context), modeller_(modeller) {
  context.document.before_replacing_work = [this] { keep_outgoing_work(); };
}

void History::keep_outgoing_work() {
  const Project& project = context_.document.project();
  const std::string digest = std::to_string(work_digest(project));
  if (!contains(being_kept_, digest) &&
      none_of(entries_, [&](const HistoryEntry& entry) { return entry.digest == digest; }))
    keep(current());
  context_.tell("Your work on " + project.name + " is kept in History.");
}

SavedProject History::current() const {
  return {context_.document.project(),
          modeller_.is_complete() ? modeller_.shown().result : context_.document.stored_result()};
}

void History::store(const SavedProject& saved, bool is_autosave, bool is_shown) {
  context_.worker("store").run<SaveJob>(
      {saved, saved.result || !is_shown ? saved.result : modeller_.shown().result},
      [this, project = saved.project, is_autosave](const Picture& thumbnail) {
        Js entry = Js::object();
        entry.set("name", project.name);
        entry.set("digest", is_autosave ? "" : std::to_string(work_digest(project)));
        entry.set("settings", recipe_to_js(project.recipe));
        entry.set("zip", context_.worker("store").file());
        entry.set("thumbnail", to_js_array(upland::as_bytes(thumbnail.samples())));
        entry.set("thumbnailWidth", thumbnail.width());
        context_.host.call<void>("store", entry, is_autosave);
      },
      [this, is_autosave](const std::string& message) {
        context_.host.call<void>("storeFailed", is_autosave, message);
      });
}

void History::update() {
  const Document& document = context_.document;
  const bool gained_result = lacks_result_ && modeller_.is_complete();
  // Outgoing work must be in the list before its autosave is written over.
  if (!being_kept_.empty()) return;
  if (is_saving_ || document.in_gesture() || (saved_revision_ == document.revision() && !gained_result)) return;
  // The recipe is safe at once. The result follows, so that a later version of Upland still shows the same land.
  const SavedProject saved = current();
  lacks_result_ = !saved.result;
  is_saving_ = true;
  mark_saved();
  store(saved, true);
}

void History::on_stored(bool is_autosave, const std::string& error) {
  if (is_autosave)
    is_saving_ = false;
  else
    being_kept_.pop_front();
  if (!error.empty() && (!has_warned_ || !is_autosave))
    context_.tell("Your work is not being saved in this browser: " + error + " Download the project ZIP to keep it.",
                  true, true);
  has_warned_ = !error.empty();
}

void History::keep(const SavedProject& saved, bool is_shown) {
  being_kept_.push_back(std::to_string(work_digest(saved.project)));
  store(saved, false, is_shown);
}

void History::set_entries(const Js& list) {
  entries_.clear();
  for (const Js& item : emscripten::vecFromJSArray<Js>(list)) {
    HistoryEntry& entry = entries_.emplace_back(HistoryEntry{item["id"].as<std::string>(),
                                                             one_line(item["name"].as<std::string>(), 200),
                                                             item["time"].as<std::string>(),
                                                             item["digest"].as<std::string>(),
                                                             {},
                                                             {}});
    const Bytes pixels = bytes_from_js(item["thumbnail"]);
    if (const int width = item["thumbnailWidth"].as<int>(); width > 0 && width <= 512 &&
                                                            pixels.size() >= std::size_t{4} * width &&
                                                            pixels.size() <= std::size_t{2048} * width) {
      entry.thumbnail = Picture({width, static_cast<int>(pixels.size() / 4 / width)});
      std::memcpy(static_cast<void*>(entry.thumbnail.data()), pixels.data(), sizeof(Rgba) * entry.thumbnail.count());
    }
    try {
      entry.recipe.emplace().apply(settings_from_js(item["settings"]));
    } catch (const Error&) {
      entry.recipe.reset();
    }
  }
}

}  // namespace upland
