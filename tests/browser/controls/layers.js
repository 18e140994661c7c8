// The Layers tab: every kind, and every row of each.
import assert from "node:assert/strict";
import { BARE, assertNear, between, panelLabels, square, startOn, titleOf } from "../../support/controls.js";
import { mapOf } from "../../support/level.js";
import { heightAt } from "../../support/pictures.js";

const LINE = [
  [-500, 0],
  [0, 200],
  [500, 0],
];
const OUTLINE = square(0, 0, 300);

/** Each row is its label, its key, the value to give it, and the words to type if they are not just that. */
const KINDS = {
  stamp: {
    clicks: [[200, -100]],
    choices: [
      ["Form", "shape", "mesa"],
      ["Blend", "blend", "max"],
    ],
    boxes: [
      ["East", "x", -150, "-150 m"],
      ["South", "y", 250],
    ],
    sliders: [
      ["Length", "size", 640],
      ["Height", "height", 90],
      ["Rotation", "rotation", 35, "35°"],
      ["Breadth", "stretch", 1.5, "1,5"],
      ["Variation", "seed", 12],
    ],
    others: ["Heightmap"],
  },
  ridge: {
    clicks: LINE,
    finish: "Finish",
    sliders: [
      ["Width", "width", 300],
      ["Variation", "seed", 7],
    ],
    others: ["Point height"],
  },
  river: {
    clicks: [...LINE, LINE.at(-1)],
    sliders: [
      ["Width", "width", 30],
      ["Depth", "depth", 4],
    ],
  },
  region: {
    clicks: [...OUTLINE, OUTLINE[0]],
    choices: [
      ["Style", "style", "dunes"],
      ["Biome", "biome", "boreal_forest"],
    ],
    sliders: [["Rain", "rain", 150, "150 mm"]],
  },
  lake: {
    clicks: OUTLINE.slice(1),
    finish: "Finish",
    sliders: [
      ["Level", "level", 80],
      ["Depth", "depth", 20],
      ["Variation", "seed", 3],
    ],
  },
  site: {
    clicks: OUTLINE.slice(1),
    finish: "Finish",
    sliders: [["Height", "height", 70]],
    others: ["Fit to the ground"],
  },
  road: {
    clicks: LINE.slice(1),
    finish: "Finish",
    sliders: [
      ["Width", "width", 14],
      ["Steepest grade", "max_grade", 0.25, "25%"],
    ],
  },
};

const firstLayer = async (tab) => (await tab.call("layers"))[0];

async function startWith(tab, layers) {
  await startOn(tab, "flat", BARE, layers);
  if (!(await tab.labels()).includes("Stamp")) await tab.click("Layers", "2D");
  return mapOf(tab);
}

async function driveKind(tab, kind, { clicks, finish, choices = [], boxes = [], sliders, others = [] }) {
  const at = await startWith(tab, []);
  await tab.click(titleOf(kind));
  for (const point of clicks) await tab.clickAt(at(...point));
  if (finish) await tab.click(finish);
  const drawn = await firstLayer(tab);
  assert.equal(drawn.kind, kind);
  const [points, wanted] = [drawn.points ?? [[drawn.x, drawn.y]], [...new Set(clicks)]];
  assert.equal(points.length, wanted.length);
  wanted.forEach(([x, y], index) => assertNear(Math.hypot(points[index][0] - x, points[index][1] - y), 0, 6));

  const labels = await panelLabels(tab);
  assert.deepEqual(
    labels.slice(labels.indexOf("Layer name") + 1).sort(),
    [
      ...[...choices, ...sliders].map(([label]) => label),
      ...[...boxes, ...sliders].map(([label]) => `${label} value`),
      ...(drawn.points ? ["Point east", "Point south", "Next point", "Delete point"] : []),
      ...others,
    ].sort(),
    "every row has a test",
  );
  for (const [label, key] of sliders) {
    const before = (await firstLayer(tab))[key] ?? 0;
    await tab.clickAt(await tab.point(label, 0.9));
    assert.ok((await firstLayer(tab))[key] > before, `the ${label} slider raises ${key}`);
  }
  for (const [label, , value] of choices) await tab.click(label, titleOf(value));
  for (const [label, , value, words] of [...boxes, ...sliders]) await tab.type(`${label} value`, words ?? `${value}`);
  const values = [...choices, ...boxes, ...sliders].map(([, key, value]) => [key, value]);
  assert.deepEqual(await firstLayer(tab), { ...drawn, ...Object.fromEntries(values) });
}

export default {
  ...Object.fromEntries(
    Object.entries(KINDS).map(([kind, rows]) => [
      `a ${kind} is drawn, and each of its rows sets its own value`,
      (tab) => driveKind(tab, kind, rows),
    ]),
  ),

  async "a draft loses its last point to Backspace, and ends by Cancel, Escape or its own button"(tab) {
    const at = await startWith(tab, []);
    assert.deepEqual(await panelLabels(tab), Object.keys(KINDS).map(titleOf), "every kind has a test");
    await tab.click("Road");
    for (const point of LINE.slice(1)) await tab.clickAt(at(...point));
    await tab.press("Backspace");
    await tab.click("Finish");
    assert.deepEqual(between(await panelLabels(tab), "Road", "Cancel"), ["Finish"], "one point is too few");
    for (const [index, end] of ["Cancel", "Escape", "Road"].entries()) {
      if (index > 0) await tab.click("Road");
      assert.ok((await panelLabels(tab)).includes("Finish"));
      if (end === "Escape") await tab.press(end);
      else await tab.click(end);
      assert.ok(!(await panelLabels(tab)).includes("Finish"), end);
    }
    assert.deepEqual(await tab.call("layers"), []);
  },

  async "points are chosen, typed, deleted and moved together; a layer goes later, and is deleted by its key"(tab) {
    const ridge = { kind: "ridge", points: LINE.map((point) => [...point, 300]) };
    const at = await startWith(tab, [ridge, { kind: "stamp", x: -600, y: -600, size: 200, height: 20 }]);
    await tab.click("Ridge 1", "Next point");
    await tab.type("Point south", "-250 m");
    await tab.type("Point height", "700");
    assert.deepEqual((await firstLayer(tab)).points, ridge.points.with(1, [0, -250, 700]));
    assertNear(heightAt(await tab.heights(), 0.5, 0.375), 700, 100);
    await tab.click("Delete point");
    assert.deepEqual((await firstLayer(tab)).points, ridge.points.toSpliced(1, 1));
    await tab.drag([await tab.point("Move handle"), at(100, 420)]);
    for (const [index, [x, y]] of (await firstLayer(tab)).points.entries())
      assertNear(Math.hypot(x - [-400, 600][index], y - 300), 0, 10);
    const kinds = async () => (await tab.call("layers")).map(({ kind }) => kind);
    await tab.click("Later");
    assert.deepEqual(await kinds(), ["stamp", "ridge"]);
    await tab.press("Delete");
    assert.deepEqual(await kinds(), ["stamp"]);
  },

  async "a site is fitted to the ground, and a region's rain goes back to the climate"(tab) {
    await startWith(tab, []);
    const ground = heightAt(await tab.heights(), 0.5, 0.5);
    await tab.call("layers", [
      { kind: "site", points: square(-600, -600, 60), height: ground + 40 },
      { kind: "region", points: square(600, -600, 100), rain: 200 },
    ]);
    await tab.idle();
    await tab.click("Site 1", "Fit to the ground");
    assertNear((await firstLayer(tab)).height, ground, 1);
    await tab.click("Region 2", "Rain value");
    for (const key of ["Backspace", "Enter"]) await tab.press(key);
    assert.deepEqual((await tab.call("layers")).map(Object.keys)[1].sort(), ["kind", "points", "style"]);
  },

  async "Make room lets a stamp stand whole, and leaves the rest of the land"(tab) {
    await startWith(tab, [{ kind: "stamp", size: 800, height: 2500 }]);
    const before = await tab.heights();
    assert.match((await tab.call("problems")).join(), /flattened/);
    await tab.click("Make room");
    const after = await tab.heights();
    assert.ok(Math.max(...before.data) <= 1500 && Math.max(...after.data) > 2000);
    assertNear(after.data[0], before.data[0], 0.01);
    assert.deepEqual(await tab.call("problems"), []);
    assert.ok(!(await panelLabels(tab)).includes("Make room"));
  },
};
