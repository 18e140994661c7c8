// The page does what a person meant, and keeps out of the way.
import assert from "node:assert/strict";

import { pageTests } from "../support/browser.js";
import { doodle } from "../support/pictures.js";

const test = pageTests();

test("heights give way, a blank sheet keeps them, and there is one banner", async (tab) => {
  await tab.call("preset", "alpine");
  await tab.small({ "erosion.strength": 0 });
  await tab.type("Highest value", "300");
  assert.ok((await tab.setting("terrain.min_height")) < 300);
  for (const nonsense of ["much", "more"]) await tab.type("Extent value", nonsense);
  await tab.told(/more/);
  const banners = async () => (await tab.labels()).filter((label) => label === "Notice").length;
  assert.equal(await banners(), 1);
  await tab.type("Extent value", "2500");
  await tab.until(async () => (await banners()) === 0);

  for (const sheet of ["Flat land", "Open sea"]) {
    await tab.click("Paint", sheet);
    assert.deepEqual([await tab.setting("terrain.extent"), await tab.setting("terrain.max_height")], [2500, 300]);
  }
  assert.ok(Math.max(...(await tab.heights()).data) < 0);

  await tab.click("2D", "Masks");
  await tab.widget("Slope");
  await tab.press("Escape");
  assert.ok(!(await tab.labels()).includes("Slope"));
  await tab.click("Export", "Area");
  await tab.press("Escape");
  assert.deepEqual(
    (await tab.labels()).filter((label) => ["Download", "The model in tiles"].includes(label)),
    ["Download"],
  );
});

test("an opened picture is in History, and a survey's variations differ", async (tab) => {
  await tab.small();
  await tab.upload({ name: "Atoll.png", mimeType: "image/png", buffer: doodle() });
  await tab.click("History");
  await tab.widget("Atoll");
  await tab.small({ "base.treatment": "elevation" });
  const before = await tab.heights();
  await tab.click("Shape", "Variations", "Glacial");
  const { data } = await tab.heights();
  assert.ok(data.filter((height, index) => Math.abs(height - before.data[index]) > 50).length > 0.2 * data.length);
});

const phone = { viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true };
test("in flight on a phone, the view is clear and nothing speaks of keys", { context: phone }, async (tab) => {
  await tab.small({ "world.source": "noise" });
  await tab.page.touchscreen.tap(...(await tab.point("Fly")));
  const hint = await tab.widget("Drag to look. Pinch for speed.");
  const place = await tab.widget("Place");
  assert.ok(hint.y - place.y - place.height > 0.6 * phone.viewport.height);
});
