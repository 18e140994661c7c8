#include "land/processes.hpp"

#include "kernels/stencil.hpp"

namespace upland {
namespace {

Heightfield relaxed(const Heightfield& field) {
  return map_neighbourhoods([](const Neighbourhood& n) { return n.centre + n.hollowness(); }, field);
}

}  // namespace

void rebuild_crests(Rung& rung, const Country& country) {
  const float sharpness = country.style.crests;
  if (sharpness <= 0.0F) {
    const float creep = -sharpness * smoothstep(0.5F, 0.15F, rung.cell() / country.style.hillside);
    // Only a hollow that has a stream in it is kept clear of soil.
    const float head = 0.5F * country.style.soil_head;
    const Heightfield kept =
        soften(map_lanes([head](F4 area) { return smoothstep(0.5F * head, head + 1.0F, area); }, rung.area), 1.2F);
    for (int pass = 0; pass < 4; ++pass) {
      rung.rock = map_neighbourhoods(
          [&](const Neighbourhood& n, F4 stream) {
            return n.centre + creep * smoothstep(1.1F * rung.cell(), 0.7F * rung.cell(), n.rise()) *
                                  min(n.hollowness(), saturate(1.0F - 4.0F * stream) * n.hollowness());
          },
          rung.rock, kept);
    }
    return;
  }
  const Heightfield faces =
      highest_around(highest_around(map_neighbourhoods([](const Neighbourhood& n) { return n.rise(); }, rung.rock)));
  const Heightfield bends =
      relaxed(map_neighbourhoods([](const Neighbourhood& n) { return n.hollowness(); }, rung.rock));
  const float gain = 0.25F * sharpness;
  for (int pass = 0; pass < 2; ++pass) {
    rung.rock = map_neighbourhoods(
        [&](const Neighbourhood& n, F4 face, F4 bend) {
          const F4 convex = saturate(-bend / (0.1F * face + 1e-9F));
          const F4 missing = max(face - n.rise(), F4{});
          return n.centre + convex * missing * gain;
        },
        rung.rock, faces, bends);
  }
}

}  // namespace upland
