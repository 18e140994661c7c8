// Time and memory of the whole command at each size, on one core, beside generator 1.
import { bestOf, islandSketch, mebibytes, printTable, upland } from "./measure.js";

function measure(side, generator) {
  const words = ["render", "--base", islandSketch(), `--size=${side}`, `--set=generator=${generator}`];
  let memory;
  const time = bestOf(side < 2000 ? 3 : 1, () => (memory = upland([...words, "-o", "out.r32"])));
  return { time, memory };
}

export function run() {
  const seconds = (time) => `${(time / 1000).toFixed(2)} s`;
  const rows = [257, 1025, 3241, 4097, 8193].map((side) => {
    const [own, old] = [2, 1].map((generator) => measure(side, generator));
    return [
      `${side}²`,
      seconds(own.time),
      `${((1e6 * own.time) / side ** 2).toFixed(0)} ns`,
      mebibytes(own.memory),
      `${seconds(old.time)}, ${mebibytes(old.memory)}`,
      `${(own.time / old.time).toFixed(2)}×`,
    ];
  });
  printTable(["Size", "Time", "Per sample", "Peak memory", "Generator 1", "Time against generator 1"], rows);
}
