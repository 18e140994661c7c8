// The rows that define and pack masks, and the 2D map's menu of masks.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { BARE, assertNear, between, coloursAt, square, startOn, titleOf } from "../../support/controls.js";
import { mapOf } from "../../support/level.js";
import { rgbOf } from "../../support/pictures.js";

const ROAD = {
  kind: "road",
  width: 100,
  points: [
    [-750, -500],
    [750, -500],
  ],
};
const SITE = { kind: "site", height: 200, points: square(0, 0, 150) };
/** On the road, on the site, and on neither. */
const PLACES = [
  [0, -500],
  [0, 0],
  [0, 750],
];
const sampleAt = ([east, south]) => 129 * (64 + (64 * south) / 1000) + 64 + (64 * east) / 1000;

export default {
  async "a mask of two rules is shaped, shown, and packed into each channel"(tab) {
    await startOn(tab, "flat", BARE, [ROAD, SITE]);
    // In 2D, the map has a menu of the same name as this section.
    await tab.click("3D", "View", "Ground", "Masks", "2D", "New mask", "Add a rule");
    const rules = () => tab.setting("masks.rules");
    for (const [column, label] of ["From", "To", "Fade"].entries()) {
      const before = await rules();
      await tab.clickAt(await tab.point(label, 0.3));
      const after = await rules();
      assert.notEqual(after[1][2 + column], before[1][2 + column]);
      assert.deepEqual(after, before.with(1, before[1].with(2 + column, after[1][2 + column])));
    }
    for (const [label, words] of Object.entries({ From: "199", To: "201 m", Fade: "0.5" }))
      await tab.type(`${label} value`, words);
    assert.deepEqual((await rules())[1], ["Mask 1", "height", 199, 201, 0.5]);
    await tab.set({ "masks.rules": (await rules()).with(0, ["Mask 1", "slope", 0, 5, 0]) });

    const at = await mapOf(tab);
    const isPink = async () =>
      (
        await coloursAt(
          tab,
          PLACES.map((place) => at(...place)),
        )
      ).map(([red, green]) => red > green + 45);
    assert.deepEqual(await isPink(), [false, true, false]);
    await tab.click("Show", "roads");
    assert.deepEqual(await isPink(), [true, false, false]);
    await tab.click("Show", "none");

    await tab.click("Red", "none", "Green", "roads", "Blue", "sites", "Alpha", "Mask 1");
    const rgba = execFileSync("convert", ["png:-", "-depth", "8", "rgba:-"], { input: await tab.export("packed") });
    assert.deepEqual(
      PLACES.map((place) => rgba.toString("hex", 4 * sampleAt(place), 4 * sampleAt(place) + 4)),
      ["00ff0000", "0000ffff", "00000000"],
    );
    await tab.click("3D", "Masks", "Ground");
  },

  async "the 2D map shows each newer mask as it is exported"(tab) {
    await startOn(tab, "flat", BARE, [ROAD, SITE]);
    await tab.click("2D", "Masks");
    const labels = await tab.labels();
    const newer = ["roads", "sites", "rain", "wetness", "biomes"];
    assert.deepEqual(between(labels, "Occlusion", "Masks"), newer.map(titleOf), "every one has a test");
    await tab.press("Escape");
    const at = await mapOf(tab);
    for (const mask of newer) {
      await tab.click("Masks", titleOf(mask));
      const written = rgbOf(await tab.export(mask));
      const seen = await coloursAt(
        tab,
        PLACES.map((place) => at(...place)),
      );
      for (const [index, place] of PLACES.entries())
        seen[index].forEach((level, part) => assertNear(level, written[3 * sampleAt(place) + part], 6, mask));
    }
    await tab.click("Result");
  },
};
