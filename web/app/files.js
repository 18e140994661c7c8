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

const RAW = /\.(raw|r8|r16|r32|f32|bin)(\.gz)?$/i;
const COMPANION = /\.(prj|hdr|msk|aux\.xml|wld|tfw|tifw|tiffw|pgw|pngw|jgw|jpgw|blw)$/i;
const IGNORED = /\.(xml|ovr|stx)$/i;
const TILE = /\.(tiff?|hgt|asc|xyz|bt|bil|bip|bsq|flt|dem)(\.gz|\.zip)?$|x-?\d+_y-?\d+/i;

/** A ZIP ends with the names of its files. @param {File} file */
async function isPackedSurvey(file) {
  if (!/\.zip$/i.test(file.name)) return false;
  const names = await file
    .slice(-65536)
    .text()
    .catch(() => "");
  return !/recipe\.json|original\.png/i.test(names);
}

/**
 * Sorts files into those that are opened as one: tiles, with the files that describe them. A recipe goes last, so that
 * it applies to the base that came with it.
 * @param {File[]} files
 * @param {string} role
 */
async function groupsOf(files, role) {
  const isJson = (/** @type {File} */ file) => /\.json$/i.test(file.name);
  const stem = (/** @type {File} */ file) => file.name.replace(/\..*/, "");
  const raws = files.filter((file) => RAW.test(file.name));
  const isSidecar = (/** @type {File} */ file) => isJson(file) && raws.some((raw) => stem(raw) === stem(file));
  const beside = files.filter((file) => COMPANION.test(file.name) || isSidecar(file));
  const main = files.filter((file) => !beside.includes(file) && !IGNORED.test(file.name));
  if (main.length === 0) return [files.slice(0, 1)];
  const hasWorldFile = (/** @type {File} */ file) =>
    beside.some((own) => /(w|wld|prj)$/i.test(own.name) && stem(own) === stem(file));
  const areTiles = await Promise.all(
    main.map(async (file) => TILE.test(file.name) || hasWorldFile(file) || (await isPackedSurvey(file))),
  );
  const tiles = main.filter((_, index) => areTiles[index] && role !== "stamp");
  const rest = main.filter((file) => !tiles.includes(file)).sort((a, b) => Number(isJson(a)) - Number(isJson(b)));
  return [...(tiles.length > 0 ? [tiles] : []), ...rest.map((file) => [file])].map((group) =>
    isJson(group[0]) ? group : [...group, ...beside],
  );
}

/** @param {Page} page @param {File[]} files @param {string} role */
async function openFiles(page, files, role) {
  for (const group of files.length > 0 ? await groupsOf(withSidecarNamed(files), role) : []) {
    try {
      if (group.length > 1 && group.reduce((sum, file) => sum + file.size, 0) > MAX_FILE_BYTES)
        throw new Error("Together those files are larger than the limit of 1 GiB.");
      const [first, ...others] = await Promise.all(group.map(read));
      await new Promise((resolve) => page.open({ ...first, others }, role, resolve));
    } catch (error) {
      page.tell(messageOf(error), true);
    }
  }
}

/** One JSON file that comes with one RAW file describes it, whatever its name. @param {File[]} files */
function withSidecarNamed(files) {
  const raw = files.find((file) => RAW.test(file.name));
  if (!raw || files.length !== 2) return files;
  return files.map((file) =>
    /\.json$/i.test(file.name) ? new File([file], `${raw.name.replace(/\.gz$/i, "")}.json`) : file,
  );
}

/** @param {Page} page @param {string} role */
export function pickFile(page, role) {
  const picker = /** @type {HTMLInputElement} */ (element("picker"));
  picker.value = ""; // Or choosing the same file again would be no change.
  picker.onchange = () => openFiles(page, [...(picker.files ?? [])], role);
  picker.click();
}

/** The widgets on which a dropped file is not a base. */
const DROP_TARGETS = [
  { label: "Drop a photograph", role: "palette", hint: "Drop a photograph to take its colours" },
  { label: "Like this place", role: "example", hint: "Drop a survey to make your land like it" },
  { label: "Region like this place", role: "region_example", hint: "Drop a survey to make this region like it" },
];

/** @param {Page} page @param {import("./screen.js").Screen} screen */
export function listenForFiles(page, screen) {
  const targetOf = (/** @type {DragEvent} */ event) => {
    const under = page.widgets().filter(({ x, y, width, height }) => {
      const [across, down] = [event.clientX / screen.zoom - x, event.clientY / screen.zoom - y];
      return across >= 0 && across < width && down >= 0 && down < height;
    });
    return DROP_TARGETS.find((target) => under.some(({ label }) => label === target.label));
  };
  const usual = element("drop").textContent;
  addEventListener("dragover", (event) => {
    event.preventDefault();
    element("drop").textContent = targetOf(event)?.hint ?? usual;
    element("drop").hidden = false;
  });
  addEventListener("dragleave", () => (element("drop").hidden = true));
  addEventListener("drop", (event) => {
    event.preventDefault();
    element("drop").hidden = true;
    openFiles(page, [...(event.dataTransfer?.files ?? [])], targetOf(event)?.role ?? "base");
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
  document.body.append(link);
  link.click();
  link.remove();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/** @param {string} name @param {number} width @param {Uint8Array} pixels Rows of RGBA, from the top. */
export function savePicture(name, width, pixels) {
  const image = new ImageData(new Uint8ClampedArray(pixels), width);
  const canvas = Object.assign(document.createElement("canvas"), { width, height: image.height });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  canvas.toBlob((picture) => picture && saveFile(picture, name));
}
