#pragma once

#include <optional>

#include "land/placed_model.hpp"

namespace upland {

/// A world of plain noise or subdivision, which is the same in both generators. It has no rivers of its own, so those
/// of a generator 2 model end at its edge.
class PlainSurround final : public Landscape {
 public:
  PlainSurround(const Project& project, const ModelProvider& model);

  Patch sample(const Window& window) override;
  WaterSet waters(const Bounds& bounds, double spacing) override;

 private:
  Recipe recipe_;
  ModelProvider provider_;
  std::unique_ptr<Landscape> ground_;
  std::optional<PlacedModel> model_;
};

}  // namespace upland
