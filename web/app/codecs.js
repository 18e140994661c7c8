// Runs codecs.wasm, which turns a file of a rarer format into a plain TIFF. It is fetched when such a file is first met.
import { messageOf } from "./modules.js";

/**
 * @typedef {{
 *   memory: WebAssembly.Memory,
 *   _initialize(): void,
 *   take_input(size: number): number,
 *   transcode_input(): number,
 *   output_start(): number,
 *   output_size(): number,
 * }} Codecs
 */

/** Blocks, so it is for workers. @param {URL} address @returns {ArrayBuffer} */
export function downloadNow(address) {
  const request = new XMLHttpRequest();
  request.open("GET", address, false);
  request.responseType = "arraybuffer";
  request.send();
  if (request.status !== 200) throw new Error(`status ${request.status}`);
  return request.response;
}

/** Each file gets a memory of its own, which a damaged one cannot spoil for the next. */
function transcode(/** @type {WebAssembly.Module} */ compiled, /** @type {Uint8Array} */ file) {
  /** @type {WebAssembly.Imports} The C library's calls to the system, none of which decoding needs. */
  const imports = {};
  for (const { module, name } of WebAssembly.Module.imports(compiled)) (imports[module] ??= {})[name] = () => 0;
  const codecs = /** @type {Codecs} */ (/** @type {unknown} */ (new WebAssembly.Instance(compiled, imports).exports));
  codecs._initialize();
  const start = codecs.take_input(file.length) >>> 0;
  new Uint8Array(codecs.memory.buffer).set(file, start);
  const isDone = codecs.transcode_input();
  const output = new Uint8Array(codecs.memory.buffer, codecs.output_start() >>> 0, codecs.output_size() >>> 0);
  return isDone ? { value: output } : { error: new TextDecoder().decode(output) };
}

/**
 * Lets a module fetch the parts of the site that few need: the codecs, and the copy of three.js that a level carries.
 * @param {object} module One that reads and writes files.
 * @param {(address: URL) => ArrayBuffer | Uint8Array<ArrayBuffer>} read
 */
export function offerCodecs(module, read) {
  /** @type {WebAssembly.Module | undefined} */
  let compiled;
  Object.assign(module, {
    /** @param {string} name */
    readSiteFile(name) {
      try {
        return { value: new Uint8Array(read(new URL(name, import.meta.url))) };
      } catch {
        return { error: `Part of Upland (${name}) could not be downloaded. Check your connection, then try again.` };
      }
    },
    /** @param {Uint8Array} file */
    transcode(file) {
      try {
        compiled ??= new WebAssembly.Module(read(new URL("codecs.wasm", import.meta.url)));
      } catch {
        return { error: "the reader for its format could not be downloaded. Check your connection, then try again." };
      }
      try {
        return transcode(compiled, file);
      } catch (fault) {
        return { error: `it is damaged, and its reader stopped (${messageOf(fault)}).` };
      }
    },
  });
}
