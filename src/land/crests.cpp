#include "land/crests.hpp"

#include "kernels/filters.hpp"
#include "kernels/stencil.hpp"

namespace upland {
namespace {

Heightfield highest_around(const Heightfield& field) {
  return map_neighbourhoods(
      [](const Neighbourhood& n) {
        return max(max(max(n.west, n.east), max(n.north, n.south)),
                   0.5F * (n.centre + max(max(n.north_west, n.north_east), max(n.south_west, n.south_east))));
      },
      field);
}

Heightfield relaxed(const Heightfield& field) {
  return map_neighbourhoods([](const Neighbourhood& n) { return n.centre + n.hollowness(); }, field);
}

}  // namespace

void rebuild_crests(Rung& rung, const Country& country) {
  const float sharpness = country.style.crests;
  if (sharpness <= 0.0F) {
    const float creep = -sharpness * smoothstep(K(creep0, 0.3), K(creep1, 0.1), rung.cell() / country.style.hillside);
    for (int pass = 0; pass < 4; ++pass) {
      rung.rock = map_neighbourhoods(
          [&](const Neighbourhood& n) { return n.centre + creep * min(n.hollowness(), K(creeph, 0.2) * n.hollowness()); }, rung.rock);
    }
    return;
  }
  const Heightfield faces =
      highest_around(highest_around(map_neighbourhoods([](const Neighbourhood& n) { return n.rise(); }, rung.rock)));
  const Heightfield bends = relaxed(map_neighbourhoods([](const Neighbourhood& n) { return n.hollowness(); }, rung.rock));
  const float gain = K(crest, 0.25) * sharpness;
  for (int pass = 0; pass < 2; ++pass) {
    rung.rock = map_neighbourhoods(
        [&](const Neighbourhood& n, F4 face, F4 bend) {
          const F4 convex = saturate(-bend / (K(crestw, 0.1) * face + 1e-9F));
          const F4 missing = max(face - n.rise(), F4{});
          return n.centre + convex * missing * gain;
        },
        rung.rock, faces, bends);
  }
}

}  // namespace upland
