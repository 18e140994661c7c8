#pragma once

#include <memory>
#include <string_view>

#include "core/colour.hpp"
#include "kernels/fft.hpp"
#include "kernels/filters.hpp"
#include "kernels/resample.hpp"

namespace upland {

/// Samples that a back end holds, in memory or in a texture.
struct RasterData {
  Size size;

  explicit RasterData(Size raster_size) : size(raster_size) {}
  RasterData(const RasterData&) = delete;
  RasterData& operator=(const RasterData&) = delete;
  virtual ~RasterData() = default;
};

/// Real samples, or a spectrum. It never changes, and only the back end that made it can use it.
using Raster = std::shared_ptr<const RasterData>;

/// Sends `from.low`, `pivot` and `from.high` to `to.low`, `pivot` and `to.high`, by two straight lines, then clamps.
struct Stretch {
  float from_pivot = 0.0F;
  float to_pivot = 0.0F;
  float gain_below = 1.0F;
  float gain_above = 1.0F;
  Range limits = {-1e30F, 1e30F};

  static Stretch linear(Range from, Range to) {
    return {from.low, to.low, to.span() * from.inverse_span(), to.span() * from.inverse_span(), to};
  }

  [[nodiscard]] Stretch unlimited() const { return {from_pivot, to_pivot, gain_below, gain_above}; }
  /// One that flattens everything is undone by a shift alone.
  [[nodiscard]] Stretch inverse() const {
    const auto undone = [](float gain) { return gain > 0.0F ? 1.0F / gain : 1.0F; };
    return {to_pivot, from_pivot, undone(gain_below), undone(gain_above)};
  }

  [[nodiscard, gnu::always_inline]] F4 operator()(F4 value) const {
    const F4 offset = value - from_pivot;
    return clamp(to_pivot + offset * (offset < 0.0F ? splat(gain_below) : splat(gain_above)), limits.low, limits.high);
  }
};

/// The raster passes. The pipeline is written once against this; the CPU and the GPU each implement it.
class Backend {
 public:
  Backend() = default;
  Backend(const Backend&) = delete;
  Backend& operator=(const Backend&) = delete;
  virtual ~Backend() = default;

  [[nodiscard]] virtual std::string_view name() const = 0;

  virtual Raster upload(Heightfield field) = 0;
  virtual Raster upload(Spectrum spectrum) = 0;
  virtual Heightfield download(Raster raster) = 0;

  virtual Raster fft(const Raster& raster) = 0;
  /// Filters a spectrum and transforms it back.
  virtual Raster inverse_fft(Raster spectrum, const FrequencyFilter& filter) = 0;

  virtual Raster resample(const Raster& raster, const AxisTaps& across, const AxisTaps& down) = 0;
  virtual Raster convolve(const Raster& raster, const HalfKernel& kernel) = 0;
  Raster gaussian(const Raster& raster, float sigma) {
    if (sigma < kMinSplitSigma) return convolve(raster, gaussian_kernel(sigma));
    const SplitGaussian across(raster->size.width, sigma);
    const SplitGaussian down(raster->size.height, sigma);
    return resample(resample(raster, across.there, down.there), across.back, down.back);
  }
  virtual Raster median(const Raster& raster, int radius) = 0;

  virtual Raster multiply(const Raster& a, const Raster& b) = 0;
  /// base + gain · weight · (a − b)
  virtual Raster add_difference(const Raster& base, const Raster& weight, const Raster& a, const Raster& b,
                                float gain) = 0;
  /// Moves `from` towards `to`: by the share `down` where that is lower, and by `up` where it is higher.
  virtual Raster approach(const Raster& from, const Raster& to, float down, float up) = 0;
  virtual Raster map_curve(const Raster& raster, Range domain, const std::vector<float>& table) = 0;
  virtual Range min_max(const Raster& raster) = 0;
  virtual Raster stretch(Raster raster, const Stretch& stretch) = 0;
  virtual Picture normals(const Raster& heights, float cell_size) = 0;
};

/// The back end that runs on the CPU, with SIMD.
Backend& cpu_backend();

/// Runs every pass on a small grid. Gives the name of the first whose answer is not the CPU's, or nothing.
std::string_view first_wrong_pass(Backend& backend);

}  // namespace upland
