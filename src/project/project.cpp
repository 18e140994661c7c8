#include "project/project.hpp"

#include "core/hash.hpp"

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

}  // namespace upland
