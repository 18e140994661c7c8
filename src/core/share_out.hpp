#pragma once

#include "core/scheduler.hpp"

namespace upland {

/// A Batch that helpers begin while the leader does other work. The leader then joins in from the other end.
template <class Order, class Result>
class SideBatch final : public Batch<Order, Result> {
 public:
  using Base = Batch<Order, Result>;

  SideBatch(const std::vector<Order>& orders, typename Base::Make make, std::function<void()> own_work)
      : Base(static_cast<int>(orders.size()), make, ""), orders_(orders), own_work_(std::move(own_work)) {}

  [[nodiscard]] int helpers_wanted() const override { return std::min(own_task() / 4, 3); }
  [[nodiscard]] int patience_ms() const override { return 0; }
  [[nodiscard]] int tasks_ahead() const override { return own_task(); }
  std::optional<int> take(int thread) override {
    return thread == TaskSet::kLeader && own_work_ ? own_task() : Base::take(thread);
  }
  void run(int task) override {
    if (task != own_task()) return Base::run(task);
    own_work_();
    own_work_ = nullptr;
  }
  [[nodiscard]] bool is_done() const override { return !own_work_ && Base::is_done(); }

  std::vector<Result> results;

 private:
  [[nodiscard]] int own_task() const { return static_cast<int>(orders_.size()); }
  Order order_for(int task) override { return orders_[task]; }
  void keep(int, const Result& result) override { results.push_back(result); }

  const std::vector<Order>& orders_;
  std::function<void()> own_work_;
};

/// make(order) for each order. Other threads start on them while this one does `own_work`, which may be null.
template <class Order, class Result>
std::vector<Result> share_out(const std::vector<Order>& orders, Result (*make)(const Order&),
                              std::function<void()> own_work) {
  SideBatch<Order, Result> batch(orders, make, std::move(own_work));
  scheduler().finish(batch);
  return std::move(batch.results);
}

}  // namespace upland
