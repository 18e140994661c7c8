import assert from "node:assert/strict";
import { pageTests, UNLESS_SLOW } from "../support/browser.js";
import { changedShare, channel, heightAt, mean, rgbOf, viewOf } from "../support/pictures.js";

const test = pageTests();
const QUICK_WORLD = { "world.source": "noise" };

test(
  "each switch changes the picture as it should",
  { skip: UNLESS_SLOW, looks: true, context: { viewport: { width: 700, height: 440 } } },
  async (tab) => {
    await tab.small({ ...QUICK_WORLD, "view.cloud_cover": 0.7, "view.time": 17 });
    await tab.click("Got it");
    const flip = async (key, value, check = () => true) => {
      const old = await tab.setting(key);
      const before = await viewOf(tab);
      await tab.call("set", { [key]: value });
      const after = await viewOf(tab);
      assert.ok(changedShare(before, after) > 0.002, `${key} changes the picture`);
      assert.ok(check(mean(after) - mean(before), after, before), `${key} changes it the right way`);
      if (typeof value !== "boolean") await tab.call("set", { [key]: old });
    };
    const edges = (rgb) => mean(rgb.map((value, index) => Math.abs(value - (rgb[index + 3] ?? value))));
    await tab.call("camera", { x: -1500, y: 9000, height: 5000, yaw: 10, pitch: -28 });
    await flip("view.antialiasing", false, (_, after, before) => edges(after) > edges(before));
    await flip("view.shadows", false, (brighter) => brighter > 0);
    await flip("view.occlusion", false, (brighter) => brighter > 0);
    await flip("view.contours", true, (brighter) => brighter < 0);
    await flip("view.palette", "clay", (brighter) => brighter > 0);
    await flip("view.fog", 0.8, (brighter) => brighter > 0);
    await flip("view.time", 12, (brighter) => brighter > 0);
    await flip("view.rivers", false);
    await flip("view.clouds", false, (brighter) => brighter > 0);
    await flip("view.sky", false);
    await flip("view.tone_mapping", false);
    await tab.call("camera", { x: 0, y: 8900, height: 150, yaw: 0, pitch: -15 });
    await flip("view.wave_height", 1);
    await flip("view.water", false, (_, after, before) => mean(channel(after, 0)) > mean(channel(before, 0)));
    await tab.call("set", { "view.forest": 1 });
    await tab.call("camera", { x: 0, y: 3600, height: heightAt(await tab.heights(), 0.5, 0.7) + 90, pitch: -40 });
    await flip("view.trees", false, (_, after, before) => edges(after) < edges(before));
    await flip("view.textures", false, (_, after, before) => edges(after) < edges(before));

    await tab.click("View");
    const picture = await tab.download(() => tab.click("Save picture"));
    assert.equal(rgbOf(picture.bytes).length, 3 * (700 - 348) * (440 - 46), "it is the view without the panels");
  },
);

test(
  "trees cast shadows",
  { skip: UNLESS_SLOW, looks: true, context: { viewport: { width: 700, height: 440 } } },
  async (tab) => {
    // At noon on a plain, nothing else does.
    await tab.small({
      "terrain.max_height": 100,
      "view.time": 12,
      "view.clouds": false,
      "view.forest": 0.6,
      "view.tree_line": 1.5,
      "view.snow_line": 1.5,
    });
    await tab.click("Got it");
    await tab.call("camera", {
      x: 0,
      y: 3600,
      height: heightAt(await tab.heights(), 0.5, 0.7) + 200,
      yaw: 180,
      pitch: -50,
    });
    const darkening = async (trees) => {
      await tab.call("set", { "view.quality": "medium", "view.trees": trees, "view.shadows": false });
      const lit = mean(await viewOf(tab));
      await tab.call("set", { "view.shadows": true });
      return lit - mean(await viewOf(tab));
    };
    assert.ok(Math.abs(await darkening(false)) < 0.05);
    assert.ok((await darkening(true)) > 0.5);
  },
);

test(
  "calm water mirrors the land",
  { skip: UNLESS_SLOW, looks: true, context: { viewport: { width: 700, height: 440 } } },
  async (tab) => {
    await tab.small({ "view.wave_height": 0, "view.clouds": false, "view.shadows": false, "view.occlusion": false });
    await tab.click("Got it");
    // The top fifth of the picture is sea, which mirrors either the mountains or the sky over a plain.
    await tab.call("camera", { x: 0, y: 7600, height: 40, yaw: 0, pitch: -12 });
    const blueWith = async (height) => {
      await tab.call("set", { "terrain.max_height": height, "view.quality": "medium" });
      const blue = channel(await viewOf(tab), 2);
      return mean(blue.slice(0, Math.floor(blue.length / 5)));
    };
    const [low, high] = [await blueWith(200), await blueWith(3000)];
    assert.ok(high < low - 8, `${high} beside mountains, ${low} beside a plain`);
  },
);

test(
  "keys fly by their place, the ground stops the viewer, and the sea can be dived",
  { skip: UNLESS_SLOW, looks: true, context: { viewport: { width: 700, height: 440 } } },
  async (tab) => {
    await tab.small(QUICK_WORLD);
    await tab.click("Fly");
    await tab.idle();
    assert.equal(await tab.call("mode"), "fly");
    await tab.click("Got it");
    const start = await tab.call("camera", { yaw: 90, pitch: 0 });
    // On an AZERTY keyboard, the key in W's place types a z.
    const session = await tab.page.context().newCDPSession(tab.page);
    await session.send("Input.dispatchKeyEvent", { type: "keyDown", code: "KeyW", key: "z" });
    await tab.until(async () => (await tab.call("camera")).x > start.x + 100);
    await session.send("Input.dispatchKeyEvent", { type: "keyUp", code: "KeyW", key: "z" });

    await tab.call("camera", { x: 0, y: 0, height: -500 });
    await tab.idle();
    assert.ok(Math.abs((await tab.call("camera")).height - heightAt(await tab.heights(), 0.5, 0.5)) < 15);
    await tab.call("camera", { x: 0, y: 8400, height: -8, pitch: 10 });
    const view = await viewOf(tab);
    assert.ok(mean(channel(view, 0)) < 0.6 * mean(channel(view, 2)), "under water is blue-green");
    await tab.press("Escape");
    assert.equal(await tab.call("mode"), "model");
  },
);

test(
  "no sky shows through the ground, and a far place can become the model",
  { skip: UNLESS_SLOW, looks: true },
  async (tab) => {
    await tab.small({
      ...QUICK_WORLD,
      "world.land": 1,
      "view.palette": "clay",
      "view.clouds": false,
      "view.haze": 0,
      "view.water": false,
      "view.time": 12,
      "view.shadows": false,
      "view.occlusion": false,
    });
    await tab.click("Fly", "Got it");
    await tab.type("East", "1000000");
    await tab.click("Go");
    assert.equal((await tab.call("camera")).x, 1e9);
    for (const [yaw, height] of [
      [20, 2200],
      [200, 0],
    ]) {
      await tab.call("camera", { yaw, height, pitch: height > 0 ? -30 : -50 });
      const view = await viewOf(tab);
      // Clay in sunlight is warm or grey; only the sky is this blue.
      assert.equal(channel(view, 2).filter((blue, index) => blue > 170 && blue > view[3 * index] + 20).length, 0);
    }
    await tab.call("camera", { height: 3000, pitch: 30 });
    const sky = await viewOf(tab);
    assert.ok(mean(channel(sky, 2).map((blue, index) => Number(blue > 170 && blue > sky[3 * index] + 20))) > 0.9);

    await tab.clickAt(await tab.point("World map", 0.9, 0.5));
    assert.ok((await tab.call("camera")).x > 1e9 + 4000);
    await tab.click("Model this place");
    await tab.told(/now the model/);
    assert.deepEqual([await tab.call("mode"), await tab.setting("base.treatment")], ["model", "elevation"]);
  },
);
