// A worker: starts the module that its first message brings, then hands it each job, or each order if it is a helper.
import { downloadNow, offerCodecs } from "./codecs.js";
import { offerGpu } from "./gpu.js";
import { instantiate, messageOf } from "./modules.js";
import { BrowserThreads } from "./threads.js";

/** @type {ReturnType<typeof start> | undefined} */
let started;

/** @param {boolean} needsFormats @param {WebAssembly.Module} compiled */
async function start(needsFormats, compiled) {
  /** @type {{default: (options: import("./types.js").ModuleOptions) => Promise<import("./types.js").WorkerModule>}} */
  const glue = needsFormats ? await import("./tools.js") : await import("./upland.js");
  const module = await instantiate(glue.default, compiled);
  offerGpu(module);
  offerCodecs(module, downloadNow);
  return Object.assign(module, { threads: new BrowserThreads({ needsFormats, compiled }) });
}

self.onmessage = async ({ data }) => {
  try {
    const module = await (started ??= start(data.needsFormats, data.compiled));
    /** The file that the job writes. The browser may keep blobs on disk. @type {Blob[]} */
    const pieces = [];
    /** @param {import("./types.js").Bytes} reply @param {boolean} [hasFile] */
    const post = (reply, hasFile) => {
      const file = hasFile ? new Blob(pieces, { type: "application/octet-stream" }) : undefined;
      self.postMessage({ reply, file, memory: module.memoryBytes() }, { transfer: [reply.buffer] });
    };
    if (data.order) return module.help(data.order, post);
    if (!data.job) return;
    module.takeJob(data.job, post, (piece) => void pieces.push(new Blob([piece])));
    data.job = undefined;
    for (let restMs; (restMs = module.work()) >= 0;) await module.threads.turn(restMs);
  } catch (error) {
    self.postMessage({ fault: messageOf(error) });
  }
};
