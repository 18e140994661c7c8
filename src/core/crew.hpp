#pragma once

#include "core/chore.hpp"
#include "core/progress.hpp"

namespace upland {

/// The threads that a program can start, each with an instance of this same module.
class Threads {
 public:
  /// A helper's message. Without one, the helper is lost.
  struct News {
    int helper = 0;
    ArchiveReader::Source message;
  };

  Threads() = default;
  Threads(const Threads&) = delete;
  Threads& operator=(const Threads&) = delete;
  virtual ~Threads() = default;

  /// Whether news can arrive while this thread is busy. In a browser it cannot.
  [[nodiscard]] virtual bool can_wait() const = 0;
  /// Starts the helper, if it is not running.
  virtual void post(int helper, ArchiveWriter message) = 0;
  virtual std::optional<News> poll(int wait_ms) = 0;
  virtual void dismiss(int helper) = 0;
};

/// Shares a chore among the calling thread and its helpers. The tasks of a helper that fails, dies or falls silent are
/// done by the caller, so the chore ends as it would have alone.
class Crew {
 public:
  /// How long to rest after a step that found nothing to do, unless news comes.
  static constexpr int kRestMs = 5;

  /// Does what there is to do at once, and at most one task. Returns whether there was anything.
  bool step(Chore& chore, int wait_ms = 0);
  /// Does all that is left. Where the thread cannot wait, it does so alone.
  void finish(Chore& chore, const Progress& progress = {});
  /// False for a chore that a fault cut short, or that was left for another. It must be made anew.
  [[nodiscard]] bool can_finish(const Chore& chore) const {
    return chore.serial == 0 || chore.serial == serial_ || chore.is_done();
  }
  /// Ends the helpers, which gives their memory back.
  void dismiss();

  Threads* threads = nullptr;
  int most_helpers = 0;

 private:
  struct Errand {
    int helper, task;
    bool is_taken_over = false;
  };

  void begin(Chore& chore);
  bool advance(Chore& chore, int wait_ms);
  void hear(Chore& chore, const Threads::News& news);
  void hand_out(Chore& chore);
  void run(Chore& chore, int task);
  void lose(int helper);
  Post post_to(int helper, int task);

  int serial_ = 0;
  int started_ = 0;  // The highest helper that may be running.
  int rested_ms_ = 0;
  bool is_running_ = false;
  std::vector<bool> is_lost_;  // By helper, less one.
  std::vector<Errand> errands_;
};

/// This thread's own. It has no helpers until it is given its `threads`.
Crew& crew();

/// A helper's end of the line.
class Helper {
 public:
  void answer(const ArchiveReader::Source& message, const std::function<void(ArchiveWriter)>& send);

 private:
  Hand hand_;
};

}  // namespace upland
