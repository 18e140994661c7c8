// Time and memory of the whole command at each size, on one core.
import { bestOf, islandSketch, mebibytes, printTable, upland } from "./measure.js";

export function run() {
  const rows = [257, 1025, 3241, 4097, 8193].map((side) => {
    let memory;
    const time = bestOf(
      side < 2000 ? 3 : 1,
      () => (memory = upland(["render", "--base", islandSketch(), "--size", String(side), "-o", "out.r32"])),
    );
    return [
      `${side}²`,
      `${(time / 1000).toFixed(2)} s`,
      `${((1e6 * time) / side ** 2).toFixed(0)} ns`,
      mebibytes(memory),
    ];
  });
  printTable(["Size", "Time", "Per sample", "Peak memory"], rows);
}
