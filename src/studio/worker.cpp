#include "studio/worker.hpp"

namespace upland {

void Worker::send() {
  ArchiveWriter writer(std::move(known_));
  writer(queue_.front().is_retry ? 0 : helpers_);
  queue_.front().write(writer);
  known_ = std::move(writer.shared);
  fraction_ = 0.0F;
  step_.clear();
  outgoing_ = std::make_unique<Envelope>(std::move(writer));
  resume();
}

void Worker::resume() {
  constexpr std::size_t kSliceBytes = 8 << 20;
  if (outgoing_ && outgoing_->fill(kSliceBytes)) {
    const Js message = std::exchange(outgoing_, nullptr)->message();
    traffic_ = std::max(traffic_, message["length"].as<double>());
    host_.call<void>("post", name_, queue_.front().needs_formats, message);
  } else if (incoming_ && incoming_->reader.fill(kSliceBytes)) {
    hand_over();
  } else if (outgoing_ || incoming_) {
    host_.call<void>("resumeSoon", name_);
  }
}

void Worker::hand_over() {
  const std::unique_ptr<Incoming> incoming = std::move(incoming_);
  const Task task = take_first();
  try {
    incoming->hand_over();
  } catch (const std::exception& fault) {
    task.failed(fault_message(fault));
  }
  file_ = Js::undefined();
}

void Worker::end_thread() {
  host_.call<void>("endWorker", name_);
  outgoing_.reset();
  incoming_.reset();
  known_.clear();
  traffic_ = 0.0;
}

Worker::Task Worker::take_first() {
  Task task = std::move(queue_.front());
  queue_.pop_front();
  if (is_busy()) send();
  return task;
}

void Worker::receive(const Js& message, const Js& file) {
  if (!is_busy()) return;
  auto incoming = std::make_unique<Incoming>(message);
  ArchiveReader& reader = incoming->reader;
  const auto reply = reader.next<Reply>();
  if (reply == Reply::kProgress) return reader(fraction_, step_);
  // Ending a worker is the only way to give its memory back.
  constexpr double kLargeJobBytes = 72e6;
  traffic_ = std::max(traffic_, message["length"].as<double>());
  if (reply == Reply::kOutOfMemory) return void(recover(reader.next<std::string>()));
  const bool is_large = std::max(traffic_, file.isUndefined() ? 0.0 : file["size"].as<double>()) > kLargeJobBytes;
  if (queue_.front().is_last || (queue_.front().is_one_off && is_large)) end_thread();
  if (reply != Reply::kDone) return take_first().failed(reader.next<std::string>());
  try {
    incoming->hand_over = queue_.front().read(reader);
  } catch (const std::exception& fault) {
    return take_first().failed(fault_message(fault));
  }
  file_ = file;
  incoming_ = std::move(incoming);
  resume();
}

bool Worker::recover(const std::string& cause) {
  end_thread();
  if (!is_busy()) return false;
  if (std::exchange(queue_.front().is_retry, true)) {
    take_first().failed(cause);
    return false;
  }
  helpers_ /= 2;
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
