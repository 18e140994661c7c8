#include "land/style.hpp"

#include <algorithm>
#include <array>

namespace upland {
namespace {

constexpr std::array<Style, 8> kStyles = {{
    {.name = "river", .relief = 170.0F, .hillside = 200.0F, .dissection = 0.7F, .wall_slope = 0.6F, .gullies = 0.7F, .knolls = 0.9F, .crags = 0.3F, .scree = 0.3F, .floors = 0.8F},
    {.name = "glacial", .relief = 240.0F, .hillside = 350.0F, .dissection = 0.9F, .crests = 1.2F, .gullies = 0.7F, .rills = 0.55F, .gully_head = 8.0F, .gully_floor = 0.3F, .knolls = 1.8F, .mantle = 0.6F, .crags = 0.6F, .scree = 0.5F, .floors = 0.7F, .ice = 0.6F},
    {.name = "folded", .relief = 200.0F, .hillside = 400.0F, .dissection = 0.45F, .wander = 0.8F, .gullies = 0.45F, .rills = 0.45F, .knolls = 0.5F, .mantle = 0.4F, .crags = 0.4F, .floors = 0.4F, .beds = 0.5F, .bed_dip = 1.1F, .ice = 0.3F},
    {.name = "canyon", .relief = 150.0F, .hillside = 250.0F, .dissection = 0.6F, .gullies = 0.85F, .rills = 0.55F, .floors = 0.6F, .beds = 1.0F, .caprock = 0.12F},
    {.name = "volcanic", .relief = 250.0F, .hillside = 150.0F, .dissection = 0.0F, .wander = 0.4F, .gullies = 1.1F, .rills = 0.8F, .gully_head = 17.0F, .gully_floor = 0.4F, .patchiness = 0.7F, .knolls = 0.35F, .mantle = 0.15F, .crags = 0.4F, .scree = 0.2F, .floors = 0.5F, .lava = 0.45F},
    {.name = "hills", .relief = 100.0F, .hillside = 50.0F, .dissection = 1.0F, .plainness = 0.2F, .wall_slope = 0.6F, .wander = 0.85F, .crests = -1.0F, .gullies = 0.8F, .rills = 0.4F, .soil_head = 1500.0F, .gully_floor = -0.3F, .knolls = 0.8F, .crags = 0.0F, .scree = 0.0F, .floors = 1.4F},
    {.name = "badlands", .relief = 110.0F, .hillside = 100.0F, .dissection = 0.6F, .rills = 0.9F, .gully_head = 9.0F, .gully_floor = -0.3F, .patchiness = 0.7F, .knolls = 1.2F, .mantle = 0.2F, .crags = 0.1F, .scree = 0.1F, .floors = 2.0F},
    {.name = "dunes", .relief = 40.0F, .hillside = 200.0F, .dissection = 0.5F, .gullies = 0.6F, .rills = 0.4F, .knolls = 0.5F, .crags = 0.5F, .scree = 0.0F, .floors = 0.0F, .creeks = 0.0F, .sand = 0.75F},
}};

}  // namespace

std::span<const Style> styles() {
  return kStyles;
}

const Style& style_named(std::string_view name) {
  return *std::find_if(kStyles.begin(), kStyles.end(), [&](const Style& style) { return style.name == name; });
}

}  // namespace upland
