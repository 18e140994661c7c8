#include "scene/dress.hpp"

#include "cover/rules.hpp"

namespace upland {

Dress make_dress(const Survey& ground, const Recipe& recipe) {
  const CoverRules rules(recipe);
  const Picture blank(ground.window.size);
  Dress dress{dress_digest(recipe), blank, blank, blank, blank, blank};
  const auto per_metre = static_cast<float>(0.25 / ground.window.spacing);
  for (int i = 0; i < blank.count(); i += kLanes) {
    const Cover cover = rules.at(ground, i);
    const auto centred = [i](const Heightfield& field, float scale) { return 0.5F + scale * lanes_at(field, i); };
    store(dress.ground, i, encode(cover.ground, cover.snow));
    store(dress.stone, i, encode(cover.stone, cover.rock));
    store(dress.canopy, i, encode(cover.canopy, cover.forest));
    store(dress.shares, i,
          pack_bytes(cover.scree, cover.sand, centred(ground.fine, 0.5F), centred(ground.broad, 0.5F)));
    store(dress.marks, i,
          pack_bytes(centred(ground.road, per_metre), centred(ground.site, per_metre), lanes_at(ground.flow, i),
                     0.5F * cover.stature));
  }
  return dress;
}

}  // namespace upland
