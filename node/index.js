// Terrain and world tiles without the page, in Node or in a worker.
import { downloadNow, offerCodecs } from "../web/app/codecs.js";
import { bytesOf, download, instantiate, unwrap } from "../web/app/modules.js";
import createTools from "../web/app/tools.js";

/** @type {Promise<import("../web/app/types.js").ToolsModule> | undefined} */
let loaded;

async function load() {
  const address = new URL("../web/app/tools.wasm", import.meta.url);
  const fs = address.protocol === "file:" ? await import("node:fs") : undefined;
  const bytes = fs ? fs.readFileSync(address) : await download(address.href);
  const compiled = await WebAssembly.compile(bytes);
  const tools = await instantiate(createTools, compiled);
  // A program that has threads of its own shares out the cores itself.
  if (fs && (await import("node:worker_threads")).isMainThread) {
    tools.threads = (await import("./threads.js")).nodeThreads(compiled);
    tools.employ((await import("node:os")).availableParallelism() - 1);
  }
  offerCodecs(tools, fs ? (file) => fs.readFileSync(file) : downloadNow);
  return tools;
}

/** @type {typeof import("./library.js").createGenerator} */
export async function createGenerator() {
  const generator = new (await (loaded ??= load())).Generator();
  return {
    preset: (name) => unwrap(generator.preset(String(name))),
    open: async (bytes, name = "Untitled", role = "base") =>
      unwrap(generator.open(await bytesOf(bytes), String(name), String(role))),
    get: () => generator.get(),
    set: (settings) => unwrap(generator.set(settings)),
    layers: (list) => unwrap(generator.layers(list)),
    freeze: () => unwrap(generator.freeze()),
    remake: () => unwrap(generator.remake()),
    notes: () => generator.notes(),
    problems: () => unwrap(generator.problems()),
    heights: () => unwrap(generator.heights()),
    tile: (x, y, size = 513) => unwrap(generator.tile(Number(x), Number(y), Number(size))),
    export: (format) => unwrap(generator.exportAs(String(format))),
    dispose: () => generator.delete(),
  };
}
