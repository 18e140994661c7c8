#include "core/crew.hpp"

#include <algorithm>
#include <stdexcept>

namespace upland {
Crew& crew() {
  static Crew own;
  return own;
}

Post Crew::post_to(int helper, int task) {
  return {{serial_, task}, [this, helper](ArchiveWriter message) { threads->post(helper, std::move(message)); }};
}

void Crew::begin(Chore& chore) {
  chore.serial = ++serial_;
  errands_.clear();
  rested_ms_ = 0;
  is_lost_.assign(threads != nullptr ? std::clamp(chore.helpers_wanted(), 0, most_helpers) : 0, false);
  for (int helper = 1; helper <= std::ssize(is_lost_); ++helper) {
    started_ = std::max(started_, helper);
    chore.brief(post_to(helper, Ticket::kBrief));
  }
}

void Crew::lose(int helper) {
  threads->dismiss(helper);
  if (helper <= std::ssize(is_lost_)) is_lost_[helper - 1] = true;
}

void Crew::dismiss() {
  for (; started_ > 0; --started_) lose(started_);
}

void Crew::hear(Chore& chore, const Threads::News& news) {
  if (!news.message) return lose(news.helper);
  ArchiveReader reader(news.message);
  const auto ticket = reader.next<Ticket>();
  if (ticket.chore != serial_ || is_lost_[news.helper - 1]) return;
  // If the fault lies in the task, the leader will meet it too, and report it.
  if (ticket.has_failed) return lose(news.helper);
  const auto errand =
      std::find_if(errands_.begin(), errands_.end(), [&](const Errand& own) { return own.task == ticket.task; });
  if (errand == errands_.end()) return;
  const bool is_wanted = !errand->is_taken_over;
  errands_.erase(errand);
  if (is_wanted) chore.accept(ticket.task, reader);
}

void Crew::hand_out(Chore& chore) {
  for (int ahead = 0; ahead < chore.tasks_ahead(); ++ahead) {
    for (int helper = 1; helper <= std::ssize(is_lost_); ++helper) {
      const auto is_its = [helper](const Errand& own) { return own.helper == helper; };
      if (is_lost_[helper - 1] || std::count_if(errands_.begin(), errands_.end(), is_its) > ahead) continue;
      const std::optional<int> task = chore.take(helper);
      if (!task) continue;
      errands_.push_back({helper, *task});
      chore.order(*task, post_to(helper, *task));
    }
  }
}

void Crew::run(Chore& chore, int task) {
  is_running_ = true;
  const std::unique_ptr<bool, void (*)(bool*)> running(&is_running_, [](bool* flag) { *flag = false; });
  try {
    chore.run(task);
  } catch (const std::bad_alloc&) {
    if (started_ == 0) throw;
    dismiss();
    chore.run(task);
  }
}

bool Crew::advance(Chore& chore, int wait_ms) {
  if (chore.serial == 0) begin(chore);
  for (std::optional<Threads::News> news; !is_lost_.empty() && (news = threads->poll(std::exchange(wait_ms, 0)));) {
    hear(chore, *news);
    rested_ms_ = 0;
  }
  // The leader chooses first, or it might be left with nothing.
  const std::optional<int> task = chore.take(Chore::kLeader);
  hand_out(chore);
  if (task) run(chore, *task);
  if (task || chore.is_done()) return true;
  // From the back, as a helper works from the front.
  const auto overdue = std::find_if(errands_.rbegin(), errands_.rend(), [&](const Errand& own) {
    return !own.is_taken_over && (is_lost_[own.helper - 1] || rested_ms_ >= chore.patience_ms());
  });
  if (overdue == errands_.rend()) {
    rested_ms_ += kRestMs;
    return false;
  }
  overdue->is_taken_over = true;
  run(chore, overdue->task);
  return true;
}

bool Crew::step(Chore& chore, int wait_ms) {
  if (!can_finish(chore)) throw std::logic_error("A chore was left unfinished.");
  try {
    return advance(chore, wait_ms);
  } catch (...) {
    ++serial_;
    throw;
  }
}

void Crew::finish(Chore& chore, const Progress& progress) {
  // A task may have a chore of its own. The helpers have the outer one in hand, so that is done alone too.
  const bool is_alone = threads == nullptr || !threads->can_wait() || is_running_;
  if (is_alone) chore.serial = -1;
  for (bool was_busy = true; !chore.is_done();) {
    progress.report(chore.fraction(), chore.step());
    if (!is_alone)
      was_busy = step(chore, was_busy ? 0 : kRestMs);
    else if (const std::optional<int> task = chore.take(Chore::kLeader))
      chore.run(*task);
    else if (!chore.is_done())
      throw std::logic_error("A chore was left unfinished.");
  }
}

void Helper::answer(const ArchiveReader::Source& message, const std::function<void(ArchiveWriter)>& send) {
  ArchiveReader reader(message);
  Post reply{reader.next<Ticket>(), send};
  try {
    if (reply.ticket.task != Ticket::kBrief) return hand_(reader, reply);
    hand_ = nullptr;  // First, so that two are not in memory together.
    hand_ = reader.next<Hire>()(reader);
  } catch (const std::exception&) {
    reply.ticket.has_failed = true;
    reply();
  }
}

}  // namespace upland
