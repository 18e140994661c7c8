#pragma once

#include "model/edited_constraints.hpp"

namespace upland {

struct MadeBlock {
  Rung land;
  Range wanted = {INFINITY, -INFINITY};  // By the edits on it.
  bool has_shore = false;
};

/// A square of the finished map. Its masks may be empty.
struct MadePiece {
  Heightfield heights;
  ByteGrid flow, sediment;
};

/// The coarse rungs and the rivers of a model, with any edits. With those, any thread can make a finer block from the
/// land below it, or a piece of the map from its rung.
class BlockMaker {
 public:
  BlockMaker(std::shared_ptr<NaturalLand> natural, std::optional<ModelEdits> edits);

  /// Finer rungs are made block by block.
  [[nodiscard]] int last_coarse_rung() const { return natural_->asked.river_rung(natural_->ladder); }
  /// A window of that rung.
  Rung coarse_land(const Window& window);
  [[nodiscard]] Ladder& ladder() { return own_ladder_ ? *own_ladder_ : natural_->ladder; }
  [[nodiscard]] const Surface& surface() const { return surface_; }
  [[nodiscard]] Quilt quilt(int rung) const;

  MadeBlock make_block(int rung, const Window& window, const Rung& below);
  /// `land` lies on Surface::land_under(), and has an `area` if the masks are wanted.
  MadePiece make_piece(const Rung& land, const Window& window);

  /// With the land that it is made from, these identify a block or a piece among the edits of one natural land.
  std::uint64_t block_digest(const Window& window);
  std::uint64_t shore_digest(const Window& window);
  std::uint64_t piece_digest(const Window& window);

  /// Adds the rest of a terrain to its eroded heights and masks. The channels are not cut yet.
  void finish(Terrain& terrain);

 private:
  Constraints& constraints() { return edited_ ? *edited_ : static_cast<Constraints&>(natural_->asked); }

  std::shared_ptr<NaturalLand> natural_;
  Country country_;
  Surface surface_;
  std::optional<EditedConstraints> edited_;
  std::optional<Ladder> own_ladder_;
  const Waters* waters_;
  Rung valleyed_;  // The last coarse rung, with its rivers' valleys. Empty for a survey.
  Range wanted_ = {INFINITY, -INFINITY};
};

}  // namespace upland
