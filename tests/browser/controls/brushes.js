// The Paint tab's sculpting brushes, each on the same rough hill.
import assert from "node:assert/strict";
import { BARE, assertNear, between, panelLabels, startOn } from "../../support/controls.js";
import { mapOf } from "../../support/level.js";
import { heightAt, mean } from "../../support/pictures.js";

const SPACING = 2000 / 128;
const STROKE = [
  [-8 * 2 * SPACING, 0],
  [8 * 2 * SPACING, 0],
];

/** The heights along the stroke, from its start to its end. */
const under = ({ data }) => [...data.subarray(64 * 129 + 48, 64 * 129 + 81)];
const roughness = (line) => mean(line.slice(2).map((own, at) => Math.abs(own - 2 * line[at + 1] + line[at])));
const worstFrom = (line, wanted) => Math.max(...line.map((own, at) => Math.abs(own - wanted(at, own))));
const changes = (after, before) => after.map((own, at) => own - before[at]);

/** Each says whether the line under its stroke changed as it should. */
const BRUSHES = {
  Raise: (after, before) => changes(after, before).every((change) => change > 10),
  Lower: (after, before) => changes(after, before).every((change) => change < -10),
  Smooth: (after, before) => roughness(after) < 0.5 * roughness(before),
  Flatten: (after, before) => worstFrom(after, () => before[0]) < 3,
  "Set height": (after) => worstFrom(after, () => 123) < 1,
  Ramp: (after, before) => worstFrom(after, (at) => before[0] + ((before[32] - before[0]) * at) / 32) < 3,
  Terrace: (after) => after.filter((own) => Math.abs(own - 40 * Math.round(own / 40)) < 1).length > 16,
  Roughen: (after, before) => Math.min(...changes(after, before)) < -2 && Math.max(...changes(after, before)) > 2,
  Erode: (after, before) => Math.max(...changes(after, before)) < 10 && mean(changes(after, before)) < -4,
  Type: null, // It paints as in a sketch, which other tests drive.
};
const OWN_ROWS = { "Set height": ["Target height", "123"], Terrace: ["Step", "40"] };

async function strokesOf(tab) {
  const { strokes = [], sculpting = [] } = JSON.parse(await tab.export("json"));
  return { strokes, sculpting };
}

export default {
  async "each sculpting brush shapes the land under it, and nothing else"(tab) {
    const hill = { kind: "stamp", x: 300, y: 100, size: 1800, height: 400 };
    await startOn(tab, "flat", { "erosion.strength": 0, "detail.amount": 0.3, "detail.beta": 1.2 }, [hill]);
    await tab.click("Paint", "2D", "Sculpt");
    assert.deepEqual(between(await panelLabels(tab), "Sculpt", "Look around"), Object.keys(BRUSHES));
    await tab.type("Brush size value", "300 m");
    await tab.clickAt(await tab.point("Brush strength", 0.99));
    const at = await mapOf(tab);
    const before = await tab.heights();
    for (const [brush, isRight] of Object.entries(BRUSHES).filter(([, isRight]) => isRight)) {
      await tab.click(brush);
      if (brush in OWN_ROWS) await tab.type(`${OWN_ROWS[brush][0]} value`, OWN_ROWS[brush][1]);
      await tab.drag(STROKE.map((point) => at(...point)));
      const after = await tab.heights();
      assert.ok(!isRight(under(before), under(before)), `the hill does not pass for ${brush} untouched`);
      assert.ok(
        isRight(under(after), under(before)),
        `${brush}: ${under(before).map(Math.round)}\n${under(after).map(Math.round)}`,
      );
      assert.equal(heightAt(after, 0.5, 0.3), heightAt(before, 0.5, 0.3));
      await tab.press("Control+z");
      await tab.idle();
    }
  },

  async "a summit that was sketched past the highest height stays whole when the offered heights are taken"(tab) {
    await startOn(tab, "flat", { ...BARE, "terrain.extent": 18000 });
    await tab.click("Paint", "2D", "Sketch", "Raise");
    for (const slider of ["Brush size", "Brush strength"]) await tab.clickAt(await tab.point(slider, 0.8));
    await tab.until(async () => {
      await tab.click("2D view");
      await tab.idle();
      return (await tab.setting("terrain.room_above")) > 200;
    });
    await tab.click("Shape");
    await tab.type("Extent value", "1900");
    await tab.click("Use these heights");
    const { data } = await tab.heights();
    const top = Math.max(...data);
    assert.ok(top < 600, `${top} m suits 1.9 km`);
    assert.deepEqual(await tab.call("problems"), []);
  },

  async "the brush's sliders reach its strokes, and Sketch and Sculpt each wipe only their own"(tab) {
    await startOn(tab, "flat", { "erosion.strength": 0, "detail.source": "none" });
    await tab.click("Paint", "2D", "Sculpt");
    await tab.clickAt(await tab.point("Brush size", 0.99));
    for (const [brush, [row]] of Object.entries(OWN_ROWS)) {
      await tab.click(brush);
      await tab.clickAt(await tab.point(row, 0.99));
      await tab.click("2D view");
    }
    await tab.click("Sketch", "Raise", "2D view");
    const { strokes, sculpting } = await strokesOf(tab);
    assert.deepEqual([strokes.length, ...sculpting.map(({ radius }) => radius)], [1, 600, 600]);
    assertNear(sculpting[0].dabs[0][3], 1500, 1, "Target height");
    assertNear(sculpting[1].dabs[0][3], 200, 1, "Step");
    await tab.click("Wipe paint");
    assert.deepEqual(await strokesOf(tab), { strokes: [], sculpting });
    await tab.click("Undo", "Sculpt", "Wipe paint");
    assert.deepEqual(await strokesOf(tab), { strokes, sculpting: [] });
  },
};
