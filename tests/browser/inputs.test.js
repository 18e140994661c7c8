// Drawings, tiles and rarer formats, brought to the page.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { pageTests, UNLESS_SLOW } from "../support/browser.js";
import { mapOf } from "../support/level.js";
import { heightAt, mean, rgbOf, upload, worstDifference } from "../support/pictures.js";

const test = pageTests();

const rings = (format) =>
  execFileSync("convert", [
    ...["-size", "200x200", "xc:white", "-fill", "none", "-stroke", "black", "-strokewidth", "2"],
    ...["-draw", "circle 100,100 100,20", "-draw", "circle 100,100 100,65", `${format}:-`],
  ]);

/** A tile of one tilted plane, 40 samples a side. */
function tile(column) {
  const rows = Array.from({ length: 40 }, (_, y) =>
    Array.from({ length: 40 }, (_, x) => 300 + 4 * (40 * column + x) + y).join(" "),
  );
  const header = `ncols 40\nnrows 40\nxllcorner ${5000 + 400 * column}\nyllcorner 0\ncellsize 10\n`;
  return upload(`part ${column}.asc`, Buffer.from(header + rows.join("\n")));
}

test(
  "a pen drawing becomes an island, another reading is one click, and its reader is only fetched for it",
  { context: { serviceWorkers: "allow" } },
  async (tab, { site }) => {
    await tab.small();
    await tab.page.waitForFunction(() => navigator.serviceWorker.controller);
    await tab.reload();
    assert.ok(!site.requests.some((name) => name.includes("codecs.wasm")));
    await tab.upload(upload("rings.webp", rings("webp")));
    await tab.told(/rings.webp: Treated as an outline/);
    await tab.call("resize", 129);
    const across = async () => {
      const heights = await tab.heights();
      return [0.03, 0.22, 0.5].map((x) => heightAt(heights, x, 0.5));
    };
    const [sea, shore, middle] = await across();
    assert.ok(sea < 0 && shore > 0 && middle > 1.25 * shore, String([sea, shore, middle]));
    await tab.click("Read as lakes");
    const [outside, , lake] = await across();
    assert.ok(outside < 0 && lake > 0 && lake < 0.5 * middle, String([outside, lake, middle]));
    await tab.press("Control+z");
    assert.deepEqual(await across(), [sea, shore, middle]);

    // The choice was about that picture alone. The reader has been kept for use offline.
    await tab.click("Read as lakes");
    site.alter = () => "hang up";
    await tab.upload(upload("again.webp", rings("webp")));
    assert.equal(await tab.setting("base.treatment"), "auto");
    assert.match((await tab.call("notes")).join(), /again.webp: Treated as an outline/);
  },
);

test(
  "tiles are joined, cropped with the mouse, read in feet, and kept",
  { context: { viewport: { width: 760, height: 1100 } } },
  async (tab) => {
    await tab.small();
    await tab.upload([tile(1), tile(0)]);
    await tab.told(/2 tiles were joined, as 80×40/);
    const facts = async () => {
      await tab.idle();
      const settings = await tab.call("get");
      return ["extent", "min_height", "max_height"].map((key) => Math.round(settings[`terrain.${key}`]));
    };
    assert.deepEqual(await facts(), [790, 300, 655]);
    await tab.call("resize", 80, 40);
    await tab.click("Size and height", "Crop");
    const { x, y, width, height } = await tab.widget("Crop picture");
    await tab.drag([0.25, 0.75].map((share) => [x + share * width, y + share * height]));
    assert.deepEqual(await facts(), [390, 390, 565]);
    await tab.type("Crop width", "10");
    assert.deepEqual(await facts(), [190, 390, 445]);
    await tab.click("Heights in", "Feet");
    assert.deepEqual(await facts(), [190, 119, 136]);
    const before = await tab.heights();
    await tab.reload();
    assert.equal(worstDifference((await tab.heights()).data, before.data), 0);
    await tab.click("Size and height", "Use all of it");
    assert.deepEqual(await facts(), [790, 91, 200]);
    await tab.upload(upload("photo.heic", Buffer.from("\0\0\0\x18ftypheic and so on")));
    await tab.told(/HEIC.*JPEG/);
  },
);

test(
  "a drawing's patches are mended with clicks over its picture, and its peaks are a layer",
  { skip: UNLESS_SLOW, looks: true, context: { viewport: { width: 900, height: 800 } } },
  async (tab) => {
    const peaks = [120, 160, 200, 240, 280].map((x) => `polyline ${x - 10},150 ${x},130 ${x + 10},150`);
    const drawing = execFileSync("convert", [
      ...["-size", "400x400", "xc:white", "-fill", "none", "-stroke", "black", "-strokewidth", "2", "-draw"],
      ["ellipse 200,150 170,120 0,360", "circle 90,335 90,290", "circle 310,335 310,290", ...peaks].join(" "),
      "png:-",
    ]);
    await tab.small();
    await tab.upload(upload("realm.png", drawing));
    await tab.told(/realm.png: Treated as an outline/);
    await tab.call("resize", 129);
    const kinds = async () => (await tab.call("layers")).map(({ kind }) => kind);
    assert.deepEqual(await kinds(), ["ridge"]);
    const islets = async () => {
      const heights = await tab.heights();
      return [90, 310].map((x) => heightAt(heights, x / 400, 335 / 400));
    };
    const before = await islets();
    assert.deepEqual(before.map(Math.sign), [1, 1]);

    await tab.click("Sea");
    const at = await mapOf(tab, 400);
    const [x, y] = at(-180, -180);
    await tab.idle();
    const corner = async () => mean(rgbOf(await tab.page.screenshot({ clip: { x, y, width: 8, height: 8 } })));
    const withPaper = await corner();
    await tab.clickAt(at(-110, 135));
    await tab.click("Mountains");
    await tab.clickAt(at(110, 135));
    const [sunk, raised] = await islets();
    assert.ok(sunk < 0 && raised > 1.5 * before[1], String([sunk, raised, before]));
    await tab.click("Mountains");
    await tab.idle();
    assert.ok((await corner()) < withPaper - 40);

    await tab.reload();
    assert.deepEqual(
      (await tab.setting("base.patches")).map((patch) => patch[2]),
      ["sea", "mountains"],
    );
    assert.deepEqual(await kinds(), ["ridge"]);
    await tab.click("Forget the patches");
    assert.deepEqual(await islets(), before);
    await tab.click("Size and height", "Read symbols");
    assert.deepEqual(await kinds(), []);
  },
);
