#pragma once

#include <cstdint>

#include "core/grid.hpp"

/// The two-dimensional transform of real data (Cooley and Tukey, "An Algorithm for the Machine Calculation of Complex
/// Fourier Series"). Both sides are powers of two, 8 or more.
namespace upland {

/// Rows 0 to height/2 of a spectrum. The other rows are these rows' mirrored conjugates.
struct Spectrum {
  Heightfield real;
  Heightfield imaginary;

  Spectrum() = default;
  explicit Spectrum(Size size) : real({size.width, size.height / 2 + 1}), imaginary(real.size()) {}

  /// The size of the data that this is the spectrum of.
  [[nodiscard]] Size size() const { return {real.width(), 2 * (real.height() - 1)}; }
};

/// Sums sample · exp(−2πi (kx·x/width + ky·y/height)), without scaling.
Spectrum fft(const Heightfield& field);

/// Undoes fft().
Heightfield inverse_fft(Spectrum spectrum);

/// `index` with its lowest log2(count) bits in reverse order.
int reverse_bits(int index, int count);

// Fourier synthesis and filters in the frequency domain (Marques, "A Web Based Terrain Modeller Using Fractals and
// CAD").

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
