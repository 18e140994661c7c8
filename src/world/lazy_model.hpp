#pragma once

#include "world/workshop.hpp"

namespace upland {

/// A model that is made when it is first asked for. What made it is then let go.
class LazyModel {
 public:
  /// `known`, if it is not null and has this size, is used as it is. `size` may be more than a recipe can say.
  LazyModel(Project project, Size size, Need need, const std::shared_ptr<const Terrain>& known)
      : project_(std::move(project)), size_(size) {
    if (known && known->heights.size() == size)
      model_ = known;
    else
      workshop_.emplace(cpu_backend(), need);
  }

  [[nodiscard]] Size size() const { return size_; }
  /// Null until it is made.
  [[nodiscard]] const std::shared_ptr<const Terrain>& so_far() const { return model_; }
  /// As Pipeline::pending().
  Chore* pending() { return model_ ? nullptr : workshop_->pipeline.pending(project_, size_); }

  const std::shared_ptr<const Terrain>& get(const Progress& progress = {}) {
    if (!model_) model_ = workshop_->run(project_, size_, progress);
    workshop_.reset();
    return model_;
  }

 private:
  Project project_;
  Size size_;
  std::optional<Workshop> workshop_;
  std::shared_ptr<const Terrain> model_;
};

}  // namespace upland
