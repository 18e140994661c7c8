// The page in Chromium: previews, flight, each effect's cost, the download, and the largest model.
import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { Tab, launch } from "../support/browser.js";
import { serveSite } from "../support/site.js";
import { islandSketch, mebibytes, milliseconds, percentile, printTable } from "./measure.js";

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

/** Draw calls do nothing, which leaves the page's own work, and the renderer passes for hardware. */
function withoutRasterising() {
  const gl = WebGL2RenderingContext.prototype;
  for (const name of [
    "drawArrays",
    "drawElements",
    "drawArraysInstanced",
    "drawElementsInstanced",
    "clear",
    "blitFramebuffer",
  ])
    gl[name] = () => {};
  const { getParameter } = gl;
  gl.getParameter = function (asked) {
    return asked === this.RENDERER ? "none" : getParameter.call(this, asked);
  };
}

async function previews(tab) {
  const time = async (key, values) => {
    const times = [];
    for (const value of values) {
      await tab.set({ [key]: value });
      times.push((await tab.call("stats")).previewMs);
    }
    return milliseconds(percentile(times, 0.5));
  };
  return [
    ["Preview after a change of erosion", await time("erosion.ruggedness", [0.1, 0.2, 0.3, 0.4, 0.5])],
    ["Preview after a change of seed", await time("seed", [2, 3, 4, 5, 1])],
  ];
}

async function flight(tab) {
  await tab.call("mode", "fly");
  await tab.call("camera", { x: 0, y: 1500, height: 2200, yaw: 90, pitch: -6 });
  await tab.idle();
  await tab.press("p");
  const frames = await tab.page.evaluate(async () => {
    const all = [];
    while (all.length < 1500) all.push(await new Promise(requestAnimationFrame).then(() => window.upland.stats()));
    return all;
  });
  const most = (key) => Math.max(...frames.map((frame) => frame[key]));
  const work = (share) =>
    milliseconds(
      percentile(
        frames.map(({ frameMs }) => frameMs),
        share,
      ),
    );
  return [
    ["The page's work in a frame of flight at 1080p: median, 99th percentile", `${work(0.5)}, ${work(0.99)}`],
    [
      "Most triangles, with trees, and most draw calls",
      `${most("triangles").toLocaleString("en")}, ${most("drawCalls")}`,
    ],
    ["Memory in flight, page and workers", mebibytes(most("memoryBytes"))],
  ];
}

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

/** The most that the tab's process, with its workers, has held. Linux only. */
async function peakMemory(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const peak = ({ id }) => 1024 * fs.readFileSync(`/proc/${id}/status`, "utf8").match(/VmHWM:\s*(\d+)/)[1];
  return Math.max(...processInfo.filter(({ type }) => type === "renderer").map(peak));
}

export async function run() {
  const site = await serveSite();
  const browser = await launch();
  const withTab = async (viewport, script, work) => {
    const page = await browser.newPage({ viewport, serviceWorkers: "block" });
    if (script) await page.addInitScript(script);
    const result = await work(await new Tab(page, site.url).load());
    await page.close();
    return result;
  };

  const rows = await withTab({ width: 1920 + 348, height: 1080 + 46 }, withoutRasterising, async (tab) => {
    const first = new Set(site.requests.filter((name) => !name.includes("tools")));
    const bytes = [...first].reduce((sum, name) => sum + gzipSync(fs.readFileSync(`${site.folder}/${name}`)).length, 0);
    await tab.set({ "view.quality": "high" });
    return [
      ["First visit, gzipped", `${Math.round(bytes / 1000)} kB`],
      ...(await previews(tab)),
      ...(await flight(tab)),
    ];
  });
  await withTab({ width: 800, height: 500 }, withoutRasterising, async (tab) => {
    await tab.open(fs.readFileSync(islandSketch()), "island.png");
    await tab.idle();
    await tab.page.evaluate(() => {
      window.longestTask = 0;
      new PerformanceObserver((tasks) => {
        window.longestTask = Math.max(window.longestTask, ...tasks.getEntries().map(({ duration }) => duration));
      }).observe({ type: "longtask" });
    });
    const started = performance.now();
    await tab.call("resize", 8193);
    await tab.idle();
    rows.push([
      "8193² in the page, shown and saved",
      `${((performance.now() - started) / 1000).toFixed(0)} s, ${mebibytes(await peakMemory(browser))} at most`,
    ]);
    rows.push(["The page's longest pause meanwhile", milliseconds(await tab.page.evaluate(() => window.longestTask))]);
  });
  printTable(["The page", "Measured"], rows);
  await withTab({ width: 800, height: 360 }, null, effectShares);
  await browser.close();
  site.close();
}
