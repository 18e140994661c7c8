// Makes and reads pictures with other programs than ours.
import { execFileSync } from "node:child_process";

const magick = (words, input) => execFileSync("convert", words, { input, maxBuffer: 2 ** 28 });

/** An island with a hill, as a PNG. */
export const doodle = () =>
  magick([
    "-size",
    "96x96",
    "xc:black",
    "+antialias",
    "-fill",
    "gray40",
    "-draw",
    "circle 48,48 48,15",
    "-fill",
    "white",
    "-draw",
    "circle 38,40 38,28",
    "-depth",
    "8",
    "png:-",
  ]);

export const rgbOf = (png) => magick(["png:-", "-depth", "8", "rgb:-"], png);
export const levelsOf = (png) =>
  new Uint16Array(new Uint8Array(magick(["png:-", "-depth", "16", "-endian", "LSB", "gray:-"], png)).buffer);

export const upload = (name, buffer) => ({ name, buffer, mimeType: "application/octet-stream" });

/** The 3D view without the overlays along its top and bottom. */
export async function viewOf(tab) {
  if (await tab.page.evaluate(() => window.fillsNoPixels)) throw new Error("This test needs the option `looks`.");
  await tab.idle();
  const { x, y, width, height } = (await tab.call("widgets")).find(({ label }) => /^[23]D view$/.test(label));
  return rgbOf(await tab.page.screenshot({ clip: { x, y: y + 110, width, height: height - 190 } }));
}

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const worstDifference = (a, b) =>
  a.length === b.length ? a.reduce((worst, value, index) => Math.max(worst, Math.abs(value - b[index])), 0) : Infinity;
/** The share of values that differ by more than dithering does. */
export const changedShare = (a, b) => mean(a.map((value, index) => Number(Math.abs(value - b[index]) > 4)));
export const channel = (rgb, which) => rgb.filter((_, index) => index % 3 === which);
export const greenShare = (rgb) => mean(channel(rgb, 1).map((green, index) => Number(green > rgb[3 * index + 2] + 10)));
export const heightAt = ({ width, height, data }, across, down) =>
  data[Math.round(down * (height - 1)) * width + Math.round(across * (width - 1))];
