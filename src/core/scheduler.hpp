#pragma once

#include "core/progress.hpp"
#include "core/task_set.hpp"

namespace upland {

/// The threads that a program can start, each with an instance of this same module.
class Threads {
 public:
  /// A helper's message. Without one, the helper is lost.
  struct Message {
    int helper = 0;
    ArchiveReader::Source message;
  };

  Threads() = default;
  Threads(const Threads&) = delete;
  Threads& operator=(const Threads&) = delete;
  virtual ~Threads() = default;

  /// Whether a message can arrive while this thread is busy. In a browser it cannot.
  [[nodiscard]] virtual bool can_wait() const = 0;
  /// Starts the helper, if it is not running.
  virtual void post(int helper, ArchiveWriter message) = 0;
  virtual std::optional<Message> poll(int wait_ms) = 0;
  virtual void dismiss(int helper) = 0;
};

/// Shares a task set among the calling thread and its helpers. The tasks of a helper that fails, dies or falls silent
/// are done by the caller, so the task set ends as it would have alone.
class Scheduler {
 public:
  /// How long to rest after a step that found nothing to do, unless a message comes.
  static constexpr int kRestMs = 5;

  /// Does what there is to do at once, and at most one task. Returns whether there was anything.
  bool step(TaskSet& task_set, int wait_ms = 0);
  /// Does all that is left. Where the thread cannot wait, it does so alone.
  void finish(TaskSet& task_set, const Progress& progress = {});
  /// False for a task set that a fault cut short, or that was left for another. It must be made anew.
  [[nodiscard]] bool can_finish(const TaskSet& task_set) const {
    return task_set.serial == 0 || task_set.serial == serial_ || task_set.is_done();
  }
  /// Ends the helpers, which gives their memory back.
  void dismiss();

  Threads* threads = nullptr;
  int most_helpers = 0;

 private:
  struct Assignment {
    int helper, task;
    bool is_taken_over = false;
  };

  void begin(TaskSet& task_set);
  bool advance(TaskSet& task_set, int wait_ms);
  void receive(TaskSet& task_set, const Threads::Message& arrival);
  void hand_out(TaskSet& task_set);
  void run(TaskSet& task_set, int task);
  void lose(int helper);
  Sender sender_to(int helper, int task);

  int serial_ = 0;
  int started_ = 0;  // The highest helper that may be running.
  int rested_ms_ = 0;
  bool is_running_ = false;
  std::vector<bool> is_lost_;  // By helper, less one.
  std::vector<Assignment> assignments_;
};

/// This thread's own. It has no helpers until it is given its `threads`.
Scheduler& scheduler();

/// A helper's end of the line.
class Helper {
 public:
  void answer(const ArchiveReader::Source& message, const std::function<void(ArchiveWriter)>& send);

 private:
  TaskHandler handler_;
  std::any kept_;
};

}  // namespace upland
