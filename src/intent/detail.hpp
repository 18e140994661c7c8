#pragma once

#include "core/task_set.hpp"
#include "kernels/backend.hpp"
#include "kernels/noise.hpp"
#include "project/recipe.hpp"

/// The random surface, and the part of it that becomes detail (Marques, "A Web Based Terrain Modeller Using Fractals
/// and CAD").
namespace upland {

NoiseOptions noise_options(const Recipe& recipe);
Subdivision subdivision_named(std::string_view name);

/// The recipe's random surface, from 0 to 1. If it is one of noise, that may be given as `noise`.
Raster random_surface(Backend& backend, const Recipe& recipe, Size size, Heightfield noise = {});
/// Whether it is made from noise_options().
inline bool is_of_noise(const Recipe& recipe) { return recipe.uses(parameter("detail.octaves")); }

/// `surface` with only the waves longer than `cutoff` samples, by a Gaussian in the frequency domain. Its edges are
/// mirrored, so that none wraps into another.
Raster long_waves(Backend& backend, const Raster& surface, double cutoff);

Raster resized(Backend& backend, const Raster& raster, Size size, Interpolation method);

struct NoiseStrip {
  Window window;
  NoiseOptions options;
};

/// A large field of noise, which threads make a strip at a time.
class NoiseStrips final : public Batch<NoiseStrip, Heightfield> {
 public:
  NoiseStrips(const Window& window, const NoiseOptions& options);

  Heightfield field;

 private:
  NoiseStrip order_for(int task) override;
  void keep(int task, const Heightfield& samples) override;

  NoiseStrip whole_;
};

/// As synthesise_noise(), shared among threads if the window is large.
Heightfield make_noise_field(const Window& window, const NoiseOptions& options);

}  // namespace upland
