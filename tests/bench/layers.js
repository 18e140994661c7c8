// What 200 layers add to the whole command, on one core.
import fs from "node:fs";

import { bestOf, printTable, seconds, upland } from "./measure.js";

const SIDE = 1025;
const KINDS = ["stamp", "ridge", "river", "region", "lake", "site", "road"];
const SHAPES = ["mountain", "range", "volcano", "crater", "mesa", "canyon"];
const STYLES = ["glacial", "folded", "canyon", "volcanic", "hills", "badlands", "dunes"];

/** Every kind in turn, spread evenly over the model. The largest are `size` across. */
function scatter(count, extent, size, heights) {
  return Array.from({ length: count }, (_, index) => {
    const [x, y] = [0.7548776662, 0.5698402909].map(
      (step) => (((index + 1) * step) % 1) * 0.84 * extent - 0.42 * extent,
    );
    const ground =
      heights[Math.round((y / extent + 0.5) * (SIDE - 1)) * SIDE + Math.round((x / extent + 0.5) * (SIDE - 1))];
    const around = (radius, corners) =>
      Array.from({ length: corners }, (_, corner) => index + (2 * Math.PI * corner) / corners).map((turn) => [
        x + radius * size * Math.cos(turn),
        y + radius * size * Math.sin(turn),
      ]);
    const round = Math.floor(index / KINDS.length);
    const kind = KINDS[index % KINDS.length];
    const own = {
      stamp: { shape: SHAPES[round % SHAPES.length], x, y, size: size, height: 0.08 * size, seed: index },
      ridge: { points: around(0.4, 2).map((point) => [...point, ground + 0.08 * size]), width: 0.6 * size },
      river: { points: around(0.5, 2), width: 6 },
      region: { points: around(0.4, 5), style: STYLES[round % STYLES.length] },
      lake: { points: around(0.25, 5), level: ground, depth: 3 },
      site: { points: around(0.25, 4), height: ground },
      road: { points: around(0.5, 2), max_grade: 0.25 },
    };
    return { kind, ...own[kind] };
  });
}

export function run() {
  const rows = Object.entries({ valley: 2000, hills: 5000, alpine: 18000 }).map(([preset, extent]) => {
    const time = (...more) =>
      bestOf(3, () => upland(["render", ...more, "--preset", preset, `--size=${SIDE}`, "-o", "out.r32"]));
    const bare = time();
    const heights = new Float32Array(new Uint8Array(fs.readFileSync("out.r32")).buffer);
    const added = [0.05, 0.1].map((share) => {
      fs.writeFileSync("layers.json", JSON.stringify({ layers: scatter(200, extent, share * extent, heights) }));
      const more = time("layers.json") - bare;
      return `${seconds(more)}, ${(more / bare).toFixed(2)}×`;
    });
    return [preset, seconds(bare), ...added];
  });
  printTable([`Preset, ${SIDE}²`, "The land", "200 layers add, up to 5% of it across", "Up to 10% across"], rows);
}
