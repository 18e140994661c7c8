// The View tab's measuring tools.
import assert from "node:assert/strict";
import { BARE, between, coloursAt, panelLabels, startOn } from "../../support/controls.js";
import { mapOf } from "../../support/level.js";

export default {
  async "Escape puts a tool down, and Clear takes its marks away"(tab) {
    await startOn(tab, "flat", BARE);
    await tab.click("View", "2D");
    assert.deepEqual(
      between(await panelLabels(tab), "Measure", "Climate"),
      ["Ruler", "Figure", "Reach", "Clear", "Grid", "Walkable"],
      "every tool has a test, here or in level.test.js",
    );
    const at = await mapOf(tab);
    const marks = async () =>
      (await tab.labels()).filter((label) => /^(Figure of|Height profile)|on the map/.test(label));
    await tab.click("Figure", "2D view", "Ruler");
    for (const east of [-400, 400]) await tab.clickAt(at(east, 300));
    const placed = await marks();
    assert.equal(placed.length, 3);
    await tab.press("Escape");
    await tab.clickAt(at(0, -500));
    assert.deepEqual(await marks(), placed);
    await tab.click("Clear");
    assert.deepEqual(await marks(), []);
  },

  async "the Steepest walk slider turns a hillside from red to blue"(tab) {
    await startOn(tab, "flat", BARE, [{ kind: "stamp", shape: "volcano", size: 1600, height: 400 }]);
    await tab.click("View", "2D", "Walkable");
    const at = await mapOf(tab);
    const bluer = [];
    for (const share of [0.01, 0.99]) {
      await tab.clickAt(await tab.point("Steepest walk", share));
      const [[red, , blue]] = await coloursAt(tab, [at(300, 0)]);
      bluer.push(blue > red);
    }
    await tab.click("Walkable");
    assert.deepEqual(bluer, [false, true]);
  },
};
