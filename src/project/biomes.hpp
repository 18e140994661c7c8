#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "core/colour.hpp"

/// What grows in each climate, as data (after Whittaker, "Communities and Ecosystems").
namespace upland {

/// How much colder the air is for each metre up, in °C.
constexpr float kCoolingPerMetre = 0.0065F;

/// What stands on the ground.
enum class Prop {
  kBroadleaf,
  kConifer,
  kBirch,
  kPine,
  kCypress,
  kPalm,
  kAcacia,
  kCactus,
  kBush,
  kBoulder,
  kBlock,
  kSlab
};
constexpr std::array<std::string_view, 12> kPropNames = {"broadleaf", "conifer", "birch", "pine",    "cypress", "palm",
                                                         "acacia",    "cactus",  "bush",  "boulder", "block",   "slab"};

/// Shares from 0 to 1. Between two biomes they blend.
struct Growth {
  float wooded;     // Of the ground, with view.forest at its default.
  float closure;    // Of a wood, that lies under crowns.
  float evergreen;  // Of its trees, that are of the second kind.
  float sward;      // Of open ground, that is not bare.
  float dryness;    // Of the grass.
  float heath;      // Of the sward.
  float bushes;
  float stature;  // Of its trees and grass, where 1 is usual.
};

struct Biome {
  std::string_view name;
  Rgba colour;  // In the biome map.
  /// A climate has the first biome that is warm and wet enough to hold it: see warmth in cover/climate.hpp. Rain is in
  /// mm a year.
  float warmest, wettest;
  Growth growth;
  std::array<Prop, 2> trees;
};

std::span<const Biome> biomes();
/// These have rules of their own, beside their rows.
constexpr int kIce = 0, kMarsh = 1, kTundra = 2;
constexpr Rgba kWaterInBiomeMap = {40, 90, 170};

/// In a type map, the values from this one on ask for a biome.
constexpr int kFirstBiomeType = 128;

/// "natural", and then each biome's name.
std::vector<std::string_view> biome_choices();
/// Its place in biomes(), or -1 for "natural".
int biome_named(std::string_view name);

}  // namespace upland
