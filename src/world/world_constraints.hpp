#pragma once

#include "land/ladder.hpp"
#include "land/placed_model.hpp"
#include "model/reshaper.hpp"
#include "world/geography.hpp"

namespace upland {

/// The endless world: its geography is the guide, and the model is held in it. Rungs finer than the model carry on from
/// that.
class WorldConstraints final : public Constraints {
 public:
  WorldConstraints(const Project& project, const Country& country, const Surface& surface, ModelProvider provider);

  Heightfield heights(const Window& window) override;
  Ground ground(const Window& window) override;
  WaterSet waters(const Window& window) override;

  Heightfield finer_forms(const Window& window, const Window& below) override;
  std::vector<Hold> holds(const Window& window) override;

  /// Tributaries are found on the `ladder`, which must be set before it is used.
  void set_ladder(Ladder& ladder) { ladder_ = &ladder; }
  /// The rivers and lakes that may come within `bounds` and were found on rungs coarser than `rung`, and the model's.
  WaterSet waters_under(int rung, const Bounds& bounds);

  /// The model, if any of `window` is within `reach` metres of it. It is not asked for until then.
  PlacedModel* model_near(const Window& window, double reach);
  [[nodiscard]] const Window& outline() const { return outline_; }

 private:
  Heightfield unedited_heights(const Window& window);
  /// Raises `water` to the floors of craters and canyons, where streams end.
  void mark_floors(Heightfield& water, const Window& window);
  /// The model's heights as they were before their level beds.
  Heightfield model_heights(PlacedModel& model, const Window& window, double coarsest = 0.0) const;

  /// How far out each sample lies, from 0 at the model's edge to 1 where that holds no more sway. The distance
  /// wanders, so that no coast or range follows the outline.
  [[nodiscard]] Heightfield apron_shares(const Window& window) const;
  Hold land_of(PlacedModel& model, const Window& window) const;

  Waters make_province(const Window& window);
  Waters make_district(const Window& window);

  Recipe recipe_;
  Country country_;
  const Surface& surface_;
  Geography geography_;
  Window outline_;
  ModelProvider provider_;
  Reshaper reshaper_;
  std::optional<PlacedModel> model_;
  Ladder* ladder_ = nullptr;
  LruCache<std::pair<std::int64_t, std::int64_t>, Waters> provinces_{9}, districts_{48};
};

}  // namespace upland
