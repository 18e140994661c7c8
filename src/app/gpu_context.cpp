#include "app/gpu_context.hpp"

#include <emscripten/emscripten.h>
#include <emscripten/html5.h>

#include "studio/js_values.hpp"

namespace upland {
namespace {

// Emscripten finds canvases by selector, and a worker has no document to search.
EM_JS(void, upland_register_canvas, (), { specialHTMLTargets["!gpu"] = Module["gpuCanvas"]; });

EMSCRIPTEN_WEBGL_CONTEXT_HANDLE gpu_context = 0;
std::optional<GpuBackend> gpu_passes;

}  // namespace

void drop_worker_gpu() {
  gpu_passes.reset();
  if (gpu_context > 0) emscripten_webgl_destroy_context(std::exchange(gpu_context, 0));
}

GpuBackend& worker_gpu(bool hardware_only) {
  // The worker's script looks the canvas over: {problem, isSoftware}.
  const Js found = Js::module_property("inspectGpu")();
  if (found["problem"].isString()) throw GpuUnavailable(found["problem"].as<std::string>());
  if (hardware_only && found["isSoftware"].isTrue()) throw GpuUnavailable("it would run in software");
  if (!gpu_passes) {
    upland_register_canvas();
    EmscriptenWebGLContextAttributes attributes;
    emscripten_webgl_init_context_attributes(&attributes);
    attributes.majorVersion = 2;
    gpu_context = emscripten_webgl_create_context("!gpu", &attributes);
    if (gpu_context <= 0) throw GpuUnavailable("the worker was refused a WebGL2 context");
    emscripten_webgl_make_context_current(gpu_context);
    gpu_passes.emplace();
  }
  return *gpu_passes;
}

}  // namespace upland
