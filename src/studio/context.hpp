#pragma once

#include "base/adopt.hpp"
#include "project/document.hpp"
#include "studio/worker.hpp"

namespace upland {

struct Notice {
  std::string text;
  bool is_error = false;
  bool offers_zip = false;
  double shown_at = 0.0;
  std::uint64_t revision = 0;  // Of the document, when it was told.
};

/// What the parts of the studio share: the browser, the document, the workers, and a way to tell the user something.
class Context {
 public:
  Context(Js browser, Project project)
      : host(std::move(browser)), document(std::move(project)), cores(host["cores"].as<int>()) {}

  Worker& worker(const std::string& name) { return workers_.try_emplace(name, host, name).first->second; }

  /// There is one banner. What is told at the same moment shares it, and anything later takes its place.
  void tell(const std::string& text, bool is_error = false, bool offers_zip = false) {
    if (offers_zip) notice = {};
    Notice& held = offers_zip ? warning : notice;
    const bool is_added = !held.text.empty() && now - held.shown_at < 0.05 &&
                          held.text.find(text) == std::string::npos && held.text.size() < 600;
    held = {is_added ? held.text + "\n" + text : text, is_error || (is_added && held.is_error), offers_zip, now,
            document.revision()};
    host.call<void>("announce", held.text, held.is_error);
  }

  [[nodiscard]] Worker::Failed complain() {
    return [this](const std::string& message) { tell(message, true); };
  }

  /// A bad setting is an Error.
  void change(const Settings& settings, bool in_gesture = false) {
    Project project = document.project();
    change_project(project, settings);
    document.edit(std::move(project), in_gesture);
  }

  /// Makes an edit, or tells the user why it cannot be made.
  void set(const Settings& settings, bool in_gesture = false) {
    try {
      change(settings, in_gesture);
    } catch (const Error& error) {
      tell(error.what(), true);
    }
  }

  /// An edit that was drawn or painted. If it needs more room than the land's heights have, it is given that.
  void edit_by_hand(Project changed, bool in_gesture) {
    document.edit(std::move(changed), in_gesture);
    hand_revision = document.revision();
  }

  Js host;
  Document document;
  int cores;
  double now = 0.0;  // In seconds.
  std::uint64_t hand_revision = ~std::uint64_t{0};
  Notice notice;
  Notice warning;  // One that offers the ZIP. It comes back after later ones, until it is dismissed.

 private:
  std::map<std::string, Worker> workers_;
};

/// Called when a command ends: with nothing, or with why it failed.
using Done = std::function<void(const std::string& error)>;

}  // namespace upland
