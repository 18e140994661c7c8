#pragma once

#include "land/rung.hpp"
#include "land/streams.hpp"

/// The processes that shape the land, each in a file of its own. weather() runs most of them.
namespace upland {

/// Enlarging rounds every crest. This carries the faces on either side on up until they meet again. Under soil, crests
/// are rounded further instead.
void rebuild_crests(Rung& rung, const Country& country);

// The skeleton: slopes settle towards the stream-power law, so they ease as more land drains through them (Braun and
// Willett, "A very efficient O(n), implicit and parallel method to solve the stream power equation"; Tzathas and
// others, "Physically-based analytical erosion for fast terrain generation").

/// How much of a rung's work is carving valleys: all of it where a sample is as long as a hillside, and none where
/// samples are much shorter.
float valley_share(const Country& country, float cell);

/// Grows a branching network through the rock, and keeps its shapes that are many samples long.
void carve_valleys(Rung& rung, const Ground& ground, const Country& country);

/// Flattens the bottom of every hollow and steepens its rim, most above the snow line. Valley heads become cirques, and
/// the crests between them arêtes.
void hollow_out(Rung& rung, const Country& country);

/// Grinds valleys into troughs, the larger ones deeper, so that their tributaries hang. Troughs that reach the coast go
/// on under the sea.
void grind_troughs(Rung& rung, const Ground& ground, const Country& country);

/// How far a mantle of till, ash or soil hides the forms of this rung, from 0 to 1. It lies in broad patches on soft
/// rock, and slides off what is steep. Under it, faces are plain, and gullies are few but deep. `slope` is smoothed.
Heightfield mantle_cover(const Rung& rung, const Heightfield& slope, const Ground& ground, const Country& country);

/// Breaks bare rock into knolls and outcrops, most where it is steep and hard. `slope` is smoothed.
void roughen_rock(Rung& rung, const Heightfield& slope, const Heightfield& mantle, const Ground& ground,
                  const Country& country);

/// How deep a gully on this rung may be at each sample, in metres. `slope` is smoothed.
Heightfield gully_depths(const Rung& rung, const Heightfield& slope, const Heightfield& mantle, const Ground& ground,
                         const Country& country);

/// Unevenness for water to gather in, which sets how far apart gullies lie. It is to be added to the heights.
Heightfield gully_seeds(const Window& window, const Heightfield& slope, const Country& country);

/// The least area that a gully drains.
inline float gully_head_area(const Country& country, float cell) {
  return country.style.gully_head * cell * cell + country.style.soil_head;
}

/// Cuts a gully along each channel. It starts from nothing, and deepens and widens with what it drains.
void cut_gullies(Rung& rung, const std::vector<Node>& channels, const Heightfield& heights, const Heightfield& depths,
                 const Heightfield& mantle, const Country& country);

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
                const Country& country);

/// Spreads a cone from each place where a gully comes out onto ground gentler than its debris can rest at: steep scree
/// under a small one, and a low fan under a large one.
void spread_fans(Rung& rung, const std::vector<Node>& channels, const Country& country);

/// Buries the hollows under cliffs in smooth aprons of scree.
void drape_scree(Rung& rung, const Heightfield& slope, const Country& country);

/// In metres, from bank to bank.
inline float creek_width(float area) { return 0.006F * std::sqrt(area); }

/// Cuts a channel with banks along each stream, on the rungs where it is a sample or two wide. Coarser rungs leave a
/// faint groove, which keeps the stream on its course while enlarging makes it wind.
void cut_creeks(Rung& rung, const std::vector<Node>& channels, const Country& country);

/// Enlarging softens the banks that coarser rungs cut into loose ground. This steepens them again, from above and
/// below.
void steepen_banks(Rung& rung);

/// Sets angular blocks into hillsides, in clusters, on the rungs whose samples are about a pace long. Each has a steep
/// face downhill, and runs into the slope above. `slope` is smoothed.
void raise_outcrops(Rung& rung, const Heightfield& slope, const Ground& ground, const Country& country);

/// Runs tongues of lava down the gentler slopes, one over another, in fields. Each widens to a steep, rounded toe.
void pour_lava(Rung& rung, const Country& country);

/// Whether the rung holds a shore, and is fine enough to shape it.
bool has_shore(const Rung& rung, const Country& country);

/// Cuts exposed coasts back to a cliff over a platform, and lays a beach in sheltered ones.
void work_shore(Rung& rung, const Ground& ground, const Country& country);

constexpr int kWaveReach = 16;

/// From 0 in a bay to 1 on a headland, by how much sea lies within kWaveReach samples.
Heightfield wave_exposure(const Heightfield& heights, const Window& window, const Country& country);

/// `coarse` on `window`, which has half its spacing. The ground is pushed about by a sample or so, which bends what the
/// coarser rung drew straight. Each coarse sample's area goes to the lowest of the samples that replace it.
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
