#pragma once

#include <any>

#include "core/archive.hpp"

/// Work that is cut into tasks, which any thread may do. Threads share no memory, so a task travels as an archive.
namespace upland {

/// Says which task of which task set a message is about.
struct TaskId {
  static constexpr int kSetUpMessage = -1;
  int task_set = 0;
  int task = kSetUpMessage;
  bool has_failed = false;
};

/// Sends values to another thread. They are copied before it returns.
struct Sender {
  TaskId task_id;
  std::function<void(ArchiveWriter)> send;

  template <class... Values>
  void operator()(const Values&... values) const {
    ArchiveWriter writer;
    writer(task_id, values...);
    send(std::move(writer));
  }
};

/// A helper's side of a task set: it reads one task's input, and sends back the result.
using TaskHandler = std::function<void(ArchiveReader& order, const Sender& reply)>;
/// Makes a TaskHandler from the message that sets a helper up. Every thread runs the same module, so the function's
/// address means the same to each. The helper holds on to `kept` from one task set to the next.
using HandlerFactory = TaskHandler (*)(ArchiveReader& setup, std::any& kept);

/// The side of the thread that leads. A task's result must not depend on who does it, or when.
class TaskSet {
 public:
  static constexpr int kLeader = 0;  // Helpers count from 1.

  TaskSet() = default;
  TaskSet(const TaskSet&) = delete;
  TaskSet& operator=(const TaskSet&) = delete;
  virtual ~TaskSet() = default;

  /// As many as would repay their start, and their memory.
  [[nodiscard]] virtual int helpers_wanted() const = 0;
  /// How long the leader waits for a helper's task, with none of its own, before it does that task too.
  [[nodiscard]] virtual int patience_ms() const { return 100; }
  /// How many tasks a helper is given at a time, so that it does not run dry while the leader does one.
  [[nodiscard]] virtual int tasks_ahead() const { return 3; }
  /// Posts a HandlerFactory, and then what that reads.
  virtual void send_setup(const Sender& post) const = 0;

  /// A task that is ready and that nobody has had, if there is one for this thread.
  virtual std::optional<int> take(int thread) = 0;
  /// A task that was taken is finished once: by run(), or by accept() after order().
  virtual void run(int task) = 0;
  virtual void order(int task, const Sender& post) = 0;
  virtual void accept(int task, ArchiveReader& result) = 0;

  [[nodiscard]] virtual bool is_done() const = 0;
  [[nodiscard]] virtual float fraction() const = 0;
  [[nodiscard]] virtual std::string_view step() const = 0;

  int serial = 0;  // Given by the scheduler.
};

/// Tasks that need nothing of each other. They are taken in order, and their results are kept in order.
template <class Order, class Result>
class Batch : public TaskSet {
 public:
  using Make = Result (*)(const Order&);

  Batch(int count, Make make, std::string_view step) : count_(count), make_(make), step_(step) {}

  [[nodiscard]] int helpers_wanted() const override { return count_ / 8; }
  void send_setup(const Sender& post) const override { post(HandlerFactory(make_handler), make_); }
  std::optional<int> take(int) override {
    constexpr int kMostAhead = 64;
    return taken_ < std::min(count_, kept_ + kMostAhead) ? std::optional(taken_++) : std::nullopt;
  }
  void run(int task) override { file(task, make_(order_for(task))); }
  void order(int task, const Sender& post) override { post(order_for(task)); }
  void accept(int task, ArchiveReader& result) override { file(task, result.next<Result>()); }
  [[nodiscard]] bool is_done() const override { return kept_ == count_; }
  [[nodiscard]] float fraction() const override { return static_cast<float>(kept_) / static_cast<float>(count_); }
  [[nodiscard]] std::string_view step() const override { return step_; }

 private:
  virtual Order order_for(int task) = 0;
  virtual void keep(int task, const Result& result) = 0;

  static TaskHandler make_handler(ArchiveReader& setup, std::any&) {
    return [make = setup.next<Make>()](ArchiveReader& order, const Sender& reply) { reply(make(order.next<Order>())); };
  }
  void file(int task, Result result) {
    early_.emplace(task, std::move(result));
    for (; early_.count(kept_) > 0; early_.erase(kept_++)) keep(kept_, early_[kept_]);
  }

  int count_;
  Make make_;
  std::string_view step_;
  int taken_ = 0, kept_ = 0;
  std::map<int, Result> early_;
};

}  // namespace upland
