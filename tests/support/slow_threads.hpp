#pragma once

#include "core/hash.hpp"
#include "core/scheduler.hpp"

namespace upland::test {

/// Helpers that run in this thread, and answer in an order that `seed` chooses. It lends itself to scheduler() while it
/// lives.
class SlowThreads final : public Threads {
 public:
  enum class Fate { kLives, kDies, kFallsSilent };

  SlowThreads(int helpers, std::uint32_t seed, Fate fate_of_first = Fate::kLives) : hash_(seed), fate_(fate_of_first) {
    scheduler().threads = this;
    scheduler().most_helpers = helpers;
  }
  ~SlowThreads() override { scheduler() = {}; }

  [[nodiscard]] bool can_wait() const override { return true; }
  void post(int helper, ArchiveWriter message) override { helpers_[helper].orders.push_back(flattened(message)); }
  void dismiss(int helper) override { helpers_.erase(helper); }

  std::optional<Message> poll(int) override {
    hash_ = scramble(hash_ + 1);
    if (hash_ % 5 == 0) return std::nullopt;
    const int number = 1 + static_cast<int>(hash_ / 5 % scheduler().most_helpers);
    const auto found = helpers_.find(number);
    if (found == helpers_.end() || found->second.orders.empty()) return std::nullopt;
    Own& own = found->second;
    if (number == 1 && fate_ != Fate::kLives && own.answers > 0)
      return fate_ == Fate::kDies ? std::optional(Message{number}) : std::nullopt;
    std::optional<Message> arrival;
    Scheduler leader = std::exchange(scheduler(), {});
    own.helper.answer(own.orders.front(), [&](const ArchiveWriter& reply) { arrival = {number, flattened(reply)}; });
    scheduler() = std::move(leader);
    own.orders.pop_front();
    own.answers += arrival ? 1 : 0;
    answers += arrival ? 1 : 0;
    return arrival ? arrival : poll(0);
  }

  int answers = 0;

 private:
  struct Own {
    Helper helper;
    std::deque<ArchiveReader::Source> orders;
    int answers = 0;
  };

  static ArchiveReader::Source flattened(const ArchiveWriter& message) {
    Bytes all;
    for (const auto& piece : message.pieces()) appending_to(all)(piece.held);
    return [all = std::move(all)](std::size_t offset, std::span<std::uint8_t> into) {
      std::memcpy(into.data(), &all[offset], std::min(into.size(), all.size() - offset));
    };
  }

  std::uint32_t hash_;
  Fate fate_;
  std::map<int, Own> helpers_;
};

/// A task set that wants helpers however small it is.
class Eager final : public TaskSet {
 public:
  explicit Eager(TaskSet& own) : own_(own) {}

  [[nodiscard]] int helpers_wanted() const override { return 99; }
  [[nodiscard]] int tasks_ahead() const override { return own_.tasks_ahead(); }
  void send_setup(const Sender& post) const override { own_.send_setup(post); }
  std::optional<int> take(int thread) override { return own_.take(thread); }
  void run(int task) override { own_.run(task); }
  void order(int task, const Sender& post) override { own_.order(task, post); }
  void accept(int task, ArchiveReader& result) override { own_.accept(task, result); }
  [[nodiscard]] bool is_done() const override { return own_.is_done(); }
  [[nodiscard]] float fraction() const override { return own_.fraction(); }
  [[nodiscard]] std::string_view step() const override { return own_.step(); }

 private:
  TaskSet& own_;
};

}  // namespace upland::test
