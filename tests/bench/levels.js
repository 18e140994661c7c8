// What a level costs beside a plain render of the same land, on every core.
import fs from "node:fs";
import { bestOfEach, mebibytes, printTable, seconds, upland } from "./measure.js";

const EXPORTS = {
  "The render, as a 16-bit PNG": ["-o", "plain.png"],
  "`--engine godot4`": ["--engine=godot4", "-o", "godot.zip"],
  "`--engine threejs`": ["--engine=threejs", "-o", "three.zip"],
  "`--format scene`": ["--format=scene", "-o", "scene.glb"],
};

export function run() {
  const memories = [];
  const commands = Object.values(EXPORTS).map((words) => ["render", "--preset=valley", "--size=2049", ...words]);
  const times = bestOfEach(
    5,
    commands.map((words, i) => () => (memories[i] = upland(words, { everyCore: true }))),
  );
  printTable(
    ["Export", "Time", "Against the render", "Peak memory", "File"],
    Object.keys(EXPORTS).map((name, i) => [
      name,
      seconds(times[i]),
      `${(times[i] / times[0]).toFixed(1)}×`,
      mebibytes(memories[i]),
      `${Math.round(fs.statSync(commands[i].at(-1)).size / 1e6)} MB`,
    ]),
  );
}
