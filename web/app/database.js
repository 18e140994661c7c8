// Terrains in IndexedDB; docs/file-format.md describes the records.

import { openDB } from "./idb.js";

/** @typedef {import("./types.js").Summary & {id: string, isWork: boolean, time: number}} Entry */

const STORES = ["entries", "zips"];
/** The page waits while a value is stored, so a large ZIP goes in parts. */
const PART_BYTES = 8 * 2 ** 20;
/** A larger ZIP goes as a Blob, which the page need not copy. Private windows may refuse those. */
const BLOB_BYTES = 128 * 2 ** 20;
/** @type {Promise<import("idb").IDBPDatabase> | undefined} */
let connection;

/** @returns {Promise<import("idb").IDBPDatabase>} */
async function connect() {
  const forget = () => (connection = undefined);
  const database = await openDB("upland", 1, {
    upgrade: (fresh) => STORES.forEach((name) => fresh.createObjectStore(name)),
    blocking: () => (database.close(), forget()),
    terminated: forget,
  });
  return database;
}

/**
 * @template {string} Name
 * @typedef {import("idb").IDBPObjectStore<unknown, string[], Name, "readwrite">} Store
 */

/**
 * All of `work` is stored or none of it, even if the tab is killed.
 * @template T
 * @param {"readonly" | "readwrite"} mode
 * @param {(entries: Store<"entries">, zips: Store<"zips">) => Promise<T>} work
 */
async function transact(mode, work) {
  const database = await (connection ??= connect()).catch((error) => {
    connection = undefined;
    throw error;
  });
  const transaction = database.transaction(STORES, /** @type {"readwrite"} */ (mode));
  const working = work(transaction.objectStore("entries"), transaction.objectStore("zips"));
  // A request that is refused at once would leave the earlier ones to be committed.
  working.catch(() => transaction.abort()).catch(() => {});
  const [result] = await Promise.all([working, transaction.done]);
  return result;
}

/**
 * Whatever is stored, as an entry. A damaged one has no settings, so the list shows it as damaged.
 * @param {string} id
 * @param {Partial<Entry> | undefined} stored
 * @returns {Entry}
 */
function mended(id, stored) {
  return {
    id,
    isWork: stored?.isWork === true,
    name: typeof stored?.name === "string" ? stored.name : "Damaged entry",
    digest: typeof stored?.digest === "string" ? stored.digest : "",
    time: Number.isFinite(stored?.time) ? Number(stored?.time) : 0,
    settings: /** @type {Entry["settings"]} */ (stored?.settings ?? null),
    thumbnail: stored?.thumbnail instanceof Uint8Array ? stored.thumbnail : new Uint8Array(),
    thumbnailWidth: Number(stored?.thumbnailWidth) | 0,
  };
}

/** Newest first. */
export async function listEntries() {
  const [keys, values] = await transact("readonly", (entries) => Promise.all([entries.getAllKeys(), entries.getAll()]));
  return values.map((value, index) => mended(String(keys[index]), value)).sort((a, b) => b.time - a.time);
}

/** @param {string} id */
const laterParts = (id) => IDBKeyRange.bound([id, 1], [id, Infinity]);

/** @param {Entry} entry @param {(Uint8Array | Blob)[]} parts They are let go as they are stored. */
const putWith = (entry, parts) =>
  transact("readwrite", async (entries, zips) => {
    if (parts.length > 0) await zips.delete(laterParts(entry.id));
    for (let number = 0; parts.length > 0; ++number)
      await zips.put(parts.shift(), number === 0 ? entry.id : [entry.id, number]);
    return entries.put(entry, entry.id);
  });

/** @param {Entry} entry @param {Blob} [zip] */
export async function putEntry(entry, zip) {
  // A Blob that the browser had no room for is stored without complaint, and only fails when it is read.
  await zip?.slice(-1).arrayBuffer();
  if (zip && zip.size > BLOB_BYTES && (await putWith(entry, [zip]).catch(() => false))) return;
  // A transaction would not wait for these.
  const parts = [];
  for (let at = 0; zip && at < zip.size; at += PART_BYTES)
    parts.push(new Uint8Array(await zip.slice(at, at + PART_BYTES).arrayBuffer()));
  await putWith(entry, parts);
}

/** @param {string} id */
export function deleteEntry(id) {
  return transact("readwrite", (entries, zips) =>
    Promise.all([zips.delete(id), zips.delete(laterParts(id)), entries.delete(id)]),
  );
}

/** @param {string} id */
export async function readZip(id) {
  const [first, later] = await transact("readonly", (_, zips) =>
    Promise.all([zips.get(id), zips.getAll(laterParts(id))]),
  );
  if (first instanceof Blob) return new Uint8Array(await first.arrayBuffer());
  const parts = [first, ...later];
  if (!parts.every((part) => part instanceof Uint8Array)) throw new Error("its stored copy is damaged.");
  const zip = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    zip.set(part, offset);
    offset += part.length;
  }
  return zip;
}
