#pragma once

#include <span>
#include <string_view>

#include "project/valley_kinds.hpp"

namespace upland {

/// What makes one kind of country. Lengths are metres, so a style suits any extent. Slopes are rise over run.
struct Style {
  std::string_view name;
  const char* help = "";
  /// A piece of land that is small enough for the style's forms to show in a thumbnail.
  struct {
    std::string_view preset;
    double extent, relief;
  } picture = {};

  /// Its valleys, crests and rock at each scale, which are measured. The rest is set by eye.
  Octaves octaves{};
  MainValleys main_valleys{};
  const ValleyKind* valley_kind = nullptr;  // Land that is ruled by streams alone, or by beds, lava or sand, has none.
  float main_valley_share = valley_kind != nullptr ? 1.0F : 0.0F;
  bool has_spurs = false;  // On a small map, in place of those. See kSpurs.

  float relief = 170.0F;    // From the lowest ground to the highest, across a kilometre.
  float wall_slope = 0.7F;  // What the walls of a river's own valley are cut back to.
  float scree = 0.5F;       // How much of the ground under cliffs is buried.
  float floors = 1.0F;      // The width of flood plains.
  float creeks = 1.0F;      // The depth of the channels in them.

  /// The least knolls at 1 m. Surveys have had their stones and tussocks filtered out, and a walker would miss them.
  float stones = 1.2F;
  float benches = 0.03F;  // What the fit of Octave::benches is held near, for noise would mimic them.
  float beds = 0.0F;      // How far hard beds stand out, from 0 to 1.
  float bed_dip = 0.0F;
  float caprock = 0.0F;  // The share of the relief that is planed off into a plateau.

  float banding = 0.0F;    // How much level beds show in its colour, even where they do not stand out.
  float rock_tone = 0.0F;  // From -1 for the darkest rock to 1 for the palest.

  float ice = 0.0F;    // The share of the relief that lay under snow.
  float lava = 0.0F;   // The share of gentle ground under young flows. With any, summits have craters.
  float sand = 0.0F;   // The share of the ground under dunes.
  float dune = 32.0F;  // The height of the tallest.
};

/// One for each choice of erosion.style.
std::span<const Style> styles();
const Style& style_named(std::string_view name);

}  // namespace upland
