// Starts, feeds and ends the page's workers. What they do is decided in src/studio.
import { download, messageOf } from "./modules.js";

/** @typedef {{worker: Worker, memory: number}} Thread */

export class Workers {
  /** @type {Map<string, Thread>} */
  #threads = new Map();
  /** @type {Promise<WebAssembly.Module> | undefined} */
  #tools;
  /** Unlike a timer, a channel is not slowed in a hidden tab. */
  #turns = new MessageChannel();
  #page;
  #compiled;

  /** @param {import("./types.js").PageModule} page @param {WebAssembly.Module} compiled The page's own module. */
  constructor(page, compiled) {
    this.#page = page;
    this.#compiled = compiled;
    this.#turns.port1.onmessage = ({ data }) => page.workerResume(data);
  }

  /** The module with the file formats, which is only downloaded once it is wanted. */
  loadTools() {
    if (!this.#tools) {
      this.#tools = download("tools.wasm").then((bytes) => WebAssembly.compile(bytes));
      this.#tools.catch(() => (this.#tools = undefined));
    }
    return this.#tools;
  }

  /** Starts a worker of the page's own module ahead of its first job. @param {string} name */
  prepare(name) {
    this.#start(name).worker.postMessage({ needsFormats: false, compiled: this.#compiled });
  }

  /** @param {string} name @param {boolean} needsFormats @param {import("./types.js").Bytes} job */
  async post(name, needsFormats, job) {
    const thread = this.#threads.get(name) ?? this.#start(name);
    try {
      const compiled = await (needsFormats ? this.loadTools() : this.#compiled);
      thread.worker.postMessage({ needsFormats, compiled, job }, [job.buffer]);
    } catch (error) {
      if (this.#threads.get(name) === thread) this.#page.workerDied(name, messageOf(error));
    }
  }

  /** @param {string} name */
  resumeSoon(name) {
    this.#turns.port2.postMessage(name);
  }

  /** @param {string} name */
  end(name) {
    this.#threads.get(name)?.worker.terminate();
    this.#threads.delete(name);
  }

  get memoryBytes() {
    return [...this.#threads.values()].reduce((sum, thread) => sum + thread.memory, 0);
  }

  /** @param {string} name */
  #start(name) {
    const thread = { worker: new Worker(new URL("worker.js", import.meta.url), { type: "module", name }), memory: 0 };
    const isCurrent = () => this.#threads.get(name) === thread;
    const died = (/** @type {string} */ cause) => {
      if (isCurrent())
        this.#page.workerDied(
          name,
          `A background worker stopped (${cause}). Your work is safe; try again, or try a smaller size.`,
        );
    };
    thread.worker.onmessage = ({ data }) => {
      if (data.fault !== undefined) return died(data.fault);
      thread.memory = data.memory;
      if (isCurrent()) this.#page.workerMessage(name, data.reply, data.file);
    };
    thread.worker.onerror = (event) => {
      event.preventDefault();
      died(event.message || "it could not be started");
    };
    this.#threads.set(name, thread);
    return thread;
  }
}
