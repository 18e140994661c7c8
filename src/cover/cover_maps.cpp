#include "cover/cover_maps.hpp"

#include "cover/rules.hpp"

namespace upland {

CoverMaps make_cover_maps(const GroundFields& ground, const Recipe& recipe) {
  const CoverRules rules(recipe);
  const Picture blank(ground.window.size);
  CoverMaps maps{cover_digest(recipe), blank, blank, blank, blank, blank, blank};
  const auto per_metre = static_cast<float>(0.25 / ground.window.spacing);
  for (int i = 0; i < blank.count(); i += kLanes) {
    const Cover cover = rules.at(ground, i);
    const auto [grass, forest, earth, mud, sand, gravel, scree, rock, snow] = material_shares(cover);
    const auto centred = [i](const Heightfield& field, float scale) { return 0.5F + scale * lanes_at(field, i); };
    store(maps.ground, i, encode(cover.ground, centred(ground.fine, 0.5F)));
    store(maps.stone, i, encode(cover.stone, centred(ground.broad, 0.5F)));
    store(maps.canopy, i, encode(cover.canopy, 0.5F * cover.stature * (1.0F - 0.75F * cover.mown)));
    store(maps.soft, i, pack_bytes(grass, forest, earth, mud));
    store(maps.hard, i, pack_bytes(sand, gravel, scree, rock));
    store(maps.marks, i, pack_bytes(snow, centred(ground.road, per_metre), centred(ground.site, per_metre), F4{}));
  }
  return maps;
}

}  // namespace upland
