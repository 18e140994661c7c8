#pragma once

#include <span>
#include <string_view>
#include <vector>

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

  float relief = 170.0F;    // From the lowest ground to the highest, across a kilometre.
  float hillside = 200.0F;  // From a crest to the first channel.
  float dissection = 1.0F;  // How far valleys have eaten into the guide, from 0 to about 1.
  float plainness = 0.85F;  // How far hard rock resists the smallest valleys, and keeps broad faces.
  float wall_slope = 0.7F;  // What valley sides steepen to.
  float wander = 1.0F;      // How far crests and gullies stray from the straight way down.
  float crests = 1.0F;      // From rounded to knife-edged.

  float gullies = 1.0F;      // Their depth, where they are as large as a hillside.
  float rills = 0.3F;        // And where they are very much smaller.
  float gully_fade = 0.5F;   // How quickly the one gives way to the other.
  float gully_head = 5.0F;   // The samples that must drain to a place for a gully to start there.
  float soil_head = 0.0F;    // And the square metres, where soil fills in any smaller hollow.
  float gully_floor = 0.0F;  // From -1 for a slot between rounded shoulders, through a V, to 1 for a U.
  float patchiness = 0.5F;   // How much all this varies from place to place.

  float knolls = 0.5F;    // How uneven the rock is under its soil.
  float mantle = 0.0F;    // The share of the ground that is smoothed over by till, ash or soil.
  float crags = 0.3F;     // How broken bare rock is.
  float outcrops = 0.3F;  // How thickly blocks stand out of the hillsides.
  float scree = 0.5F;     // How much of the ground under cliffs is buried.
  float floors = 1.0F;    // The width of valley floors.
  float creeks = 1.0F;    // The depth of the channels in them.

  float beds = 0.0F;  // How far hard beds stand out, from 0 to 1.
  float bed_dip = 0.0F;
  float caprock = 0.0F;  // The share of the relief that is planed off into a plateau.

  float banding = 0.0F;    // How much level beds show in its colour, even where they do not stand out.
  float rock_tone = 0.0F;  // From -1 for the darkest rock to 1 for the palest.

  float ice = 0.0F;   // The share of the relief that lay under snow.
  float lava = 0.0F;  // The share of gentle ground under young flows. With any, summits have craters.
  float sand = 0.0F;  // The share of the ground under dunes.
};

/// One for each choice of erosion.style.
std::span<const Style> styles();
const Style& style_named(std::string_view name);

}  // namespace upland
