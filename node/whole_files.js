// Writes files piece by piece, so that each is either whole or not there at all.
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { basename, dirname, join } from "node:path";

const UNFINISHED = /\.upland-[0-9a-f]{12}\.part$/;

/** The one file that is being written. @type {{name: string, handle: number} | undefined} */
let open;
/** By folder: what other runs had left unfinished when this one first wrote there. @type {Map<string, string[]>} */
const leftovers = new Map();

export function startRun() {
  leftovers.clear();
}

/** @param {string} path */
export function begin(path) {
  // A process's number is no use: machines that share a folder may have the same ones.
  const name = `${path}.upland-${randomBytes(6).toString("hex")}.part`;
  open = { name, handle: fs.openSync(name, "wx") };
}

/** @param {string} _path @param {Uint8Array} piece */
export function append(_path, piece) {
  if (open) fs.writeFileSync(open.handle, piece);
}

function close() {
  if (open && open.handle >= 0) fs.closeSync(open.handle);
  if (open) open.handle = -1;
}

/** @param {string} path */
function removeLeftovers(path) {
  const folder = dirname(path);
  if (!leftovers.has(folder))
    leftovers.set(
      folder,
      fs.readdirSync(folder).filter((name) => UNFINISHED.test(name)),
    );
  for (const name of leftovers.get(folder) ?? [])
    if (name.replace(UNFINISHED, "") === basename(path)) fs.rmSync(join(folder, name), { force: true });
}

/** @param {string} path */
export function finish(path) {
  if (!open) return;
  close();
  // If it has gone, another run has finished the same file.
  if (fs.existsSync(open.name) || !fs.existsSync(path)) fs.renameSync(open.name, path);
  open = undefined;
  try {
    removeLeftovers(path);
  } catch {
    // A folder may let us write and not list.
  }
}

export function abandon() {
  close();
  if (open) fs.rmSync(open.name, { force: true });
  open = undefined;
}

/** @param {string} path */
export function checkWritable(path) {
  if (fs.statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
  begin(path);
  abandon();
}

/** Of several runs that do this at once, exactly one writes the file. @param {string} path @param {Uint8Array} content */
export function writeIfAbsent(path, content) {
  begin(path);
  try {
    append(path, content);
    close();
    // A link is made whole or not at all. A disk that has no links gets a copy.
    for (const place of [fs.linkSync, copyIfAbsent]) {
      try {
        return place(open?.name ?? "", path);
      } catch (error) {
        if (fs.existsSync(path)) return;
        if (place === copyIfAbsent) throw error;
      }
    }
  } finally {
    abandon();
  }
}

/** @param {string} from @param {string} to */
function copyIfAbsent(from, to) {
  fs.copyFileSync(from, to, fs.constants.COPYFILE_EXCL);
}
