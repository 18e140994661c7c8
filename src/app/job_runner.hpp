#pragma once

#include <emscripten/bind.h>
#include <emscripten/heap.h>

#include "app/js_threads.hpp"
#include "studio/jobs.hpp"

namespace upland {

/// What a job has to tell the page with while it runs.
struct JobLine {
  Progress progress;
  Sink write;  // The job's file.
};

/// A worker's end of the line: decodes one of the jobs in `Family`, has a `Runner` do it, and posts the replies.
///
/// The runner has `run(job, line)` for each job, and `pending(job, line)` for those that helpers can share: see
/// Pipeline::pending(). They are dismissed afterwards, unless it `keeps_helpers(job)`. Its `end_job()` is called
/// whether or not the job succeeded.
template <class Family, class Runner>
class JobRunner {
 public:
  static void bind() {
    static JobRunner own;
    emscripten::function(
        "takeJob", +[](const Js& message, const Js& post, const Js& write) { own.take(message, post, write); });
    emscripten::function(
        "work", +[] { return own.work(); });
    emscripten::function("help", &JsThreads::help);
    emscripten::function(
        "memoryBytes", +[] { return static_cast<double>(emscripten_get_heap_size()); });
  }

 private:
  static constexpr int kEnded = -1;

  void take(const Js& message, const Js& post, const Js& write) {
    message_ = message;
    post_ = post;
    reported_ = -1.0F;
    keeps_helpers_ = false;
    line_ = {Progress([this](float fraction, std::string_view step) {
               if (std::abs(fraction - reported_) >= 0.02F)
                 reply(Reply::kProgress, reported_ = fraction, std::string(step));
             }),
             [write](ByteView piece) { write(Js(emscripten::typed_memory_view(piece.size(), piece.data()))); }};
  }

  int work() {
    try {
      if (!job_) read_job();
      if (const int rest_ms = std::visit([this](auto& held) { return this->advance(held); }, *job_); rest_ms != kEnded)
        return rest_ms;
    } catch (const std::bad_alloc& fault) {
      reply(Reply::kOutOfMemory, fault_message(fault));
    } catch (const std::exception& fault) {
      reply(Reply::kFailed, fault_message(fault));
    }
    if (!keeps_helpers_) scheduler().dismiss();
    runner_.end_job();
    job_.reset();
    return kEnded;
  }

  void read_job() {
    ArchiveReader reader(from_message(std::exchange(message_, Js::undefined())), std::move(known_));
    JsThreads::employ(reader.next<int>());
    reader(job_.emplace());
    known_ = std::move(reader.shared);
  }

  template <class Job>
  int advance(Job& job) {
    if constexpr (requires { runner_.pending(job, line_); }) {
      if (task_set_ == nullptr) task_set_ = runner_.pending(job, line_);
      if (TaskSet* task_set = std::exchange(task_set_, nullptr)) {
        line_.progress.report(0.85F * task_set->fraction(), task_set->step());
        const bool was_busy = scheduler().step(*task_set);
        if (!task_set->is_done()) task_set_ = task_set;
        return was_busy ? 0 : Scheduler::kRestMs;
      }
      if constexpr (requires { runner_.keeps_helpers(job); }) keeps_helpers_ = runner_.keeps_helpers(job);
      if (!keeps_helpers_) scheduler().dismiss();
    }
    reply(Reply::kDone, runner_.run(job, line_));
    return kEnded;
  }

  template <class... Values>
  void reply(Reply kind, const Values&... values) {
    ArchiveWriter writer;
    writer(kind, values...);
    post_(to_message(std::move(writer)), kind == Reply::kDone);
  }

  Runner runner_;
  SharedValues known_;
  Js message_ = Js::undefined(), post_ = Js::undefined();
  std::optional<Family> job_;
  TaskSet* task_set_ = nullptr;
  JobLine line_;
  float reported_ = -1.0F;
  bool keeps_helpers_ = false;
};

}  // namespace upland
