#include "intent/detail.hpp"

#include <bit>

#include "core/hash.hpp"

namespace upland {
namespace {

/// The power of two nearest to `samples` by ratio, within what the transform and any GPU can take.
int transform_side(double samples) { return 1 << std::clamp(round_to_int(std::log2(samples)), 3, 13); }

Raster fourier_surface(Backend& backend, const Recipe& recipe, Size size) {
  // The surface repeats after a period longer than the map, so that opposite edges have nothing in common.
  constexpr double kPeriod = 1.25;
  const int cells = size.longer() - 1;
  const int side = transform_side(kPeriod * cells);
  const auto axis = [&](int count) {
    const int halvings = std::clamp(static_cast<int>(std::log2(1.05 * cells / (count - 1))), 0, 4);
    return AxisMap{std::max(side >> halvings, 8), count, 0.0, side / (kPeriod * cells), Edge::kWrap};
  };
  const AxisMap across = axis(size.width);
  const AxisMap down = axis(size.height);
  const Size grid = {across.source_count, down.source_count};
  const FrequencyFilter filter = {static_cast<float>(side) / static_cast<float>(grid.width),
                                  static_cast<float>(side) / static_cast<float>(grid.height),
                                  static_cast<float>(grid.count()), recipe->detail.beta};
  const Raster surface =
      backend.inverse_fft(backend.upload(white_spectrum(grid, derive_seed(recipe.seed(), 1))), filter);
  return backend.resample(surface, make_taps(across, Interpolation::kCubic), make_taps(down, Interpolation::kCubic));
}

}  // namespace

NoiseOptions noise_options(const Recipe& recipe) {
  const std::string& source = recipe->detail.source;
  const std::string& shape = recipe->detail.shape;
  return {derive_seed(recipe.seed(), 2),
          source == "perlin"        ? NoiseBasis::kPerlin
          : source == "opensimplex" ? NoiseBasis::kOpenSimplex
                                    : NoiseBasis::kSimplex,
          shape == "ridged"     ? NoiseShape::kRidged
          : shape == "billowed" ? NoiseShape::kBillowed
                                : NoiseShape::kPlain,
          recipe->detail.wavelength,
          recipe->detail.octaves,
          recipe->detail.persistence,
          recipe->detail.lacunarity,
          recipe->detail.offset,
          recipe->detail.warp};
}

Subdivision subdivision_named(std::string_view name) {
  return name == "midpoint"         ? Subdivision::kMidpoint
         : name == "random_squares" ? Subdivision::kRandomSquares
                                    : Subdivision::kDiamondSquare;
}

Raster random_surface(Backend& backend, const Recipe& recipe, Size size, Heightfield noise) {
  const std::string& source = recipe->detail.source;
  const Window window = Window::centred(size, recipe.extent());
  if (source == "none") return backend.upload(Heightfield(size));
  Raster surface;
  if (source == "fourier") {
    surface = fourier_surface(backend, recipe, size);
  } else if (is_of_noise(recipe)) {
    surface = backend.upload(noise.empty() ? make_noise_field(window, noise_options(recipe)) : std::move(noise));
  } else {
    surface = backend.upload(subdivide(window, {derive_seed(recipe.seed(), 3), subdivision_named(source),
                                                recipe->detail.wavelength, recipe->detail.falloff}));
  }
  const Stretch to_unit_range = Stretch::linear(backend.min_max(surface), {0.0F, 1.0F});
  return backend.stretch(std::move(surface), to_unit_range);
}

Raster long_waves(Backend& backend, const Raster& surface, double cutoff) {
  // exp(−(f·cutoff)²) is a blur of this sigma. What it leaves is smooth, so a small grid can hold it.
  const double sigma = cutoff / (std::numbers::sqrt2 * std::numbers::pi);
  struct Axis {
    AxisMap there, back;
    float frequency_step;
  };
  const auto plan = [&](int count) {
    const double border = std::min(3.5 * sigma + 2.0, 0.5 * (count - 1));
    const double period = count - 1 + 2.0 * border;
    const int side = transform_side(std::max(period / std::max(sigma / 3.0, 1.0), 32.0));
    const double step = period / side;
    return Axis{{count, side, -border, step, Edge::kMirror},
                {side, count, border / step, 1.0 / step, Edge::kWrap},
                static_cast<float>(std::min(cutoff / period, 1e3))};
  };
  const Axis across = plan(surface->size.width);
  const Axis down = plan(surface->size.height);
  const auto taps = [](const AxisMap& map) { return make_taps(map, Interpolation::kCubic); };
  Raster spectrum = backend.fft(backend.resample(surface, taps(across.there), taps(down.there)));
  const Raster smooth = backend.inverse_fft(
      std::move(spectrum), {.step_x = across.frequency_step, .step_y = down.frequency_step, .falloff = 1.0F});
  return backend.resample(smooth, taps(across.back), taps(down.back));
}

Raster resized(Backend& backend, const Raster& raster, Size size, Interpolation method) {
  if (raster->size == size && method != Interpolation::kBSpline) return raster;
  return backend.resample(raster, make_taps(AxisMap::stretch(raster->size.width, size.width), method),
                          make_taps(AxisMap::stretch(raster->size.height, size.height), method));
}

}  // namespace upland
