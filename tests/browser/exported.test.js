// A level goes from the page's dialog to three.js, and is walked there.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { UNLESS_SLOW, pageTests } from "../support/browser.js";
import { ROOT, scratchFolder } from "../support/site.js";

const test = pageTests();
const RECIPE = fs.readFileSync(`${ROOT}/tests/support/crossing.json`);
const WITHIN = 0.05;

/** The road's and the bridge's points in the vectors, as x, y and z. */
async function linesOf(tab) {
  const { features } = JSON.parse(await tab.export("vectors"));
  const line = (kind) => features.find(({ properties }) => properties.kind === kind).geometry.coordinates;
  return ["road", "bridge"].map((kind) => line(kind).map(([east, north, up]) => [east, up, -north]));
}

/** Serves the ZIP in place of the site. Its frames are drawn only when a test asks. */
async function openLevel(zip, { site, newTab }) {
  const folder = scratchFolder();
  fs.writeFileSync(`${folder}/level.zip`, zip);
  execFileSync("unzip", ["-q", "level.zip"], { cwd: folder });
  site.folder = folder;
  const { page } = await newTab();
  await page.addInitScript(() => (window.requestAnimationFrame = () => 0));
  await page.goto(site.url);
  await page.evaluate(async () => void (window.game = await import("./main.js")));
  return page;
}

test("in three.js, a walker lands on our heights, and walks the road over the bridge", async (tab, given) => {
  await tab.open(RECIPE, "crossing.json");
  await tab.set({ "view.quality": "low" });
  const [{ width, data }, [road, deck]] = [await tab.heights(), await linesOf(tab)];
  await tab.press("Control+e");
  const { bytes } = await tab.download(() => tab.click("three.js level", "Download"));
  await tab.idle();
  const page = await openLevel(bytes, given);
  assert.equal(await page.title(), JSON.parse(RECIPE).name);

  const samples = Array.from({ length: 30 }, (_, i) => [5 + ((i * 37) % 100), 5 + ((i * 83) % 245)]);
  const drops = samples.map(([x, z]) => [(x - 128) * 3.125, data[z * width + x], (z - 128) * 3.125]);
  await page.keyboard.down("w");
  const trail = await page.evaluate((road) => {
    const { walker, camera, draw } = window.game;
    const trail = [];
    draw(0);
    for (const [x, , z] of road) {
      while (trail.length < 9000 && Math.hypot(x - walker.feet.x, z - walker.feet.z) > 1.5) {
        camera.rotation.y = Math.atan2(walker.feet.x - x, walker.feet.z - z);
        walker.step(1 / 60);
        window.game.level.update(camera, 0);
        trail.push(walker.feet.toArray());
      }
    }
    return trail;
  }, road);
  await page.keyboard.up("w");
  const apart = (a, b) => Math.hypot(a[0] - b[0], a[2] - b[2]);
  assert.ok(apart(trail[0], [-165, 0, 5]) < 3, "it starts on the first site");
  assert.ok(apart(trail.at(-1), road.at(-1)) < 2, "it arrives");
  for (const point of deck.slice(2, -2)) {
    const nearest = trail.reduce((best, own) => (apart(own, point) < apart(best, point) ? own : best));
    assert.ok(Math.abs(nearest[1] - point[1]) < WITHIN, `${nearest} is not on the deck at ${point}`);
  }

  const landed = await page.evaluate((drops) => {
    const { walker } = window.game;
    return drops.map(([x, y, z]) => {
      walker.feet.set(x, y + 3, z);
      for (let step = 0; step < 90; ++step) walker.step(1 / 60);
      return walker.feet.y;
    });
  }, drops);
  landed.forEach((height, i) => assert.ok(Math.abs(height - drops[i][1]) < WITHIN, `${height} at ${drops[i]}`));
});

test("in the page, a walker crosses the bridge, and a flier passes under it", { skip: UNLESS_SLOW }, async (tab) => {
  await tab.open(RECIPE, "crossing.json");
  await tab.set({ "view.quality": "low" });
  const [, deck] = await linesOf(tab);
  const [[fromX, from, fromY], [toX, , toY], [x, height, y]] = [-1, 1, 0].map(
    (step) => deck[(deck.length >> 1) + step],
  );
  await tab.call("mode", "fly");
  await tab.call("camera", { x, y, height: height - 0.3 });
  await tab.idle();
  assert.ok((await tab.call("camera")).height < height);
  const yaw = (Math.atan2(toX - fromX, fromY - toY) * 180) / Math.PI;
  await tab.call("camera", { x: fromX, y: fromY, height: from + 2, yaw, pitch: 0 });
  await tab.click("Walk");
  await tab.page.keyboard.down("w");
  const seen = await tab.until(async () => {
    const camera = await tab.call("camera");
    return camera.x > x && camera;
  });
  await tab.page.keyboard.up("w");
  assert.ok(Math.abs(seen.height - 1.7 - height) < 0.5, JSON.stringify(seen));
});

test(
  "three.js draws the valley's thickest wood within budget, and shows the scene's GLB",
  { skip: UNLESS_SLOW },
  async (tab, given) => {
    await tab.call("preset", "valley");
    await tab.set({ "size.width": 2049, "size.height": 2049, "view.quality": "low" });
    const trees = String(await tab.export("trees"))
      .trim()
      .split("\n")
      .slice(1)
      .map((row) => row.split(",").map(Number));
    const around = ([x, y]) => trees.filter((own) => Math.hypot(own[0] - x, own[1] - y) < 120).length;
    const [thickest] = trees
      .filter((_, i) => i % 40 === 0)
      .map((tree) => [tree, around(tree)])
      .sort((a, b) => b[1] - a[1])[0];
    const scene = await tab.export("scene");
    const page = await openLevel(await tab.export("threejs"), given);
    fs.writeFileSync(`${given.site.folder}/scene.glb`, scene);
    const { counts, instances } = await page.evaluate(async ([x, z, ground]) => {
      const { renderer, camera, draw } = window.game;
      renderer.info.autoReset = false;
      const counts = [0, 1, 2, 3].map((quarter) => {
        camera.position.set(x + 3, ground + 2, z);
        camera.rotation.y = (quarter * Math.PI) / 2;
        renderer.info.reset();
        draw(0);
        return [renderer.info.render.triangles, renderer.info.render.calls];
      });
      const { GLTFLoader } = await import("three/addons/loaders/GLTFLoader.js");
      const { scene } = await new GLTFLoader().loadAsync("scene.glb");
      renderer.compile(scene, camera);
      const trees = window.game.level.facts.kinds
        .slice(0, 8)
        .map(({ name }) => scene.getObjectByName(name)?.children[0].count ?? 0);
      return { counts, instances: trees.reduce((sum, count) => sum + count) };
    }, thickest);
    console.log(counts);
    for (const [triangles, calls] of counts)
      assert.ok(triangles > 1e5 && triangles < 1.5e6 && calls < 500, `${triangles}, ${calls}`);
    assert.equal(instances, trees.length);
  },
);
