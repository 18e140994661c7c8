// The engine along a fixed flight path, and tiled export on one core and on all.
import fs from "node:fs";
import os from "node:os";
import { bestOf, loadBench, mebibytes, percentile, printTable, upland } from "./measure.js";

/** Christopoulos's triangles drawn, on average. */
const PAPER = { 129: 3292, 257: 11816, 513: 45000, 1025: 169000 };
const PIXEL_ERROR = 4;

export async function run() {
  const bench = await loadBench();
  const count = (number) => number.toLocaleString("en");
  printTable(
    ["Grid", "The paper drew", "All", "Culled", "Level of detail", `Both, at ${PIXEL_ERROR} pixels' error`],
    Object.entries(PAPER).map(([side, drawn]) => [
      `${side}²`,
      count(drawn),
      ...bench.countTriangles(Number(side), PIXEL_ERROR).map(count),
    ]),
  );

  const near = bench.fly(30000, 150);
  const far = (await loadBench()).fly(2000000, 20000);
  const rows = [
    ["Most triangles in a 60 km view at 1080p", count(Math.max(...near.triangles, ...far.triangles))],
    [
      "Pixel error on that flight: median, worst",
      [0.5, 1].map((share) => percentile([...near.errors, ...far.errors], share).toFixed(1)).join(", "),
    ],
    ["One worker's busy share at 300 m/s", `${Math.round(100 * near.busyShare)}%`],
    [
      "Tiles and one worker's memory after 200, 1,000 and 2,000 km",
      [10, 50, 100].map((stop) => mebibytes(far.heap[stop])).join(", "),
    ],
  ];
  const block = (jobs) =>
    bestOf(1, () => {
      fs.rmSync("tiles", { recursive: true, force: true });
      upland(["world", "--tiles", "20,0:31,11", "--set", "world.land=1", "--jobs", String(jobs), "-o", "tiles"], {
        everyCore: true,
      });
    });
  const cores = os.availableParallelism();
  rows.push([`144 tiles of 513², on ${cores} cores against one`, `${(block(1) / block(cores)).toFixed(2)}×`]);
  const noise = (everyCore) =>
    bestOf(2, () =>
      upland(
        [
          "render",
          ...["detail.source=opensimplex", "detail.octaves=12", "erosion.strength=0"].flatMap((setting) => [
            "--set",
            setting,
          ]),
          "--size",
          "6145",
          "-o",
          "noise.r32",
        ],
        { everyCore },
      ),
    );
  rows.push([
    `A whole render of 12 octaves of OpenSimplex at 6145², the same`,
    `${(noise(false) / noise(true)).toFixed(2)}×`,
  ]);
  printTable(["Flight", "Measured"], rows);
}
