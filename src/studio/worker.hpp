#pragma once

#include <deque>

#include "studio/envelope.hpp"
#include "studio/jobs.hpp"

namespace upland {

/// The page's end of a Web Worker, which runs jobs one at a time. The browser starts it when it is first needed.
class Worker {
 public:
  using Failed = std::function<void(const std::string& message)>;

  Worker(Js host, std::string name)
      : host_(std::move(host)), name_(std::move(name)), helpers_(host_["cores"].as<int>() - 1) {}

  template <class Job>
  void run(Job job, std::function<void(typename Job::Result)> done, Failed failed) {
    using Family = std::conditional_t<std::is_constructible_v<TerrainJob, Job>, TerrainJob, FileJob>;
    queue_.push_back({[held = Family(std::move(job))](ArchiveWriter& writer) { writer(held); },
                      [done = std::move(done)](ArchiveReader& reader) -> std::function<void()> {
                        const auto result = std::make_shared<typename Job::Result>();
                        reader.begin(*result);
                        return [done, result] { done(std::move(*result)); };
                      },
                      std::move(failed), std::is_same_v<Family, FileJob>, kIsOneOff<Job>,
                      std::is_same_v<Job, AssetsJob>});
    if (queue_.size() == 1) send();
  }

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] bool is_busy() const { return !queue_.empty(); }
  [[nodiscard]] float fraction() const { return fraction_; }
  [[nodiscard]] const std::string& step() const { return step_; }

  void receive(const Js& message, const Js& file);
  /// Copies the next slice of a large message. The browser calls this when asked, and can draw in between.
  void resume();
  /// The Blob that a job wrote. Only for its `done`.
  [[nodiscard]] const Js& file() const { return file_; }
  /// The worker died. Its job gets one more try, in a new one with no helpers; returns whether it does.
  bool recover(const std::string& cause);
  /// Stops at once, by ending the worker. Each job fails with `message`, unless that is empty.
  void cancel(const std::string& message = "");

 private:
  struct Task {
    std::function<void(ArchiveWriter&)> write;
    /// Begins to read the result, and returns what hands it over once it is whole.
    std::function<std::function<void()>(ArchiveReader&)> read;
    Failed failed;
    bool needs_formats;
    bool is_one_off;
    bool is_last;  // That its worker will ever have.
    bool is_retry = false;
  };

  struct Incoming {
    explicit Incoming(const Js& given) : reader(from_message(given)) {}
    ArchiveReader reader;
    std::function<void()> hand_over;
  };

  void send();
  void hand_over();
  void end_thread();
  Task take_first();

  Js host_;
  std::string name_;
  int helpers_;  // The most that a job may start.
  std::deque<Task> queue_;
  std::unique_ptr<Envelope> outgoing_;
  std::unique_ptr<Incoming> incoming_;
  Js file_ = Js::undefined();
  SharedValues known_;
  double traffic_ = 0.0;  // The largest message since the worker started.
  float fraction_ = 0.0F;
  std::string step_;
};

}  // namespace upland
