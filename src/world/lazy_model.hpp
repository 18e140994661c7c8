#pragma once

#include "world/model_builder.hpp"

namespace upland {

/// A model that is made when it is first asked for. What made it is then let go.
class LazyModel {
 public:
  /// `known`, if it is not null and has this size, is used as it is. `size` may be more than a recipe can say.
  LazyModel(Project project, Size size, Need need, const SharedTerrain& known)
      : project_(std::move(project)), size_(size) {
    if (known && known->heights.size() == size)
      model_ = known;
    else
      builder_.emplace(cpu_backend(), need);
  }

  [[nodiscard]] Size size() const { return size_; }
  /// Null until it is made.
  [[nodiscard]] const SharedTerrain& so_far() const { return model_; }
  /// As Pipeline::pending().
  TaskSet* pending() { return model_ ? nullptr : builder_->pipeline.pending(project_, size_); }

  const SharedTerrain& get(const Progress& progress = {}) {
    if (!model_) model_ = builder_->run(project_, size_, progress);
    builder_.reset();
    return model_;
  }

 private:
  Project project_;
  Size size_;
  std::optional<ModelBuilder> builder_;
  SharedTerrain model_;
};

}  // namespace upland
