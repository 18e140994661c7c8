// Looks WebGL contexts over.

/** @param {WebGL2RenderingContext} gl */
export function describeRenderer(gl) {
  // Firefox gives the real name here, and warns about the extension that other browsers need.
  let renderer = String(gl.getParameter(gl.RENDERER));
  const unmasked = /^webkit/i.test(renderer) && gl.getExtension("WEBGL_debug_renderer_info");
  if (unmasked) renderer = String(gl.getParameter(unmasked.UNMASKED_RENDERER_WEBGL));
  return { renderer, isSoftware: /swiftshader|llvmpipe|softpipe|software|basic render/i.test(renderer) };
}

/** For a new context, or a restored one. @param {WebGL2RenderingContext} gl */
export function prepareContext(gl) {
  // It is on by default, and may change the low bits of pixels that hold data.
  gl.disable(gl.DITHER);
  // Our flat varyings are the same at every corner. To take them from the last, Metal and Direct3D rewrite each draw.
  const provoking = gl.getExtension("WEBGL_provoking_vertex");
  provoking?.provokingVertexWEBGL(provoking.FIRST_VERTEX_CONVENTION_WEBGL);
}

/**
 * Gives a worker's module what it needs to run passes on the GPU.
 * @param {import("./types.js").WorkerModule} module
 */
export function offerGpu(module) {
  /** @type {WebGL2RenderingContext | null} */
  let gl = null;
  module.inspectGpu = () => {
    if (typeof OffscreenCanvas !== "function") return { problem: "this browser has no OffscreenCanvas" };
    if (gl?.isContextLost()) {
      gl = null; // The next job starts afresh.
      return { problem: "its context was lost" };
    }
    if (!gl) {
      module.gpuCanvas = new OffscreenCanvas(1, 1);
      gl = module.gpuCanvas.getContext("webgl2", {
        antialias: false,
        depth: false,
        powerPreference: "high-performance",
      });
      if (gl) prepareContext(gl);
    }
    if (!gl) return { problem: "this browser has no WebGL2 in workers" };
    if (!gl.getExtension("EXT_color_buffer_float")) return { problem: "it cannot render to floats" };
    return describeRenderer(gl);
  };
}
