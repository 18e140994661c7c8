// The share of a frame's time that each effect takes, in software rendering.
import { Tab, launch } from "../support/browser.js";
import { serveSite } from "../support/site.js";
import { percentile, printTable } from "./measure.js";

const EFFECTS = [
  "textures",
  "shadows",
  "occlusion",
  "sky",
  "clouds",
  "water",
  "rivers",
  "trees",
  "tone_mapping",
  "antialiasing",
];

async function effectShares(tab) {
  await tab.call("set", { "view.quality": "low" });
  await tab.call("mode", "fly");
  await tab.call("camera", { x: -2500, y: 4200, height: 500, yaw: 80, pitch: -5 });
  await tab.idle();
  let yaw = 80;
  const frameTime = async (settings) => {
    await tab.set(settings);
    const started = performance.now();
    await tab.call("camera", { yaw: (yaw += 0.001) });
    await tab.idle();
    return performance.now() - started;
  };
  await tab.set({ "view.quality": "high" });
  const shares = [];
  for (const effect of EFFECTS) {
    // Off and on take turns, so that a change in the machine's speed touches both.
    const ratios = [];
    for (let round = 0; round < 3; ++round)
      ratios.push((await frameTime({ [`view.${effect}`]: false })) / (await frameTime({ [`view.${effect}`]: true })));
    shares.push(`${Math.round(100 * (1 - percentile(ratios, 0.5)))}%`);
  }
  printTable(EFFECTS, [shares]);
}

export async function run() {
  const site = await serveSite();
  const browser = await launch();
  const page = await browser.newPage({ viewport: { width: 800, height: 360 }, serviceWorkers: "block" });
  await effectShares(await new Tab(page, site.url).load());
  await browser.close();
  site.close();
}
