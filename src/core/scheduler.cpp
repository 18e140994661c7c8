#include "core/scheduler.hpp"

#include <algorithm>
#include <stdexcept>

namespace upland {
Scheduler& scheduler() {
  static Scheduler own;
  return own;
}

Sender Scheduler::sender_to(int helper, int task) {
  return {{serial_, task}, [this, helper](ArchiveWriter message) { threads->post(helper, std::move(message)); }};
}

void Scheduler::begin(TaskSet& task_set) {
  task_set.serial = ++serial_;
  assignments_.clear();
  rested_ms_ = 0;
  is_lost_.assign(threads != nullptr ? std::clamp(task_set.helpers_wanted(), 0, most_helpers) : 0, false);
  for (int helper = 1; helper <= std::ssize(is_lost_); ++helper) {
    started_ = std::max(started_, helper);
    task_set.send_setup(sender_to(helper, TaskId::kSetUpMessage));
  }
}

void Scheduler::lose(int helper) {
  threads->dismiss(helper);
  if (helper <= std::ssize(is_lost_)) is_lost_[helper - 1] = true;
}

void Scheduler::dismiss() {
  for (; started_ > 0; --started_) lose(started_);
}

void Scheduler::receive(TaskSet& task_set, const Threads::Message& arrival) {
  if (!arrival.message) return lose(arrival.helper);
  ArchiveReader reader(arrival.message);
  const auto task_id = reader.next<TaskId>();
  if (task_id.task_set != serial_ || is_lost_[arrival.helper - 1]) return;
  // If the fault lies in the task, the leader will meet it too, and report it.
  if (task_id.has_failed) return lose(arrival.helper);
  const auto assignment = std::find_if(assignments_.begin(), assignments_.end(),
                                       [&](const Assignment& own) { return own.task == task_id.task; });
  if (assignment == assignments_.end()) return;
  const bool is_wanted = !assignment->is_taken_over;
  assignments_.erase(assignment);
  if (is_wanted) task_set.accept(task_id.task, reader);
}

void Scheduler::hand_out(TaskSet& task_set) {
  for (int ahead = 0; ahead < task_set.tasks_ahead(); ++ahead) {
    for (int helper = 1; helper <= std::ssize(is_lost_); ++helper) {
      const auto is_its = [helper](const Assignment& own) { return own.helper == helper; };
      if (is_lost_[helper - 1] || count_where(assignments_, is_its) > ahead) continue;
      const std::optional<int> task = task_set.take(helper);
      if (!task) continue;
      assignments_.push_back({helper, *task});
      task_set.order(*task, sender_to(helper, *task));
    }
  }
}

void Scheduler::run(TaskSet& task_set, int task) {
  is_running_ = true;
  const std::unique_ptr<bool, void (*)(bool*)> running(&is_running_, [](bool* flag) { *flag = false; });
  try {
    task_set.run(task);
  } catch (const std::bad_alloc&) {
    if (started_ == 0) throw;
    dismiss();
    task_set.run(task);
  }
}

bool Scheduler::advance(TaskSet& task_set, int wait_ms) {
  if (task_set.serial == 0) begin(task_set);
  for (std::optional<Threads::Message> arrival;
       !is_lost_.empty() && (arrival = threads->poll(std::exchange(wait_ms, 0)));) {
    receive(task_set, *arrival);
    rested_ms_ = 0;
  }
  // The leader chooses first, or it might be left with nothing.
  const std::optional<int> task = task_set.take(TaskSet::kLeader);
  hand_out(task_set);
  if (task) run(task_set, *task);
  if (task || task_set.is_done()) return true;
  // From the back, as a helper works from the front.
  const auto overdue = std::find_if(assignments_.rbegin(), assignments_.rend(), [&](const Assignment& own) {
    return !own.is_taken_over && (is_lost_[own.helper - 1] || rested_ms_ >= task_set.patience_ms());
  });
  if (overdue == assignments_.rend()) {
    rested_ms_ += kRestMs;
    return false;
  }
  overdue->is_taken_over = true;
  run(task_set, overdue->task);
  return true;
}

bool Scheduler::step(TaskSet& task_set, int wait_ms) {
  if (!can_finish(task_set)) throw std::logic_error("A task set was left unfinished.");
  try {
    return advance(task_set, wait_ms);
  } catch (...) {
    ++serial_;
    throw;
  }
}

void Scheduler::finish(TaskSet& task_set, const Progress& progress) {
  // A task may have a task set of its own. The helpers have the outer one in hand, so that is done alone too.
  const bool is_alone = threads == nullptr || !threads->can_wait() || is_running_;
  if (is_alone) task_set.serial = -1;
  for (bool was_busy = true; !task_set.is_done();) {
    progress.report(task_set.fraction(), task_set.step());
    if (!is_alone)
      was_busy = step(task_set, was_busy ? 0 : kRestMs);
    else if (const std::optional<int> task = task_set.take(TaskSet::kLeader))
      task_set.run(*task);
    else if (!task_set.is_done())
      throw std::logic_error("A task set was left unfinished.");
  }
}

void Helper::answer(const ArchiveReader::Source& message, const std::function<void(ArchiveWriter)>& send) {
  ArchiveReader reader(message);
  Sender reply{reader.next<TaskId>(), send};
  try {
    if (reply.task_id.task != TaskId::kSetUpMessage) return handler_(reader, reply);
    handler_ = nullptr;  // First, so that two are not in memory together.
    handler_ = reader.next<HandlerFactory>()(reader, kept_);
  } catch (const std::exception&) {
    reply.task_id.has_failed = true;
    reply();
  }
}

}  // namespace upland
