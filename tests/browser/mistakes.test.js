// Ordinary slips and changes of mind, none of which may give a wrong result in silence.
import assert from "node:assert/strict";

import { pageTests } from "../support/browser.js";
import { mapOf } from "../support/level.js";
import { doodle, heightAt } from "../support/pictures.js";

const test = pageTests();
const roomy = { context: { viewport: { width: 1000, height: 800 } } };

/** A gully 264 m long, at 1,700 m, that rises to the east. */
const gully = () => ({
  name: "gully.asc",
  mimeType: "text/plain",
  buffer: Buffer.from(
    "ncols 89\nnrows 43\nxllcorner 559705\nyllcorner 4380220\ncellsize 3\n" +
      Array.from({ length: 89 * 43 }, (_, i) => 1680 + (i % 89) / 2 + Math.sin(i / 300)).join(" "),
  ),
});

async function valleyMap(tab, layers = []) {
  await tab.call("preset", "valley");
  await tab.small({ "size.width": 257, "size.height": 257 });
  await tab.call("layers", layers);
  await tab.click("Got it", "Layers", "2D");
  await tab.idle();
  return mapOf(tab);
}

const square = (x, y, half) =>
  [-half, half, half, -half].map((east, corner) => [x + east, y + (corner < 2 ? -half : half)]);

test("a new file is read afresh, and keeps the size", roomy, async (tab) => {
  await tab.small();
  await tab.open(doodle(), "doodle.png");
  assert.equal(await tab.setting("size.width"), 129);
  await tab.click("Invert");
  await tab.set({ "base.treatment": "sketch", seed: 5 });
  await tab.call("layers", [{ kind: "stamp", shape: "volcano", size: 4000, height: 100 }]);
  await tab.idle();
  await tab.reload();
  await tab.upload(gully());
  const settings = await tab.call("get");
  const kept = ["base.invert", "base.treatment", "size.width", "seed"].map((key) => settings[key]);
  assert.deepEqual(kept, [false, "auto", 129, 5]);
  assert.deepEqual(await tab.call("layers"), []);
  const heights = await tab.heights();
  assert.ok(heightAt(heights, 0.9, 0.5) - heightAt(heights, 0.1, 0.5) > 30);

  await tab.type("Name", "West gully");
  await tab.click("Crop");
  await tab.type("Crop width", "60");
  await tab.until(async () => (await tab.setting("terrain.extent")) === 59 * 3);
  await tab.click("Heights in", "Feet");
  await tab.until(async () => (await tab.setting("terrain.max_height")) < 600);
  assert.equal(await tab.setting("size.width"), 129);
  assert.equal(JSON.parse(await tab.export("json")).name, "West gully");

  await tab.click("Paint", "Open sea");
  assert.ok((await tab.setting("terrain.max_height")) < 20);
  await tab.click("Presets", "Alpine");
  assert.equal(await tab.setting("size.width"), 129);
});

test("numbers are read as they are printed, and mistakes are named as the panel names them", roomy, async (tab) => {
  await tab.small();
  await tab.type("Highest value", "4,394 m");
  await tab.type("Extent value", "2 km");
  await tab.type("Extent value", "18,000");
  await tab.told(/Extent: the comma in 18,000/);
  assert.deepEqual([await tab.setting("terrain.max_height"), await tab.setting("terrain.extent")], [4394, 2000]);
  await tab.call("preset", "valley");
  await tab.call("layers", [{ kind: "road", max_grade: 0.0001, points: square(0, 0, 800).slice(0, 2) }]);
  await tab.told(/Raise Steepest grade/);
  await tab.click("Export");
  await tab.download(() => tab.click("Download"));
  await tab.told(/lacks some of your work[^]*road/);
});

test("undo takes back a point, and the selection stays with its layer", roomy, async (tab) => {
  const sites = [-500, 500].map((x) => ({ kind: "site", height: 200, points: square(x, 600, 60) }));
  const at = await valleyMap(tab, sites);
  await tab.click("Road");
  for (const east of [-300, 0, 300]) await tab.clickAt(at(east, 100));
  await tab.press("Control+z");
  await tab.press("Enter");
  const lengths = async () => (await tab.call("layers")).map(({ points }) => points.length);
  assert.deepEqual(await lengths(), [4, 4, 2]);

  await tab.click("Site 1", "Later");
  assert.deepEqual(
    (await tab.labels()).filter((label) => /^Site \d/.test(label)),
    ["Site 2", "Site 1"],
  );
  await tab.press("Control+z");
  await tab.press("Delete");
  assert.deepEqual((await tab.call("layers"))[0].points, sites[1].points);

  await tab.click("View", "Ruler");
  for (const east of [-300, 0, 700]) await tab.clickAt(at(east, 0));
  await tab.press("Control+z");
  assert.ok((await tab.labels()).some((label) => /^(29\d|30\d)[.\d]* m on the map/.test(label)));
  assert.deepEqual(await lengths(), [4, 2]);
});

test("a banner takes no clicks, and the map's north edge is in reach", roomy, async (tab) => {
  const at = await valleyMap(tab);
  await tab.click("Site");
  const corners = square(0, 0, 200);
  for (const corner of [0, 2, 1, 3]) await tab.clickAt(at(...corners[corner]));
  await tab.press("Enter");
  await tab.told(/edges cross/);
  await tab.press("Escape");
  assert.ok(!(await tab.labels()).includes("Notice"));
  await tab.call("layers", [{ kind: "lake", level: -5, points: corners }]);
  const banner = await tab.point("Notice");
  await tab.click("Stamp");
  await tab.clickAt(banner);
  await tab.click("Stamp");
  await tab.clickAt(at(0, -995));
  const [, under, north] = await tab.call("layers");
  assert.ok(under.y < -700 && north.y < -985);
});

test("a site in a lake is an island, and a lake that is moved finds its level", roomy, async (tab) => {
  const at = await valleyMap(tab);
  const draw = async (kind, points) => {
    await tab.click(kind);
    for (const point of points) await tab.clickAt(at(...point));
    await tab.press("Enter");
    await tab.idle();
    return (await tab.call("layers")).at(-1);
  };
  const lake = await draw("Lake", square(0, 150, 250));
  const site = await draw("Site", square(0, 150, 60));
  assert.ok(site.height > lake.level && site.height < lake.level + 3);
  assert.deepEqual(await tab.call("problems"), []);
  await tab.click("Delete", "Lake 1");
  await tab.idle();
  const before = await tab.heights();
  await tab.drag([await tab.point("Move handle"), at(-200, -300), at(-450, -700)]);
  const [moved] = await tab.call("layers");
  const shore = moved.points.map(([x, y]) => heightAt(before, 0.5 + x / 2000, 0.5 + y / 2000));
  assert.ok(moved.level > lake.level + 15 && moved.level < Math.max(...shore));
});

test("flight goes where it is sent, and a reload and the export dialog know where that is", roomy, async (tab) => {
  await tab.call("preset", "valley");
  await tab.small();
  await tab.click("Fly", "Got it", "Follow the river");
  await tab.until(async () => {
    const { x } = await tab.call("camera");
    await tab.frames();
    return (await tab.call("camera")).x !== x;
  });
  await tab.clickAt(await tab.point("World map", 0.9, 0.5));
  await tab.idle();
  const arrived = await tab.call("camera");
  assert.ok(arrived.x > 7000);

  await tab.click("Autopilot", "View");
  assert.match((await tab.download(() => tab.click("Save picture"))).name, /view\.png$/);
  await tab.click("Autopilot", "World", "Export", "Unreal", "Export size", "505", "16-bit PNG");
  await tab.click("Area", "Tiles of the world", "Close");
  await tab.type("East", "abc");
  await tab.told(/East: "abc" is not a number/);
  await tab.click("Go");
  assert.ok((await tab.call("camera")).x > 5000);
  await tab.type("East", "-41 km");
  await tab.click("Go");
  await tab.set({ "world.source": "noise" });
  await tab.reload();
  assert.deepEqual([await tab.call("mode"), Math.round((await tab.call("camera")).x)], ["fly", -41000]);
});

test("the export dialog follows the viewer and the format", roomy, async (tab) => {
  await tab.small({ "world.source": "noise" });
  await tab.click("Export", "Unreal", "Export size", "505", "16-bit PNG");
  assert.equal((await tab.download(() => tab.click("Download"))).bytes.readUInt32BE(16), 129);
  await tab.click("Export", "Area", "Tiles of the world", "Close", "Fly");
  await tab.call("camera", { x: 40960, y: 0 });
  await tab.click("Export");
  await tab.type("Export size value", "17");
  const { bytes } = await tab.download(() => tab.click("Download"));
  assert.ok(bytes.includes("tile_x10_y0.png") && !bytes.includes("tile_x0_y0.png"));

  await tab.page.mouse.dblclick(...(await tab.point("Model this place")));
  await tab.told(/now the model/);
  await tab.idle();
  assert.equal(await tab.setting("size.width"), 129);
  await tab.press("Control+z");
  assert.equal(await tab.setting("base.shape"), "island");
});
