#include "project/style.hpp"

#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "project/fitted_octaves.hpp"

namespace upland {
namespace {

constexpr auto kStyles = std::to_array<Style>({
    {.name = "river",
     .help = "Branching crests, long gullies and flat valley floors.",
     .picture = {"hills", 4000.0, 700.0},
     .octaves = fitted::kRiver,
     .relief = 170.0F,
     .wall_slope = 0.6F,
     .scree = 0.3F,
     .floors = 0.8F},
    {.name = "glacial",
     .help = "Troughs, cirques, arêtes and scree. Fjords at the sea.",
     .picture = {"alpine", 6000.0, 1200.0},
     .octaves = fitted::kGlacial,
     .relief = 240.0F,
     .scree = 0.5F,
     .floors = 0.7F,
     .ice = 0.6F},
    {.name = "folded",
     .help = "Dipping beds of rock, as hogbacks and bands of cliff.",
     .picture = {"ridges", 4000.0, 600.0},
     .octaves = fitted::kFolded,
     .relief = 200.0F,
     .floors = 0.4F,
     .beds = 0.5F,
     .bed_dip = 1.1F,
     .ice = 0.3F},
    {.name = "canyon",
     .help = "A plateau, stepped cliffs, side canyons and buttes.",
     .picture = {"canyon", 4000.0, 400.0},
     .octaves = fitted::kCanyon,
     .relief = 150.0F,
     .scree = 0.2F,
     .floors = 0.45F,
     .beds = 1.0F,
     .caprock = 0.12F},
    {.name = "volcanic",
     .help = "A cone with a crater, radial gullies and lobes of lava.",
     .picture = {"volcano", 4000.0, 900.0},
     .octaves = fitted::kVolcanic,
     .relief = 250.0F,
     .scree = 0.2F,
     .floors = 0.5F,
     .rock_tone = -0.3F,
     .lava = 0.45F},
    {.name = "hills",
     .help = "Rounded crests under soil, sharp hollows and creeks.",
     .picture = {"hills", 1200.0, 130.0},
     .octaves = fitted::kHills,
     .relief = 100.0F,
     .wall_slope = 0.6F,
     .scree = 0.0F,
     .floors = 1.0F},
    {.name = "uplands",
     .help = "Old, smooth moors, cut by a few steep valleys.",
     .picture = {"hills", 7000.0, 450.0},
     .octaves = fitted::kUplands,
     .relief = 60.0F,
     .wall_slope = 0.5F,
     .scree = 0.0F,
     .floors = 0.5F},
    {.name = "dales",
     .help = "Broad valleys, whose sides rise in benches of limestone.",
     .picture = {"hills", 7000.0, 500.0},
     .octaves = fitted::kDales,
     .relief = 70.0F,
     .wall_slope = 0.5F,
     .scree = 0.1F,
     .floors = 0.8F,
     .rock_tone = 0.5F},
    {.name = "badlands",
     .help = "Dense, knife-edged rills.",
     .picture = {"badlands", 600.0, 80.0},
     .octaves = fitted::kBadlands,
     .relief = 110.0F,
     .scree = 0.1F,
     .floors = 2.0F,
     .banding = 1.0F},
    {.name = "dunes",
     .help = "Ridges of sand, and crescents where it is scarce.",
     .picture = {"dunes", 1300.0, 70.0},
     .octaves = fitted::kRiver,
     .relief = 40.0F,
     .scree = 0.0F,
     .floors = 0.0F,
     .creeks = 0.0F,
     .sand = 0.75F},
});

}  // namespace

std::span<const Style> styles() { return kStyles; }

const Style& style_named(std::string_view name) { return row_named(kStyles, name, "style"); }

}  // namespace upland
