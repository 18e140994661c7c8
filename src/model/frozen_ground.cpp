#include "kernels/resample.hpp"
#include "model/finishing.hpp"
#include "model/frozen_land.hpp"
#include "model/model_rivers.hpp"

namespace upland {

namespace {

/// A copy of all but its heights, which may be very large.
Terrain with_heights(const Terrain& frozen, Heightfield heights) {
  return {0,           std::move(heights), frozen.water, frozen.flow, frozen.wear, frozen.sediment, frozen.types,
          frozen.note, frozen.waters};
}

/// The length of each side, as a share of the longer.
glm::dvec2 proportions(Size size) { return glm::dvec2(size.width - 1, size.height - 1) / (size.longer() - 1.0); }

Lake stretched(Lake lake, glm::dvec2 scale) {
  const Bounds was = Bounds::of(lake.window);
  const double spacing = lake.window.spacing * std::max({scale.x, scale.y, 1.0});
  const Window window =
      Bounds{was.west * scale.x, was.north * scale.y, was.east * scale.x, was.south * scale.y}.window(spacing, 0);
  const auto shrink = static_cast<float>(std::min(scale.x, scale.y));
  lake.shore = generate(window.size, [&](int x, int y) {
    return shrink * value_at(lake.shore, lake.window, glm::dvec2(window.x(x), window.y(y)) / scale);
  });
  lake.window = window;
  return lake;
}

/// Takes the `edited` mask where the heights have `moved`.
void patch_mask(ByteGrid& mask, const ByteGrid& edited, const ByteGrid& moved) {
  if (edited.empty()) return;
  const auto fitted = [&](const ByteGrid& own) {
    return own.empty() ? ByteGrid(edited.size()) : resize_by_repeating(own, edited.size());
  };
  mask = map_samples(
      [](std::uint8_t old, std::uint8_t fresh, std::uint8_t has_moved) { return has_moved != 0 ? fresh : old; },
      fitted(mask), edited, fitted(moved));
}

}  // namespace

Terrain stretch_frozen(const Terrain& frozen, Size shape) {
  Terrain land = with_heights(frozen, resize(frozen.heights, shape));
  land.id = digest_of(frozen.id, shape);
  const auto stretch = [&](auto& grid) {
    if (!grid.empty()) grid = resize_by_repeating(grid, shape.with_longer(grid.size().longer()));
  };
  stretch(land.water);
  for (ByteGrid* mask : {&land.flow, &land.wear, &land.sediment, &land.types}) stretch(*mask);
  const glm::dvec2 scale = proportions(shape) / proportions(frozen.heights.size());
  for (River& river : land.waters.rivers) {
    for (RiverPoint& point : river.points) std::tie(point.x, point.y) = std::pair(point.x * scale.x, point.y * scale.y);
    measure_bounds(river);
  }
  for (Lake& lake : land.waters.lakes) lake = stretched(std::move(lake), scale);
  return land;
}

Terrain frozen_at(const Terrain& frozen, Size size, const Recipe& recipe) {
  if (size == frozen.heights.size()) return with_heights(frozen, frozen.heights);
  Terrain land = with_heights(frozen, resize(frozen.heights, size));
  cut_waters(land.heights, land.waters, recipe, {});
  join_edges(land, recipe);
  return land;
}

Terrain with_finer_forms(const Terrain& frozen, Heightfield refined, const Recipe& recipe) {
  // As a share of the land's height range (RMS). Only a land with very few samples has room for more between them.
  constexpr float kMostFinerForms = 0.005F;
  const float allowed = kMostFinerForms * min_max(frozen.heights).span();
  const float found = finer_forms_size(refined, frozen.heights.size());
  hold_samples(refined, frozen.heights, found > allowed ? allowed / found : 1.0F);
  update_lanes(refined, Stretch{.limits = recipe.limits()});
  return with_heights(frozen, std::move(refined));
}

void apply_change(Terrain& land, const Heightfield& unedited, Terrain edited, const Recipe& recipe) {
  constexpr float kNoticeable = 0.05F;  // Metres.
  const ByteGrid moved =
      map_samples([](float now, float then) -> std::uint8_t { return std::abs(now - then) > kNoticeable ? 1 : 0; },
                  edited.heights, unedited);
  update_lanes(
      land.heights,
      [limits = recipe.limits()](F4 own, F4 now, F4 then) {
        return now == then ? own : clamp(own + (now - then), limits.low, limits.high);
      },
      edited.heights, unedited);
  for (const auto mask : {&Terrain::flow, &Terrain::wear, &Terrain::sediment})
    patch_mask(land.*mask, edited.*mask, moved);
  land.types = std::move(edited.types);
  land.waters = std::move(edited.waters);
  land.wanted = edited.wanted;
}

}  // namespace upland
