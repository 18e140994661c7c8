import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { pageTests, UNLESS_SLOW } from "../support/browser.js";
import { changedShare, channel, heightAt, mean, rgbOf, upload, viewOf } from "../support/pictures.js";

const test = pageTests();
const photo = (colour) => execFileSync("convert", ["-size", "40x30", `xc:${colour}`, "png:-"]);

test(
  "the view shows the snow and the masks that are exported, and has grass and trees at eye level",
  { skip: UNLESS_SLOW, looks: true, context: { viewport: { width: 700, height: 440 } } },
  async (tab) => {
    await tab.call("preset", "valley");
    await tab.small({ "view.time": 12, "view.clouds": false, "view.shadows": false, "masks.red": "snow" });
    await tab.click("Got it", "View");
    // From straight above, the middle of the view lies over the middle of the model.
    const HEIGHT = 4000;
    await tab.call("camera", { x: 0, y: 0, height: HEIGHT, yaw: 0, pitch: -90 });
    const [width, height] = [700 - 348, 440 - 46];
    const metresPerPixel = (2 * (HEIGHT - 230) * Math.tan((19 * Math.PI) / 180)) / width;
    const agreement = async (isMarked) => {
      const [view, packed] = [await viewOf(tab), channel(rgbOf(await tab.export("packed")), 0)];
      const side = Math.sqrt(packed.length);
      const sample = (pixels) => Math.round(((pixels * metresPerPixel) / 2000 + 0.5) * (side - 1));
      let [both, either] = [0, 0];
      for (let pixel = 0; pixel < view.length / 3; ++pixel) {
        const [x, y] = [sample((pixel % width) - width / 2), sample(Math.floor(pixel / width) + 110 - height / 2)];
        if (x < 2 || x > side - 3) continue;
        const [seen, written] = [isMarked(view.subarray(3 * pixel, 3 * pixel + 3)), packed[y * side + x] > 100];
        both += Number(seen && written);
        either += Number(seen || written);
      }
      assert.ok(either > 3000 && either < 45000, `${either} pixels are marked`);
      return both / either;
    };
    await tab.type("Temperature value", "-6.5");
    assert.ok((await agreement((rgb) => Math.min(...rgb) > 165)) > 0.7);
    await tab.type("Temperature value", "11");
    await tab.click("Measure", "Climate", "Ground", "Masks", "New mask", "Measure", "Height");
    await tab.type("From value", "220");
    await tab.type("Mask name", "100%s high");
    await tab.click("Red", "100%s high");
    assert.ok((await agreement(([red, green]) => red > green + 45)) > 0.8);
    await tab.click("Remove rule");
    assert.deepEqual([await tab.setting("masks.rules"), await tab.setting("masks.red")], [[], "none"]);

    const ground = heightAt(await tab.heights(), 0.5, 0.6);
    await tab.call("camera", { x: 0, y: 200, height: ground + 1.8, yaw: 30, pitch: -10 });
    await tab.set({ "view.forest": 0.9 });
    const far = await tab.call("stats");
    await tab.call("set", { "view.quality": "medium" });
    const [view, near] = [await viewOf(tab), await tab.call("stats")];
    assert.ok(near.triangles > far.triangles + 30000, "blades and meshes are drawn");
    assert.ok(mean(channel(view, 1)) > mean(channel(view, 2)) + 10, "and they are green");
    await tab.call("set", { "view.trees": false });
    assert.ok(changedShare(view, await viewOf(tab)) > 0.1);
  },
);

test(
  "a place's climate, a photograph and the brush colour the land, and its picture is saved at 4K",
  { skip: UNLESS_SLOW },
  async (tab) => {
    await tab.small();
    await tab.click("Got it", "View", "Like", "Utah");
    assert.deepEqual([await tab.setting("view.palette"), await tab.setting("climate.rain")], ["sandstone", 250]);

    const rock = async () => (await tab.setting("view.colours")).find(([name]) => name === "rock")?.[1];
    await tab.upload(upload("grey.png", photo("#777777")), "From a photograph…");
    await tab.until(async () => /^#(..)\1\1$/.test(await rock()));
    const grey = await rock();
    await tab.page.evaluate(
      ([bytes, [clientX, clientY]]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(bytes)], "red.png"));
        dispatchEvent(new DragEvent("drop", { dataTransfer, clientX, clientY }));
      },
      [[...photo("#a04030")], await tab.point("From a photograph…")],
    );
    await tab.until(async () => (await rock()) !== grey);
    assert.equal(await tab.setting("base.shape"), "island", "it did not become the base");
    await tab.press("Control+z");
    assert.equal(await rock(), grey);
    const swatch = await tab.point("Rock colour");
    await tab.clickAt(swatch);
    await tab.clickAt([swatch[0] + 90, swatch[1] + 70]);
    assert.notEqual(await rock(), grey);
    await tab.press("Escape");

    await tab.click("Picture size", "3840×2160");
    await tab.set({ "view.quality": "high" });
    const before = (await tab.call("stats")).frames;
    const { bytes } = await tab.download(() => tab.click("Save picture"));
    assert.deepEqual([bytes.readUInt32BE(16), bytes.readUInt32BE(20)], [3840, 2160]);
    assert.ok((await tab.call("stats")).frames >= before + 4, "it is the mean of several frames");

    await tab.set({ "view.quality": "low" });
    await tab.click("Paint", "Type", "Biome", "Ice");
    await tab.drag([await tab.point("3D view", 0.45, 0.52), await tab.point("3D view", 0.55, 0.52)]);
    const biomes = rgbOf(await tab.export("biomes"));
    assert.ok(channel(biomes, 2).filter((blue) => blue === 250).length > 10);
  },
);
