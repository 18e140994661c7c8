// The work that scripts/bench times, compiled as the site is. Each call returns its figures and its result.
#include <emscripten.h>
#include <emscripten/bind.h>
#include <emscripten/heap.h>

#include "../support/flight.hpp"
#include "formats/image.hpp"
#include "formats/writers.hpp"
#include "kernels/fft.hpp"
#include "kernels/filters.hpp"
#include "kernels/noise.hpp"
#include "kernels/rbf.hpp"
#include "model/pipeline.hpp"
#include "project/presets.hpp"
#include "studio/js_values.hpp"

namespace upland {
namespace {

Heightfield square_from_js(const Js& floats) {
  const int side = round_to_int(std::sqrt(floats["length"].as<double>()));
  Heightfield field({side, side});
  Js(emscripten::typed_memory_view(field.count(), field.data())).call<void>("set", floats);
  return field;
}

Js to_js(const Heightfield& field) { return to_js_array<float>(field.samples()); }
Js to_js(const Bytes& bytes) { return to_js_array<std::uint8_t>(bytes); }

template <class Work>
Js best_of_five(const Work& work) {
  double best = INFINITY;
  Js report = Js::object();
  for (int round = 0; round < 5; ++round) {
    const double started = emscripten_get_now();
    const auto result = work();
    best = std::min(best, emscripten_get_now() - started);
    if (round == 0) report.set("result", to_js(result));
  }
  report.set("ms", best);
  return report;
}

/// For the RBFs, `input` holds the values at 24×24 centres, one unit apart.
Js time_kernel(const std::string& name, const Js& input) {
  const Heightfield field = square_from_js(input);
  if (name == "perlin" || name == "simplex") {
    const NoiseOptions options{
        .basis = name == "perlin" ? NoiseBasis::kPerlin : NoiseBasis::kSimplex, .wavelength = 512.0, .octaves = 8};
    return best_of_five([&] { return synthesise_noise({{2048, 2048}}, options); });
  }
  if (name == "fft") return best_of_five([&] { return inverse_fft(fft(field)); });
  if (name == "gaussian") {
    const Raster raster = cpu_backend().upload(field);
    return best_of_five([&] { return cpu_backend().download(cpu_backend().gaussian(raster, 8.0F)); });
  }
  if (name == "median") return best_of_five([&] { return median(field, 1); });
  if (name == "mean") return best_of_five([&] { return convolve(field, mean_kernel(7)); });
  if (name == "png") return best_of_five([&] { return write_png(quantise(field, {0.0F, 1.0F})); });
  if (name == "feature_points") return best_of_five([&] { return smooth_by_feature_points(field, {}); });
  if (name == "rbf_gaussian")
    return best_of_five(
        [&] { return interpolate_gaussian_rbf(field, AxisMap::stretch(24, 384), AxisMap::stretch(24, 384)); });
  const auto centres = generate(field.size(), [](int x, int y) {
    return RbfCentre{static_cast<float>(x), static_cast<float>(y)};
  });
  return best_of_five([&] {
    return MultiquadricRbf(centres.samples(), 0.9F).interpolate(field.samples(), {{384, 384}, 23.0 / 383.0});
  });
}

/// Flies east at 300 m/s in steps of `step` metres, with one worker whose time is counted against the flight's.
Js fly(double metres, double step) {
  constexpr double kSpeed = 300.0;
  const Project project = preset_project("alpine");
  auto model = std::make_shared<const Terrain>(Pipeline().run(project, project.recipe.size()));
  World world(project, [&] { return model; });
  test::Flight flight(project, world, Tiling::of_world(project.recipe));
  flight.options = {.picture = {1920, 1080}, .velocity = {kSpeed, 0.0, 0.0}};
  Camera camera{{0.0, 0.0, 1500.0}, 90.0, -6.0, 55.0};
  const Js triangles = Js::array();
  const Js errors = Js::array();
  const Js heap = Js::array();
  double started = 0.0;
  for (int stop = 0; stop * step <= metres; ++stop) {
    camera.eye.x = stop * step;
    const Window ahead = {{9, 1}, 250.0, floor_to_int64(camera.eye.x / 250.0), 6};
    camera.eye.y = std::max(min_max(world.sample(ahead).heights).high, 0.0F) + 300.0;
    const Selection selection = flight.settle(camera);
    triangles.call<void>("push", kPatchTriangles * selection.patches.size());
    errors.call<void>("push", selection.pixel_error);
    heap.call<void>("push", emscripten_get_heap_size());
    if (stop == 0) started = emscripten_get_now();
  }
  Js report = Js::object();
  report.set("triangles", triangles);
  report.set("errors", errors);
  report.set("heap", heap);
  report.set("busyShare", (emscripten_get_now() - started) / 1000.0 / (metres / kSpeed));
  return report;
}

/// The mean triangles over a low flight across a model of this size, 24 km wide, at 1024×768.
Js count_triangles(int side, double pixel_error) {
  Project project = preset_project("alpine");
  project.recipe.resize({side, side});
  project.recipe.set("terrain.extent", 24000.0);
  PlacedModel model(project.recipe, std::make_shared<const Terrain>(Pipeline().run(project, {side, side})));
  test::Flight flight(project, model, Tiling::of_model(project.recipe, {side, side}));
  Js report = Js::array();
  for (const auto& [detail, culling] : {std::pair{false, false}, {false, true}, {true, false}, {true, true}}) {
    flight.options = {.picture = {1024, 768},
                      .pixel_error = pixel_error,
                      .texel_pixels = detail ? 1.2 : 0.01,  // As the page shows a model.
                      .level_of_detail = detail,
                      .culling = culling,
                      .triangle_budget = 1 << 30};
    std::size_t total = 0;
    for (int stop = 0; stop < 20; ++stop)
      total +=
          flight.settle({{-11000.0 + 1000.0 * stop, 3100.0, 3000.0 - 350.0 * stop}, 70.0, -12.0, 45.0}).patches.size();
    report.call<void>("push", kPatchTriangles * total / 20);
  }
  return report;
}

}  // namespace

EMSCRIPTEN_BINDINGS(bench) {
  emscripten::function("timeKernel", &time_kernel);
  emscripten::function("fly", &fly);
  emscripten::function("countTriangles", &count_triangles);
}

}  // namespace upland
