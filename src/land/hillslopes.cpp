#include "kernels/stencil.hpp"
#include "land/processes.hpp"

namespace upland {
namespace {

/// How much of the ripple that enlarging leaves along the grid's rows and columns is taken out.
constexpr float kRippleDamping = 0.6F;

constexpr int kPasses = 3;
/// In a pass, a crest gains this share of what its slope lacks of its faces'.
constexpr float kCrestRate = 0.45F;
// In a pass, a sample moves by these multiples of a curvature.
constexpr float kCreepRate = 0.3F;
constexpr float kNotchRate = 0.12F;
constexpr float kEveningRate = 0.07F;

/// Ground is wholly a crest when it bends by this share of its faces' rise. One that bends by kSharpestBend cells is
/// sharpened no more, or it would grow into a fin.
constexpr float kCrestBend = 0.25F;
constexpr float kSharpestBend = 0.9F;
/// Soil rounds only low forms: half as much where the faces rise by this many metres in a cell.
constexpr float kSoilRelief = 15.0F;
/// The slopes at which faces start to be bare, where they are far taller than that and where they are far lower. They
/// are wholly bare when they are kBareOnset steeper, and their crests are then at least kBareCrests.
constexpr Range kBareSlopes = {0.25F, 0.7F};
constexpr float kBareOnset = 0.3F;
constexpr float kBareCrests = 0.5F;

}  // namespace

void shape_hillslopes(Rung& rung, const Octave& octave) {
  rung.rock = map_neighbourhoods([](const Neighbourhood& n, F4 rock) { return rock - kRippleDamping * n.hollowness(); },
                                 map_neighbourhoods([](const Neighbourhood& n) { return n.hollowness(); }, rung.rock),
                                 rung.rock);
  const float cell = rung.cell();
  const float notching = kNotchRate * std::max(kFullTrough - octave.troughs, 0.0F);
  const Heightfield before = rung.heights();
  const Heightfield faces = face_rises(before, 1.0F);
  // Above 0 it sharpens, and below it rounds.
  const Heightfield rates = map_lanes(
      [&](F4 face) {
        const F4 soil = 1.0F / (1.0F + square(face / kSoilRelief));
        const F4 bare = smoothstep(0.0F, kBareOnset, face / cell - kBareSlopes.low - kBareSlopes.span() * soil);
        const F4 crests = mix(splat(octave.crests), splat(std::max(octave.crests, kBareCrests)), bare);
        return crests * (crests > 0.0F ? splat(kCrestRate) : kCreepRate * soil);
      },
      faces);
  Heightfield heights = before;
  for (int pass = 0; pass < kPasses; ++pass) {
    heights = map_neighbourhoods(
        [&](const Neighbourhood& n, F4 height, F4 face, F4 rate) {
          const auto [most, least] = n.curvatures();
          const F4 bulge = max(-(most + least), F4{});
          const F4 is_crest =
              saturate(bulge / (kCrestBend * face + 1e-9F)) * smoothstep(kSharpestBend * cell, 0.0F, -least);
          const F4 crest = rate * (rate > 0.0F ? is_crest * max(face - n.rise(), F4{}) : bulge);
          const F4 along_line = bulge > 0.0F ? most : least;
          return height + crest - notching * max(most, F4{}) + kEveningRate * along_line;
        },
        soften(heights, 0.5F), heights, faces, rates);
  }
  heights -= before;
  rung.raise_rock(heights - rung.smoothed(heights, 3.0F));
}

}  // namespace upland
