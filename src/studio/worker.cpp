#include "studio/worker.hpp"

namespace upland {

void Worker::send() {
  ArchiveWriter writer(std::move(known_));
  queue_.front().write(writer);
  known_ = std::move(writer.shared);
  fraction_ = 0.0F;
  step_.clear();
  const Js message = to_message(writer);
  traffic_ = std::max(traffic_, message["length"].as<double>());
  host_.call<void>("post", name_, queue_.front().needs_formats, message);
}

void Worker::end_thread() {
  host_.call<void>("endWorker", name_);
  known_.clear();
  traffic_ = 0.0;
}

Worker::Task Worker::take_first() {
  Task task = std::move(queue_.front());
  queue_.pop_front();
  if (is_busy()) send();
  return task;
}

void Worker::receive(const Js& message) {
  if (!is_busy()) return;
  ArchiveReader reader(from_message(message));
  const auto reply = reader.next<Reply>();
  if (reply == Reply::kProgress) return reader(fraction_, step_);
  // Ending a worker is the only way to give its memory back.
  constexpr double kLargeJobBytes = 48e6;
  traffic_ = std::max(traffic_, message["length"].as<double>());
  if (reply == Reply::kOutOfMemory || (queue_.front().is_one_off && traffic_ > kLargeJobBytes)) end_thread();
  const Task task = take_first();
  if (reply != Reply::kDone) return task.failed(reader.next<std::string>());
  try {
    task.done(reader);
  } catch (const std::exception& fault) {
    task.failed(fault_message(fault));
  }
}

bool Worker::recover(const std::string& cause) {
  end_thread();
  if (!is_busy()) return false;
  if (std::exchange(queue_.front().is_retry, true)) {
    take_first().failed(cause);
    return false;
  }
  send();
  return true;
}

void Worker::cancel(const std::string& message) {
  if (!is_busy()) return;
  end_thread();
  for (const Task& task : std::exchange(queue_, {})) {
    if (!message.empty()) task.failed(message);
  }
}

}  // namespace upland
