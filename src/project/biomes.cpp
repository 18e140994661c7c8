#include "project/biomes.hpp"

namespace upland {
namespace {

constexpr float kAny = 1e6F;

// clang-format off
constexpr auto kBiomes = std::to_array<Biome>({
    //                                          °C     mm      wooded closure evergr. sward  dry    heath  bushes stature
    {"ice",                  {240, 245, 250}, -4.5F, kAny,    {0.0F,  0.0F,  1.0F,  0.0F,  0.7F,  0.5F,  0.0F,  0.2F},  {Prop::kBirch, Prop::kConifer}},
    {"marsh",                {70, 140, 140},  -kAny, 0.0F,    {0.15F, 0.4F,  0.0F,  1.0F,  0.3F,  0.55F, 0.25F, 1.2F},  {Prop::kBirch, Prop::kPine}},
    {"tundra",               {170, 165, 150}, 1.5F,  kAny,    {0.0F,  0.0F,  1.0F,  0.8F,  0.5F,  0.3F,  0.04F, 0.4F},  {Prop::kBirch, Prop::kConifer}},
    {"desert",               {235, 205, 140}, kAny,  250.0F,  {0.05F, 0.02F, 0.5F,  0.04F, 1.0F,  0.1F,  0.14F, 0.5F},  {Prop::kAcacia, Prop::kCactus}},
    {"steppe",               {205, 195, 110}, 20.0F, 430.0F,  {0.36F, 0.24F, 0.9F,  0.55F, 0.95F, 0.12F, 0.3F,  0.5F},  {Prop::kBirch, Prop::kPine}},
    {"boreal_forest",        {45, 95, 85},    4.5F,  2100.0F, {0.72F, 0.92F, 0.9F,  1.0F,  0.25F, 0.2F,  0.15F, 0.9F},  {Prop::kBirch, Prop::kConifer}},
    {"grassland",            {160, 200, 95},  12.0F, 700.0F,  {0.25F, 0.8F,  0.3F,  1.0F,  0.55F, 0.05F, 0.06F, 0.9F},  {Prop::kBroadleaf, Prop::kPine}},
    {"scrub",                {165, 150, 75},  20.0F, 800.0F,  {0.42F, 0.7F,  0.3F,  0.9F,  0.8F,  0.1F,  0.3F,  0.75F}, {Prop::kBroadleaf, Prop::kCypress}},
    {"forest",               {70, 145, 60},   20.0F, 2100.0F, {0.58F, 1.0F,  0.2F,  1.0F,  0.18F, 0.04F, 0.1F,  1.0F},  {Prop::kBroadleaf, Prop::kConifer}},
    {"moor",                 {140, 105, 130}, 8.5F,  kAny,    {0.4F,  0.75F, 0.55F, 1.0F,  0.4F,  0.6F,  0.14F, 0.75F}, {Prop::kBirch, Prop::kPine}},
    {"temperate_rainforest", {30, 120, 100},  17.0F, kAny,    {0.8F,  1.0F,  0.55F, 1.0F,  0.08F, 0.15F, 0.25F, 1.2F},  {Prop::kBroadleaf, Prop::kConifer}},
    {"semidesert",           {215, 160, 110}, kAny,  500.0F,  {0.15F, 0.12F, 0.6F,  0.25F, 1.0F,  0.1F,  0.3F,  0.7F},  {Prop::kAcacia, Prop::kCactus}},
    {"savanna",              {220, 180, 60},  kAny,  1500.0F, {0.5F,  0.14F, 0.02F, 0.92F, 0.88F, 0.03F, 0.07F, 1.1F},  {Prop::kAcacia, Prop::kPalm}},
    {"seasonal_forest",      {120, 165, 40},  kAny,  2500.0F, {0.65F, 0.9F,  0.15F, 1.0F,  0.3F,  0.05F, 0.25F, 1.0F},  {Prop::kBroadleaf, Prop::kPalm}},
    {"rainforest",           {10, 100, 30},   kAny,  kAny,    {0.9F,  1.0F,  0.25F, 1.0F,  0.0F,  0.05F, 0.4F,  1.25F}, {Prop::kBroadleaf, Prop::kPalm}},
});
// clang-format on

}  // namespace

std::span<const Biome> biomes() { return kBiomes; }

int biome_named(std::string_view name) {
  return contains(names_of(kBiomes), name) ? index_of(names_of(kBiomes), name) : -1;
}

std::vector<std::string_view> biome_choices() {
  std::vector<std::string_view> names = {"natural"};
  for (const Biome& biome : kBiomes) names.push_back(biome.name);
  return names;
}

}  // namespace upland
