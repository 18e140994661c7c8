#include "core/hash.hpp"
#include "kernels/fft.hpp"

namespace upland {
namespace {

/// Box and Muller's pair of normal values, scaled so that their squares sum to one on average.
void gaussian_pair(U4 hash, F4& real, F4& imaginary) {
  const F4 radius = sqrt(max(log2(1.0F - to_unit(hash)) * -std::numbers::ln2_v<float>, F4{}));
  const U4 second = scramble(hash + 0x9E3779B9U);
  const F4 angle = to_signed(second) * (0.5F * kPi);
  const F4 a2 = angle * angle;
  const F4 sine = angle * (1.0F + a2 * (-1.0F / 6 + a2 * (1.0F / 120 + a2 * (-1.0F / 5040 + a2 / 362880))));
  const F4 cosine = sqrt(max(1.0F - sine * sine, F4{}));
  real = from_bits(bits_of(radius * cosine) ^ (second << 31));  // A spare bit picks the half of the circle.
  imaginary = radius * sine;
}

int signed_frequency(int index, int count) { return index < count / 2 ? index : index - count; }

}  // namespace

Spectrum white_spectrum(Size size, std::uint32_t seed) {
  Spectrum spectrum(size);
  // The highest row and column stay zero: they have no mirror image, and would not survive a change of size.
  for (int y = 0; y < size.height / 2; ++y) {
    for (int x = 0; x < size.width; x += kLanes) {
      F4 real;
      F4 imaginary;
      gaussian_pair(hash_points(seed, signed_frequency(x, size.width), y), real, imaginary);
      store(&spectrum.real(x, y), real);
      store(&spectrum.imaginary(x, y), imaginary);
    }
    spectrum.real(size.width / 2, y) = spectrum.imaginary(size.width / 2, y) = 0.0F;
  }
  spectrum.real(0, 0) = spectrum.imaginary(0, 0) = 0.0F;
  for (int x = 1; x < size.width / 2; ++x) {
    spectrum.real(size.width - x, 0) = spectrum.real(x, 0);
    spectrum.imaginary(size.width - x, 0) = -spectrum.imaginary(x, 0);
  }
  return spectrum;
}

void filter_frequencies(Spectrum& spectrum, const FrequencyFilter& filter) {
  const int width = spectrum.real.width();
  const float decay = filter.falloff * std::numbers::log2e_v<float>;
  for (int y = 0; y < spectrum.real.height(); ++y) {
    const float fy = static_cast<float>(y) * filter.step_y;
    for (int x = 0; x < width; x += kLanes) {
      const F4 fx = (kLaneOffsets + static_cast<float>(signed_frequency(x, width))) * filter.step_x;
      const F4 f2 = fx * fx + fy * fy;
      const F4 power = log2(f2 > 0.0F ? f2 : splat(1.0F)) * (-0.5F * filter.beta) - f2 * decay;
      // Cutting to zero keeps denormal numbers, which are very slow, out of the inverse transform.
      const F4 gain = power < -60.0F ? F4{} : exp2(max(power, splat(-60.0F))) * filter.gain;
      store(&spectrum.real(x, y), load(&spectrum.real(x, y)) * gain);
      store(&spectrum.imaginary(x, y), load(&spectrum.imaginary(x, y)) * gain);
    }
  }
}

}  // namespace upland
