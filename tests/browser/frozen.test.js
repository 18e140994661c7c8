import assert from "node:assert/strict";
import fs from "node:fs";
import { pageTests } from "../support/browser.js";
import { changedShare, upload, viewOf, worstDifference } from "../support/pictures.js";
import { ROOT } from "../support/site.js";

const test = pageTests();

test("an old project is frozen until Remake, which shows before and after", { looks: true }, async (tab) => {
  await tab.small();
  await tab.click("Got it");
  await tab.upload(upload("old.zip", fs.readFileSync(`${ROOT}tests/saved/project-1.zip`)));
  await tab.set({ "view.quality": "low" });
  const [settings, old] = [await tab.call("get"), await tab.heights()];
  assert.equal(settings.generator, 1);
  await assert.rejects(tab.call("set", { "erosion.style": "hills" }), /frozen.*remake/);

  await tab.click("Hills style", "Keep it frozen");
  assert.deepEqual([await tab.call("get"), await tab.heights()], [settings, old]);
  await tab.click("Hills style", "Remake with the change");
  assert.deepEqual(await tab.call("get"), { ...settings, generator: 3, "erosion.style": "hills" });
  assert.ok(worstDifference(old.data, (await tab.heights()).data) > 1);
  const after = await viewOf(tab);
  await tab.click("Before");
  assert.ok(changedShare(await viewOf(tab), after) > 0.02);
  await tab.click("Stop comparing");
  await tab.press("Control+z");
  assert.deepEqual([await tab.call("get"), await tab.heights()], [settings, old]);
  await tab.widget("Remake");
});

test("Freeze keeps the land through a site, a brush, a reload and a flight", async (tab) => {
  await tab.call("preset", "valley");
  await tab.small();
  const made = await tab.heights();
  await tab.click("Got it", "Freeze");
  await tab.widget("Remake");
  assert.deepEqual(await tab.heights(), made);
  await assert.rejects(tab.call("set", { seed: 5 }), /frozen/);

  const northernHalf = ({ data }) => data.slice(0, 129 * 50);
  const points = [
    [500, 600],
    [600, 600],
    [600, 700],
  ];
  await tab.call("layers", [{ kind: "site", height: 260, points }]);
  await tab.click("2D", "Paint");
  await tab.drag([await tab.point("2D view", 0.4, 0.8), await tab.point("2D view", 0.45, 0.8)]);
  const edited = await tab.heights();
  assert.equal(JSON.parse(await tab.export("json")).strokes.length, 1);
  assert.ok(worstDifference(edited.data, made.data) > 5);
  assert.deepEqual(northernHalf(edited), northernHalf(made));

  await tab.idle();
  await tab.reload();
  assert.deepEqual(await tab.heights(), edited);
  await tab.call("mode", "fly");
  await tab.call("camera", { x: 1500, y: 0, height: 900, yaw: 270, pitch: -20 });
  await tab.idle();
  assert.ok((await tab.call("stats")).tilesLoaded > 4);

  await tab.call("remake");
  await tab.set({ seed: 5 });
  await tab.call("freeze");
  await assert.rejects(tab.call("set", { seed: 6 }), /frozen/);
});
