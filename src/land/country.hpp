#pragma once

#include <memory>
#include "project/recipe.hpp"
#include "project/style.hpp"
#include "water/hydrology.hpp"

namespace upland {

struct Region;

/// Everything that the processes need to know of a recipe, read once.
struct Country {
  Style style;  // With the recipe's own settings worked in.
  std::uint32_t seed = 0;
  double extent = 1.0;
  Range dry;  // The heights of the model's land.
  float sea_level = 0.0F;
  float mouth_level = 0.0F;    // What rivers cut down to, at or below the sea's level.
  float bed_thickness = 1.0F;  // Of a hard bed and a soft one.
  float variety = 0.0F;
  float freedom = 1.0F;
  float level_ground = 0.0F;
  /// Some forms have a least slope or height, even on level ground. In land that is flatter than one in a hundred they
  /// shrink by this, or they would be taller than it is.
  float small_relief = 1.0F;
  float main_valley_unit = kMainValleyUnit;
  float drift = 0.0F;
  float longest_dune = 1e9F;     // From crest to crest.
  bool has_given_coast = false;  // As a survey has. Nothing may be built out from it.
  Hydrology hydrology;
  std::shared_ptr<const std::vector<Region>> regions;  // Null for none.
};

Country read_country(const Recipe& recipe);

/// The lowest and highest ground that real land of the recipe's style and extent would have, in round numbers. A coast
/// stays where it is.
Range suitable_heights(const Recipe& recipe);

}  // namespace upland
