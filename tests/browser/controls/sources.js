// The rows about a base file: its readings, its crop and its unit.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { BARE, panelLabels, startOn } from "../../support/controls.js";
import { worstDifference } from "../../support/pictures.js";

/** A plane that rises 4 m a sample to the east, and 1 m to the south. */
const SURVEY = [
  "ncols 40\nnrows 40\nxllcorner 0\nyllcorner 0\ncellsize 10",
  ...Array.from({ length: 40 }, (_, y) => Array.from({ length: 40 }, (_, x) => 300 + 4 * x + y).join(" ")),
].join("\n");

/** Opens a base, and at once takes back the size that comes with it. */
async function openSmall(tab, bytes, name) {
  await startOn(tab, "flat", BARE);
  await tab.open(bytes, name);
  await tab.small(BARE);
  await tab.click("Shape");
}

export default {
  async "each of a crop's numbers is typed, and the unit is changed and changed back"(tab) {
    await openSmall(tab, Buffer.from(SURVEY), "plane.asc");
    const range = async () => {
      await tab.idle();
      const settings = await tab.call("get");
      return [settings["terrain.min_height"], settings["terrain.max_height"]].map(Math.round);
    };
    await tab.click("Crop");
    for (const [label, value, wanted] of [
      ["Crop left", "10", [340, 495]],
      ["Crop top", "5", [345, 495]],
      ["Crop width", "20", [345, 455]],
      ["Crop height", "15", [345, 435]],
    ]) {
      await tab.type(label, value);
      assert.deepEqual(await range(), wanted, label);
    }
    await tab.click("Crop");
    assert.ok(!(await panelLabels(tab)).includes("Crop picture"));
    for (const [unit, wanted] of [
      ["Feet", [105, 133]],
      ["Metres", [345, 435]],
    ]) {
      await tab.click("Heights in", unit);
      assert.deepEqual(await range(), wanted, unit);
    }
  },

  async "each reading that is offered for a drawing gives its own land"(tab) {
    const rings = execFileSync("convert", [
      ...["-size", "96x96", "xc:white", "-fill", "none", "-stroke", "black", "-strokewidth", "1.5"],
      ...["-draw", "circle 48,48 48,10", "-draw", "circle 48,48 48,30", "png:-"],
    ]);
    await openSmall(tab, rings, "rings.png");
    const readings = (await panelLabels(tab)).filter((label) => label.startsWith("Read as "));
    assert.ok(readings.length >= 3, String(readings));
    const lands = [];
    for (const label of readings.reverse()) {
      await tab.click(label);
      assert.equal(`Read as ${await tab.setting("base.treatment")}`, label);
      const { data } = await tab.heights();
      assert.ok(
        lands.every((other) => worstDifference(data, other) > 20),
        label,
      );
      lands.push(data);
    }
  },
};
