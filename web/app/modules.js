// Downloads and starts the WebAssembly modules.

/**
 * A file that lies beside this script.
 * @param {string} name
 * @param {(bytes: number) => void} [onProgress]
 */
export async function download(name, onProgress) {
  try {
    const reply = await fetch(new URL(name, import.meta.url));
    if (!reply.ok || !reply.body) throw new Error(`status ${reply.status}`);
    const pieces = [];
    const reader = reply.body.getReader();
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      pieces.push(piece.value);
      onProgress?.(piece.value.length);
    }
    return new Uint8Array(await new Blob(pieces).arrayBuffer());
  } catch (cause) {
    throw new Error(`Part of Upland (${name}) could not be downloaded. Check your connection, then try again.`, {
      cause,
    });
  }
}

/**
 * @template T
 * @param {(options: import("./types.js").ModuleOptions) => Promise<T>} create
 * @param {WebAssembly.Module} compiled
 * @returns {Promise<T>}
 */
export function instantiate(create, compiled) {
  return new Promise((resolve, reject) => {
    create({
      locateFile: (name) => name,
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(compiled, imports).then(done).catch(reject);
        return {};
      },
    }).then(resolve, reject);
  });
}

/**
 * @template T
 * @param {import("./types.js").Outcome<T>} outcome
 * @returns {T}
 */
export function unwrap(outcome) {
  if (outcome.error !== undefined) throw new Error(outcome.error);
  return outcome.value;
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** @param {unknown} given */
export async function bytesOf(given) {
  if (given instanceof Blob) return new Uint8Array(await given.arrayBuffer());
  if (given instanceof ArrayBuffer) return new Uint8Array(given);
  if (ArrayBuffer.isView(given)) return new Uint8Array(given.buffer, given.byteOffset, given.byteLength);
  if (Array.isArray(given)) return Uint8Array.from(given);
  throw new Error("A file's bytes are a Uint8Array, an ArrayBuffer or a Blob.");
}
