// The generator beside FastScape, a native model of landscape evolution, from the same uneroded land.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { ROOT } from "../support/site.js";
import { PINNED, bestOf, islandSketch, printTable, seconds, upland } from "./measure.js";

const PEER = process.env.UPLAND_FASTSCAPE ?? `${ROOT}build/fastscape`;
const STEPS = 10;

function output(program, ...words) {
  const { status, stdout, stderr } = spawnSync(program, words, { encoding: "utf8" });
  if (status !== 0) throw new Error(`${program}: ${stderr}`);
  return stdout;
}

export function run() {
  if (!fs.existsSync(PEER)) {
    if (spawnSync("micromamba", ["--version"]).status !== 0)
      return console.log("\nFastScape needs micromamba: skipped.");
    output("micromamba", "create", "-y", "-q", "-p", PEER, "-c", "conda-forge", "fastscapelib-f2py=2.8.4");
  }
  const rows = [1025, 2049].map((side) => {
    const words = ["render", "--base", islandSketch(), `--size=${side}`];
    upland([...words, "--set=erosion.strength=0", "-o", "plain.r32"]);
    const own = bestOf(3, () => upland([...words, "-o", "out.r32"]));
    const peer = JSON.parse(output(...PINNED, `${PEER}/bin/python`, `${ROOT}tests/bench/fastscape.py`, `${STEPS}`));
    return [
      `${side}²`,
      seconds(own),
      seconds(peer.ms / STEPS),
      (own / (peer.ms / STEPS)).toFixed(1),
      `${peer.cut.toFixed(0)} m`,
    ];
  });
  printTable(
    ["Size", "All of `upland render`", "One FastScape step", "Steps in our time", `Its mean cut in ${STEPS} steps`],
    rows,
  );
}
