#include "cover/rules.hpp"
#include "scene/tile.hpp"

namespace upland {

CoverMaps make_cover_maps(const GroundFields& ground, const Recipe& recipe) {
  const CoverRules rules(recipe);
  const Picture blank(ground.window.size);
  CoverMaps cover_maps{cover_digest(recipe), blank, blank, blank, blank, blank};
  const auto per_metre = static_cast<float>(0.25 / ground.window.spacing);
  for (int i = 0; i < blank.count(); i += kLanes) {
    const Cover cover = rules.at(ground, i);
    const auto centred = [i](const Heightfield& field, float scale) { return 0.5F + scale * lanes_at(field, i); };
    store(cover_maps.ground, i, encode(cover.ground, cover.snow));
    store(cover_maps.stone, i, encode(cover.stone, cover.rock));
    store(cover_maps.canopy, i, encode(cover.canopy, cover.forest));
    store(cover_maps.shares, i,
          pack_bytes(cover.scree, cover.sand, centred(ground.fine, 0.5F), centred(ground.broad, 0.5F)));
    store(cover_maps.marks, i,
          pack_bytes(centred(ground.road, per_metre), centred(ground.site, per_metre), lanes_at(ground.flow, i),
                     0.5F * cover.stature));
  }
  return cover_maps;
}

}  // namespace upland
