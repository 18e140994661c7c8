// Terrain and world tiles without the page, in Node or in a worker.
import { bytesOf, download, instantiate, unwrap } from "../web/app/modules.js";
import createTools from "../web/app/tools.js";

/** @type {Promise<import("../web/app/types.js").ToolsModule> | undefined} */
let loaded;

async function load() {
  const address = new URL("../web/app/tools.wasm", import.meta.url);
  const bytes =
    address.protocol === "file:"
      ? await (await import("node:fs/promises")).readFile(address)
      : await download(address.href);
  return instantiate(createTools, await WebAssembly.compile(bytes));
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
    problems: () => unwrap(generator.problems()),
    heights: () => unwrap(generator.heights()),
    tile: (x, y, size = 513) => unwrap(generator.tile(Number(x), Number(y), Number(size))),
    export: (format) => unwrap(generator.exportAs(String(format))),
    dispose: () => generator.delete(),
  };
}
