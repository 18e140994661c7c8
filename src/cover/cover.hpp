#pragma once

#include "cover/ground_fields.hpp"
#include "project/biomes.hpp"

/// What covers the ground. The view, the props and every exported map are made from this one answer.
namespace upland {

/// Four linear colours.
struct Tints {
  F4 r{}, g{}, b{};

  Tints() = default;
  Tints(F4 red, F4 green, F4 blue) : r(red), g(green), b(blue) {}
  explicit Tints(glm::vec3 colour) : r(splat(colour.r)), g(splat(colour.g)), b(splat(colour.b)) {}
  Tints operator+(const Tints& other) const { return {r + other.r, g + other.g, b + other.b}; }
  Tints operator-(const Tints& other) const { return {r - other.r, g - other.g, b - other.b}; }
  Tints operator*(F4 scale) const { return {r * scale, g * scale, b * scale}; }
  [[nodiscard]] glm::vec3 lane(int index) const { return {r[index], g[index], b[index]}; }
};

glm::vec3 to_linear(Rgba colour);
/// The same for each level of one channel, to look up.
std::array<float, 256> linear_levels();

constexpr std::array<std::string_view, 6> kLayerNames = {"grass", "forest", "sand", "scree", "rock", "snow"};

/// Of four samples in a row.
struct Cover {
  /// Each of these takes its share of what those before it have left, and grass has the rest.
  F4 snow, rock, forest, scree, sand;
  Tints stone, canopy;
  Tints ground;  // Of the scree, sand and grass together.
  /// Finer kinds: the share of the scree that is gravel, of the sand that is neither earth nor silt, of the rest of
  /// that which is silt, and of the grass that is trodden bare.
  F4 gravel, sandy, silt, trodden;
  F4 marsh, mown;  // Shares of the sample.

  F4 rain;                        // In doublings of a millimetre a year.
  F4 wetness;                     // Of the soil, from 0 to 1.
  F4 evergreen, bushes, stature;  // See Growth.
  I4 biome;

  /// In the order of kLayerNames. They sum to one.
  [[nodiscard]] std::array<F4, kLayerNames.size()> shares() const {
    const F4 soil = (1.0F - snow) * (1.0F - rock);
    const F4 open = soil * (1.0F - forest);
    const F4 fine = open * (1.0F - scree);
    return {fine * (1.0F - sand), soil * forest, fine * sand, open * scree, (1.0F - snow) * rock, snow};
  }
};

/// The land in a few numbers, for the water that mirrors it.
struct FarLook {
  glm::vec3 low, rock, snow;
  float tree_line, snow_line;  // In metres.
  float tropical = 0.7F;       // From 0 for a dark, cold sea to 1 for a bright, clear one.
};

/// The colours as bytes, the first in the lowest, with `alpha` from 0 to 1.
U4 encode(const Tints& colour, F4 alpha);
inline U4 pack_bytes(F4 a, F4 b, F4 c, F4 d) {
  const auto byte = [](F4 unit) { return reinterpret_cast<U4>(round_to_int(saturate(unit) * 255.0F)); };
  return byte(a) | byte(b) << 8 | byte(c) << 16 | byte(d) << 24;
}
inline void store(Picture& picture, int index, U4 pixels) {
  if (index + kLanes <= picture.count())
    std::memcpy(static_cast<void*>(&picture[index]), &pixels, sizeof pixels);
  else
    std::memcpy(static_cast<void*>(&picture[index]), &pixels, sizeof(Rgba) * (picture.count() - index));
}

/// Loads four samples, or as many as are left. The second is rare, and is kept out of line.
inline F4 load_some(const float* from, int count) {
  return count >= kLanes ? load(from) : load(LastLanes(from, count).values);
}
inline F4 lanes_at(const Heightfield& field, int index) { return load_some(&field[index], field.count() - index); }

}  // namespace upland
