// Time and memory of the whole command at each size, on one core, beside generator 1.
import { bestOfEach, islandSketch, mebibytes, printTable, seconds, upland } from "./measure.js";

export function run() {
  const rows = [257, 1025, 3241, 4097, 8193, 16385].map((side) => {
    const memory = [];
    const render = (generator) => () => {
      const words = ["render", "--base", islandSketch(), `--size=${side}`, `--set=generator=${generator}`];
      memory[generator] = upland([...words, "-o", "out.r32"]);
    };
    const [own, old] = bestOfEach(side < 2000 ? 5 : side < 5000 ? 3 : 1, (side > 8193 ? [2] : [2, 1]).map(render));
    return [
      `${side}²`,
      seconds(own),
      `${((1e6 * own) / side ** 2).toFixed(0)} ns`,
      mebibytes(memory[2]),
      old ? `${seconds(old)}, ${mebibytes(memory[1])}` : "",
      old ? `${(own / old).toFixed(2)}×` : "",
    ];
  });
  printTable(["Size", "Time", "Per sample", "Peak memory", "Generator 1", "Time against generator 1"], rows);
}
