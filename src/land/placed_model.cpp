#include "land/placed_model.hpp"

#include "kernels/resample.hpp"
#include "land/flow_mask.hpp"

namespace upland {
namespace {

using Reprojection = Heightfield (*)(const Heightfield&, const Window&, const Window&);

Heightfield reproject_plainly(const Heightfield& mask, const Window& from, const Window& to) {
  return reproject(mask, from, to, Interpolation::kBilinear);
}

/// The part of `whole` within `reach` of `window`, with three samples to spare. It is never empty.
Window part_around(const Window& whole, const Window& window, double reach) {
  const auto index = [&](double offset, int count) {
    return static_cast<int>(std::clamp(offset / whole.spacing, 0.0, count - 1.0));
  };
  const int spare = 3 + static_cast<int>(std::min(reach / whole.spacing, 1e4));
  const auto [width, height] = whole.size;
  const int left = std::max(index(window.x(0) - whole.x(0), width) - spare, 0);
  const int top = std::max(index(window.y(0) - whole.y(0), height) - spare, 0);
  const int right = std::min(index(window.x(window.size.width - 1) - whole.x(0), width) + spare, width - 1);
  const int bottom = std::min(index(window.y(window.size.height - 1) - whole.y(0), height) + spare, height - 1);
  return whole.part(left, top, {right - left + 1, bottom - top + 1});
}

/// A mask that covers the model, on `window`.
Heightfield sample_mask(const ByteGrid& mask, double extent, const Window& window,
                        Reprojection how = reproject_plainly) {
  if (mask.empty()) return Heightfield(window.size);
  const Window whole = Window::centred(mask.size(), extent);
  const Window part = part_around(whole, window, window.spacing);
  return how(to_unit_field(crop(mask, static_cast<int>(part.left), static_cast<int>(part.top), part.size)), part,
             window);
}

}  // namespace

PlacedModel::PlacedModel(const Recipe& recipe, SharedTerrain terrain)
    : terrain_(std::move(terrain)),
      window_(Window::centred(terrain_->heights.size(), recipe.extent())),
      sea_level_(recipe.sea_level()) {
  constexpr int kLargestKept = 1500;
  while (window_.size.longer() >> first_kept_ > kLargestKept) ++first_kept_;
}

PlacedModel::Level PlacedModel::reduce(const Window& window) const {
  constexpr int kStripRows = 128;  // Keeps the work's memory small.
  Level level{window, Heightfield(window.size), Heightfield(window.size), Heightfield(window.size)};
  for (const Window& strip : window.pieces({window.size.width, kStripRows})) {
    const Window source = part_around(window_, strip, 2.0 * strip.spacing);
    paste(level.heights, window, reproject(crop(terrain_->heights, window_, source), source, strip), strip);
    paste(level.flow, window, sample_mask(terrain_->flow, window_.side(), strip), strip);
    paste(level.sediment, window, sample_mask(terrain_->sediment, window_.side(), strip), strip);
  }
  return level;
}

const PlacedModel::Level& PlacedModel::level_for(const Window& window, double spacing) {
  const auto wanted = static_cast<int>(std::max(std::log2(spacing / window_.spacing) + 0.01, 0.0));
  const auto lattice = [&](int level) { return window_.covering(std::ldexp(window_.spacing, level), 1); };
  if (wanted == 0) return passing_ = {window_, {}, {}, {}};
  if (wanted < first_kept_) return passing_ = reduce(part_around(lattice(wanted), window, 2.0 * spacing));
  if (kept_.empty()) kept_.push_back(reduce(lattice(first_kept_)));
  while (first_kept_ + static_cast<int>(kept_.size()) <= wanted) {
    const Level& finer = kept_.back();
    const Window coarser = window_.covering(2.0 * finer.window.spacing, 1);
    const auto halved = [&](const Heightfield& field) {
      return reproject(field, finer.window, coarser, Interpolation::kBilinear);
    };
    kept_.push_back(
        {coarser, reproject(finer.heights, finer.window, coarser), halved(finer.flow), halved(finer.sediment)});
  }
  return kept_[wanted - first_kept_];
}

Heightfield PlacedModel::heights_from(const Level& level, const Window& window) const {
  return reproject(level.heights.empty() ? terrain_->heights : level.heights, level.window, window);
}

Heightfield PlacedModel::heights(const Window& window, double spacing) {
  return heights_from(level_for(window, std::max(spacing, window.spacing)), window);
}

Heightfield PlacedModel::relief(const Window& window, bool) {
  constexpr int kSide = 129;
  const Window whole = Window::centred(window_.size.at_most(kSide), Bounds::of(window_).longer());
  if (overview_.empty()) overview_ = reproject(terrain_->heights, window_, whole, Interpolation::kBilinear);
  return reproject(overview_, whole, window, Interpolation::kBilinear);
}

Heightfield PlacedModel::water(const Window& window) const {
  if (terrain_->water.empty()) return Heightfield(window.size, sea_level_);
  const double extent = window_.side();
  return reproject_nearest(terrain_->water, Window::centred(terrain_->water.size(), extent), window);
}

Heightfield PlacedModel::wear(const Window& window) { return sample_mask(terrain_->wear, window_.side(), window); }

WaterSet PlacedModel::waters(const Bounds&, double) {
  return terrain_->waters.empty() ? WaterSet{} : WaterSet{{terrain_, &terrain_->waters}};
}

Patch PlacedModel::sample(const Window& window) {
  Patch patch = sample_ground(window);
  // Seen more closely than they were made, banks are cut again, or they would be blurred.
  patch.currents = lay_water(patch.heights, patch.water, window, waters({}, 0.0),
                             window.spacing < 0.77 * window_.spacing ? std::optional(sea_level_) : std::nullopt);
  return patch;
}

Patch PlacedModel::sample_ground(const Window& window) {
  const double extent = window_.side();
  const Level& level = level_for(window, window.spacing);
  Patch patch{window, heights_from(level, window), water(window), {}, {}, ByteGrid(window.size, kNoType)};
  const auto mask = [&](const Heightfield& reduced, const ByteGrid& full, Reprojection how) {
    return reduced.empty() ? sample_mask(full, extent, window, how)
                           : reproject(reduced, level.window, window, Interpolation::kBilinear);
  };
  patch.flow = mask(level.flow, terrain_->flow, reproject_flow);
  patch.sediment = mask(level.sediment, terrain_->sediment, reproject_plainly);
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
