// Shares the strips of a large noise field among threads. Each takes the next strip that nobody has.
import os from "node:os";
import { Worker, isMainThread, workerData } from "node:worker_threads";
import { instantiate } from "../web/app/modules.js";
import createTools from "../web/app/tools.js";

/** @typedef {import("../web/app/types.js").ToolsModule} Tools */
/** @typedef {{field: Uint8Array, samples: Float32Array, state: Int32Array, stripLength: number}} Task */

const PATIENCE_MS = 20000;

/** A task's state is a flag for each finished strip, then the next strip to take. @param {Tools} tools @param {Task} task */
function makeStrips(tools, { field, samples, state, stripLength }) {
  const strips = state.length - 1;
  for (let strip; (strip = Atomics.add(state, strips, 1)) < strips;) {
    tools.writeNoiseStrip(field, strip, samples.subarray(strip * stripLength));
    Atomics.store(state, strip, 1);
    Atomics.notify(state, strip);
  }
}

/**
 * The whole field, or nothing if there is one core or a thread was lost.
 * @param {Tools} tools
 * @param {WebAssembly.Module} compiled
 * @param {{field: Uint8Array, count: number, stripLength: number}} wanted
 */
export function makeNoise(tools, compiled, { field, count, stripLength }) {
  const strips = Math.ceil(count / stripLength);
  const threads = Math.min(os.availableParallelism(), strips, 16);
  if (threads === 1) return undefined;
  const samples = new Float32Array(new SharedArrayBuffer(4 * count));
  const task = { field, samples, state: new Int32Array(new SharedArrayBuffer(4 * (strips + 1))), stripLength };
  for (let thread = 1; thread < threads; ++thread)
    new Worker(new URL(import.meta.url), { workerData: { compiled, task } }).on("error", () => {}).unref();
  makeStrips(tools, task);
  for (let strip = 0; strip < strips; ++strip) {
    if (Atomics.wait(task.state, strip, 0, PATIENCE_MS) === "timed-out") return undefined;
  }
  return samples;
}

if (!isMainThread && workerData.task) makeStrips(await instantiate(createTools, workerData.compiled), workerData.task);
