#include "../support/fields.hpp"
#include "intent/detail.hpp"
#include "kernels/fft.hpp"
#include "kernels/filters.hpp"

namespace upland::test {

TEST_CASE("the FFT matches the defining sum, and its inverse undoes it") {
  const Size size = GENERATE(Size{8, 8}, Size{32, 8}, Size{16, 64});
  const Heightfield field = speckle(size);
  const auto sum = [&](int kx, int ky, double phase) {
    double total = 0.0;
    for (int i = 0; i < size.count(); ++i) {
      const int row = i / size.width;
      total +=
          field[i] * std::cos(phase - 2 * std::numbers::pi *
                                          (1.0 * kx * (i % size.width) / size.width + 1.0 * ky * row / size.height));
    }
    return total;
  };
  const Spectrum spectrum = fft(field);
  CHECK(worst_error(spectrum.real, [&](int x, int y) { return sum(x, y, 0.0); }) < 2e-4);
  CHECK(worst_error(spectrum.imaginary, [&](int x, int y) { return sum(x, y, -std::numbers::pi / 2); }) < 2e-4);
  CHECK(worst_error(inverse_fft(spectrum), field) < 1e-6);
}

TEST_CASE("a frequency filter scales a wave by its formula") {
  const auto wave = [](int x, int y) {
    return static_cast<float>(std::cos(2 * std::numbers::pi * (3 * x - 4 * y) / 32));
  };
  Backend& cpu = cpu_backend();
  const Heightfield filtered = cpu.download(
      cpu.inverse_fft(cpu.fft(cpu.upload(generate({32, 32}, wave))), {.gain = 2.0F, .beta = 1.5F, .falloff = 0.01F}));
  CHECK(worst_error(filtered, [&](int x, int y) { return wave(x, y) * 2.0 * std::pow(5.0, -1.5) * std::exp(-0.25); }) <
        1e-5);
}

TEST_CASE("white noise has unit power, and a larger spectrum holds the smaller") {
  const Spectrum small = white_spectrum({64, 64}, 5);
  const Spectrum large = white_spectrum({128, 128}, 5);
  CHECK(mean_of(map_lanes([](F4 re, F4 im) { return re * re + im * im; }, large.real, large.imaginary)) ==
        Approx(1.0).margin(0.05));
  CHECK(crop(small.real, 1, 1, {20, 20}) == crop(large.real, 1, 1, {20, 20}));
}

TEST_CASE("taking the long waves is a Gaussian blur, at any size") {
  const Heightfield field = hills({101, 77});
  const Heightfield smooth = cpu_backend().download(
      long_waves(cpu_backend(), cpu_backend().upload(field), 4.0 * std::numbers::sqrt2 * std::numbers::pi));
  CHECK(worst_error(crop(smooth, 16, 16, {69, 45}), crop(convolve(field, gaussian_kernel(4.0F)), 16, 16, {69, 45})) <
        2e-3);
}

}  // namespace upland::test
