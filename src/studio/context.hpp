#pragma once

#include "editor/editor.hpp"
#include "studio/panel_words.hpp"
#include "studio/worker.hpp"

namespace upland {

struct Notice {
  std::string text;
  bool is_error = false;
  bool offers_zip = false;
  double shown_at = 0.0;
  std::uint64_t revision = 0;  // Of the document, when it was told.
};

/// A change that the frozen land has refused.
struct RemakeOffer {
  std::string changed;
  Project wanted;
  std::uint64_t revision = 0;  // Of the document. Any later change withdraws the offer.
};

/// What the parts of the studio share: the browser, the document, the workers, and a way to tell the user something.
class Context {
 public:
  Context(Js browser, Project project)
      : host(std::move(browser)), editor(std::move(project), Document::kMaxSteps), cores(host["cores"].as<int>()) {
    editor.on_note = [this](const std::string& note) { tell(note); };
  }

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

  /// Tells the user why a job failed, and then `done` if that is not null.
  [[nodiscard]] Worker::Failed complain(const Worker::Failed& done = nullptr) {
    return [this, done](const std::string& message) {
      tell(in_panel_words(message), true);
      if (done) done(message);
    };
  }

  /// The same for a file, whose keys are named as they are written in it.
  [[nodiscard]] Worker::Failed complain_of_file(const Worker::Failed& done) {
    return [this, done](const std::string& message) {
      tell(message, true);
      done(message);
    };
  }

  /// For when what an error was about has changed or gone.
  void drop_error() {
    if (notice.is_error) notice = {};
  }

  void offer_remake(const FrozenError& error) {
    remake_offer = {in_panel_words(error.changed), error.project, document.revision()};
  }

  /// Runs a command for the user, and returns whether it worked. If not, they are told why, or offered a Remake.
  bool attempt(const std::function<void()>& command) {
    try {
      command();
      return true;
    } catch (const FrozenError& error) {
      offer_remake(error);
    } catch (const Error& error) {
      tell(in_panel_words(error.what()), true);
    }
    return false;
  }

  void set(const Settings& settings, bool in_gesture = false) {
    attempt([&] { editor.set(settings, in_gesture); });
  }
  void edit(Project changed) {
    attempt([&] { document.edit(std::move(changed)); });
  }

  /// An edit that was drawn or painted, which throws as Document::edit() does. If it needs more room than the land's
  /// heights have, it is given that.
  void edit_by_hand(Project changed, bool in_gesture) {
    document.edit(std::move(changed), in_gesture);
    hand_revision = document.revision();
  }

  Js host;
  Editor editor;
  Document& document = editor.document;
  int cores;
  double now = 0.0;  // In seconds.
  std::uint64_t hand_revision = ~std::uint64_t{0};
  Notice notice;
  Notice warning;  // One that offers the ZIP. It comes back after later ones, until it is dismissed.
  std::optional<RemakeOffer> remake_offer;

 private:
  std::map<std::string, Worker> workers_;
};

/// Called when a command ends: with nothing, or with why it failed.
using Done = std::function<void(const std::string& error)>;

}  // namespace upland
