#include "world/placed_model.hpp"

#include "kernels/resample.hpp"

namespace upland {
namespace {

using Reprojection = Heightfield (*)(const Heightfield&, const Window&, const Window&);

Heightfield reproject_plainly(const Heightfield& mask, const Window& from, const Window& to) {
  return reproject(mask, from, to, Interpolation::kBilinear);
}

/// A mask that covers the model, on `window`.
Heightfield sample_mask(const ByteGrid& mask, double extent, const Window& window,
                        Reprojection how = reproject_plainly) {
  if (mask.empty()) return Heightfield(window.size);
  const Window whole = Window::centred(mask.size(), extent);
  const auto index = [&](double offset, int count) {
    return static_cast<int>(std::clamp(offset / whole.spacing, 0.0, count - 1.0));
  };
  const int reach = 2 + static_cast<int>(std::min(window.spacing / whole.spacing, 1e4));
  const int left = std::max(index(window.x(0) - whole.origin_x, mask.width()) - reach, 0);
  const int top = std::max(index(window.y(0) - whole.origin_y, mask.height()) - reach, 0);
  const int right =
      std::min(index(window.x(window.size.width - 1) - whole.origin_x, mask.width()) + reach, mask.width() - 1);
  const int bottom =
      std::min(index(window.y(window.size.height - 1) - whole.origin_y, mask.height()) + reach, mask.height() - 1);
  const Window part = whole.part(left, top, {right - left + 1, bottom - top + 1});
  return how(to_unit_field(crop(mask, left, top, part.size)), part, window);
}

}  // namespace

PlacedModel::PlacedModel(const Recipe& recipe, std::shared_ptr<const Terrain> terrain)
    : terrain_(std::move(terrain)),
      window_(Window::centred(terrain_->heights.size(), recipe.extent())),
      sea_level_(recipe.sea_level()),
      levels_{{window_, {}, {}, {}}} {}

const PlacedModel::Level& PlacedModel::level_for(double spacing) {
  const double extent = window_.spacing * (window_.size.longer() - 1);
  const auto wanted = static_cast<std::size_t>(std::max(std::log2(spacing / window_.spacing) + 0.01, 0.0));
  while (levels_.size() <= wanted) {
    const Level& finer = levels_.back();
    const Window window = window_.covering(2.0 * finer.window.spacing, 1);
    const auto halved = [&](const Heightfield& field) {
      return reproject(field, finer.window, window, Interpolation::kBilinear);
    };
    levels_.push_back(levels_.size() == 1 ? Level{window, reproject(terrain_->heights, window_, window),
                                                  sample_mask(terrain_->flow, extent, window),
                                                  sample_mask(terrain_->sediment, extent, window)}
                                          : Level{window, reproject(finer.heights, finer.window, window),
                                                  halved(finer.flow), halved(finer.sediment)});
  }
  return levels_[wanted];
}

Heightfield PlacedModel::heights(const Window& window, double spacing) {
  const Level& level = level_for(std::max(spacing, window.spacing));
  return reproject(level.heights.empty() ? terrain_->heights : level.heights, level.window, window);
}

Patch PlacedModel::sample(const Window& window) {
  const double extent = window_.spacing * (window_.size.longer() - 1);
  Patch patch{window, heights(window), Heightfield(window.size, sea_level_), {}, {}, ByteGrid(window.size, kNoType)};
  const Level& level = level_for(window.spacing);
  const auto mask = [&](const Heightfield& reduced, const ByteGrid& full, Reprojection how) {
    return reduced.empty() ? sample_mask(full, extent, window, how)
                           : reproject(reduced, level.window, window, Interpolation::kBilinear);
  };
  patch.flow = mask(level.flow, terrain_->flow, reproject_flow);
  patch.sediment = mask(level.sediment, terrain_->sediment, reproject_plainly);
  if (!terrain_->water.empty())
    patch.water = reproject_nearest(terrain_->water, Window::centred(terrain_->water.size(), extent), window);
  if (!terrain_->types.empty())
    patch.types = reproject_nearest(terrain_->types, Window::centred(terrain_->types.size(), extent), window);
  return patch;
}

Heightfield distance_outside(const Window& model, const Window& window) {
  return generate(window.size, [&](int x, int y) {
    const auto east = static_cast<float>(std::abs(window.x(x)) + model.origin_x);
    const auto south = static_cast<float>(std::abs(window.y(y)) + model.origin_y);
    return east > 0.0F && south > 0.0F ? length(east, south) : std::max(east, south);
  });
}

}  // namespace upland
