#pragma once

#include "project/octaves.hpp"

namespace upland {

/// Main valleys, and the faces between them, as they were set by eye. Measures cannot tell a plain face from a
/// scratched one as well as the eye does, so the fit of a style is held near one of these.
struct ValleyKind {
  MainValleys valleys;
  Octave faces;
  int face_rungs;  // That make those, from the main valleys' own down.
};

/// Cut by ice: troughs and cirques, under crags and arêtes.
inline constexpr ValleyKind kGlens = {{.depth = 2.5F,
                                       .catchment = 5.3F,
                                       .grade = -2.7F,
                                       .walls = 0.9F,
                                       .troughs = 1.7F,
                                       .rims = 0.35F,
                                       .contrast = 0.5F,
                                       .meander = 1.0F},
                                      {.dissection = 0.0F,
                                       .valleys = 0.65F,
                                       .catchment = 4.5F,
                                       .gorges = 0.4F,
                                       .troughs = 1.0F,
                                       .crests = 0.5F,
                                       .floors = 0.3F,
                                       .knolls = 0.55F,
                                       .strike = 0.4F,
                                       .patchiness = 1.3F,
                                       .slope_power = 1.3F,
                                       .exposure = 0.9F},
                                      4};

/// Cut by streams: winding notches in a rounded upland.
inline constexpr ValleyKind kCombes = {{.depth = 1.3F,
                                        .catchment = 4.9F,
                                        .grade = -4.2F,
                                        .walls = 0.5F,
                                        .troughs = 0.0F,
                                        .rims = 2.8F,
                                        .contrast = 0.6F,
                                        .meander = 4.5F},
                                       {.dissection = 0.0F,
                                        .valleys = 0.85F,
                                        .catchment = 5.3F,
                                        .gorges = 1.1F,
                                        .troughs = 0.1F,
                                        .crests = -0.3F,
                                        .floors = 0.18F,
                                        .knolls = 0.35F,
                                        .strike = 0.7F,
                                        .slope_power = 0.6F},
                                       3};

/// Widened by ice, in low hills: long, open valleys with smooth sides.
inline constexpr ValleyKind kOpenDales = {{.depth = 1.1F,
                                           .catchment = 5.6F,
                                           .grade = -4.0F,
                                           .walls = 0.35F,
                                           .troughs = 0.6F,
                                           .rims = 2.0F,
                                           .contrast = 0.5F,
                                           .meander = 1.5F},
                                          {.dissection = 0.0F,
                                           .valleys = 0.8F,
                                           .catchment = 5.7F,
                                           .gorges = 0.9F,
                                           .troughs = 0.1F,
                                           .crests = -0.3F,
                                           .floors = 0.1F,
                                           .knolls = 0.25F,
                                           .strike = 0.9F,
                                           .slope_power = 0.6F},
                                          3};

/// Rounded spurs and hollows, a few hundred metres apart. They were set by eye too, for four octaves from the
/// widest down, as no survey at hand is both that fine and that wide.
inline constexpr auto kSpurs = std::to_array<Octave>({
    {.dissection = 0.8F,
     .valleys = 1.4F,
     .catchment = 3.0F,
     .gorges = 0.2F,
     .troughs = 0.6F,
     .crests = -0.3F,
     .floors = 0.55F,
     .knolls = 0.1F,
     .patchiness = 0.4F},
    {.dissection = 0.36F,
     .valleys = 1.15F,
     .catchment = 3.6F,
     .gorges = 0.2F,
     .troughs = 0.6F,
     .crests = -1.5F,
     .floors = 0.55F,
     .knolls = 0.1F,
     .patchiness = 0.4F},
    {.dissection = 0.0F,
     .valleys = 1.0F,
     .catchment = 4.2F,
     .gorges = 0.2F,
     .troughs = 0.4F,
     .crests = -1.5F,
     .floors = 0.5F,
     .knolls = 0.1F,
     .patchiness = 0.5F},
    {.dissection = 0.0F,
     .valleys = 0.9F,
     .catchment = 5.0F,
     .gorges = 0.3F,
     .troughs = 0.3F,
     .crests = -0.8F,
     .floors = 0.5F,
     .knolls = 0.1F,
     .patchiness = 0.6F},
});

}  // namespace upland
