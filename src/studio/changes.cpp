#include <map>

#include "studio/scenery.hpp"
#include "works/surfaces.hpp"

namespace upland {
namespace {

/// Each part of the works, by a digest of it.
std::map<std::uint64_t, Bounds> parts_of(const Works* works, double extent) {
  std::map<std::uint64_t, Bounds> parts;
  if (works == nullptr) return parts;
  std::map<std::size_t, int> counts;  // By kind, for the order counts where two overlap.
  for (const Work& work : works->lines)
    parts[digest_of(work.layer->land_id, counts[work.layer->row]++, upland::as_bytes(work.line))] = work.bounds;
  for (const RegionCover& cover : works->covers)
    parts[digest_of(cover.style, cover.rain, cover.biome, upland::as_bytes(cover.shares.samples()))] =
        Bounds::of(cover.window);
  for (const Waters* waters : {&works->waters, &works->dug}) {
    for (const River& river : waters->rivers) {
      Digest digest;
      for (const RiverPoint& point : river.points)
        digest.add_number(point.x).add_number(point.y).add_number(point.level);
      parts[digest.value()] = river.bounds.grown(2.0 * valley_reach(river.points.back().width, extent));
    }
    for (const Lake& lake : waters->lakes)
      parts[digest_of(lake.id, upland::as_bytes(lake.shore.samples()))] = Bounds::of(lake.window);
  }
  return parts;
}

}  // namespace

std::vector<Bounds> changed_bounds(const Strokes& before, const Strokes& after) {
  const auto [old_ones, new_ones] = std::mismatch(before.begin(), before.end(), after.begin(), after.end(),
                                                  [](const auto& a, const auto& b) { return a->id == b->id; });
  Strokes strokes(old_ones, before.end());
  strokes.insert(strokes.end(), new_ones, after.end());
  std::vector<Bounds> changed;
  // A stroke that has only grown has changed under its new dabs.
  const bool has_grown = strokes.size() == 2 && old_ones + 1 == before.end() &&
                         strokes[0]->brush == strokes[1]->brush && strokes[0]->radius == strokes[1]->radius &&
                         strokes[0]->dabs.size() < strokes[1]->dabs.size() && strokes[0]->brush != Brush::kRamp &&
                         std::equal(strokes[0]->dabs.begin(), strokes[0]->dabs.end(), strokes[1]->dabs.begin());
  for (const auto& stroke : strokes) {
    if (stroke->brush == Brush::kRamp) changed.push_back(stroke->bounds());
    for (std::size_t i = has_grown ? strokes[0]->dabs.size() : 0; i < stroke->dabs.size(); ++i)
      changed.push_back(Bounds::around(stroke->dabs[i].x, stroke->dabs[i].y, stroke->radius));
  }
  return changed;
}

std::vector<Bounds> resettled_bounds(const Strokes& before, const Strokes& after) {
  std::vector<Bounds> changed;
  if (before == after) return changed;
  const std::array groups = {Ponds::groups_of(before), Ponds::groups_of(after)};
  for (const int side : {0, 1}) {
    for (const Ponds::Group& group : groups[side]) {
      if (none_of(groups[1 - side], [&](const Ponds::Group& own) { return own.id == group.id; }))
        changed.push_back(group.bounds);
    }
  }
  return changed;
}

std::vector<Bounds> changed_bounds(const Works* before, const Works* after, double extent) {
  std::vector<Bounds> changed;
  if (before != nullptr && after != nullptr && before->id == after->id) return changed;
  const std::array parts = {parts_of(before, extent), parts_of(after, extent)};
  for (const int side : {0, 1}) {
    for (const auto& [digest, bounds] : parts[side]) {
      if (parts[1 - side].count(digest) == 0) changed.push_back(bounds);
    }
  }
  return changed;
}

}  // namespace upland
