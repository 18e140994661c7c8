#pragma once

#include "land/rung.hpp"
#include "land/streams.hpp"

/// The processes that shape the land, each in a file of its own. weather() runs most of them.
namespace upland {

/// Level ground is worked as if it had this slope, so that water still finds a way over it.
constexpr float kLeastSlope = 0.002F;

/// A process keeps the shapes that are left by a blur this many cells wide, and so the user's own.
inline float broad_cells(const Rung& rung, const Country& country) {
  constexpr float kWidest = 4.0F;
  constexpr float kToExtent = 16.0F;
  return std::min(kWidest, static_cast<float>(country.extent) / (kToExtent * rung.cell()));
}

/// The height in metres that this rung's forms are multiples of. It is a power of the slope, times the cell. It doubles
/// and halves from patch to patch, from spur to hollow, and with the rock's hardness. `slope` is smoothed.
Heightfield relief_scale(const Rung& rung, const Heightfield& slope, const Ground& ground, const Octave& octave,
                         const Country& country);

/// From 1 on the rivers and shores that the rung must not dam, to 0 a few cells from them.
Heightfield near_rivers(const Rung& rung, const Ground& ground);

/// Moves the ground by its principal curvatures. Crests rise in proportion to how they bend, or else soil creeps off
/// them. The bottoms of V-shaped valleys sink likewise, and both even out along their length.
void shape_hillslopes(Rung& rung, const Octave& octave);

/// Lets slopes settle towards the stream-power law: they ease as the square root of the area that drains through them.
/// That grows a branching network of crests and valleys, and makes rivers concave.
void dissect(Rung& rung, const Ground& ground, const Octave& octave, const Country& country);

/// Gives the rock knolls, ribs along the strike, and benches along the contours, each in proportion to the `scale`.
/// All are bolder in the harder rock.
void roughen_rock(Rung& rung, const Heightfield& scale, const Heightfield& slope, const Ground& ground,
                  const Octave& octave, const Country& country);

/// Routes water over the rung, and gives it its areas. Returns the channels that drain enough to have a valley, each
/// from near its divide down to an outlet.
std::vector<Node> find_valleys(Rung& rung, const Heightfield& slope, const Ground& ground, const Octave& octave,
                               const Country& country);

/// Sinks each channel's bed, the more as it drains more, and cuts the land back to walls that rise from there. Where
/// the walls of two valleys meet, there is a crest. Where they do not, the old upland stays. With Octave::troughs the
/// walls are parabolas, and a valley's head is a cirque.
void cut_valleys(Rung& rung, const std::vector<Node>& channels, const Heightfield& scale, const Heightfield& slope,
                 const Ground& ground, const Octave& octave, const Country& country);

/// How many rungs finer the main valleys are carved.
inline int rungs_to_main_valleys(const Rung& rung, const Country& country) {
  return round_to_int(std::log2(rung.cell() / country.main_valley_unit));
}

/// Sinks the rivers to concave beds, and cuts the land back to long, plain walls. So high ground gets deep valleys, and
/// low ground none. The upland that is left rises to keep the broad shapes. Only one rung does it.
void carve_main_valleys(Rung& rung, const Ground& ground, const Country& country);

/// Which way the beds dip, in turns from the east. They strike at right angles to that.
double dip_turns(const Country& country);

/// Steepens the ground across each hard bed that dips, and eases it into a bench above. A bed is looked up by height
/// and position, so it runs on from hill to hill, and each finer rung sharpens the same cliff again. `slope` is
/// smoothed.
void expose_beds(Rung& rung, const Heightfield& slope, const Ground& ground, const Country& country);

float folded_bed_thickness(const Country& country);
/// How far each place lies under the top of the stack, counted in its thickest beds.
Heightfield depths_in_folded_beds(const Heightfield& heights, const Window& window, const Country& country);
/// From -1 to 1 at such a depth. The hard beds, which make the cliffs, are the pale ones.
float folded_bed_tone(float depth, const Country& country);

/// Sinks the gentle reaches of rivers and buries them under a flat floor, whose width grows with what they drain. Each
/// rung does so for the floors that are a few of its samples wide. `slope` is smoothed.
void lay_floors(Rung& rung, const std::vector<Node>& channels, const Heightfield& slope, const Ground& ground,
                const Octave& octave, const Country& country);

/// Spreads a cone from each place where a gully comes out onto ground gentler than its debris can rest at: steep scree
/// under a small one, and a low fan under a large one.
void spread_fans(Rung& rung, const std::vector<Node>& channels, const Country& country);

/// Buries the hollows under cliffs in smooth aprons of scree.
void drape_scree(Rung& rung, const Heightfield& slope, const Country& country);

/// In metres, from bank to bank.
inline float creek_width(float area) { return 0.006F * std::sqrt(area); }

/// Cuts a channel with banks along each stream, on the rungs where it is a sample or two wide. Coarser rungs leave a
/// faint groove, which keeps the stream on its course while enlarging makes it wind. On a hillside, a stream has a
/// narrow ravine too.
void cut_creeks(Rung& rung, const std::vector<Node>& channels, const Heightfield& slope, const Ground& ground,
                const Country& country);

/// Enlarging softens the banks that coarser rungs cut into loose ground. On fine rungs this steepens them again, from
/// above and below.
void steepen_banks(Rung& rung);

/// Runs tongues of lava down the gentler slopes, one over another, in fields. Each widens to a steep, rounded toe.
void pour_lava(Rung& rung, const Country& country);

/// Whether the rung holds a shore, and is fine enough to shape it.
bool has_shore(const Rung& rung, const Country& country);

/// Cuts exposed coasts back to a cliff over a platform, and lays a beach in sheltered ones.
void work_shore(Rung& rung, const Ground& ground, const Country& country);

constexpr int kWaveReach = 16;

/// From 0 in a bay to 1 on a headland, by how much sea lies within kWaveReach samples.
Heightfield wave_exposure(const Heightfield& heights, const Window& window, const Country& country);

/// `coarse` on `window`, which has half its spacing. Its small forms are pushed about, which bends what the coarser
/// rung drew straight. Each river's area is handed down.
Rung enlarge(const Rung& coarse, const Window& window, const Country& country);

/// Finds the rivers a winding way across floors that have just been widened, and sinks a flood plain along each, below
/// a low terrace. The rung must hold the whole of their catchments.
void sink_flood_plains(Rung& rung, const Ground& ground, const Country& country);

/// Runs every process that works at this rung's scale. Windows that overlap nearly agree, away from their edges.
void weather(Rung& rung, const Ground& ground, const Country& country);

/// The last of those: brings the ground back to its rivers, and drains its hollows into them.
void clear_ways(Rung& rung, const Ground& ground, const Country& country);

/// Only finds the areas, for land whose heights are given.
void trace_water(Rung& rung, const Ground& ground, const Country& country);

/// In metres.
struct Crater {
  double x, y;
  float radius;
  float rim, floor;  // Heights.
  std::uint32_t seed;

  /// How far each sample lies from the centre, in radii. The radius varies with the bearing, so a rim has peaks and
  /// notches.
  [[nodiscard]] Heightfield radii(const Window& window) const;
  /// The part of `window` that holds all within `reach` radii. It may be empty.
  [[nodiscard]] Window part_within(const Window& window, float reach) const;
};

/// Draws the land around the summit of `guide` towards a cone, and gives the crater that suits that.
Crater build_cone(Heightfield& guide, const Window& window, const Country& country);

/// Cuts a bowl with a level floor.
void dig_crater(Heightfield& heights, const Window& window, const Crater& crater);

/// Raises `water` to just over the crater's floor, so that streams end there and do not cut through the rim.
void mark_crater(Heightfield& water, const Window& window, const Crater& crater);

// Sand, blown one way. Dunes are a function of position, laid on the finished ground, so a slip face stands at the
// same angle and ends in the same sharp brink at any spacing.

/// From 1 on ground that is gentle enough to hold sand, to 0.
inline F4 sand_cover(F4 slope) { return smoothstep(0.42F, 0.2F, slope); }

/// The most that sand stands above the ground, in metres.
float dune_height(const Country& country);

constexpr int kSandReach = 3;

/// The depth of the sand on `ground`, which lies on `window`. The outer kSandReach samples are not to be used.
Heightfield sand_depths(const Heightfield& ground, const Window& window, const Country& country);

}  // namespace upland
