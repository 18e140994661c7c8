#pragma once

#include "model/base_constraints.hpp"

namespace upland {

/// The ladder for a model with no edits, with its rivers found.
class NaturalLand {
 public:
  /// `guide` has the size that BaseConstraints::size_for() gives.
  NaturalLand(const FinishInput& input, std::shared_ptr<const Base> prepared,
              std::shared_ptr<const Heightfield> guided);

  const Recipe recipe;
  const SharedTerrain frozen;  // Null unless it is.
  const std::shared_ptr<const Base> base;
  const std::shared_ptr<const Heightfield> guide;
  const Country country;
  const Surface surface;
  BaseConstraints asked;
  Ladder ladder;
  const Waters& waters;
};

}  // namespace upland
