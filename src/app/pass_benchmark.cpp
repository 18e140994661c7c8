// What benchmark.html times: each raster pass, and the whole pipeline, on both back ends.
#include <emscripten.h>
#include <emscripten/bind.h>

#include "app/gpu_context.hpp"
#include "intent/detail.hpp"
#include "kernels/curve.hpp"
#include "kernels/noise.hpp"
#include "model/pipeline.hpp"
#include "project/presets.hpp"
#include "studio/js_values.hpp"

namespace upland {
namespace {

struct TimedPass {
  const char* name;
  Raster (*run)(Backend&, const Raster&);
};

Raster whole_pipeline(Backend& backend, Size size, double erosion) {
  Project project = preset_project("island");
  project.recipe.set("erosion.strength", erosion);
  return backend.upload(Pipeline(backend).run(project, size).heights);
}

const std::vector<TimedPass>& timed_passes() {
  using In = const Raster&;
  static const std::vector<TimedPass> passes = {
      {"FFT and inverse", [](Backend& on, In in) { return on.inverse_fft(on.fft(in), {}); }},
      {"Frequency filter", [](Backend& on, In in) { return long_waves(on, in, in->size.width / 8.0); }},
      {"Multiply", [](Backend& on, In in) { return on.multiply(in, in); }},
      {"Curve",
       [](Backend& on, In in) {
         return on.map_curve(in, {-1, 1}, MonotoneCurve({{0, 0}, {0.4F, 0.8F}, {1, 1}}).table());
       }},
      {"Gaussian, sigma 8", [](Backend& on, In in) { return on.gaussian(in, 8.0F); }},
      {"Median 3×3", [](Backend& on, In in) { return on.median(in, 1); }},
      {"Min, max and normalise",
       [](Backend& on, In in) {
         return on.stretch(in, Stretch::linear(on.min_max(in), {0, 1}));
       }},
      {"Sobel normals",
       [](Backend& on, In in) {
         return on.upload(map_samples([](Rgba normal) { return from_byte(normal.r); }, on.normals(in, 0.01F)));
       }},
      {"Pipeline, no erosion", [](Backend& on, In in) { return whole_pipeline(on, in->size, 0.0); }},
      {"Whole pipeline", [](Backend& on, In in) { return whole_pipeline(on, in->size, 1.0); }}};
  return passes;
}

struct Timing {
  double milliseconds = INFINITY;
  Heightfield result;
  GpuCounts counts;
};

Timing time_on(Backend& backend, GpuBackend* gpu, const TimedPass& pass, const Heightfield& input) {
  const Raster uploaded = backend.upload(input);
  Timing timing;
  Raster result;
  for (int round = 0; round < 3; ++round) {
    if (gpu != nullptr) {
      gpu->finish(uploaded);
      gpu->counts = {};
    }
    const double started = emscripten_get_now();
    result = pass.run(backend, uploaded);
    if (gpu != nullptr) {
      timing.counts = gpu->counts;
      gpu->finish(result);
    }
    timing.milliseconds = std::min(timing.milliseconds, emscripten_get_now() - started);
  }
  timing.result = backend.download(result);
  return timing;
}

Js time_pass(const std::string& name, int side) {
  return outcome_of([&] {
    const TimedPass* pass = find_where(timed_passes(), [&](const TimedPass& known) { return known.name == name; });
    if (pass == nullptr) throw Error("There is no pass called " + name + ".");
    const Heightfield input = synthesise_noise({{side, side}}, {.wavelength = side / 4.0});
    const Timing cpu = time_on(cpu_backend(), nullptr, *pass, input);
    Js report = Js::object();
    report.set("cpuMs", cpu.milliseconds);
    try {
      GpuBackend& backend = worker_gpu(false);
      const Timing gpu = time_on(backend, &backend, *pass, input);
      const float gap = min_max(abs(cpu.result - gpu.result)).high;
      report.set("gpuMs", gpu.milliseconds);
      report.set("difference", gap * min_max(cpu.result).inverse_span());
      report.set("passes", gpu.counts.passes);
      report.set("uploads", gpu.counts.uploads);
      report.set("readBacks", gpu.counts.read_backs);
    } catch (const Error& fault) {
      drop_worker_gpu();
      report.set("problem", std::string(fault.what()));
    }
    return report;
  });
}

Js pass_names() { return texts_to_js(names_of(timed_passes())); }

}  // namespace

EMSCRIPTEN_BINDINGS(pass_benchmark) {
  emscripten::function("timePass", &time_pass);
  emscripten::function("passNames", &pass_names);
}

}  // namespace upland
