// Times the passes for benchmark.html.
import { offerGpu } from "./gpu.js";
import { download, instantiate, messageOf, unwrap } from "./modules.js";
import createModule from "./upland.js";

self.onmessage = async (/** @type {MessageEvent<number[]>} */ { data: sides }) => {
  try {
    const module = await instantiate(createModule, await WebAssembly.compile(await download("upland.wasm")));
    offerGpu(module);
    self.postMessage({ gpu: module.inspectGpu?.() });
    for (const side of sides) {
      for (const pass of module.passNames())
        self.postMessage({ result: { pass, side, ...unwrap(module.timePass(pass, side)) } });
    }
    self.postMessage({ ending: "Done." });
  } catch (error) {
    self.postMessage({ ending: messageOf(error) });
  }
};
