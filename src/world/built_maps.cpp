#include "world/built_maps.hpp"

namespace upland {
namespace {

void add_road(std::vector<BuiltFeature>& features, const Work& road, const Bounds& bounds) {
  const std::size_t before = features.size();
  bool is_open = false;
  for (std::size_t i = 1; i < road.line.size(); ++i) {
    const glm::dvec3 from(road.line[i - 1].at, road.line[i - 1].height);
    const glm::dvec3 to(road.line[i].at, road.line[i].height);
    const auto [enters, leaves] = shares_within(from, to, bounds);
    // A sliver would seem steep once its ends were rounded.
    const bool is_inside = leaves - enters > 0.5;
    if (is_inside && !is_open) {
      const std::size_t part = features.size() - before;
      features.push_back({"road-" + std::to_string(road.number) + (part == 0 ? "" : "-" + std::to_string(part + 1)),
                          road.layer,
                          {glm::mix(from, to, enters)}});
    }
    if (is_inside)
      features.back().line.push_back(glm::mix(from, to, leaves));
    else if (is_open && leaves > enters)
      features.back().line.back() = glm::mix(from, to, leaves);
    is_open = is_inside && leaves == 1.0;
  }
}

}  // namespace

std::vector<BuiltFeature> list_built(const Scene& scene) {
  const Bounds bounds = Bounds::of(scene.window);
  const std::shared_ptr<const Works> works = scene.landscape.works(bounds);
  std::vector<BuiltFeature> features;
  if (!works) return features;
  for (const Work& site : works->sites) {
    Path outline = clipped(site.layer->path(), bounds);
    outline.erase(std::unique(outline.begin(), outline.end()), outline.end());
    if (outline.size() > 1 && outline.back() == outline.front()) outline.pop_back();
    if (std::abs(signed_area(outline)) < 0.01) continue;
    if (signed_area(outline) > 0.0) std::reverse(outline.begin() + 1, outline.end());
    BuiltFeature& feature = features.emplace_back(BuiltFeature{"site-" + std::to_string(site.number), site.layer, {}});
    for (const glm::dvec2 at : outline) feature.line.emplace_back(at, site.layer->height);
  }
  for (const Work& road : works->roads) add_road(features, road, bounds);
  return features;
}

ByteGrid draw_built_mask(const Scene& scene, LayerKind kind) {
  constexpr int kPiece = 128;
  const Window& whole = scene.window;
  ByteGrid mask(whole.size);
  const std::shared_ptr<const Works> works = scene.landscape.works(Bounds::of(whole));
  if (!works) return mask;
  const std::vector<Work>& list = kind == LayerKind::kRoad ? works->roads : works->sites;
  for (int top = 0; top < mask.height(); top += kPiece) {
    for (int left = 0; left < mask.width(); left += kPiece) {
      const Window part =
          whole.part(left, top, {std::min(kPiece, mask.width() - left), std::min(kPiece, mask.height() - top)});
      if (std::none_of(list.begin(), list.end(), [&](const Work& work) { return work.bounds.meets(Bounds::of(part)); }))
        continue;
      const Patch patch = scene.landscape.sample(part);
      const Heightfield& outside = kind == LayerKind::kRoad ? patch.road : patch.site;
      paste(mask, whole, map_samples([&](float out) { return to_byte(built_share(out, part.spacing)); }, outside),
            part);
    }
  }
  return mask;
}

}  // namespace upland
