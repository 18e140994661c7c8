// From an edit of a 2049² model to its full detail, in the page, beside a whole render.
import fs from "node:fs";
import { mapOf } from "../support/level.js";
import { withBlindTab } from "./blind_page.js";
import { bestOf, islandSketch, milliseconds, percentile, printTable, upland } from "./measure.js";

const PLACES = [
  [-2000, 1000],
  [1500, -1500],
  [0, 2500],
  [3000, 500],
  [-1000, -2500],
];

export async function run() {
  const whole = bestOf(3, () => upland(["render", "--base", islandSketch(), "--size=2049", "-o", "out.png"]));
  const rows = await withBlindTab(
    async (tab) => {
      const median = async (name, edit, ready = () => {}) => {
        const times = [];
        for (const [index, [x, y]] of PLACES.entries()) {
          await ready(x, y);
          await tab.idle();
          await edit(x, y, index);
          await tab.idle();
          times.push((await tab.call("stats")).fullMs);
        }
        return [name, percentile(times, 0.5)];
      };
      const moved = (name, layerAt) => {
        const place = (x, y) => tab.call("layers", [layerAt(x, y)]);
        return median(name, (x, y) => place(x + 200, y), place);
      };
      const stamp = (size) => (x, y) => ({ kind: "stamp", shape: "mountain", x, y, size, height: 0.15 * size });
      const site = (x, y) => ({
        kind: "site",
        height: 300,
        points: [0, 1, 2].map((i) => [x + 150 * i, y + 250 * (i % 2)]),
      });
      await tab.open(fs.readFileSync(islandSketch()), "island.png");
      await tab.call("resize", 2049);
      const all = [
        await median("A new seed, which makes everything again", (x, y, index) => tab.call("set", { seed: index + 2 })),
        await moved("Moving a mountain 500 m wide", stamp(500)),
        await moved("Moving one 2 km wide", stamp(2000)),
        await moved("Moving a site", site),
      ];
      await tab.call("layers", []);
      await tab.click("Paint", "2D");
      const at = await mapOf(tab, 18000);
      all.push(await median("A dab of the sketch brush, 2.9 km wide", (x, y) => tab.clickAt(at(x, y))));
      await tab.click("Sculpt");
      all.push(await median("A dab of the sculpting brush", (x, y) => tab.clickAt(at(x, y))));
      return all;
    },
    { width: 1100, height: 800 },
  );
  const share = (time, of) => `${Math.round((100 * time) / of)}%`;
  printTable(
    ["Change", "To full detail", "Of a new seed", `Of \`upland render\` on one core, ${milliseconds(whole)}`],
    rows.map(([name, time]) => [name, milliseconds(time), share(time, rows[0][1]), share(time, whole)]),
  );
}
