// For the tests that drive the page's controls in one shared tab.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { rgbOf } from "./pictures.js";
import { ROOT } from "./site.js";

export const upland = (...words) => execFileSync("node", [`${ROOT}dist/cli/upland.js`, ...words]);

let declared;
/** What `upland params --json` says, by key. */
export const parameters = () =>
  (declared ??= Object.fromEntries(JSON.parse(upland("params", "--json")).map((own) => [own.key, own])));

/** How the page shows a choice. */
export const titleOf = (choice) => choice[0].toUpperCase() + choice.slice(1).replaceAll("_", " ");

export const assertNear = (found, wanted, within, what = "") =>
  assert.ok(Math.abs(found - wanted) <= within, `${what} ${found} is not ${wanted}`);

/** The corners of a square about a point. */
export const square = (x, y, half) => [
  [x - half, y - half],
  [x + half, y - half],
  [x + half, y + half],
  [x - half, y + half],
];

/** With nothing to erode or roughen, a change costs little. */
export const BARE = { "erosion.strength": 0, "detail.source": "none" };

/** The view's effects have tests of their own, and each costs shaders and work in every frame. */
const PLAIN = Object.fromEntries(
  ["textures", "shadows", "occlusion", "sky", "clouds", "water", "trees", "antialiasing"].map((name) => [
    `view.${name}`,
    false,
  ]),
);

/** Opens a preset as a small map of 2 km. The calls go together, so that the preset's own size is never begun. */
export async function startOn(tab, preset, settings, layers = []) {
  const small = { "size.width": 129, "size.height": 129, "terrain.extent": 2000, "view.quality": "low", ...settings };
  await tab.page.evaluate(
    ([preset, settings, layers]) =>
      Promise.all([window.upland.preset(preset), window.upland.set(settings), window.upland.layers(layers)]),
    [preset, { ...PLAIN, ...small }, layers],
  );
  await tab.idle();
}

/** The labels of the side panel's controls, from the top down. */
export async function panelLabels(tab) {
  await tab.frames(2);
  const widgets = await tab.call("widgets");
  const [tabs, view] = [/^Shape$/, /^[23]D view$/].map((name) => widgets.find(({ label }) => name.test(label)));
  return widgets.filter(({ x, y }) => x < view.x && y > tabs.y + 4).map(({ label }) => label);
}

/** The labels that lie between two others. */
export function between(labels, first, last) {
  assert.ok(labels.includes(first) && labels.includes(last), `${first} or ${last} is not among ${labels}`);
  return labels.slice(labels.indexOf(first) + 1, labels.lastIndexOf(last));
}

/** The colours at some points of the page. Pixels are shown only for this, which is cheap over the 2D map. */
export async function coloursAt(tab, points) {
  const show = (isShown) =>
    tab.page.evaluate((isShown) => {
      const canvas = document.getElementById("view");
      const gl = canvas.getContext("webgl2");
      gl[isShown ? "disable" : "enable"](gl.RASTERIZER_DISCARD);
      canvas.style.opacity = Number(isShown);
    }, isShown);
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => Math.floor(point[axis])));
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  const clip = { x, y, width: Math.max(...xs) - x + 1, height: Math.max(...ys) - y + 1 };
  await tab.frames(2);
  await tab.idle();
  await show(true);
  // The page draws only when something happens.
  await tab.page.mouse.move(2, 2);
  await tab.page.mouse.move(3, 2);
  await tab.frames(2);
  const rgb = rgbOf(await tab.page.screenshot({ clip }));
  await show(false);
  return xs.map((_, index) => [...rgb.subarray(3 * ((ys[index] - y) * clip.width + xs[index] - x)).subarray(0, 3)]);
}
