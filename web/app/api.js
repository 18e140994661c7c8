// The calls of window.upland; ../upland.d.ts describes them.
import { bytesOf, unwrap } from "./modules.js";

const ROLES = ["base", "types", "trees", "guide", "protect", "stamp", "palette", "example"];

/** @template T @param {(reply: import("./types.js").Reply<T>) => void} ask */
const answerTo = async (ask) => unwrap(/** @type {import("./types.js").Outcome<T>} */ (await new Promise(ask)));

/**
 * @param {import("./types.js").PageModule} page
 * @param {import("./screen.js").Screen} screen
 * @param {import("./workers.js").Workers} workers
 * @returns {import("./types.js").Calls}
 */
export function makeCalls(page, screen, workers) {
  /** @type {Promise<unknown>} */
  let changing = Promise.resolve();
  /** @type {Record<string, (...given: any[]) => unknown>} */
  const calls = {
    preset: (name) => unwrap(page.preset(String(name))),
    get: () => page.get(),
    remake: () => unwrap(page.remake()),
    notes: () => page.notes(),
    set: (settings) => unwrap(page.set(settings)),
    layers: (list) => unwrap(page.layers(list)),
    problems: () => answerTo((/** @type {import("./types.js").Reply<string[]>} */ reply) => page.problems(reply)),
    resize: (width, height = width) => unwrap(page.set({ "size.width": width, "size.height": height })),
    backend: (name) => unwrap(page.backend(name)),
    idle: () => answerTo((reply) => page.idle(reply)),
    heights: () =>
      answerTo((/** @type {import("./types.js").Reply<import("../upland.js").Heights>} */ reply) =>
        page.heights(reply),
      ),
    export: async (format) => bytesOf(await answerTo((reply) => page.exportAs(String(format), reply))),
    mode: (name) => unwrap(page.mode(name)),
    camera: (changes) => unwrap(page.camera(Object(changes))),
    stats: () => ({ ...page.stats(), memoryBytes: page.memoryBytes() + workers.memoryBytes }),
    widgets: () =>
      page.widgets().map(({ label, x, y, width, height }) => {
        const { zoom } = screen;
        return { label, x: x * zoom, y: y * zoom, width: width * zoom, height: height * zoom };
      }),
  };

  /** @param {unknown} bytes @param {unknown} name @param {string} role */
  const open = async (bytes, name = "Untitled", role = "base") => {
    if (!ROLES.includes(role)) throw new Error(`A file's role is one of ${ROLES.join(", ")}.`);
    const file = { name: String(name), bytes: await bytesOf(bytes) };
    await answerTo((reply) => page.open(file, role, reply));
  };

  /**
   * Opening and freezing take time. Later calls wait for them, so that all take effect in order.
   * @param {() => Promise<unknown>} change
   */
  const inTurn = (change) => {
    const changed = changing.then(change);
    changing = changed.catch(() => {});
    return changed;
  };
  return {
    ...Object.fromEntries(
      Object.entries(calls).map(([name, call]) => [name, (...given) => changing.then(() => call(...given))]),
    ),
    open: (bytes, name, role) => inTurn(() => open(bytes, name, role)),
    freeze: () => inTurn(() => answerTo((reply) => page.freeze(reply))),
  };
}
