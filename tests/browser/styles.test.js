import assert from "node:assert/strict";
import { pageTests, UNLESS_SLOW } from "../support/browser.js";
import { doodle, levelsOf, upload, worstDifference } from "../support/pictures.js";

const test = pageTests();

test(
  "a sketch takes a style and heights to suit its extent, is flown out of, and downloads",
  { skip: UNLESS_SLOW },
  async (tab) => {
    await tab.small();
    await tab.upload(upload("level.png", doodle()));
    await tab.call("resize", 129, 129);
    const before = await tab.heights();
    await tab.click("Hills style");
    assert.equal(await tab.setting("erosion.style"), "hills");
    assert.ok(worstDifference(before.data, (await tab.heights()).data) > 20);

    await tab.type("Extent value", "2000");
    assert.equal(await tab.setting("terrain.max_height"), 1500, "nothing changes unasked");
    await tab.click("Use these heights");
    const [low, high] = [await tab.setting("terrain.min_height"), await tab.setting("terrain.max_height")];
    assert.ok(low < 0 && high > 100 && high < 400, `${low} to ${high}`);
    await tab.type("Extent value", "30000");
    await tab.click("Keep mine");
    assert.ok(!(await tab.labels()).includes("Keep mine"));
    assert.equal(await tab.setting("terrain.max_height"), high);
    await tab.press("Control+z");

    await tab.click("Fly");
    await tab.call("camera", { x: 2500, y: 0, height: 600, yaw: 270, pitch: -20 });
    await tab.idle();
    assert.ok((await tab.call("stats")).tilesLoaded > 4);
    const png = await tab.download(() => tab.click("3D", "Export", "16-bit PNG", "Download"));
    const expected = (await tab.heights()).data.map((height) => ((height - low) / (high - low)) * 65535);
    assert.ok(worstDifference(expected, levelsOf(png.bytes)) < 0.52);
  },
);

test("the Level ground slider makes room to build on", async (tab) => {
  await tab.call("preset", "alpine");
  await tab.small({ "terrain.extent": 2000, "terrain.min_height": 100, "terrain.max_height": 500 });
  const levelShare = async () => {
    const { data, width } = await tab.heights();
    const limit = (Math.tan(Math.PI / 18) * 2000) / (width - 1);
    const isLevel = (height, at) => Math.hypot(data[at + 1] - height, data[at + width] - height) < limit;
    return [...data].filter(isLevel).length / data.length;
  };
  assert.ok((await levelShare()) < 0.5);
  await tab.drag([await tab.point("Level ground", 0.1), await tab.point("Level ground", 0.7)]);
  const asked = await tab.setting("erosion.level_ground");
  assert.ok(asked > 0.6, `${asked}`);
  assert.ok((await levelShare()) >= asked);
});
