// A worker: starts the module that its first message brings, then hands it each job.
import { downloadNow, offerCodecs } from "./codecs.js";
import { offerGpu } from "./gpu.js";
import { instantiate, messageOf } from "./modules.js";

/** @type {Promise<import("./types.js").WorkerModule> | undefined} */
let started;

/** @param {boolean} needsFormats @param {WebAssembly.Module} compiled */
async function start(needsFormats, compiled) {
  /** @type {{default: (options: import("./types.js").ModuleOptions) => Promise<import("./types.js").WorkerModule>}} */
  const glue = needsFormats ? await import("./tools.js") : await import("./upland.js");
  const module = await instantiate(glue.default, compiled);
  offerGpu(module);
  offerCodecs(module, downloadNow);
  return module;
}

self.onmessage = async ({ data }) => {
  try {
    const module = await (started ??= start(data.needsFormats, data.compiled));
    module.work(data.job, (reply) =>
      self.postMessage({ reply, memory: module.memoryBytes() }, { transfer: [reply.buffer] }),
    );
  } catch (error) {
    self.postMessage({ fault: messageOf(error) });
  }
};
