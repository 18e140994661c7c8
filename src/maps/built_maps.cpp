#include "layers/driver.hpp"
#include "maps/maps.hpp"

namespace upland {
namespace {

std::string feature_name(const Work& work) {
  return std::string(work.layer->kind().name) + "-" + std::to_string(work.number);
}

void add_outline(std::vector<BuiltFeature>& features, const Work& work, const Bounds& bounds) {
  Path outline = clipped(work.layer->path(), bounds);
  outline.erase(std::unique(outline.begin(), outline.end()), outline.end());
  if (outline.size() > 1 && outline.back() == outline.front()) outline.pop_back();
  if (std::abs(signed_area(outline)) < 0.01) return;
  if (signed_area(outline) > 0.0) std::reverse(outline.begin() + 1, outline.end());
  BuiltFeature& feature = features.emplace_back(BuiltFeature{feature_name(work), work.layer, {}});
  for (const glm::dvec2 at : outline) feature.line.emplace_back(at, work.line[0].height);
}

void add_line(std::vector<BuiltFeature>& features, const Work& work, const Bounds& bounds) {
  const std::size_t before = features.size();
  bool is_open = false;
  for (std::size_t i = 1; i < work.line.size(); ++i) {
    const glm::dvec3 from(work.line[i - 1].at, work.line[i - 1].height);
    const glm::dvec3 to(work.line[i].at, work.line[i].height);
    const auto [enters, leaves] = shares_within(from, to, bounds);
    // A sliver would seem steep once its ends were rounded.
    const bool is_inside = leaves - enters > 0.5;
    if (is_inside && !is_open) {
      const std::size_t part = features.size() - before;
      features.push_back({feature_name(work) + (part == 0 ? "" : "-" + std::to_string(part + 1)),
                          work.layer,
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
  for (const Work& work : works->lines) {
    if (driver_of(*work.layer).is_exported())
      (work.layer->kind().is_outline() ? add_outline : add_line)(features, work, bounds);
  }
  return features;
}

ByteGrid draw_built_mask(const Scene& scene, Heightfield Patch::*distances) {
  constexpr int kPiece = 128;
  const Window& whole = scene.window;
  ByteGrid mask(whole.size);
  const std::shared_ptr<const Works> works = scene.landscape.works(Bounds::of(whole));
  if (!works) return mask;
  for (const Window& part : whole.pieces({kPiece, kPiece})) {
    if (none_of(works->lines, [&](const Work& work) { return work.bounds.meets(Bounds::of(part)); })) continue;
    const Patch patch = scene.landscape.sample(part);
    const Heightfield& outside = patch.*distances;
    paste(mask, whole, map_samples([&](float out) { return to_byte(built_share(out, part.spacing)); }, outside), part);
  }
  return mask;
}

}  // namespace upland
