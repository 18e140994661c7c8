// The command line and the page, on one core and on all.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import { withBlindTab } from "./blind_page.js";
import { bestOfEach, islandSketch, printTable, seconds, upland } from "./measure.js";

const CORES = os.availableParallelism();
const setting = (...settings) => settings.flatMap((one) => ["--set", one]);
const NOISE = setting("detail.source=opensimplex", "detail.octaves=12", "detail.warp=0.5", "erosion.strength=0");

/** Amdahl's law, fitted to the two times. Whatever the cores cost each other counts as serial. */
function row(name, one, all) {
  const serial = Math.max((CORES * all) / one - 1, 0) / (CORES - 1);
  const predicted = [8, 16].map((cores) => `${(1 / (serial + (1 - serial) / cores)).toFixed(1)}×`);
  return [name, seconds(one), seconds(all), `${(one / all).toFixed(2)}×`, `${Math.round(100 * serial)}%`, ...predicted];
}

function commandRow([name, ...words]) {
  const command = (everyCore) => () => {
    fs.rmSync("tiles", { recursive: true, force: true });
    upland(words, { everyCore });
  };
  return row(name, ...bestOfEach(2, [false, true].map(command)));
}

/** The browser inherits this process's cores. Gives the times of the model and of its tiles. */
async function timePage(cores) {
  const pin = (count) => execFileSync("taskset", ["-cp", `0-${count - 1}`, process.pid]);
  pin(cores);
  const times = await withBlindTab(
    async (tab) => {
      await tab.page.addInitScript(`Object.defineProperty(navigator, "hardwareConcurrency", { value: ${cores} })`);
      await tab.load();
      await tab.open(fs.readFileSync(islandSketch()), "island.png");
      await tab.idle();
      await tab.click("Export", "16-bit PNG", "Area", "The model in tiles");
      await tab.type("Tiles a side", "4");
      await tab.type("Export size value", "1025");
      const button = await tab.point("Download");
      const started = performance.now();
      await tab.download(() => tab.clickAt(button));
      const tiles = performance.now() - started;
      await tab.idle();
      await tab.call("resize", 4097);
      await tab.idle();
      return [(await tab.call("stats")).fullMs, tiles];
    },
    { width: 1100, height: 900 },
  );
  pin(CORES);
  return times;
}

export async function run() {
  const island = ["render", "--base", islandSketch()];
  const rows = [
    ["The island at 4097², as PNG", ...island, "--size", "4097", "-o", "out.png"],
    ["The same as 4×4 tiles", ...island, "--split", "4", "--size", "1025", "-o", "tiles"],
    ["36 world tiles of 513², as PNG", "world", "--tiles", "20,0:25,5", ...setting("world.land=1"), "-o", "tiles"],
    ["6145² of warped OpenSimplex, 12 octaves, as RAW", "render", ...NOISE, "--size", "6145", "-o", "noise.r32"],
  ].map(commandRow);
  const runs = [];
  for (let round = 0; round < 2; ++round) runs.push([await timePage(1), await timePage(CORES)]);
  ["In the page: the island at 4097²", "In the page: the 4×4 tiles"].forEach((name, work) =>
    rows.push(row(name, ...[0, 1].map((cores) => Math.min(...runs.map((times) => times[cores][work]))))),
  );
  printTable(["Work", "One core", `${CORES} cores`, "Faster by", "Serial share", "8 cores", "16 cores"], rows);
}
