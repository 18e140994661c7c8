#pragma once

#include "world/world_constraints.hpp"

namespace upland {

/// The eroded endless world, with the model set into it, before any painting.
class EndlessLand final : public Landscape {
 public:
  EndlessLand(const Project& project, ModelProvider model);

  Patch sample(const Window& window) override;
  Heightfield relief(const Window& window, bool of_model) override;
  Heightfield wear(const Window& window) override;
  WaterSet waters(const Bounds& bounds, double spacing) override;

 private:
  void set_in_model(Patch& patch, PlacedModel& model) const;

  float span_;  // Of the recipe's heights.
  Country country_;
  Surface surface_;
  WorldConstraints constraints_;
  Ladder ladder_;
};

}  // namespace upland
