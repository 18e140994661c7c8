// Time and memory of the whole command at each size, on one core.
import { bestOfEach, islandSketch, mebibytes, printTable, seconds, upland } from "./measure.js";

export function run() {
  const rows = [257, 1025, 3241, 4097, 8193, 16385].map((side) => {
    let memory;
    const render = () => (memory = upland(["render", "--base", islandSketch(), `--size=${side}`, "-o", "out.r32"]));
    const [time] = bestOfEach(side < 2000 ? 5 : side < 5000 ? 3 : 1, [render]);
    return [`${side}²`, seconds(time), `${((1e6 * time) / side ** 2).toFixed(0)} ns`, mebibytes(memory)];
  });
  printTable(["Size", "Time", "Per sample", "Peak memory"], rows);
}
