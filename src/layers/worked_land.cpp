#include "layers/worked_land.hpp"

#include "layers/driver.hpp"
#include "project/edits.hpp"
#include "works/surfaces.hpp"

namespace upland {
namespace {

bool any_within(const Waters& waters, const Bounds& bounds) {
  return any_of(waters.rivers, [&](const River& own) { return own.bounds.meets(bounds); }) ||
         any_of(waters.lakes, [&](const Lake& own) { return Bounds::of(own.window).meets(bounds); });
}

bool any_within(const std::vector<Work>& works, const Bounds& bounds) {
  return any_of(works, [&](const Work& own) { return own.bounds.meets(bounds); });
}

}  // namespace

WorkedLand::WorkedLand(std::shared_ptr<Landscape> under, const Recipe& recipe, WorksProvider works,
                       const Strokes& sculpting)
    : under_(std::move(under)),
      recipe_(recipe),
      works_(std::move(works)),
      outline_(Bounds::of(recipe.window()).grown(1e-6 * recipe.extent())),
      extent_(recipe.extent()),
      sea_level_(recipe.sea_level()),
      limits_(recipe.limits()),
      sculpting_([this](const Window& window) { return built(under_->sample(window)).heights; },
                 std::min(extent_ / 1024.0, 2.0)),
      ponds_([this](const Window& window) { return built(under_->sample(window)); },
             [this](Heightfield& heights, const Window& window) { sculpting_.apply(heights, window); }, recipe) {
  set_sculpting(sculpting);
}

void WorkedLand::set_sculpting(const Strokes& strokes, std::size_t settled) {
  sculpting_.set_strokes(with_repeats(strokes, recipe_));
  ponds_.set_strokes(with_repeats(
      {strokes.begin(), strokes.begin() + static_cast<std::ptrdiff_t>(std::min(settled, strokes.size()))}, recipe_));
}

bool WorkedLand::changes(const Bounds& bounds) {
  const std::shared_ptr<const Works> works = works_(bounds);
  if (!works) return sculpting_.touches(bounds);
  const auto is_dug = [&](const River& river) {
    return river.bounds.grown(valley_reach(river.points[river.points.size() / 2].width, extent_)).meets(bounds);
  };
  return sculpting_.touches(bounds) || any_within(works->lines, bounds.grown(level_margin(works->stored_spacing))) ||
         any_within(works->dug, bounds) || any_of(works->dug.rivers, is_dug);
}

WaterSet WorkedLand::waters(const Bounds& bounds, double spacing) {
  WaterSet found = built_waters(bounds, spacing);
  append(found, ponds_.ponds(bounds, spacing));
  return found;
}

WaterSet WorkedLand::built_waters(const Bounds& bounds, double spacing) {
  WaterSet found = under_->waters(bounds, spacing);
  const std::shared_ptr<const Works> works = works_(bounds);
  if (!works || (works->waters.empty() && works->replaced.empty())) return found;
  const auto is_replaced = [&](const auto& own) {
    return std::binary_search(works->replaced.begin(), works->replaced.end(), own.id);
  };
  for (std::shared_ptr<const Waters>& region : found) {
    if (none_of(region->rivers, is_replaced) && none_of(region->lakes, is_replaced)) continue;
    region = left_
                 .get({region.get(), works->id},
                      [&] {
                        Waters left = *region;
                        std::erase_if(left.rivers, is_replaced);
                        std::erase_if(left.lakes, is_replaced);
                        return std::array{std::make_shared<const Waters>(std::move(left)), region};
                      })
                 ->front();
  }
  found.emplace_back(works, &works->waters);
  return found;
}

Patch WorkedLand::built(Patch patch) {
  const Window& window = patch.window;
  const Bounds bounds = Bounds::of(window).grown(4.0 * window.spacing + 3.0);
  const std::shared_ptr<const Works> works = works_(bounds);
  if (!works) return patch;
  const Heightfield before = patch.heights;
  for (const Work& work : works->lines) driver_of(*work.layer).build_landform(work, patch.heights, window);
  dig_waters(patch.heights, window, *works, extent_, sea_level_);
  if (works->rewatered.meets(bounds)) {
    if (works->has_moved_lakes) patch.water = Heightfield(window.size, sea_level_);
    // The land lists streams that are three rungs finer than those that it draws.
    patch.currents =
        lay_water(patch.heights, patch.water, window, built_waters(Bounds::of(window), 8.0 * window.spacing));
  }
  clear_rivers(patch, before);
  Surfaces surfaces(patch, sea_level_, works->stored_spacing);
  for (const Work& work : works->lines) driver_of(*work.layer).build_surface(work, surfaces);
  seal_lakes(patch, *works);

  return patch;
}

Patch WorkedLand::sample(const Window& window) {
  Patch patch = under_->sample(window);
  if (!changes(Bounds::of(window).grown(4.0 * window.spacing))) return built(std::move(patch));
  const Heightfield ground = patch.heights;
  patch = built(std::move(patch));
  if (sculpting_.touches(Bounds::of(window).grown(4.0 * window.spacing))) {
    const Heightfield before = patch.heights;
    sculpting_.apply(patch.heights, window);
    ponds_.settle(patch, before, built_waters(Bounds::of(window), 8.0 * window.spacing));
  }
  const Window inside = outline_.part_of(window);
  if (inside.size.count() == 0) return patch;
  Heightfield model = crop(patch.heights, window, inside);
  wanted_ = wanted_.with(min_max(model));
  // The ground itself may pass the limits a little, where it is seen more closely than it was made.
  update_lanes(
      model,
      [&](F4 height, F4 own) { return min(max(height, min(own, splat(limits_.low))), max(own, splat(limits_.high))); },
      crop(ground, window, inside));
  paste(patch.heights, window, model, inside);
  return patch;
}

}  // namespace upland
