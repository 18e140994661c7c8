#include "kernels/stencil.hpp"
#include "land/processes.hpp"

namespace upland {
namespace {

/// How much of the ripple that enlarging leaves along the grid's rows and columns is taken out.
constexpr float kRippleDamping = 0.6F;

// Each of these is how far a sample moves in a pass, as a multiple of a curvature.
constexpr float kCrestRate = 1.4F;
constexpr float kCreepRate = 0.3F;
constexpr float kNotchRate = 0.2F;
constexpr float kEveningRate = 0.1F;
/// A ridge is half way from a bulge on a face to a crest when it bends by this share of the ground's rise.
constexpr float kCrestBend = 0.3F;
/// A crest that bends by this many cells is sharpened no more, or it would grow into a fin.
constexpr float kSharpestBend = 0.9F;

Heightfield hollowness_of(const Heightfield& field) {
  return map_neighbourhoods([](const Neighbourhood& n) { return n.hollowness(); }, field);
}

}  // namespace

void shape_hillslopes(Rung& rung, const Octave& octave) {
  rung.rock = map_neighbourhoods(
      [](const Neighbourhood& n, F4 rock) { return rock - K(lp,0.6) * n.hollowness(); }, hollowness_of(rung.rock),
      rung.rock);
  const float notching = kNotchRate * std::max(kFullTrough - octave.troughs, 0.0F);
  const float cell = rung.cell();
  const Heightfield before = rung.heights();
  const Heightfield rises = map_neighbourhoods([](const Neighbourhood& n) { return n.rise(); }, before);
  const Heightfield faces = soften(K(dil,2) > 1 ? highest_around(highest_around(rises)) : highest_around(rises), 1.0F);
  Heightfield heights = before;
  for (int pass = 0; pass < K(hpass,3); ++pass) {
    heights = map_neighbourhoods(
        [&](const Neighbourhood& n, F4 height, F4 face) {
          const auto [most, least] = n.curvatures();
          const F4 rise = n.rise();
          const F4 ridge = max(-least, F4{});
          const F4 is_crest = saturate(-(most + least) / (K(cv,0.25) * face + 1e-9F)) * smoothstep(kSharpestBend * cell, 0.0F, ridge);
          const F4 along_line = most + least > 0.0F ? least : most;
          const F4 soil = 1.0F / (1.0F + square(face / K(soil,15)));
          const F4 bare = smoothstep(0.0F, 0.3F, face / cell - K(b0,0.25) - 0.45F * soil);
          const F4 crests = mix(splat(octave.crests), splat(std::max(octave.crests, K(bc,0.5))), bare);
          return height + kCrestRate * max(crests, F4{}) * is_crest * (K(eik,0.3) * max(face - rise, F4{}) + K(uns,0.1) * ridge) + kCreepRate * soil * max(-crests, F4{}) * min(most + least, F4{}) - notching * K(vee,0.6) * max(most, F4{}) +
                 K(coh,0.07) * along_line;
        },
        K(bs,0.5) > 0 ? soften(heights, K(bs,0.5)) : heights, heights, faces);
  }
  heights -= before;
  rung.raise_rock(heights - rung.smoothed(heights, 3.0F));
}

}  // namespace upland
