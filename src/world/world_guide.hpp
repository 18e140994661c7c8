#pragma once

#include "land/placed_model.hpp"
#include "land/surface.hpp"
#include "world/geography.hpp"

namespace upland {

/// The endless world as generator 2's ladder wants it. Each rung is pinned to the model, and eases back to its own
/// heights over a few of its samples, so large forms meet over kilometres and small ones over metres (Burt and Adelson,
/// "A Multiresolution Spline with Application to Image Mosaics"). Rungs finer than the model carry on from it.
class WorldGuide final : public Guide {
 public:
  WorldGuide(const Project& project, const Country& country, const Surface& surface, ModelProvider provider);

  Heightfield heights(const Window& window) override;
  Ground ground(const Window& window) override;
  bool dictates(const Window& window) override;
  void settle(Rung& block, const Ground& ground) override;

  /// The model, if any of `window` is within `reach` metres of it. It is not asked for until then.
  PlacedModel* model_near(const Window& window, double reach);
  [[nodiscard]] const Window& outline() const { return outline_; }

 private:
  /// The model's heights as they were before their level beds.
  Heightfield model_heights(PlacedModel& model, const Window& window, double coarsest = 0.0) const;

  Recipe recipe_;
  Country country_;
  const Surface& surface_;
  Geography geography_;
  Window outline_;
  ModelProvider provider_;
  std::optional<PlacedModel> model_;
};

}  // namespace upland
