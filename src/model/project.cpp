#include "model/project.hpp"

#include "core/hash.hpp"
#include "kernels/filters.hpp"

namespace upland {

std::uint64_t Project::digest(Section last) const {
  Digest digest;
  digest.add(recipe.digest(last));
  const auto add_source = [&](Role role) { digest.add(source(role) != nullptr ? source(role)->id : 0); };
  add_source(Role::kBase);
  add_source(Role::kTypes);
  for (const auto& stroke : strokes) digest.add(stroke->id);
  if (last >= Section::kWorld) {
    add_source(Role::kGuide);
    add_source(Role::kTrees);
    for (const auto& stroke : world_strokes) digest.add(stroke->id);
  }
  return digest.value();
}

Heightfield flow_levels(const Heightfield& area, double extent) {
  // A little spreading joins a river's diagonal steps, and makes large rivers wider.
  Heightfield levels = convolve(area, {0.93F, 0.035F});
  update_lanes(levels, [scale = static_cast<float>(1.0 / (extent * extent))](F4 drained) {
    return saturate(log2(max(drained * scale, splat(1e-9F))) * 0.05F + 0.9F);
  });
  return levels;
}

}  // namespace upland
