#include "scene/tile.hpp"

namespace upland {
namespace {

/// Rounds to the nearest half float; magnitudes too small for a normal one become zero.
std::array<std::uint16_t, 4> to_halves(F4 values) {
  const U4 bits = bits_of(clamp(values, -60000.0F, 60000.0F));
  const U4 magnitude = (bits_of(max(abs(from_bits(bits)), splat(0x1p-15F))) + 0x1000U - (112U << 23)) >> 13;
  const U4 halves = (bits >> 16 & 0x8000U) | magnitude;
  return {static_cast<std::uint16_t>(halves[0]), static_cast<std::uint16_t>(halves[1]),
          static_cast<std::uint16_t>(halves[2]), static_cast<std::uint16_t>(halves[3])};
}

F4 from_halves(const std::array<std::uint16_t, 4>& halves) {
  const U4 bits{halves[0], halves[1], halves[2], halves[3]};
  const U4 magnitude = bits & 0x7FFFU;
  return magnitude == 0 ? F4{} : from_bits((bits & 0x8000U) << 16 | ((magnitude << 13) + (112U << 23)));
}

/// The most that the patch's triangles miss the tile's samples by.
float mesh_error(const Heightfield& heights, PatchKey patch) {
  const int step = patch.cells() / kPatchQuads;
  const float unit = 1.0F / static_cast<float>(step);
  float worst = 0.0F;
  for (int top = patch.y * patch.cells(); top < (patch.y + 1) * patch.cells(); top += step) {
    for (int left = patch.x * patch.cells(); left < (patch.x + 1) * patch.cells(); left += step) {
      const float first = heights(left, top);
      const float last = heights(left + step, top + step);
      for (int y = 0; y < step; ++y) {
        for (int x = 0; x < step; ++x) {
          const float corner = x > y ? heights(left + step, top) : heights(left, top + step);
          const float drawn = first + unit * ((corner - first) * static_cast<float>(std::max(x, y)) +
                                              (last - corner) * static_cast<float>(std::min(x, y)));
          worst = std::max(worst, std::abs(drawn - heights(left + x, top + y)));
        }
      }
    }
  }
  return worst;
}

PatchBounds measure_patches(Tile& tile, const Heightfield& surface, bool is_wet, PatchKey patch) {
  PatchBounds bounds{{INFINITY, -INFINITY}};
  if (patch.depth == kDeepestPatch) {
    for (int y = patch.y * kPatchQuads; y <= (patch.y + 1) * kPatchQuads; ++y) {
      for (int x = patch.x * kPatchQuads; x <= (patch.x + 1) * kPatchQuads; ++x)
        bounds.heights = {std::min(bounds.heights.low, tile.heights(x, y)),
                          std::max(bounds.heights.high, surface(x, y))};
    }
  } else {
    for (int quadrant = 0; quadrant < 4; ++quadrant) {
      const PatchBounds child = measure_patches(tile, surface, is_wet, patch.child(quadrant));
      bounds = {{std::min(bounds.heights.low, child.heights.low), std::max(bounds.heights.high, child.heights.high)},
                std::max(bounds.error, child.error)};
    }
    bounds.error = std::max(mesh_error(tile.heights, patch), kErrorGrowth * bounds.error);
    if (is_wet) bounds.error = std::max(bounds.error, mesh_error(surface, patch));
  }
  return tile.patches[patch.index()] = bounds;
}

/// One of the GroundFields that a tile keeps as bytes.
struct Measure {
  Heightfield GroundFields::*field;
  Range range;
  bool is_distance = false;  // Its range counts samples, and reaches as far as a crown.

  [[nodiscard]] Range range_on(const Window& window) const {
    const auto cell = static_cast<float>(window.spacing);
    return is_distance ? Range{range.low * cell, range.high * cell + 4.0F} : range;
  }
};

constexpr float kTopLevel = 254.0F;  // An even number, so that the middle of a range is exact.
constexpr std::array<Measure, 19> kMeasures = {{{&GroundFields::flow, {0, 1}},
                                                {&GroundFields::sediment, {0, 1}},
                                                {&GroundFields::broad, {-1, 1}},
                                                {&GroundFields::fine, {-1, 1}},
                                                {&GroundFields::trees, {-1, 1}},
                                                {&GroundFields::river, {-4, 4}},
                                                {&GroundFields::road, {-2, 2}, true},
                                                {&GroundFields::site, {-2, 2}, true},
                                                {&GroundFields::mottle, {-1, 1}},
                                                {&GroundFields::basin, {-1, 1}},
                                                {&GroundFields::warmer, {-16, 16}},
                                                {&GroundFields::wetter, {-6, 6}},
                                                {&GroundFields::ruled, {0, 1}},
                                                {&GroundFields::bed, {-1, 1}},
                                                {&GroundFields::debris, {-1, 1}},
                                                {&GroundFields::bar, {0, 1}},
                                                {&GroundFields::dunes, {0, 1}},
                                                {&GroundFields::parcel, {0, 1}},
                                                {&GroundFields::hedge, {0, 1}}}};

constexpr float kWidestHalf = 2.0F;  // In cells.
constexpr Rgba kNoCurrent = {255, 0, 128, 128};

std::uint8_t signed_byte(float value) { return to_byte(128.0F / 255.0F + 0.5F * value); }

Picture pack_currents(const GroundFields& ground) {
  if (ground.currents.empty()) return Picture(kTileSize, kNoCurrent);
  const auto cell = static_cast<float>(ground.window.spacing);
  return generate(kTileSize, [&](int x, int y) {
    const Current& current = ground.currents(x, y);
    if (current.width <= 0.0F) return kNoCurrent;
    const float half = std::min(0.5F * current.width / cell, kWidestHalf);
    const float out = current.out() / cell;
    const auto is_flooded = [&](int east, int south) {
      return ground.water.clamped(x + east, y + south) > ground.heights.clamped(x + east, y + south);
    };
    const bool is_drawn =
        out < 1.6F && !(is_flooded(-1, 0) && is_flooded(1, 0) && is_flooded(0, -1) && is_flooded(0, 1));
    const float root = 1.0F / std::sqrt(kFastestCurrent * length(current.east, current.south) + 1e-9F);
    return Rgba{signed_byte(0.25F * std::copysign(std::max(out + half, 0.0F), current.offset)),
                to_byte(is_drawn ? std::sqrt(half / kWidestHalf) : 0.0F), signed_byte(current.east * root),
                signed_byte(current.south * root)};
  });
}

/// Gives a surface of its own to each river that is wide enough for the mesh to hold one.
void raise_rivers(GroundFields& ground) {
  for (int i = 0; i < ground.currents.count(); ++i) {
    const Current& current = ground.currents[i];
    if (current.width > 2.0 * ground.window.spacing && current.out() < 0.0F)
      ground.water[i] = std::max(ground.water[i], current.level);
  }
}

}  // namespace

GroundFields Tile::measure_ground(double extent, glm::ivec2 corner, Size size) const {
  const auto part = [&](const auto& grid) { return crop(grid, corner.x, corner.y, size); };
  GroundFields ground{
      {.window = key.window(extent).part(corner.x, corner.y, size), .heights = part(heights), .types = part(types)}};
  ground.rise_east = ground.rise_south = ground.water = ground.hollow = Heightfield(size);
  const auto halves = part(shapes);
  for (int i = 0; i < halves.count(); ++i) {
    const F4 shape = from_halves(halves[i]);
    ground.rise_east[i] = shape[0];
    ground.rise_south[i] = shape[1];
    ground.water[i] = ground.heights[i] + shape[2];
    ground.hollow[i] = shape[3];
  }
  for (std::size_t i = 0; i < measures.size(); ++i) {
    const Range range = kMeasures[i].range_on(ground.window);
    ground.*kMeasures[i].field = map_samples(
        [&](std::uint8_t level) { return range.low + static_cast<float>(level) * range.span() / kTopLevel; },
        part(measures[i]));
  }
  return ground;
}

Tile make_tile(Landscape& landscape, const Project& project, TileKey key) {
  GroundFields ground = measure_ground(landscape, project, key.window(project.recipe.extent()));
  Tile tile{.key = key, .heights = ground.heights, .types = ground.types, .currents = pack_currents(ground)};
  raise_rivers(ground);
  tile.shapes = map_samples(
      [](float east, float south, float water, float height, float hollow) {
        return to_halves(F4{east, south, water - height, hollow});
      },
      ground.rise_east, ground.rise_south, ground.water, ground.heights, ground.hollow);
  for (const Measure& measure : kMeasures) {
    const Range range = measure.range_on(ground.window);
    tile.measures.push_back(to_byte_grid(
        map_lanes([&](F4 value) { return saturate((value - range.low) / range.span()) * (kTopLevel / 255.0F); },
                  ground.*measure.field)));
  }
  tile.cover_maps = make_cover_maps(tile.measure_ground(project.recipe.extent()), project.recipe);
  const Heightfield surface = max(ground.heights, ground.water);
  measure_patches(tile, surface, surface != tile.heights, {});
  return tile;
}

}  // namespace upland
