#pragma once

#include "land/patch.hpp"
#include "project/project.hpp"

namespace upland {

/// A patch with everything that decides its cover. Its `road` and `site` are never empty.
struct GroundFields : Patch {
  Heightfield rise_east, rise_south;  // Rise over run.
  Heightfield hollow;                 // From -1 on ridges to 1 in gullies, a few samples wide.
  Heightfield broad, fine;            // Noise from -1 to 1.
  Heightfield trees;                  // The density that the user's map asks for, or -1.
  Heightfield river;                  // How many samples away the nearest one is; below zero in it.

  Heightfield mottle;       // Noise that is as fine as the samples.
  Heightfield basin;        // From -1 on a massif to 1 in a valley.
  Heightfield warmer;       // Than climate.temperature, in °C.
  Heightfield wetter;       // In doublings of climate.rain, or of kUsualRain as far as `ruled` says.
  Heightfield ruled;        // The share of the rain that a region sets.
  Heightfield bed, debris;  // See RockTones.
  Heightfield bar;          // How much river gravel there is.
  Heightfield dunes;        // The share of loose ground that is blown sand.
  Heightfield parcel;       // From 0 to 1, the same over a farmer's field.
  Heightfield hedge;        // The share of the sample that lies between two fields.
};

constexpr float kUsualRain = 1000.0F;

GroundFields measure_ground(Landscape& landscape, const Project& project, const Window& window);

/// Identifies the settings past Section::kWorld that the fields depend on.
std::uint64_t ground_fields_digest(const Recipe& recipe);

/// Divides the ground into farmers' fields: sets `parcel` and `hedge`.
void lay_out_parcels(GroundFields& ground, std::uint32_t seed);

/// The share of each sample that a river covers. A brook counts for a little more than it is, as its banks are wet.
Heightfield river_shares(const GroundFields& ground);

/// The ground from above, without light or shade. A natural palette adds crowns, and the water over its beds.
Picture paint_ground(const GroundFields& ground, const Recipe& recipe);

}  // namespace upland
