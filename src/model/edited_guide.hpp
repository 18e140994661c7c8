#pragma once

#include <map>

#include "model/natural_land.hpp"
#include "model/reshaper.hpp"

namespace upland {

/// What a model's edits need beside its natural land.
struct ModelEdits {
  LandInput input;
  Stretch fit;             // That the natural land gets.
  ByteGrid types;          // With those that are painted.
  Heightfield protection;  // May be empty.
  /// Adds the random detail that land gains or loses by going from the first heights to the second.
  std::function<void(const Heightfield&, Heightfield&, const Window&)> add_detail;
};

/// The natural land with its edits, as a ladder wants it. The coarse rungs are climbed again, and erode the edits with
/// the land around them; but away from the edits each is put back as it was, so nothing there can change. Finer rungs
/// reach too short a way to carry a change far.
class EditedGuide final : public Guide {
 public:
  /// `country` has the project's regions.
  EditedGuide(NaturalLand& natural, const Country& country, const Surface& surface, ModelEdits edits);

  Heightfield heights(const Window& window) override;
  Heightfield coast(const Window& window) override;
  Ground ground(const Window& window) override;
  WaterSet waters(const Window& window) override;
  bool dictates(const Window& window) override;
  Heightfield finer_forms(const Window& window, const Window& below) override;
  void settle(Rung& block, const Ground& ground) override;

  const Waters& find_waters(Ladder& ladder);
  [[nodiscard]] const Recipe& recipe() const { return edits_.input.recipe(); }
  /// What the edits add to the natural land, before erosion.
  Heightfield change(const Window& window);
  /// The heights that the map would span without the edits, given the `edited` one.
  Range unedited_range(const Heightfield& edited);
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
  };
  const Level& level(int rung);
  const Level& level_for(const Window& window);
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
  Heightfield hardness_;
  bool has_painted_types_;
  Heightfield pools_;  // The level of the water in each of `hollows_`, and kNoPool outside them.
  ByteGrid hollows_;
  std::shared_ptr<const Waters> waters_;
  double waters_spacing_ = 0.0;
};

}  // namespace upland
