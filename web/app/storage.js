// This tab's work and the list of earlier terrains. Each tab writes only to an entry that it holds the lock on.
import { deleteEntry, listEntries, putEntry, readZip } from "./database.js";
import { saveFile } from "./files.js";
import { messageOf } from "./modules.js";

const newId = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

/** Storage may be blocked altogether. @template T @param {() => T} work */
export function ifAllowed(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/**
 * Takes an entry for as long as the tab lives.
 * @param {string} id
 * @param {number} patienceMs A reloaded page may have to wait for its former self.
 * @returns {Promise<boolean>}
 */
function claim(id, patienceMs = 0) {
  return new Promise((resolve) => {
    const options = patienceMs > 0 ? { signal: AbortSignal.timeout(patienceMs) } : { ifAvailable: true };
    navigator.locks
      .request(`upland ${id}`, options, (lock) => {
        resolve(lock !== null);
        return lock && new Promise(() => {});
      })
      .catch(() => resolve(false));
  });
}

/** @param {unknown} error */
function explain(error) {
  const name = error instanceof DOMException ? error.name : "";
  if (name === "QuotaExceededError" || name === "NotReadableError") return "its storage is full.";
  return name === "SecurityError" || typeof indexedDB === "undefined"
    ? "its storage is blocked."
    : `its storage failed (${messageOf(error)}).`;
}

export class Storage {
  #page;
  #workId = newId();
  #channel = new BroadcastChannel("upland");
  /** @type {import("./database.js").Entry[]} */
  #entries = [];
  #hasAskedToPersist = false;

  /** @param {import("./types.js").PageModule} page */
  constructor(page) {
    this.#page = page;
    this.#channel.onmessage = () => this.#refresh();
  }

  /** Opens this tab's work, or else the newest that no other tab has. */
  async restore() {
    await this.#refresh();
    const works = this.#entries.filter((entry) => entry.isWork);
    const own = works.find((entry) => entry.id === ifAllowed(() => sessionStorage.getItem("upland work")));
    // Outside a secure context there are no locks, so the tab works on a copy.
    const hasLocks = "locks" in navigator;
    for (const entry of own ? [own, ...works] : works) {
      if (hasLocks && !(await claim(entry.id, entry === own ? 500 : 0))) continue;
      // An entry that fails to open stays in the list, and is never written over.
      if ((await this.use(entry.id, "last_visit", "")) && hasLocks) this.#workId = entry.id;
      break;
    }
    await this.#workIn(this.#workId);
    if (this.#entries.length > 0) this.#askToPersist();
  }

  /** @param {string} id */
  async #workIn(id) {
    this.#workId = id;
    if ("locks" in navigator) await claim(id);
    ifAllowed(() => sessionStorage.setItem("upland work", id));
    this.#show();
  }

  /** @param {import("./types.js").Summary & {zip: Blob}} saved @param {boolean} isWork */
  async store({ zip, ...summary }, isWork) {
    try {
      await putEntry({ ...summary, id: isWork ? this.#workId : newId(), isWork, time: Date.now() }, zip);
      this.#channel.postMessage(null);
      if (!isWork) await this.#refresh();
      this.#page.stored(isWork, "");
      this.#askToPersist();
    } catch (error) {
      await this.fail(isWork, explain(error));
    }
  }

  /**
   * Work that could not join the list keeps its autosave: this tab moves on to another entry.
   * @param {boolean} isWork @param {string} cause
   */
  async fail(isWork, cause) {
    if (!isWork) await this.#workIn(newId());
    await this.#refresh();
    this.#page.stored(isWork, cause);
  }

  /** Some browsers ask the user, so this waits until there is something to keep. */
  async #askToPersist() {
    if (this.#hasAskedToPersist) return;
    this.#hasAskedToPersist = true;
    this.#page.setPersistent((await navigator.storage?.persist?.().catch(() => false)) ?? false);
  }

  /** @param {string} id @param {string} name */
  rename(id, name) {
    const entry = this.#entries.find((other) => other.id === id);
    if (entry) this.#change(putEntry({ ...entry, name }));
  }

  /** @param {string} id */
  remove(id) {
    this.#change(deleteEntry(id));
  }

  /** Returns whether it worked. @param {string} id @param {string} purpose @param {string} fileName */
  async use(id, purpose, fileName) {
    const name = this.#entries.find((entry) => entry.id === id)?.name ?? "";
    try {
      const bytes = await readZip(id);
      if (purpose !== "download")
        return await new Promise((resolve) =>
          this.#page.open({ name, bytes }, purpose, ({ error }) => resolve(!error)),
        );
      saveFile(new Blob([bytes]), fileName);
      return true;
    } catch (error) {
      this.#page.tell(`${name}: ${messageOf(error)}`, true);
      return false;
    }
  }

  /** @param {Promise<unknown>} change */
  async #change(change) {
    await change.catch((error) => this.#page.tell(`The list could not be changed: ${explain(error)}`, true));
    this.#channel.postMessage(null);
    await this.#refresh();
  }

  async #refresh() {
    // If storage is blocked, the first save says so.
    this.#entries = await listEntries().catch(() => []);
    this.#show();
  }

  #show() {
    const format = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
    const describe = (/** @type {import("./database.js").Entry} */ entry) =>
      (ifAllowed(() => format.format(entry.time)) ?? "").replace(/\s/g, " ") + (entry.isWork ? " · other tab" : "");
    this.#page.setHistory(
      this.#entries.filter(({ id }) => id !== this.#workId).map((entry) => ({ ...entry, time: describe(entry) })),
    );
  }
}
