// The engine along a fixed flight path.
import { loadBench, mebibytes, percentile, printTable } from "./measure.js";

/** Christopoulos's triangles drawn, on average. */
const PAPER = { 129: 3292, 257: 11816, 513: 45000, 1025: 169000 };
/** What high quality allows, and what it takes to halve the paper's count. */
const PIXEL_ERRORS = [3, 7];

export async function run() {
  const bench = await loadBench();
  const count = (number) => number.toLocaleString("en");
  printTable(
    [
      "Grid",
      "The paper drew",
      "All",
      "Culled",
      "Level of detail",
      ...PIXEL_ERRORS.map((error) => `Both, within ${error} pixels`),
    ],
    Object.entries(PAPER).map(([side, drawn]) => [
      `${side}²`,
      count(drawn),
      ...bench.countTriangles(Number(side), PIXEL_ERRORS[0]).map(count),
      count(bench.countTriangles(Number(side), PIXEL_ERRORS[1]).at(-1)),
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
  printTable(["Flight", "Measured"], rows);
}
