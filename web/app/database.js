// Terrains in IndexedDB; docs/file-format.md describes the records.

/** @typedef {import("./types.js").Summary & {id: string, isWork: boolean, time: number}} Entry */

const STORES = ["entries", "zips"];
/** The page waits while a value is stored, so a large ZIP goes in parts. */
const PART_BYTES = 8 * 2 ** 20;
/** A larger ZIP goes as a Blob, which the page need not copy. Private windows may refuse those. */
const BLOB_BYTES = 128 * 2 ** 20;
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
    digest: typeof stored?.digest === "string" ? stored.digest : "",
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

/** @param {string} id */
const laterParts = (id) => IDBKeyRange.bound([id, 1], [id, Infinity]);

/** @param {IDBObjectStore} zips @param {string} id @param {(Uint8Array | Blob)[]} parts They are let go as they are stored. */
function putParts(zips, id, parts, number = 0) {
  const request = zips.put(parts.shift(), number === 0 ? id : [id, number]);
  if (parts.length > 0) request.onsuccess = () => putParts(zips, id, parts, number + 1);
}

/** @param {Entry} entry @param {(Uint8Array | Blob)[]} parts */
const putWith = (entry, parts) =>
  transact("readwrite", (entries, zips) => {
    if (parts.length > 0) {
      zips.delete(laterParts(entry.id));
      putParts(zips, entry.id, parts);
    }
    return entries.put(entry, entry.id);
  });

/** @param {Entry} entry @param {Blob} [zip] */
export async function putEntry(entry, zip) {
  if (zip && zip.size > BLOB_BYTES && (await putWith(entry, [zip]).catch(() => false))) return;
  // A transaction would not wait for these.
  const parts = [];
  for (let at = 0; zip && at < zip.size; at += PART_BYTES)
    parts.push(new Uint8Array(await zip.slice(at, at + PART_BYTES).arrayBuffer()));
  await putWith(entry, parts);
}

/** @param {string} id */
export function deleteEntry(id) {
  return transact("readwrite", (entries, zips) => {
    zips.delete(id);
    zips.delete(laterParts(id));
    return entries.delete(id);
  });
}

/** @param {string} id */
export async function readZip(id) {
  /** @type {unknown} */
  let first;
  const later = await transact("readonly", (_, zips) => {
    const request = zips.get(id);
    request.onsuccess = () => (first = request.result);
    return zips.getAll(laterParts(id));
  });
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
