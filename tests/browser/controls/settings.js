// The rows of the settings that release 1 lacked.
import assert from "node:assert/strict";
import fs from "node:fs";
import { BARE, parameters, startOn, titleOf, upland } from "../../support/controls.js";
import { mean, rgbOf, worstDifference } from "../../support/pictures.js";
import { ROOT, scratchFolder } from "../../support/site.js";

const highest = async (tab) => Math.max(...(await tab.heights()).data);
const lowest = async (tab) => Math.min(...(await tab.heights()).data);
const levelsIn = async (tab, format) => rgbOf(await tab.export(format));

async function westLessEast(tab) {
  const rain = await levelsIn(tab, "rain");
  return mean([...rain].map((level, at) => level * Math.sign(64 - (Math.floor(at / 3) % 129))));
}

/** How far the rain of a distant tile is from the model's climate. */
async function drift(tab) {
  const folder = scratchFolder();
  fs.writeFileSync(`${folder}/a.json`, await tab.export("json"));
  const flat = ["--set=world.source=noise", "--set=world.land=0"];
  upland("world", `${folder}/a.json`, ...flat, "--tile=100,0", "--size=9", "--format=rain", "-o", `${folder}/a.png`);
  return Math.abs(
    mean([...rgbOf(fs.readFileSync(`${folder}/a.png`))]) - (255 * (await tab.setting("climate.rain"))) / 4000,
  );
}

let unfarmed;
async function farmed(tab) {
  const colours = await levelsIn(tab, "colour");
  return worstDifference(colours, (unfarmed ??= colours));
}

/**
 * By tab: the value to type, and a measure that this must lower. Those with none have their effect tested in
 * styles.test.js, rivers.test.js or climate.test.js.
 */
const NUMBERS = {
  Shape: {
    "terrain.room_above": [100, highest],
    "terrain.room_below": [50, async (tab) => -(await lowest(tab))],
    "erosion.level_ground": [0.2],
    "rivers.amount": [0.3],
    "rivers.width": [2],
    "rivers.winding": [0.1],
    "rivers.lakes": [0.2],
  },
  View: {
    "climate.temperature": [12],
    "climate.wind": [90, westLessEast],
    "climate.rain": [600, async (tab) => mean([...(await levelsIn(tab, "rain"))])],
    "view.fields": [0.5, async (tab) => -(await farmed(tab))],
  },
  World: { "world.drift": [0, drift] },
};
/** These have steps of their own: below, in masks.js, climate.test.js, frozen.test.js or inputs.test.js. */
const OTHERS = ["generator", "terrain.wrap", "erosion.style", "view.colours", "base.patches", "base.symbols"];
const MASKS = ["rules", "red", "green", "blue", "alpha"].map((name) => `masks.${name}`);

const RARE = "More size and height settings";

export default {
  "every setting that release 1 lacked has a test"() {
    const old = JSON.parse(fs.readFileSync(`${ROOT}tests/saved/recipe-1.json`)).settings;
    assert.deepEqual(
      Object.keys(parameters())
        .filter((key) => !(key in old))
        .sort(),
      [...Object.values(NUMBERS).flatMap(Object.keys), ...OTHERS, ...MASKS].sort(),
    );
  },

  async "each newer number is typed and slid"(tab) {
    await startOn(tab, "volcano", { ...BARE, "terrain.min_height": 10, "terrain.max_height": 400 });
    await tab.click("3D", "Shape", RARE);
    for (const [panel, rows] of Object.entries(NUMBERS)) {
      await tab.click(panel);
      for (const [key, [value, measure]] of Object.entries(rows)) {
        const { label } = parameters()[key];
        const [settings, before] = [await tab.call("get"), await measure?.(tab)];
        await tab.type(`${label} value`, `${value}`);
        assert.deepEqual(await tab.call("get"), { ...settings, [key]: value });
        const after = await measure?.(tab);
        if (measure) assert.ok(after < before - 1, `${key}: from ${before} to ${after}`);
        await tab.clickAt(await tab.point(label, key.includes("room") ? 0.01 : 0.8));
        assert.notEqual(await tab.setting(key), value, `the ${label} slider moves`);
      }
    }
    await tab.click("Shape", RARE);
  },

  async "Tiling makes opposite edges equal"(tab) {
    await startOn(tab, "hills", { "erosion.strength": 0 });
    const seam = async () => {
      const { data } = await tab.heights();
      const column = (x) => data.filter((_, at) => at % 129 === x);
      return Math.max(worstDifference(data.slice(0, 129), data.slice(-129)), worstDifference(column(0), column(128)));
    };
    assert.ok((await seam()) > 10);
    await tab.click("Shape", "Tiling");
    assert.equal(await seam(), 0);
    await tab.click("Tiling");
    assert.ok((await seam()) > 10);
  },

  async "each style's picture gives its own land"(tab) {
    await startOn(tab, "hills", { "size.width": 65, "size.height": 65 });
    await tab.click("Shape");
    const lands = [];
    for (const style of parameters()["erosion.style"].choices) {
      await tab.click(`${titleOf(style)} style`);
      assert.equal(await tab.setting("erosion.style"), style);
      const { data } = await tab.heights();
      assert.ok(
        lands.every((other) => worstDifference(data, other) > 5),
        style,
      );
      lands.push(data);
    }
  },

  async "a newer palette and a swatch colour the land, and the snow line goes back to the climate"(tab) {
    await startOn(tab, "flat", BARE);
    await tab.click("View");
    const colours = [await levelsIn(tab, "colour")];
    await tab.click("Palette", titleOf(parameters()["view.palette"].choices.at(-1)));
    colours.push(await levelsIn(tab, "colour"));
    const swatch = await tab.point("Grass colour");
    await tab.clickAt(swatch);
    await tab.clickAt([swatch[0] + 90, swatch[1] + 70]);
    await tab.press("Escape");
    assert.deepEqual(
      (await tab.setting("view.colours")).map(([name]) => name),
      ["grass"],
    );
    colours.push(await levelsIn(tab, "colour"));
    assert.ok(worstDifference(colours[0], colours[1]) > 5 && worstDifference(colours[1], colours[2]) > 5);
    await tab.call("set", { "view.snow_line": 0 });
    await tab.type("Snow line value", "climate");
    assert.deepEqual(await levelsIn(tab, "colour"), colours[2]);
  },
};
