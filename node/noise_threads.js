// Shares the strips of a large noise field among threads. Each takes the next strip that nobody has.
import os from "node:os";
import { Worker, isMainThread, workerData } from "node:worker_threads";
import { instantiate } from "../web/app/modules.js";
import createTools from "../web/app/tools.js";

/** @typedef {import("../web/app/types.js").ToolsModule} Tools */
/** @typedef {{field: Uint8Array, samples: Float32Array, state: Int32Array, stripLength: number}} Task */

const PATIENCE_MS = 20000;

/** A task's state is a flag for each finished strip, then the next strip to take. @param {Int32Array} state */
const take = (state) => Atomics.add(state, state.length - 1, 1);

/** @param {Tools} tools @param {Task} task */
function makeStrips(tools, { field, samples, state, stripLength }) {
  for (let strip; (strip = take(state)) < state.length - 1;) {
    tools.writeNoiseStrip(field, strip, samples.subarray(strip * stripLength));
    Atomics.store(state, strip, 1);
    Atomics.notify(state, strip);
  }
}

/**
 * Starts the other threads, if there are other cores. The caller takes strips too, and then awaits the rest.
 * @param {WebAssembly.Module} compiled
 * @param {{field: Uint8Array, count: number, stripLength: number}} wanted
 */
export function shareNoise(compiled, { field, count, stripLength }) {
  const strips = Math.ceil(count / stripLength);
  const threads = Math.min(os.availableParallelism(), strips, 16);
  if (threads === 1) return undefined;
  const samples = new Float32Array(new SharedArrayBuffer(4 * count));
  const state = new Int32Array(new SharedArrayBuffer(4 * (strips + 1)));
  const task = { field, samples, state, stripLength };
  for (let thread = 1; thread < threads; ++thread)
    new Worker(new URL(import.meta.url), { workerData: { compiled, task } }).on("error", () => {}).unref();
  return {
    take: () => take(state),
    /** Another thread's strip, or nothing if that thread was lost. @param {number} strip */
    await: (strip) =>
      Atomics.wait(state, strip, 0, PATIENCE_MS) === "timed-out"
        ? undefined
        : samples.subarray(strip * stripLength, (strip + 1) * stripLength),
  };
}

if (!isMainThread && workerData.task) makeStrips(await instantiate(createTools, workerData.compiled), workerData.task);
