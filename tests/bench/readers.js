// How the time to read a file grows with its samples. GDAL and ImageMagick write the files.
import { execFileSync } from "node:child_process";
import { ROOT } from "../support/site.js";
import { bestOf, milliseconds, printTable, upland } from "./measure.js";

const SIDES = [632, 2000];

export function run() {
  const write = (side) =>
    execFileSync(process.env.PYTHON ?? "python3", ["-B", `${ROOT}tests/bench/readers.py`, side], {
      encoding: "utf8",
      env: { ...process.env, PYTHONPATH: `${ROOT}tests/cli` },
    });
  const start = bestOf(5, () => upland(["--version"]));
  const [small, large] = SIDES.map((side) =>
    write(side)
      .trim()
      .split("\n")
      .map((name) => [name, bestOf(3, () => upland(["info", name])) - start]),
  );
  printTable(
    ["File", ...SIDES.map((side) => `${side}²`), "Ratio"],
    small.map(([name, time], index) => [
      name,
      milliseconds(time),
      milliseconds(large[index][1]),
      `${(large[index][1] / time).toFixed(1)}×`,
    ]),
  );
}
