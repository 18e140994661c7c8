#pragma once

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

}  // namespace upland
