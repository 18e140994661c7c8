// The helpers of a module in Node. What they do is decided in src/core/scheduler.hpp.
import { MessageChannel, Worker, receiveMessageOnPort, workerData } from "node:worker_threads";
import { instantiate } from "../web/app/modules.js";
import createTools from "../web/app/tools.js";

/** @typedef {import("node:worker_threads").MessagePort} Port */

/**
 * The module holds this thread until it is done, so it fetches replies itself, and sleeps on a counter.
 * @param {WebAssembly.Module} compiled
 * @returns {import("../web/app/types.js").Threads}
 */
export function nodeThreads(compiled) {
  /** @type {Map<number, {worker: Worker, port: Port}>} */
  const helpers = new Map();
  /** @type {number[]} */
  const lost = [];
  const bell = new Int32Array(new SharedArrayBuffer(4));

  const start = () => {
    const { port1: port, port2: line } = new MessageChannel();
    const options = { workerData: { uplandHelper: { compiled, line, bell } }, transferList: [line] };
    const worker = new Worker(new URL(import.meta.url), options).on("error", () => {});
    worker.unref();
    return { worker, port };
  };
  const receive = () => {
    for (const helper of lost.splice(0, 1)) return { helper };
    for (const [helper, { port }] of helpers) {
      const news = receiveMessageOnPort(port);
      if (news) return { helper, message: news.message };
    }
    return undefined;
  };

  return {
    canWait: true,
    post(helper, message) {
      try {
        if (!helpers.has(helper)) helpers.set(helper, start());
        helpers.get(helper)?.port.postMessage(message, [message.buffer]);
      } catch {
        lost.push(helper);
      }
    },
    poll(waitMs) {
      const rung = Atomics.load(bell, 0);
      return receive() ?? (Atomics.wait(bell, 0, rung, waitMs) === "timed-out" ? undefined : receive());
    },
    dismiss(helper) {
      void helpers.get(helper)?.worker.terminate();
      helpers.get(helper)?.port.close();
      helpers.delete(helper);
    },
  };
}

/** @param {{compiled: WebAssembly.Module, line: Port, bell: Int32Array}} given */
async function help({ compiled, line, bell }) {
  /** No message says that this helper is lost. @param {import("../web/app/types.js").Bytes} [message] */
  const post = (message) => {
    line.postMessage(message, message ? [message.buffer] : []);
    Atomics.add(bell, 0, 1);
    Atomics.notify(bell, 0);
  };
  process.on("exit", () => post());
  const tools = await instantiate(createTools, compiled);
  line.on("message", (message) => tools.help(message, post));
}

if (workerData?.uplandHelper) await help(workerData.uplandHelper);
