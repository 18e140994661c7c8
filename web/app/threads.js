// The helpers of one of the page's workers. What they do is decided in src/core/scheduler.hpp.

/** @typedef {import("./types.js").Threads} Threads */

/** @implements {Threads} */
export class BrowserThreads {
  /** That would take shared memory, and so special headers. The module returns between tasks instead. */
  canWait = false;
  /** @type {Map<number, Worker>} */
  #helpers = new Map();
  /** @type {import("./types.js").News[]} */
  #news = [];
  #wake = () => {};
  /** Unlike a timer, a channel is not slowed in a hidden tab. */
  #turns = new MessageChannel();
  #turn = 0;
  #module;

  /** @param {{needsFormats: boolean, compiled: WebAssembly.Module}} module */
  constructor(module) {
    this.#module = module;
    // A call that was meant for an earlier turn would put a task ahead of the helpers' messages.
    this.#turns.port1.onmessage = ({ data }) => data === this.#turn && this.#wake();
  }

  /** @param {number} helper @param {import("./types.js").Bytes} order */
  post(helper, order) {
    try {
      const known = this.#helpers.get(helper);
      (known ?? this.#start(helper)).postMessage(known ? { order } : { ...this.#module, order }, [order.buffer]);
    } catch {
      this.#news.push({ helper });
    }
  }

  poll() {
    return this.#news.shift();
  }

  /** @param {number} helper */
  dismiss(helper) {
    this.#helpers.get(helper)?.terminate();
    this.#helpers.delete(helper);
    this.#news = this.#news.filter((news) => news.helper !== helper);
  }

  /** Lets messages in, and waits up to `restMs` for one. @param {number} restMs @returns {Promise<void>} */
  turn(restMs) {
    return new Promise((resolve) => {
      this.#wake = resolve;
      ++this.#turn;
      if (restMs > 0) setTimeout(resolve, restMs);
      else this.#turns.port2.postMessage(this.#turn);
    });
  }

  /** @param {number} helper */
  #start(helper) {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module", name: `helper${helper}` });
    const hear = (/** @type {Uint8Array | undefined} */ message) => {
      if (this.#helpers.get(helper) === worker) this.#news.push({ helper, message });
      this.#turns.port2.postMessage(this.#turn);
    };
    worker.onmessage = ({ data }) => hear(data.reply);
    worker.onerror = (event) => {
      event.preventDefault();
      hear(undefined);
    };
    this.#helpers.set(helper, worker);
    return worker;
  }
}
