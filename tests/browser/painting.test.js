import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { pageTests } from "../support/browser.js";
import { heightAt, mean, worstDifference } from "../support/pictures.js";
import { ROOT, scratchFolder } from "../support/site.js";

const test = pageTests();

async function startOnFlatLand(tab, settings) {
  await tab.call("preset", "flat");
  await tab.small(settings);
  await tab.click("Got it", "Paint");
}

/** A point of the 2D map, as shares of its side. */
async function onMap(tab, across, down) {
  const { x, y, width, height } = await tab.widget("2D view");
  const side = Math.min(width, height) - 30;
  return [x + width / 2 + (across - 0.5) * side, y + height / 2 + (down - 0.5) * side];
}

test("a stroke on the 3D land raises it, and is one step to undo", async (tab) => {
  await startOnFlatLand(tab);
  const flat = await tab.heights();
  const [x, y] = await tab.point("3D view");
  await tab.drag([
    [x - 50, y],
    [x, y - 10],
    [x + 50, y],
  ]);
  const painted = await tab.heights();
  assert.ok(Math.max(...painted.data) > flat.data[0] + 200);
  await tab.press("Control+z");
  assert.deepEqual(await tab.heights(), flat);
  await tab.press("Control+Shift+z");
  assert.deepEqual(await tab.heights(), painted);
  await tab.click("Presets", "Mesas");
  assert.equal(await tab.setting("base.shape"), "mesa");
  await tab.click("Undo");
  assert.deepEqual(await tab.heights(), painted);
});

test("each brush does its job on the map, and a pen's pressure counts", async (tab) => {
  await startOnFlatLand(tab, { "erosion.strength": 0, "detail.source": "none" });
  await tab.click("2D");
  const level = async (across, down) => heightAt(await tab.heights(), across, down);
  const flat = await level(0.5, 0.5);
  const session = await tab.page.context().newCDPSession(tab.page);
  for (const [across, force] of [
    [0.2, 0.2],
    [0.5, 0.8],
  ]) {
    const [x, y] = await onMap(tab, across, 0.3);
    for (const type of ["mouseMoved", "mousePressed", "mouseReleased"]) {
      await session.send("Input.dispatchMouseEvent", {
        type,
        x,
        y,
        force,
        pointerType: "pen",
        button: type === "mouseMoved" ? "none" : "left",
        buttons: Number(type === "mousePressed"),
      });
      await tab.frames();
    }
  }
  const peak = await level(0.5, 0.3);
  assert.ok(Math.abs((peak - flat) / ((await level(0.2, 0.3)) - flat) - 4) < 0.5);

  const dab = async (brush, across, down) => {
    await tab.click(brush);
    await tab.clickAt(await onMap(tab, across, down));
    return level(across, down);
  };
  assert.ok((await dab("Smooth", 0.5, 0.3)) < peak);
  assert.ok((await dab("Lower", 0.8, 0.3)) < flat);
  assert.ok((await dab("Set height", 0.8, 0.55)) > flat + 10);
  const flank = await level(0.54, 0.3);
  await dab("Flatten", 0.5, 0.3);
  assert.ok((await level(0.54, 0.3)) > flank);
  const types = await tab.export("types");
  await dab("Type", 0.2, 0.55);
  assert.ok(!types.equals(await tab.export("types")));

  const ridge = [-0.3, 0.3].map((x) => [0, "ridge", x, 0.25, 0.85]);
  await tab.set({ "base.lines": ridge });
  await tab.click("Layers", "Edit the base's lines");
  assert.deepEqual(
    [await tab.setting("base.lines"), (await tab.call("layers")).map(({ kind }) => kind)],
    [[], ["ridge"]],
  );
  assert.ok((await level(0.65, 0.75)) > flat + 600);
});

test("paint in the world is in the ZIP and in exported tiles", async (tab) => {
  await tab.small({ "world.source": "noise", "world.land": 1 });
  const folder = scratchFolder();
  const tile = async () => {
    fs.writeFileSync(`${folder}/a.zip`, await tab.export("zip"));
    execFileSync(
      "node",
      [`${ROOT}dist/cli/upland.js`, "world", "a.zip", "--tile", "100,0", "--size", "17", "-o", "a.r32"],
      { cwd: folder },
    );
    return new Float32Array(new Uint8Array(fs.readFileSync(`${folder}/a.r32`)).buffer);
  };
  const before = await tile();
  await tab.call("mode", "fly");
  await tab.call("camera", { x: 409600, y: 0, height: 9000, pitch: -89 });
  await tab.click("Got it", "Paint");
  await tab.idle();
  await tab.click("3D view");
  const after = await tile();
  assert.ok(mean(after) > mean(before) && worstDifference(after, before) > 20);
  assert.equal(after[0], before[0]);
});

const phone = { viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true };
test("on a phone, a finger paints and two zoom", { context: phone }, async (tab) => {
  await tab.call("preset", "flat");
  await tab.small();
  for (const label of ["Open", "Export", "Fly"]) await tab.widget(label);
  for (const label of ["Got it", "Paint"]) {
    await tab.page.touchscreen.tap(...(await tab.point(label)));
    await tab.frames(6);
  }
  const [x, y] = await tab.point("3D view");
  const session = await tab.page.context().newCDPSession(tab.page);
  const touch = async (...steps) => {
    for (const [index, offsets] of [...steps, []].entries()) {
      const type = index === 0 ? "touchStart" : offsets.length > 0 ? "touchMove" : "touchEnd";
      await session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: offsets.map((offset, id) => ({ x: x + offset, y, id })),
      });
      await tab.frames();
    }
  };
  await touch([-40], [0], [40]);
  const painted = await tab.heights();
  assert.ok(Math.max(...painted.data) > 300);
  const { height } = await tab.call("camera");
  await touch([-20, 20], [-40, 40], [-70, 70]);
  assert.ok((await tab.call("camera")).height < 0.6 * height);
  assert.deepEqual(await tab.heights(), painted, "a pinch leaves no paint");
});
