#pragma once

#include <map>

#include "model/natural_land.hpp"
#include "model/reshaper.hpp"

namespace upland {

/// What a model's edits need beside its natural land.
struct ModelEdits {
  LandInput input;

  ByteGrid types;          // With those that are painted.
  Heightfield protection;  // May be empty.
  Heightfield kept;        // What is protected: the base with its edits, over the model.
  /// Adds the random detail that land gains or loses by going from the first heights to the second.
  std::function<void(const Heightfield&, Heightfield&, const Window&)> add_detail;
};

/// What the edits ask of the model. The guide is the natural land with the edits, and the coarse rungs are climbed
/// again to erode them; but away from them the natural land is held, so nothing there can change. Finer rungs reach too
/// short a way to carry a change far.
class EditedConstraints final : public Constraints {
 public:
  /// `country` has the project's regions.
  EditedConstraints(NaturalLand& natural, const Country& country, const Surface& surface, ModelEdits edits);

  Heightfield heights(const Window& window) override;
  Heightfield coast(const Window& window) override;
  Ground ground(const Window& window) override;
  WaterSet waters(const Window& window) override;

  Heightfield finer_forms(const Window& window, const Window& below) override;
  std::vector<Hold> holds(const Window& window) override;
  Limits limits(const Window& window) override;

  [[nodiscard]] LadderPlan plan() const;

  const Waters& find_waters(Ladder& ladder);
  /// What the edits add to the natural land, before erosion.
  Heightfield change(const Window& window);
  /// From 0 where the natural land is held, to 1.
  Heightfield eroded_anew(const Window& window);
  /// The heights that the edits have asked for since the last call.
  Range take_wanted() { return reshaper_.take_wanted(); }
  /// Identifies what the edits add to a block of a fine rung, but for its rivers. It is 0 where they add nothing.
  std::uint64_t digest(const Window& window);

 private:
  /// The edits on one coarse rung, over the whole model.
  struct Level {
    Window window;
    Heightfield natural, buried, asked;
    Heightfield moved;   // About how far the edits move the ground, up or down.
    Heightfield shares;  // How far erosion is done anew.
    Heightfield floors;
    Heightfield freed;  // See Limits.
  };
  const Level& level(int rung);
  const Level& level_for(const Window& window);
  void protect(Level& level) const;
  void find_hollows();
  [[nodiscard]] Heightfield pools_near(const Window& window) const;

  NaturalLand& natural_;
  const Country& country_;
  const Surface& surface_;
  ModelEdits edits_;
  Rung land_;  // The natural land's last guided rung.
  Heightfield land_heights_;
  Reshaper reshaper_;
  std::map<int, Level> levels_;
  Heightfield basins_, hardness_;
  bool has_painted_types_;
  Heightfield pools_;  // The level of the water in each of `hollows_`, and kNoPool outside them.
  ByteGrid hollows_;
  std::shared_ptr<const Waters> waters_;
  double waters_spacing_ = 0.0;
};

}  // namespace upland
