#pragma once

#include "model/model_guide.hpp"

namespace upland {

/// The ladder for a model with no edits, with its rivers found.
class NaturalLand {
 public:
  /// `guide` has the size that ModelGuide::size_for() gives.
  NaturalLand(const ErosionInput& input, std::shared_ptr<const Base> prepared,
              std::shared_ptr<const Heightfield> guided);

  /// The lowest and highest ground that a map of this size would have. Only the places that may hold them are made, in
  /// small blocks, so it may be out by a hundredth of the range. If `is_sought` is given, on `window`, the rest of the
  /// map is `known` to span that range.
  Range extremes(Size size, const Window& window = {}, const ByteGrid& is_sought = {},
                 Range known = {INFINITY, -INFINITY});

  const Recipe recipe;
  const SharedTerrain frozen;  // Null unless it is.
  const std::shared_ptr<const Base> base;
  const std::shared_ptr<const Heightfield> guide;
  const Country country;
  const Surface surface;
  ModelGuide asked;
  Ladder ladder;
  const Waters& waters;
};

}  // namespace upland
