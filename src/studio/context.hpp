#pragma once

#include "project/document.hpp"
#include "studio/worker.hpp"

namespace upland {

struct Notice {
  std::string text;
  bool is_error = false;
  bool offers_zip = false;
  double shown_at = 0.0;
};

/// What the parts of the studio share: the browser, the document, the workers, and a way to tell the user something.
class Context {
 public:
  Context(Js browser, Project project)
      : host(std::move(browser)), document(std::move(project)), cores(host["cores"].as<int>()) {}

  Worker& worker(const std::string& name) { return workers_.try_emplace(name, host, name).first->second; }

  void tell(const std::string& text, bool is_error = false, bool offers_zip = false) {
    std::erase_if(notices, [&](const Notice& other) { return other.text == text; });
    if (notices.size() >= 3) notices.erase(notices.begin());
    notices.push_back({text, is_error, offers_zip, now});
    host.call<void>("announce", text, is_error);
  }

  [[nodiscard]] Worker::Failed complain() {
    return [this](const std::string& message) { tell(message, true); };
  }

  /// Makes an edit, or tells the user why it cannot be made.
  void set(const Settings& settings, bool in_gesture = false) {
    try {
      document.set(settings, in_gesture);
    } catch (const Error& error) {
      tell(error.what(), true);
    }
  }

  Js host;
  Document document;
  int cores;
  double now = 0.0;  // In seconds.
  std::vector<Notice> notices;

 private:
  std::map<std::string, Worker> workers_;
};

/// Called when a command ends: with nothing, or with why it failed.
using Done = std::function<void(const std::string& error)>;

}  // namespace upland
