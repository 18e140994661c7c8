import assert from "node:assert/strict";
import { pageTests, UNLESS_SLOW } from "../support/browser.js";
import { changedShare, viewOf } from "../support/pictures.js";

const test = pageTests();

const featuresOf = (bytes, kind) => JSON.parse(bytes).features.filter(({ properties }) => properties.kind === kind);
const riversOf = async (tab) => featuresOf(await tab.export("vectors"), "river");
const pointsOf = (rivers) => rivers.flatMap(({ geometry }) => geometry.coordinates);

test("the sliders change the rivers and lakes, which download as vectors", async (tab) => {
  await tab.call("preset", "glen");
  await tab.small();
  const slide = async (label, to) => tab.drag([await tab.point(label, 0.5), await tab.point(label, to)]);
  const widest = (rivers) => Math.max(...rivers.flatMap(({ properties }) => properties.width));
  const usual = await tab.export("vectors");
  assert.ok(featuresOf(usual, "lake").length > 0);
  await slide("River width", 0.8);
  await slide("Winding", 0.9);
  await slide("Lakes", -0.2);
  assert.ok((await tab.setting("rivers.winding")) > 0.8);
  const { name, bytes } = await tab.download(() => tab.click("Export", "Rivers, roads, sites", "Download"));
  assert.match(name, /\.geojson$/);
  assert.equal(featuresOf(bytes, "lake").length, 0);
  assert.ok(widest(featuresOf(bytes, "river")) > 1.5 * widest(featuresOf(usual, "river")));
  await slide("Rivers", -0.2);
  assert.deepEqual(await riversOf(tab), []);
});

test("Follow the river flies down it until a key takes over", { skip: UNLESS_SLOW }, async (tab) => {
  await tab.call("preset", "alpine");
  await tab.small();
  const points = pointsOf(await riversOf(tab));
  const below = ({ x, y }) =>
    points
      .map(([east, north, level]) => ({ gap: Math.hypot(east - x, north + y), level }))
      .reduce((best, own) => (own.gap < best.gap ? own : best));
  await tab.click("Fly");
  const start = { x: 1000, y: 5000 };
  await tab.call("camera", { ...start, height: 2200 });
  await tab.click("Follow the river");
  await tab.until(async () => {
    const camera = await tab.call("camera", {});
    const { gap, level } = below(camera);
    return gap < 150 && camera.height < level + 300 && level < below(start).level - 40;
  });
  await tab.page.keyboard.down("KeyE");
  await tab.frames(3);
  await tab.page.keyboard.up("KeyE");
  let last;
  await tab.until(async () => {
    const before = last;
    await tab.frames(3);
    last = await tab.call("camera", {});
    return before && Math.hypot(last.x - before.x, last.y - before.y) < 0.01;
  }, "the flight to stop");
});

test("with no river to follow, the page says so", async (tab) => {
  await tab.small({ "rivers.amount": 0, "world.source": "noise" });
  await tab.click("Fly");
  await tab.press("KeyR");
  await tab.told(/No river/);
});

test("a river is drawn where its vector lies", { skip: UNLESS_SLOW, looks: true }, async (tab) => {
  await tab.call("preset", "hills");
  await tab.small({ "view.clouds": false, "view.trees": false });
  await tab.click("Got it");
  const rivers = await riversOf(tab);
  const main = rivers.reduce((best, own) => (own.properties.width[0] > best.properties.width[0] ? own : best));
  const [east, north, level] = main.geometry.coordinates[main.geometry.coordinates.length >> 1];
  await tab.call("camera", { x: east, y: -north, height: level + 60, yaw: 0, pitch: -89 });
  const wet = await viewOf(tab);
  await tab.call("set", { "view.rivers": false });
  const share = changedShare(wet, await viewOf(tab));
  assert.ok(share > 0.08 && share < 0.8, `${share}`);
});
