#include "kernels/filters.hpp"
#include "kernels/resample.hpp"
#include "layers/driver.hpp"
#include "maps/maps.hpp"
#include "works/bridges.hpp"

namespace upland {
namespace {

/// The parts of one layer are numbered from the second on.
BuiltFeature& add_feature(std::vector<BuiltFeature>& features, const Work& work) {
  const std::string name = std::string(work.layer->kind().name) + "-" + std::to_string(work.number);
  const int earlier =
      count_where(features, [&](const BuiltFeature& own) { return own.id == name || own.id.starts_with(name + "-"); });
  return features.emplace_back(
      BuiltFeature{name + (earlier == 0 ? "" : "-" + std::to_string(earlier + 1)), work.layer, {}});
}

/// What later works and sculpting have left level within an outline. Nothing if that is all of it.
std::optional<std::vector<Outline>> level_parts(const Path& outline, float height, const Scene& scene) {
  constexpr double kCells = 96.0;
  constexpr float kLevelWithin = 0.1F;
  const Window window = bounds_of(outline).window(bounds_of(outline).longer() / kCells, 2);
  const Heightfield outside = distances_outside(outline, window);
  const Heightfield spoilt = map_samples(
      [&](float out, float ground) { return out < 0.0F && std::abs(ground - height) > kLevelWithin ? 1.0F : 0.0F; },
      outside, scene.landscape.sample(window).heights);
  if (min_max(spoilt).high == 0.0F) return std::nullopt;
  // The heightmap's own cells must be level too, up to the outline.
  const auto cell = static_cast<float>(window.spacing);
  const float margin = level_margin(static_cast<float>(scene.window.spacing)) + cell;
  const Heightfield shore = map_samples([&](float out, float within) { return std::max(out, margin + cell * within); },
                                        outside, signed_distance(spoilt, 0.5F));
  return outline_lake({.window = window, .shore = shore}, Bounds::of(scene.window));
}

void add_outline(std::vector<BuiltFeature>& features, const Work& work, const Scene& scene) {
  const float height = work.line[0].height;
  Path outline = clipped(work.layer->path(), Bounds::of(scene.window));
  outline.erase(std::unique(outline.begin(), outline.end()), outline.end());
  if (outline.size() > 1 && outline.back() == outline.front()) outline.pop_back();
  if (std::abs(signed_area(outline)) < 0.01) return;
  if (signed_area(outline) > 0.0) std::reverse(outline.begin() + 1, outline.end());
  const std::optional<std::vector<Outline>> parts = level_parts(outline, height, scene);
  const bool is_draped = parts && parts->empty();
  const auto raised = [&](const Ring& ring) {
    return mapped(ring, [&](glm::dvec2 at) {
      return glm::dvec3(at, is_draped ? value_at(scene.terrain.heights, scene.window, at) : height);
    });
  };
  for (const Outline& part : parts && !is_draped ? *parts : std::vector<Outline>{{outline}})
    add_feature(features, work).lines = mapped(part, raised);
}

void add_line(std::vector<BuiltFeature>& features, const Work& work, const Scene& scene) {
  const Bounds bounds = Bounds::of(scene.window);
  const auto on_ground = [&](glm::dvec3 at) {
    const bool is_sculpted = scene.landscape.sculpted_at(at, 0.0).lift != 0.0F;
    return is_sculpted ? glm::dvec3(at.x, at.y, value_at(scene.terrain.heights, scene.window, at)) : at;
  };
  bool is_open = false;
  for (std::size_t i = 1; i < work.line.size(); ++i) {
    const glm::dvec3 from(work.line[i - 1].at, work.line[i - 1].height);
    const glm::dvec3 to(work.line[i].at, work.line[i].height);
    const auto [enters, leaves] = shares_within(from, to, bounds);
    // A sliver would seem steep once its ends were rounded.
    const bool is_inside = leaves - enters > 0.5;
    if (is_inside && !is_open) add_feature(features, work).lines = {{on_ground(glm::mix(from, to, enters))}};
    if (is_inside)
      features.back().lines[0].push_back(on_ground(glm::mix(from, to, leaves)));
    else if (is_open && leaves > enters)
      features.back().lines[0].back() = on_ground(glm::mix(from, to, leaves));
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
      (work.layer->kind().is_outline() ? add_outline : add_line)(features, work, scene);
  }
  return features;
}

std::vector<Bridge> list_bridges(const Scene& scene) {
  constexpr double kLandingCells = 8.0;
  const Bounds bounds = Bounds::of(scene.window);
  const std::shared_ptr<const Works> works = scene.landscape.works(bounds);
  if (!works) return {};
  const Recipe& recipe = scene.project.recipe;
  const Surroundings around{scene.landscape, nullptr, scene.window.spacing, recipe.extent(), recipe.sea_level()};
  std::vector<Bridge> bridges;
  for (const Work& road : works->lines) {
    if (road.bridges.empty()) continue;
    const float width = road.bridges[0].width;
    std::vector<Bounds> crossings = mapped(road.bridges, [&](const Bridge& laid_out) {
      return bounds_of_deck(laid_out).grown(kLandingCells * (around.spacing + width));
    });
    std::erase_if(crossings, [&](const Bounds& own) { return !own.meets(bounds); });
    const auto is_near = [&](const WorkPoint& point) {
      return any_of(crossings, [&](const Bounds& own) { return own.holds(point.at.x, point.at.y); });
    };
    for (auto first = road.line.begin(); (first = std::find_if(first, road.line.end(), is_near)) != road.line.end();) {
      const auto end = std::find_if_not(first, road.line.end(), is_near);
      append(bridges, find_bridges({&*first, static_cast<std::size_t>(end - first)}, width, around));
      first = end;
    }
  }
  std::erase_if(bridges, [&](const Bridge& own) { return !bounds_of_deck(own).meets(bounds); });
  return bridges;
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
