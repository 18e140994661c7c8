#pragma once

#include <array>

#include "core/colour.hpp"
#include "project/recipe.hpp"

/// The ground's colours, as data. They are albedos: they hold no light or shade.
namespace upland {

enum class Pigment { kGrass, kDryGrass, kHeath, kLeaves, kNeedles, kSoil, kSand, kPaleRock, kRock, kDarkRock, kSnow };
constexpr std::array<std::string_view, 11> kSwatchNames = {
    "grass", "dry_grass", "heath", "leaves", "needles", "soil", "sand", "pale_rock", "rock", "dark_rock", "snow"};
using Swatches = std::array<Rgba, kSwatchNames.size()>;

/// Those of view.palette, with view.colours laid over them.
Swatches swatches_of(const Recipe& recipe);

/// As view.colours holds them: only those that differ from view.palette's.
Table colour_rows(const Swatches& swatches, const Recipe& recipe);

/// The choices of view.palette that have materials.
std::vector<std::string_view> natural_palettes();
/// Whether the recipe's is one of those.
bool has_materials(const Recipe& recipe);

}  // namespace upland
