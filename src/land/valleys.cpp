#include "core/hash.hpp"
#include "land/processes.hpp"

namespace upland {
namespace {

/// Water gathers in swales this many cells long, which are this many times as deep as the ground rises in a cell.
constexpr double kSwaleCells = 7.0;
constexpr float kSwaleDepth = 1.1F;

/// A valley has 1 − (head's area / area)^kGrowthPower of its full depth.
constexpr float kGrowthPower = 0.45F;
/// From this many doublings of the head's area to that many, it becomes a trunk, which a coarser rung has cut already.
constexpr Range kTrunkDoublings = {3.0F, 7.0F};
/// A trunk cuts a gorge, as deep as the ground rises in this many cells for each unit of Octave::gorges. No slope
/// counts as more than kSteepestGorge. A gorge lacks this share of the width that a side valley gains as it grows.
constexpr float kGorgeDepth = 0.6F;
constexpr float kSteepestGorge = 0.3F;
constexpr float kGorgeNarrowing = 0.8F;
/// A side valley's depth is multiplied by a number between these, as the cube of its luck. So a few are deep, and most
/// are faint.
constexpr Range kVigours = {0.35F, 2.4F};
/// In rock that is harder than this, its depth halves so many times for each unit of hardness more.
constexpr float kSoftRock = 0.35F;
constexpr float kHardnessHalvings = 3.0F;
/// Each sample up a stem has at least this share of the relief below it.
constexpr float kCarriedRelief = 0.9F;
/// The share of a valley's relief that comes of its spurs standing above the old ground, and not of its bed sinking.
constexpr float kLift = 0.4F;
/// A valley's relief is at most this many cells at the style's wall slope, and this many times its height over the sea.
constexpr float kDeepestCells = 3.5F;
constexpr float kDeepestOverWater = 1.2F;
/// A bed keeps at least this share of its fall.
constexpr float kLeastFall = 0.15F;
/// The share of each sill in a valley's way that is cut through.
constexpr float kBreach = 0.5F;

/// From the bed to the top of a wall, in cells: at a valley's head, and when it is full grown.
constexpr Range kHalfWidths = {1.25F, 3.0F};
/// Walls are drawn out to this many half widths. They steepen by kRimSteepening times the fourth power of that
/// distance, so that they have met the ground by then.
constexpr float kWallReach = 1.45F;
constexpr float kRimSteepening = 0.1F;
/// The share of a parabola in the walls' profile, for each unit of Octave::troughs. The rest is a V.
constexpr float kParabolaShare = 0.6F;

/// A node of a channel, as a valley. Heights are metres.
struct Section {
  float growth = 0.0F;  // From 0 at the head towards 1.
  float luck = 0.0F;    // From 0 to 1. It is the same all along a stem.
  float trunk = 0.0F;   // From 0 to 1, as it becomes one.
  float relief = 0.0F;
  float bed = INFINITY;
};

float head_area(const Octave& octave, float cell) { return std::exp2(octave.catchment) * cell * cell; }

UPLAND_HOT_LOOP std::vector<Section> cut_beds(const Rung& rung, const std::vector<Node>& channels,
                                              const Heightfield& heights, const Heightfield& relief,
                                              const Heightfield& gorges, const Octave& octave) {
  const float head = head_area(octave, rung.cell());
  const Window& window = rung.window;
  std::vector<Section> sections(channels.size());
  for (std::size_t i = 0; i < channels.size(); ++i) {
    const float ground = bilinear(heights, channels[i].x, channels[i].y);
    sections[i].bed = mix(ground, std::min(sections[i].bed, ground), kBreach);
    float& below = sections[channels[i].next].bed;
    below = std::min(below, sections[i].bed);
  }
  for (int i = static_cast<int>(channels.size()) - 1; i >= 0; --i) {
    const Node& node = channels[i];
    const Section below = sections[node.next];
    Section& own = sections[i];
    const bool is_stem = node.next != i && node.rank > 0.5F * channels[node.next].rank;
    own.luck = is_stem ? below.luck
                       : to_unit(hash_point(0, window.left + node.sample % window.size.width,
                                            window.top + node.sample / window.size.width));
    const F4 doublings = log2(F4{node.rank, node.area, head, head} / head);
    own.trunk = smoothstep(kTrunkDoublings.low, kTrunkDoublings.high, doublings[1]);
    own.growth = std::max(1.0F - exp2(-kGrowthPower * doublings)[0], 0.0F);
    // A valley that is deep on a steep face goes on up into the gentler ground above it.
    own.relief = is_stem ? std::max(relief[node.sample], kCarriedRelief * below.relief) : relief[node.sample];
    const float vigour = mix(kVigours.low, kVigours.high, own.luck * own.luck * own.luck);
    const float depth =
        own.growth * mix(vigour * own.relief, kLift * relief[node.sample] + gorges[node.sample], own.trunk);
    const float ground = own.bed;
    own.bed += kLift * relief[node.sample] - depth;
    if (node.next != i) own.bed = std::max(own.bed, std::min(mix(below.bed, ground, kLeastFall), ground));
  }
  return sections;
}

/// Cuts `upland` back to walls that rise from the beds. `faces` is how far the steepest ground nearby rises in a cell.
UPLAND_HOT_LOOP Heightfield cut_walls(const Heightfield& upland, const std::vector<Node>& channels,
                                      const std::vector<Section>& sections, const Heightfield& faces, float parabola) {
  Heightfield walls = upland;
  std::vector<std::uint8_t> is_cut(channels.size());
  for (std::size_t i = 0; i < channels.size(); ++i) {
    const Node& node = channels[i];
    const float depth = upland[node.sample] - sections[i].bed;
    if (is_cut[i] != 0 || depth <= 0.0F) continue;
    // Where little joins it, two steps are cut as one.
    int end = node.next;
    if (is_cut[end] == 0 && channels[end].rank < 1.5F * node.rank) {
      is_cut[end] = 1;
      end = channels[end].next;
    }
    const float half_width =
        mix(kHalfWidths.low, kHalfWidths.high, sections[i].growth * (1.0F - kGorgeNarrowing * sections[i].trunk));
    const float rise = length(faces[node.sample], depth / half_width);
    const float from = sections[i].bed;
    const float run = length(channels[end].x - node.x, channels[end].y - node.y);
    const float fall = std::min(from - sections[end].bed, run * rise);
    paint_reach(walls, node, channels[end], kWallReach * half_width,
                [=, per_width = 1.0F / half_width](F4 old, F4 distance, F4 along) {
                  const F4 out = distance * per_width;
                  const F4 profile = (1.0F - parabola + parabola * out) * (1.0F + kRimSteepening * square(square(out)));
                  return min(old, from - fall * along + rise * distance * profile);
                });
  }
  return walls;
}

}  // namespace

std::vector<Node> find_valleys(Rung& rung, const Heightfield& slope, const Ground& ground, const Octave& octave,
                               const Country& country) {
  Heightfield heights = map_lanes(
      [depth = kSwaleDepth * octave.wander * rung.cell()](F4 rock, F4 fill, F4 swale, F4 steepness) {
        return max(rock, fill) + depth * swale * (steepness + kLeastSlope);
      },
      rung.rock, rung.fill, rung_noise(country, rung.window, Use::kSeeds, kSwaleCells), slope);
  mark_courses(heights, rung);
  Streams streams =
      find_streams(heights, rung.area, ground.water, rung.window, rung_seed(country, rung.window, Use::kFlow));
  std::vector<Node> channels = trace_channels(streams, headward_areas(streams), head_area(octave, rung.cell()));
  rung.area = std::move(streams.area);
  return channels;
}

void cut_valleys(Rung& rung, const std::vector<Node>& channels, const Heightfield& scale, const Heightfield& slope,
                 const Ground& ground, const Octave& octave, const Country& country) {
  const Heightfield heights = rung.heights();
  const Heightfield relief = map_lanes(
      [gain = square(octave.valleys), deepest = kDeepestCells * country.style.wall_slope * rung.cell()](
          F4 unit, F4 height, F4 water, F4 hardness) {
        return min(min(gain * unit * exp2(-kHardnessHalvings * max(hardness - kSoftRock, F4{})), splat(deepest)),
                   kDeepestOverWater * max(height - water, F4{}));
      },
      soften(scale, 1.0F), heights, ground.water, ground.hardness);
  const Heightfield gorges = map_lanes(
      [gain = kGorgeDepth * octave.gorges * rung.cell()](F4 steepness, F4 hardness, F4 height, F4 water) {
        return min(gain * min(steepness, splat(kSteepestGorge)) * (0.5F + hardness), 0.5F * max(height - water, F4{}));
      },
      slope, ground.hardness, heights, ground.water);
  Heightfield change =
      cut_walls(heights + kLift * relief, channels, cut_beds(rung, channels, heights, relief, gorges, octave),
                face_rises(heights, 1.5F), kParabolaShare * octave.troughs);
  change -= heights;
  // The land keeps its mean height, so that coarser shapes stay. Rivers keep their beds, or they would be dammed.
  update_lanes(
      change, [](F4 own, F4 mean, F4 river) { return own - mean * (1.0F - river); },
      rung.smoothed(change, broad_cells(rung, country)), near_rivers(rung, ground));
  update_lanes(
      rung.fill, [](F4 fill, F4 more, F4 loose) { return fill + more * loose; }, change, rung.looseness());
  rung.rock += change;
}

}  // namespace upland
