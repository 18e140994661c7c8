#pragma once

#include "studio/context.hpp"

namespace upland {

/// Has every core make strips of a large noise field, and passes them to the worker that will make the model.
class NoiseFarm {
 public:
  explicit NoiseFarm(Context& context) : context_(context) {}

  /// Drops any other field, and starts on this one. Returns whether the model's worker may go ahead.
  bool supply(const std::optional<NoiseField>& field);

 private:
  void next_strip(int worker);
  void release_workers();
  [[nodiscard]] int workers() const { return std::clamp(context_.cores, 1, 8); }

  Context& context_;
  std::optional<NoiseField> field_;
  int started_ = 0;
  int missing_ = 0;
};

}  // namespace upland
