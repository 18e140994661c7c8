#pragma once

#include <cstdint>

#include "kernels/fft.hpp"

/// Fourier synthesis and filters in the frequency domain (Marques, "A Web Based Terrain Modeller Using Fractals and
/// CAD").
namespace upland {

/// The spectrum of real Gaussian white noise, with unit power in every coefficient but the mean. Each coefficient is
/// hashed from (seed, kx, ky), so a larger size holds the smaller one's coefficients and adds finer ones.
Spectrum white_spectrum(Size size, std::uint32_t seed);

/// Multiplies the coefficient at frequency f by gain · f^−beta · exp(−falloff · f²). The mean counts as f^−beta = 1.
struct FrequencyFilter {
  float step_x = 1.0F;  // The frequency of kx = 1, in any unit.
  float step_y = 1.0F;
  float gain = 1.0F;
  float beta = 0.0F;
  float falloff = 0.0F;
};

void filter_frequencies(Spectrum& spectrum, const FrequencyFilter& filter);

}  // namespace upland
