#include "intent/blend.hpp"

#include "intent/detail.hpp"
#include "kernels/curve.hpp"

namespace upland {
namespace {

constexpr int kRoughnessColumn = 2;

Raster in_metres(Backend& backend, Raster units, const Recipe& recipe) {
  const Range bounds = recipe.bounds();
  return backend.stretch(std::move(units), {0.0F, bounds.low, bounds.span(), bounds.span()});
}

/// From 0 to 1.
Raster enlarged_base(Backend& backend, const Recipe& recipe, const Base& base, Size size) {
  if (base.heights.empty()) return backend.upload(Heightfield(size));
  return filtered(backend, resized(backend, backend.upload(base.heights), size, base.enlarge), recipe,
                  recipe->base.filter, recipe->base.filter_radius);
}

/// In metres. The detail of a small map is kept in proportion, or it would drown the base.
double largest_detail(const Recipe& recipe) {
  const double asked = recipe->detail.cutoff;
  const Recipe usual;
  return std::min(asked, std::max(asked, usual->detail.cutoff) * recipe.extent() / usual.extent());
}

bool has_detail(const Recipe& recipe) { return recipe->detail.source != "none" && recipe->detail.amount > 0.0F; }

std::vector<float> detail_curve(const Recipe& recipe) {
  std::vector<CurvePoint> points;
  for (const Row& row : recipe->detail.curve) points.push_back({cell_number(row, 0), cell_number(row, 1)});
  return MonotoneCurve(points).table();
}

/// From 0 at a given coast, which detail would move, to 1.
Heightfield clear_of_shore(const Shore& shore, const Recipe& recipe) {
  return map_lanes([reach = static_cast<float>(0.2 * largest_detail(recipe))](
                       F4 inland) { return min(abs(inland) / reach, splat(1.0F)); },
                   shore.distance);
}

/// The random surface, and those of its waves that are too long to be detail.
std::pair<Raster, Raster> detail_waves(Backend& backend, const Recipe& recipe, Size size, double finest,
                                       Heightfield noise = {}) {
  const double spacing = Window::centred(size, recipe.extent()).spacing;
  Raster surface = random_surface(backend, recipe, size, std::move(noise));
  if (finest > 2.0 * spacing) surface = long_waves(backend, surface, finest / spacing);
  return {surface, long_waves(backend, surface, largest_detail(recipe) / spacing)};
}

}  // namespace

Raster filtered(Backend& backend, Raster raster, const Recipe& recipe, const std::string& filter, float full_radius) {
  const float radius =
      full_radius *
      std::min(static_cast<float>(raster->size.longer()) / static_cast<float>(recipe.size().longer()), 1.0F);
  if (filter == "gaussian") return backend.gaussian(raster, radius);
  const int whole = round_to_int(radius);
  if (filter == "none" || whole == 0) return raster;
  if (filter == "median") return backend.median(raster, std::min(whole, kMaxMedianRadius));
  return backend.convolve(raster, filter == "mean" ? mean_kernel(whole) : binomial_kernel(whole));
}

Raster plain_base(Backend& backend, const Recipe& recipe, const Base& base, Size size) {
  return in_metres(backend, enlarged_base(backend, recipe, base, size), recipe);
}

Raster blend(Backend& backend, const Recipe& recipe, const Base& base, Size size, double finest, Heightfield noise) {
  if (base.heights.empty()) return in_metres(backend, random_surface(backend, recipe, size, std::move(noise)), recipe);
  Raster units = enlarged_base(backend, recipe, base, size);
  if (has_detail(recipe)) {
    Raster weight = backend.map_curve(units, {0.0F, 1.0F}, detail_curve(recipe));
    if (!base.types.empty())
      weight = backend.multiply(
          weight, resized(backend, backend.upload(type_property(base.types, recipe, kRoughnessColumn, 1.0F)), size,
                          Interpolation::kBilinear));
    if (!base.shore.distance.empty())
      weight = backend.multiply(
          weight, resized(backend, backend.upload(clear_of_shore(base.shore, recipe)), size, Interpolation::kBilinear));
    const auto [surface, broad] = detail_waves(backend, recipe, size, finest, std::move(noise));
    units = backend.add_difference(units, weight, surface, broad, recipe->detail.amount);
  }
  return in_metres(backend, std::move(units), recipe);
}

DetailChange::DetailChange(const Recipe& recipe, const Base& base, const ByteGrid& types, Size size, double finest)
    : bounds_(recipe.bounds()), window_(Window::centred(size, recipe.extent())), curve_(detail_curve(recipe)) {
  if (!has_detail(recipe) || base.heights.empty()) return;
  const auto [surface, broad] = detail_waves(cpu_backend(), recipe, size, finest);
  const Heightfield waves =
      map_lanes([gain = recipe->detail.amount * bounds_.span()](F4 all, F4 own) { return gain * (all - own); },
                cpu_backend().download(surface), cpu_backend().download(broad));
  const auto with_types = [&](const ByteGrid& own) {
    if (own.empty()) return Heightfield(waves);
    return map_lanes([](F4 wave, F4 roughness) { return abs(roughness - 1.0F) < 1e-4F ? wave : wave * roughness; },
                     waves, resize(type_property(own, recipe, kRoughnessColumn, 1.0F), size, Interpolation::kBilinear));
  };
  waves_ = with_types(base.types);
  roughened_ = with_types(types);
}

void DetailChange::operator()(const Heightfield& before, Heightfield& after, const Window& window) const {
  if (waves_.empty()) return;
  // A rung that is too coarse for a dab of paint must not see it.
  const Heightfield& painted = window.spacing > 1.5 * window_.spacing ? waves_ : roughened_;
  update_lanes(
      after,
      [](F4 own, F4 wave, F4 share, F4 old_wave, F4 old_share) { return own + (wave * share - old_wave * old_share); },
      reproject(painted, window_, window), map_through_table(after, bounds_, curve_),
      reproject(waves_, window_, window), map_through_table(before, bounds_, curve_));
}

}  // namespace upland
