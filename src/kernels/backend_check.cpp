#include <array>

#include "kernels/backend.hpp"
#include "kernels/noise.hpp"

namespace upland {
namespace {

struct CheckedPass {
  std::string_view name;
  Raster (*run)(Backend&, const Raster&);
  float tolerance = 1e-4F;  // Of the answer's range.
};

using In = const Raster&;
constexpr std::array<CheckedPass, 8> kCheckedPasses = {{
    {"product", [](Backend& on, In in) { return on.add_difference(in, in, on.multiply(in, in), in, 0.7F); }},
    {"blend", [](Backend& on, In in) { return on.approach(in, on.multiply(in, in), 0.3F, 0.8F); }},
    {"blur", [](Backend& on, In in) { return on.gaussian(in, 1.5F); }},
    {"median", [](Backend& on, In in) { return on.median(in, 2); }},
    {"Fourier transform", [](Backend& on, In in) { return on.inverse_fft(on.fft(in), {.falloff = 0.01F}); }},
    {"curve",
     [](Backend& on, In in) {
       return on.map_curve(in, {-1.0F, 1.0F}, {0.0F, 0.7F, 0.8F, 1.0F});
     }},
    {"range",
     [](Backend& on, In in) {
       return on.stretch(in, Stretch::linear(on.min_max(in), {0.0F, 1.0F}));
     }},
    {"normal map",
     [](Backend& on, In in) {
       return on.upload(map_samples([](Rgba normal) { return from_byte(normal.r); }, on.normals(in, 0.1F)));
     },
     0.01F},
}};

}  // namespace

std::string_view first_wrong_pass(Backend& backend) {
  const Heightfield input = synthesise_noise({{32, 16}}, {.wavelength = 8.0});
  for (const CheckedPass& pass : kCheckedPasses) {
    const auto answer = [&](Backend& on) { return on.download(pass.run(on, on.upload(input))); };
    const Heightfield expected = answer(cpu_backend());
    const Heightfield found = answer(backend);
    const float allowed = pass.tolerance * min_max(expected).span();
    const auto agree = [&](float a, float b) { return std::abs(a - b) <= allowed; };
    if (!std::equal(found.begin(), found.end(), expected.begin(), expected.end(), agree)) return pass.name;
  }
  return {};
}

}  // namespace upland
