#pragma once

#include "base/base.hpp"
#include "core/progress.hpp"
#include "land/placed_model.hpp"

/// Generator 1, frozen: saved work depends on every bit of what it makes. This is the only way in.
namespace upland::legacy {

struct Generator {
  /// The size at which `erode` wants its guide.
  Size (*guide_size)(const Recipe& recipe, const Base& base);
  /// The fully carved land, with `heights`, `water`, `flow` and `sediment` filled in.
  Terrain (*erode)(const Recipe& recipe, const Base& base, const Heightfield& guide, Size size,
                   const Progress& progress);
  /// The endless world around the model, before any painting.
  std::unique_ptr<Landscape> (*surround)(const Project& project, ModelProvider model);
};

const Generator& generator();

}  // namespace upland::legacy
