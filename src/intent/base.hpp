#pragma once

#include "import/reading.hpp"
#include "intent/surveyed_water.hpp"
#include "kernels/resample.hpp"
#include "project/land_input.hpp"
#include "water/shore.hpp"

/// The first stage: from whatever the user gave to a surface with heights from 0 to 1, whatever the model's size.
namespace upland {

/// Types, protection and lakes are held with at least this many samples along the longer side.
constexpr int kPaintSide = 513;
struct Base {
  Heightfield heights;  // Empty if the random surface is the terrain.
  Interpolation enlarge = Interpolation::kCubic;
  bool has_coast = false;    // The coast is drawn, so stretching must leave sea level where it is.
  bool keeps_shape = false;  // Erosion may only add what is finer than the base's own pixels.
  bool is_absolute = false;  // Its heights are meant as they are, not to be stretched.
  bool is_bent = false;      // By base.outline.
  Shore shore;               // Of a coast that the user gave, and erosion may shape.
  std::vector<Lake> lakes;   // That were drawn. They take their levels from the land.
  SurveyedWater surveyed;
  ByteGrid types;  // Empty if there are none.
  std::string note;
};

Base prepare_base(const BaseInput& input);

/// What strokes paint beside heights. Either may be empty.
struct Marks {
  ByteGrid types;  // With the base's own.
  Heightfield protection;
};
/// `mask` is the project's map of protected ground, or null.
Marks paint_marks(const Base& base, const Recipe& recipe, const Strokes& strokes, const Source* mask);

/// Where a brush is soft, its type breaks up into ever smaller patches.
void paint_types(ByteGrid& types, const Window& window, const Strokes& strokes, std::uint32_t seed);

/// A column of types.table at each sample of a type map, with soft borders.
Heightfield type_property(const ByteGrid& types, const Recipe& recipe, int column, float without_type);

/// The landform that base.shape names, with the proportions of `size`. Heights and `sea_level` run from 0 to 1.
Heightfield draw_landform(std::string_view name, Size size, std::uint32_t seed, float sea_level);

}  // namespace upland
