// Terrains in IndexedDB; docs/file-format.md describes the records.

/** @typedef {import("./types.js").Summary & {id: string, isWork: boolean, time: number}} Entry */

const STORES = ["entries", "zips"];
/** @type {Promise<IDBDatabase> | undefined} */
let connection;

/** @returns {Promise<IDBDatabase>} */
function connect() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open("upland", 1);
    request.onupgradeneeded = () => STORES.forEach((name) => request.result.createObjectStore(name));
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      const database = request.result;
      database.onversionchange = database.onclose = () => {
        database.close();
        connection = undefined;
      };
      resolve(database);
    };
  });
}

/**
 * All of `work` is stored or none of it, even if the tab is killed.
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(entries: IDBObjectStore, zips: IDBObjectStore) => IDBRequest<T>} work
 * @returns {Promise<T>}
 */
async function transact(mode, work) {
  const database = await (connection ??= connect()).catch((error) => {
    connection = undefined;
    throw error;
  });
  return new Promise((resolve, reject) => {
    const transaction = database.transaction(STORES, mode);
    transaction.onabort = () => reject(transaction.error);
    try {
      const request = work(transaction.objectStore("entries"), transaction.objectStore("zips"));
      transaction.oncomplete = () => resolve(request.result);
    } catch (error) {
      reject(error);
      transaction.abort();
    }
  });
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
    time: Number.isFinite(stored?.time) ? Number(stored?.time) : 0,
    settings: /** @type {Entry["settings"]} */ (stored?.settings ?? null),
    thumbnail: stored?.thumbnail instanceof Uint8Array ? stored.thumbnail : new Uint8Array(),
    thumbnailWidth: Number(stored?.thumbnailWidth) | 0,
  };
}

/** Newest first. */
export async function listEntries() {
  /** @type {IDBRequest<IDBValidKey[]>} */
  let keys;
  const values = await transact("readonly", (entries) => {
    keys = entries.getAllKeys();
    return entries.getAll();
  });
  return values.map((value, index) => mended(String(keys.result[index]), value)).sort((a, b) => b.time - a.time);
}

/** @param {Entry} entry @param {Uint8Array} [zip] */
export function putEntry(entry, zip) {
  return transact("readwrite", (entries, zips) => {
    if (zip) zips.put(zip, entry.id);
    return entries.put(entry, entry.id);
  });
}

/** @param {string} id */
export function deleteEntry(id) {
  return transact("readwrite", (entries, zips) => {
    zips.delete(id);
    return entries.delete(id);
  });
}

/** @param {string} id */
export async function readZip(id) {
  const zip = await transact("readonly", (_, zips) => zips.get(id));
  if (!(zip instanceof Uint8Array)) throw new Error("its stored copy is damaged.");
  return /** @type {import("./types.js").Bytes} */ (zip);
}
