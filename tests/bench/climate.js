// Rain across a range, what climate and colour cost, and a frame at low quality.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { Tab, launch } from "../support/browser.js";
import { serveSite } from "../support/site.js";
import { milliseconds, percentile, printTable, upland } from "./measure.js";

function rainRatio(extent) {
  const SIDE = 129;
  const row = Array.from({ length: SIDE }, (_, x) => 20 + 2500 * Math.exp(-(((x - 64) / 22) ** 2))).join(" ");
  const head = `ncols ${SIDE}\nnrows ${SIDE}\nxllcorner 0\nyllcorner 0\ncellsize ${extent / (SIDE - 1)}\n`;
  fs.writeFileSync("range.asc", head + `${row}\n`.repeat(SIDE));
  upland(["render", "--base", "range.asc", "--size", `${SIDE}`, "--format", "rain", "-o", "rain.png"]);
  const rain = execFileSync("convert", ["rain.png", "-depth", "8", "gray:-"]);
  const flank = (from) =>
    rain.reduce((sum, level, at) => sum + (at % SIDE >= from && at % SIDE < from + 40 ? level : 0), 0);
  return (flank(24) / flank(65)).toFixed(1);
}

/** Heights and colours take turns, so that a change in the machine's speed touches both. */
function colourShare(preset, side) {
  const time = (format) => {
    const started = performance.now();
    upland(["render", "--preset", preset, "--size", `${side}`, "--format", format, "-o", "out.png"]);
    return performance.now() - started;
  };
  const ratios = Array.from({ length: 5 }, () => time("colour") / time("png16"));
  return `${Math.round(100 * (percentile(ratios, 0.5) - 1))}%`;
}

/** Each frame is waited for, as software rendering runs in another process. */
async function lowQualityFrames() {
  const [site, browser] = [await serveSite(), await launch()];
  const page = await browser.newPage({ viewport: { width: 348 + 640, height: 46 + 360 }, serviceWorkers: "block" });
  const tab = await new Tab(page, site.url).load();
  const times = [];
  for (const camera of [{}, { x: -2500, y: 4200, height: 700, yaw: 80, pitch: -15 }]) {
    await tab.set({ "view.quality": "low" });
    await tab.call("camera", camera);
    await tab.idle();
    const runs = [];
    for (let run = 0; run < 9; ++run) {
      const started = performance.now();
      await tab.set({ "view.exposure": 0.01 * (run + 1) });
      runs.push(performance.now() - started);
    }
    times.push(milliseconds(percentile(runs, 0.5)));
  }
  await browser.close();
  site.close();
  return times.join(", ");
}

export async function run() {
  printTable(
    ["Climate and colour", "Measured"],
    [
      [
        "Windward rain over the lee's, across a 2500 m range on a map of 18 km, and of 100 km",
        [18e3, 1e5].map(rainRatio).join(", "),
      ],
      [
        "What the colour map adds to a render of the island, at 1025² and 2049²",
        [1025, 2049].map((side) => colourShare("island", side)).join(", "),
      ],
      ["The same for the alpine preset", [1025, 2049].map((side) => colourShare("alpine", side)).join(", ")],
      [
        "From a change to a still 640×360 picture at low quality, in software: the island, and close to it",
        await lowQualityFrames(),
      ],
    ],
  );
}
