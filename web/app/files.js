// Files in, by picker, drop or paste, and files out.
import { messageOf } from "./modules.js";
import { element } from "./screen.js";

/** @typedef {import("./types.js").PageModule} Page */

const MAX_FILE_BYTES = 2 ** 30;

/** @param {File} file */
async function read(file) {
  if (file.size > MAX_FILE_BYTES) throw new Error(`${file.name}: it is larger than the limit of 1 GiB.`);
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch (cause) {
    throw new Error(`${file.name}: it could not be read. If it is a folder, zip it first.`, { cause });
  }
}

/** A JSON file that comes with a RAW one describes it. @param {Page} page @param {File[]} files @param {string} role */
async function openFiles(page, files, role) {
  const raw = files.find((file) => /\.(raw|r8|r16|r32|bin)$/i.test(file.name));
  const sidecar = raw && files.find((file) => /\.json$/i.test(file.name));
  // A recipe goes last, so that it applies to the base that came with it.
  const rest = files
    .filter((file) => file !== sidecar)
    .sort((a, b) => Number(/\.json$/i.test(a.name)) - Number(/\.json$/i.test(b.name)));
  for (const file of rest) {
    try {
      const given = { ...(await read(file)), sidecar: file === raw && sidecar ? await read(sidecar) : undefined };
      await new Promise((resolve) => page.open(given, role, resolve));
    } catch (error) {
      page.tell(messageOf(error), true);
    }
  }
}

/** @param {Page} page @param {string} role */
export function pickFile(page, role) {
  const picker = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  picker.onchange = () => openFiles(page, [...(picker.files ?? [])], role);
  picker.click();
}

/** @param {Page} page */
export function listenForFiles(page) {
  addEventListener("dragover", (event) => {
    event.preventDefault();
    element("drop").hidden = false;
  });
  addEventListener("dragleave", () => (element("drop").hidden = true));
  addEventListener("drop", (event) => {
    event.preventDefault();
    element("drop").hidden = true;
    openFiles(page, [...(event.dataTransfer?.files ?? [])], "base");
  });
  addEventListener("paste", (event) => {
    event.preventDefault();
    const files = [...(event.clipboardData?.files ?? [])];
    if (files.length > 0) openFiles(page, files, "base");
    else page.paste(event.clipboardData?.getData("text/plain") ?? "");
  });
}

/** @param {Blob} content @param {string} name */
export function saveFile(content, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/**
 * Saves part of what has just been drawn.
 * @param {HTMLCanvasElement} canvas
 * @param {string} name
 * @param {number[]} rectangle
 */
export function savePicture(canvas, name, [x, y, width, height]) {
  const copy = Object.assign(document.createElement("canvas"), { width, height });
  copy.getContext("2d")?.drawImage(canvas, -x, -y);
  copy.toBlob((picture) => picture && saveFile(picture, name));
}
