// Renders the fixed set of views by which the look is judged: every preset from the air, a ridge and the ground.
// Usage: node views.js FOLDER [NAME]...
import fs from "node:fs";
import { Tab, launch } from "../support/browser.js";
import { serveSite } from "../support/site.js";

const PRESETS = [
  ...["alps", "norway", "iceland", "highlands", "utah", "sahara", "tuscany", "hawaii", "serengeti", "appalachia"],
  ...[
    "himalaya",
    "antarctica",
    "wales",
    "yorkshire",
    "island",
    "alpine",
    "volcano",
    "canyon",
    "mesa",
    "hills",
    "fjords",
    "ridges",
  ],
  ...["valley", "glen", "cove", "buttes", "badlands", "dunes"],
];

/**
 * A camera is east and south in extents, a height, a yaw and a pitch. From the air the height is a share of the highest
 * ground's, over the lowest dry ground. Otherwise it is metres above the ground.
 * @typedef {{camera: number[], settings?: import("../../web/upland.js").Settings}} View
 * @type {Record<string, Partial<View>>}
 */
const CHOSEN = {
  "alps-air": { camera: [-0.15, 0.25, 0.7, 30, -12] },
  "norway-air": { camera: [-0.2, 0.15, 0.6, 50, -10] },
  "iceland-air": { camera: [-0.15, 0.3, 0.5, 30, -6] },
  "highlands-air": { camera: [-0.3, 0, 0.6, 80, -8] },
  "sahara-air": { camera: [0.12, 0.09, 1.3, 20, -12] },
  "tuscany-air": { camera: [-0.15, 0.3, 1.6, 30, -14] },
  "hawaii-air": { camera: [-0.1, 0.45, 0.4, 10, -3] },
  "serengeti-air": { camera: [-0.15, 0.3, 0.7, 30, -8] },
  "himalaya-air": { camera: [-0.1, 0.2, 0.6, 10, -2] },
  "antarctica-air": { camera: [-0.3, 0.2, 0.3, 60, -2] },
  "alps-ridge": { camera: [0.17967, 0.12889, 60, 300, -8] },
  "tuscany-ridge": { camera: [0.0235, 0.1445, 60, 20, -9] },
  "valley-ground": { camera: [0, 0.1015, 0, 30, 2] },
  "serengeti-ground": { camera: [0.0468, 0.0663, 0, 30, 2] },
  "hawaii-ground": { camera: [0.1289, 0.3203, 0, 330, 5] },
  "utah-ground": { camera: [0.0782, 0.0898, 0, 60, 8], settings: { "view.time": 13.5 } },
};

/** The highest or the lowest dry place near the middle, from which there is most to see. */
function standpoint({ width, height, data }, isHighest) {
  let [best, found] = [-Infinity, 0];
  for (let y = Math.round(0.35 * height); y < 0.65 * height; ++y) {
    for (let x = Math.round(0.35 * width); x < 0.65 * width; ++x) {
      const at = y * width + x;
      // Some metres up from the very lowest, which is a river's bed.
      const worth = isHighest
        ? data[at]
        : -Math.abs(data[at] - data[(height >> 1) * width + (width >> 1)] - 5) - 9 * Math.abs(data[at + 1] - data[at]);
      if (data[at] > 2 && worth > best) [best, found] = [worth, at];
    }
  }
  return [(found % width) / (width - 1) - 0.5, Math.floor(found / width) / (height - 1) - 0.5];
}

const WIDTH = Number(process.env.VIEW_WIDTH ?? 1280);
const [folder, ...names] = process.argv.slice(2);
const everyView = PRESETS.flatMap((preset) => ["air", "ridge", "ground"].map((from) => `${preset}-${from}`));
fs.mkdirSync(folder, { recursive: true });
const site = await serveSite();
const browser = await launch();
const tab = await new Tab(
  await browser.newPage({ viewport: { width: 348 + WIDTH, height: 46 + (WIDTH * 9) / 16 } }),
  site.url,
).load();
for (const name of names.length > 0 ? names : everyView) {
  const [preset, from] = name.split("-");
  await tab.call("mode", "model");
  await tab.call("preset", preset);
  await tab.call("set", { ...CHOSEN[name]?.settings, "view.quality": "low" });
  const [model, recipe] = [await tab.heights(), await tab.call("get")];
  const [east, south, height, yaw, pitch] =
    CHOSEN[name]?.camera ??
    (from === "air"
      ? [-0.15, 0.3, 1.1, 30, -10]
      : [...standpoint(model, from === "ridge"), from === "ridge" ? 25 : 0, 30, from === "ridge" ? -10 : 4]);
  const low = Math.max(recipe["terrain.min_height"], 0);
  const [x, y] = [east, south].map((share) => share * recipe["terrain.extent"]);
  await tab.call("mode", "fly");
  // A viewer who is put under the ground is lifted to stand on it.
  await tab.call("camera", {
    x,
    y,
    yaw,
    pitch,
    height: from === "air" ? low + height * (recipe["terrain.max_height"] - low) : low + 1,
  });
  await tab.click("View");
  await tab.idle();
  if (from !== "air") await tab.call("camera", { height: (await tab.call("camera")).height + height });
  await tab.call("set", { "view.quality": "high" });
  fs.writeFileSync(`${folder}/${name}.png`, (await tab.download(() => tab.click("Save picture"))).bytes);
  const { triangles, drawCalls, tilesLoaded } = await tab.call("stats");
  console.log(`${name}: ${triangles} triangles, ${drawCalls} draw calls, ${tilesLoaded} tiles`);
}
await browser.close();
site.close();
if (tab.faults.length > 0) throw new Error(tab.faults.join("\n"));
