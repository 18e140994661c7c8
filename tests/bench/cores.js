// The command line on one core, and on all.
import fs from "node:fs";
import os from "node:os";
import { bestOf, printTable, upland } from "./measure.js";

const setting = (...settings) => settings.flatMap((one) => ["--set", one]);

function tiles(everyCore, generator = 2) {
  fs.rmSync("tiles", { recursive: true, force: true });
  upland(["world", "--tiles", "20,0:31,11", ...setting("world.land=1", `generator=${generator}`), "-o", "tiles"], {
    everyCore,
  });
}

function noise(everyCore) {
  const settings = setting("detail.source=opensimplex", "detail.octaves=12", "detail.warp=0.5", "erosion.strength=0");
  upland(["render", ...settings, "--size", "6145", "-o", "noise.r32"], { everyCore });
}

export function run() {
  const rows = [
    ["144 world tiles of 513², as PNG", tiles],
    ["The same, with generator 1", (everyCore) => tiles(everyCore, 1)],
    ["6145² of warped OpenSimplex, 12 octaves, as RAW", noise],
  ].map(([name, work]) => {
    const [one, all] = [false, true].map((everyCore) => bestOf(2, () => work(everyCore)) / 1000);
    return [name, `${one.toFixed(1)} s`, `${all.toFixed(1)} s`, `${(one / all).toFixed(2)}×`];
  });
  printTable(["The whole command", "One core", `${os.availableParallelism()} cores`, "Faster by"], rows);
}
