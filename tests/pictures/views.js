// Renders the fixed set of views by which the look is judged. Usage: node views.js FOLDER [NAME]...
import fs from "node:fs";
import { Tab, launch } from "../support/browser.js";
import { serveSite } from "../support/site.js";

const LANDSCAPES = ["island", "alpine", "volcano", "canyon", "mesa", "hills", "fjords", "ridges"];
const LEVELS = ["valley", "glen", "cove", "buttes", "badlands", "dunes"];

/**
 * A camera's height is above the ground if `above` is set.
 * @typedef {{preset: string, settings?: import("../../web/upland.js").Settings, camera?: number[], above?: boolean}} View
 * @type {Record<string, View>}
 */
const VIEWS = {
  ...Object.fromEntries([...LANDSCAPES, ...LEVELS].map((preset) => [preset, { preset }])),
  takeoff: { preset: "island", camera: [-3000, 5700, 1200, 28, -6] },
  trough: { preset: "alpine", camera: [-2000, 3000, 350, 30, -4], above: true },
  sunset: { preset: "island", settings: { "view.time": 17.7 }, camera: [7500, 5200, 160, 282, 0] },
  clouds: {
    preset: "alpine",
    settings: { "view.cloud_height": 0.75, "view.cloud_cover": 0.5 },
    camera: [0, 9000, 4800, 20, -12],
  },
  underwater: { preset: "island", camera: [0, 6440, -6, 290, 4] },
  ground: { preset: "alpine", camera: [-1500, 2100, 1.8, 20, 8], above: true },
  world: { preset: "island", camera: [8000, 38000, 1700, 55, -8] },
};

const WIDTH = Number(process.env.VIEW_WIDTH ?? 1280);
const [folder, ...names] = process.argv.slice(2);
fs.mkdirSync(folder, { recursive: true });
const site = await serveSite();
const browser = await launch();
const tab = await new Tab(
  await browser.newPage({ viewport: { width: 348 + WIDTH, height: 46 + (WIDTH * 9) / 16 } }),
  site.url,
).load();
for (const name of names.length > 0 ? names : Object.keys(VIEWS)) {
  const { preset, settings, camera, above } = VIEWS[name];
  await tab.call("mode", "model");
  await tab.call("preset", preset);
  await tab.call("set", { ...settings, "view.quality": "low" });
  const model = await tab.heights();
  if (camera) {
    const [x, y, height, yaw, pitch] = camera;
    const cell = (await tab.setting("terrain.extent")) / (model.width - 1);
    const ground = above
      ? model.data[
          Math.round(y / cell + (model.height - 1) / 2) * model.width + Math.round(x / cell + (model.width - 1) / 2)
        ]
      : 0;
    await tab.call("mode", "fly");
    await tab.call("camera", { x, y, height: ground + height, yaw, pitch });
  }
  await tab.click("View");
  await tab.until(async () => (await tab.call("stats")).tilesPending === 0);
  await tab.set({ "view.quality": "high" });
  fs.writeFileSync(`${folder}/${name}.png`, (await tab.download(() => tab.click("Save picture"))).bytes);
  const { triangles, drawCalls, tilesLoaded } = await tab.call("stats");
  console.log(`${name}: ${triangles} triangles, ${drawCalls} draw calls, ${tilesLoaded} tiles`);
}
await browser.close();
site.close();
if (tab.faults.length > 0) throw new Error(tab.faults.join("\n"));
