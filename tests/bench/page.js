// The page in Chromium: previews, flight, the download, and the largest model.
import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { withBlindTab } from "./blind_page.js";
import { bestOf, islandSketch, mebibytes, milliseconds, percentile, printTable, seconds, upland } from "./measure.js";

async function previews(tab) {
  const time = async (key, values) => {
    const times = [];
    for (const value of values) {
      await tab.set({ [key]: value });
      times.push((await tab.call("stats")).previewMs);
    }
    return milliseconds(percentile(times, 0.5));
  };
  const atLoad = (await tab.call("stats")).previewMs;
  return [
    ["The preview that the page opens with", milliseconds(atLoad)],
    ["Preview after the first change", await time("seed", [6])],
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

/** Watches the tab's process, with its workers. Gives what stops that, and tells the most that it held. Linux only. */
async function watchMemory(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const held = ({ id }) => 1024 * fs.readFileSync(`/proc/${id}/status`, "utf8").match(/VmHWM:\s*(\d+)/)[1];
  let most = 0;
  // Some systems reset the high-water mark now and then.
  const look = () => (most = Math.max(most, ...processInfo.filter(({ type }) => type === "renderer").map(held)));
  const timer = setInterval(look, 100);
  return () => {
    clearInterval(timer);
    return look();
  };
}

async function largest(tab, { browser }) {
  await tab.open(fs.readFileSync(islandSketch()), "island.png");
  await tab.idle();
  await tab.page.evaluate(() => {
    window.longestTask = 0;
    new PerformanceObserver((tasks) => {
      window.longestTask = Math.max(window.longestTask, ...tasks.getEntries().map(({ duration }) => duration));
    }).observe({ type: "longtask" });
  });
  const mostHeld = await watchMemory(browser);
  const started = performance.now();
  await tab.call("resize", 8193);
  await tab.idle();
  const saved = performance.now() - started;
  const memory = mostHeld();
  const { fullMs } = await tab.call("stats");
  const words = ["render", "--base", islandSketch(), "--size=8193", "-o", "out.png"];
  const command = bestOf(1, () => upland(words, { everyCore: true }));
  const beside = (time) => `${seconds(time)}, ${(time / command).toFixed(2)}×`;
  return [
    ["8193² on the command line, as PNG", seconds(command)],
    ["8193² in the page: made", beside(fullMs)],
    ["Shown and saved as well", beside(saved)],
    ["The most memory that the tab held", mebibytes(memory)],
    ["The page's longest pause meanwhile", milliseconds(await tab.page.evaluate(() => window.longestTask))],
  ];
}

async function firstVisit(tab, { site }) {
  const first = new Set(site.requests.filter((name) => !name.includes("tools")));
  const bytes = [...first].reduce((sum, name) => sum + gzipSync(fs.readFileSync(`${site.folder}/${name}`)).length, 0);
  await tab.set({ "view.quality": "high" });
  return [["First visit, gzipped", `${Math.round(bytes / 1000)} kB`], ...(await previews(tab)), ...(await flight(tab))];
}

export async function run() {
  const rows = await withBlindTab(firstVisit, { width: 1920 + 348, height: 1080 + 46 });
  printTable(["The page", "Measured"], [...rows, ...(await withBlindTab(largest))]);
}
