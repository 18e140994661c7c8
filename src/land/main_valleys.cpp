// Flint, "Stream gradient as a function of order, magnitude, and discharge"; Graf, "The geomorphology of the glacial
// valley cross section". Lengths that have no other unit are multiples of Country::main_valley_unit.
#include "kernels/filters.hpp"
#include "land/processes.hpp"

namespace upland {
namespace {

/// Forms narrower than this blur have no say in where the valleys run, and are wiped from the upland.
constexpr float kSmoothing = 1.5F;
/// The land's own slope, and the depth of its own valleys, are taken over this blur.
constexpr float kNeighbourhood = 3.0F;
/// MainValleys::contrast sinks no place by more than this share of its height over the water.
constexpr float kMostSinking = 0.7F;
/// Water gathers in swales this long, which are as deep as the ground rises in a unit.
constexpr float kSwaleLength = 12.0F;
/// Ice cuts corners. A course is smoothed this many more times for each unit of MainValleys::troughs.
constexpr float kTroughSmoothings = 3.0F;
/// Valleys swing from side to side in bends this long. Within this height of the water they swing less, so that they
/// still reach it.
constexpr float kMeanderLength = 14.0F;
constexpr float kShoreHeight = 0.5F;

/// A bed's slope falls as this power of the area that it drains.
constexpr float kConcavity = 0.45F;
/// It doubles and halves with the rock, in patches this long.
constexpr float kGradePatch = 14.0F;
/// A side valley hangs by this many of the ground's rises over a unit, for each doubling that it lacks of its trunk.
constexpr float kHang = 0.1F;
/// Between these values of MainValleys::troughs, a valley's head turns from a crease into a cirque.
constexpr Range kCirqueTroughs = {0.5F, 1.3F};
/// Below a crease, what a valley lacks of its full depth falls as this power of the area that it drains.
constexpr float kDeepening = 0.3F;
/// Such a valley leaves the map at this share of its full depth.
constexpr float kOutletDepth = 0.7F;
/// Steep ground leaves less room for a valley. Between these shares of the walls' slope, the depth falls to kLeastRoom.
constexpr Range kCrowdedSlopes = {0.2F, 0.575F};
constexpr float kLeastRoom = 0.25F;

/// A floor widens as this power of the area that it drains.
constexpr float kWidening = 0.2F;
/// Walls are between these many times as steep as the land was, so that a hillside gets a valley, and a plain no
/// canyon. That makes none steeper than kSteepestSoil.
constexpr Range kSteepenings = {3.2F, 6.0F};
constexpr float kSteepestSoil = 0.75F;
/// Walls are drawn this far. They steepen at the last, so that they have met the ground by then.
constexpr float kWallReach = 9.0F;
/// They stand forward in spurs and back in bays, by this much and about this far apart.
constexpr float kSpurReach = 0.4F;
constexpr float kSpurLength = 7.0F;
/// Where two walls meet, the crest is rounded by a blur this many times as wide as the rims are high.
constexpr float kCrestRounding = 0.6F;
/// On ground that is gentler than this, rims are rounded over less height.
constexpr float kRimSlope = 0.25F;

/// The upland rises to make up for what is cut from it within this blur, a little more in each of some rounds.
constexpr float kUpliftBlur = 5.5F;
constexpr int kUpliftRounds = 3;
/// The whole land rises by this share of what it still lacks within a wider blur.
constexpr float kRebound = 0.7F;
constexpr float kReboundBlur = 8.0F;

/// The lengths of a rung's main valleys, in its own terms.
struct Scale {
  float unit;   // In metres.
  float cells;  // In a unit.
  float head;   // The area that drains to a valley's head.
};

/// The land that the valleys are carved in.
struct Upland {
  Heightfield heights;
  Heightfield smooth;  // The same, without its narrow forms.
  Heightfield slope;
  Heightfield walls;  // The slope of those of a valley.
  Heightfield room;   // The share of their full depth that valleys may have.
};

/// The rung's land, with the valleys that it has already deepened by MainValleys::contrast.
Upland deepen_hollows(const Rung& rung, const Ground& ground, const MainValleys& valleys, const Scale& scale) {
  Upland land = {.heights = rung.heights()};
  land.smooth = soften(land.heights, kSmoothing * scale.cells);
  land.slope = soften(slopes(land.heights, rung.cell()), kNeighbourhood * scale.cells);
  land.walls = map_lanes(
      [&](F4 slope) {
        const F4 least = min(kSteepenings.low * slope, splat(kSteepestSoil));
        return min(max(splat(valleys.walls), least), kSteepenings.high * (slope + kLeastSlope));
      },
      land.slope);
  land.room = map_lanes(
      [&](F4 slope, F4 walls) {
        const F4 crowding = (slope / walls - kCrowdedSlopes.low) / (kCrowdedSlopes.high - kCrowdedSlopes.low);
        return 1.0F - (1.0F - kLeastRoom) * saturate(crowding);
      },
      land.slope, land.walls);
  const Heightfield change = map_lanes(
      [&](F4 own, F4 broad, F4 water, F4 room) {
        const F4 above = max(own - water, F4{});
        return room * min(max(valleys.contrast * (own - broad), -kMostSinking * above), above);
      },
      land.smooth, soften(land.smooth, kNeighbourhood * scale.cells), ground.water, land.room);
  land.heights += change;
  land.smooth += change;
  return land;
}

/// The height of each node's bed. Going upstream it rises as Flint's law asks, but never over the land, nor more than
/// the valley's depth under it. `resistance` steepens it, in doublings.
std::vector<float> grade_beds(const std::vector<Node>& channels, const Upland& land, const Heightfield& resistance,
                              const Heightfield& water, const MainValleys& valleys, const Scale& scale) {
  const float crease = smoothstep(kCirqueTroughs.high, kCirqueTroughs.low, valleys.troughs);
  const Heightfield lower = min(land.heights, land.smooth);
  std::vector<float> beds(channels.size());
  for (int i = static_cast<int>(channels.size()) - 1; i >= 0; --i) {
    const Node& node = channels[i];
    const Node& next = channels[node.next];
    const float top = bilinear(lower, node.x, node.y);
    const float full_depth = land.room[node.sample] * valleys.depth * scale.unit;
    if (node.next == i) {
      beds[i] = std::min(top, std::max(top - kOutletDepth * crease * full_depth, water[node.sample]));
      continue;
    }
    const float heads = node.rank / scale.head;
    const float run = length(node.x - next.x, node.y - next.y) * scale.unit / scale.cells;
    const float grade = std::exp2(valleys.grade + resistance[node.sample]) * std::pow(heads, -kConcavity);
    const float lack = next.rank > 2.0F * node.rank ? std::log2(next.rank / node.rank) : 0.0F;
    const float graded = beds[node.next] + run * grade + kHang * lack * scale.unit * land.slope[node.sample];
    beds[i] = std::min(std::max(graded, top - full_depth * (1.0F - crease * std::pow(heads, -kDeepening))), top);
  }
  return beds;
}

/// Moves the channels by (east, south) samples. All move together, so none comes to cross another.
void meander(std::vector<Node>& channels, const Heightfield& east, const Heightfield& south) {
  for (Node& node : channels) {
    node.x = std::clamp(node.x + east[node.sample], 0.0F, static_cast<float>(east.width() - 1));
    node.y = std::clamp(node.y + south[node.sample], 0.0F, static_cast<float>(east.height() - 1));
  }
}

/// The lowest of the walls that rise from the beds. Each is a hyperbola: a round floor, and then a plain face.
UPLAND_HOT_LOOP Heightfield raise_walls(const std::vector<Node>& channels, const std::vector<float>& beds,
                                        const Upland& land, const MainValleys& valleys, const Scale& scale) {
  Heightfield walls(land.heights.size(), min_max(land.heights).high + kWallReach * scale.unit);
  const float reach = kWallReach * scale.cells;
  for (std::size_t i = 0; i < channels.size(); ++i) {
    const Node& node = channels[i];
    const float floor = valleys.troughs * scale.cells * std::pow(node.rank / scale.head, kWidening);
    const float rise = land.walls[node.sample] * scale.unit / scale.cells;
    paint_reach(walls, node, channels[node.next], reach, [&](F4 old, F4 distance, F4 along) {
      const F4 steepening = 1.0F + 2.0F * square(square(square(distance / reach)));
      return min(old, beds[i] + along * (beds[node.next] - beds[i]) +
                          rise * (sqrt(square(distance) + square(floor)) - floor) * steepening);
    });
  }
  return walls;
}

/// The lesser of two heights, with the corner rounded where they are within `range` of each other.
F4 rounded_min(F4 a, F4 b, F4 range) {
  return min(a, b) - 0.25F * square(max(range - abs(a - b), F4{})) / max(range, splat(1e-3F));
}

/// The land, cut back to the walls. What is left of it rises, though to no more than twice its height over the water.
Heightfield cut_and_lift(const Upland& land, const Heightfield& walls, const Heightfield& water,
                         const MainValleys& valleys, const Scale& scale) {
  Heightfield uplift(walls.size());
  for (int round = 0;; ++round) {
    Heightfield carved = map_lanes(
        [&](F4 wall, F4 top, F4 lift, F4 slope) {
          return rounded_min(wall, top + lift, valleys.rims * scale.unit * saturate(slope / kRimSlope));
        },
        walls, land.smooth, uplift, land.slope);
    if (round == kUpliftRounds) return carved;
    update_lanes(
        uplift, [](F4 own, F4 lack, F4 height, F4 level) { return max(min(own + lack, height - level), F4{}); },
        blur(land.heights - carved, kUpliftBlur * scale.cells), land.heights, water);
  }
}

}  // namespace

void carve_main_valleys(Rung& rung, const Ground& ground, const Country& country) {
  if (country.style.main_valley_share <= 0.0F || rungs_to_main_valleys(rung, country) != 0) return;
  const MainValleys& valleys = country.style.main_valleys;
  const float unit = country.main_valley_unit;
  const Scale scale = {unit, unit / rung.cell(), std::exp2(valleys.catchment) * square(unit)};
  const auto noise = [&](Use use, float length, int octaves) {
    return broad_noise(rung_seed(country, rung.window, use), rung.window, length * unit, octaves);
  };
  const Upland land = deepen_hollows(rung, ground, valleys, scale);

  Heightfield swales = land.smooth + unit * (land.slope * noise(Use::kSwales, kSwaleLength, 1));
  const Streams streams =
      find_streams(swales, rung.area, ground.water, rung.window, rung_seed(country, rung.window, Use::kFlow));
  std::vector<Node> channels = trace_channels(streams, headward_areas(streams), scale.head,
                                              1 + round_to_int(kTroughSmoothings * valleys.troughs));
  Heightfield resistance = noise(Use::kGrades, kGradePatch, 2) + ground.hardness;
  resistance += -0.5F;
  const std::vector<float> beds = grade_beds(channels, land, resistance, ground.water, valleys, scale);
  const Heightfield swings = map_lanes(
      [&](F4 height, F4 water) {
        return valleys.meander * scale.cells * saturate((height - water) / (kShoreHeight * unit));
      },
      land.smooth, ground.water);
  meander(channels, swings * noise(Use::kMeanderEast, kMeanderLength, 1),
          swings * noise(Use::kMeanderSouth, kMeanderLength, 1));
  Heightfield walls = raise_walls(channels, beds, land, valleys, scale);
  walls = min(walls, soften(walls, kCrestRounding * valleys.rims * scale.cells));
  update_lanes(
      walls, [&](F4 wall, F4 spur, F4 own) { return wall + kSpurReach * unit * spur * min(own, splat(valleys.walls)); },
      noise(Use::kSpurs, kSpurLength, 2), slopes(walls, rung.cell()));

  Heightfield change =
      country.style.main_valley_share * (cut_and_lift(land, walls, ground.water, valleys, scale) - rung.heights());
  change -= kRebound * blur(change, kReboundBlur * scale.cells);
  update_lanes(
      rung.fill, [](F4 fill, F4 more, F4 loose) { return fill + min(more, more * loose); }, change, rung.looseness());
  rung.rock += change;
}

}  // namespace upland
