#pragma once

#include <functional>
#include <string_view>
#include <utility>

namespace upland {

/// Where long work reports how far it is. The listener cancels the work by throwing.
class Progress {
 public:
  using Listener = std::function<void(float fraction, std::string_view step)>;

  Progress() = default;
  explicit Progress(Listener listener) : listener_(std::move(listener)) {}

  void report(float fraction, std::string_view step) const {
    if (listener_) listener_(from_ + fraction * (to_ - from_), step);
  }

  /// The progress of a part of the work that runs from `from` to `to` of the whole.
  [[nodiscard]] Progress part(float from, float to) const {
    Progress inner = *this;
    inner.from_ = from_ + from * (to_ - from_);
    inner.to_ = from_ + to * (to_ - from_);
    return inner;
  }

 private:
  Listener listener_;
  float from_ = 0.0F;
  float to_ = 1.0F;
};

}  // namespace upland
