import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";

import { pageTests, UNLESS_SLOW } from "../support/browser.js";
import { buildLevel, mapOf } from "../support/level.js";
import { doodle, heightAt } from "../support/pictures.js";
import { scratchFolder } from "../support/site.js";

const test = pageTests();
const roomy = { context: { viewport: { width: 1000, height: 700 } } };
const assertNear = (found, wanted, within) =>
  assert.ok(Math.abs(found - wanted) <= within, `${found} is not ${wanted}`);

test("a level is built with the mouse, survives a reload, and reaches an engine", roomy, async (tab) => {
  await tab.call("preset", "valley");
  await tab.small({ "size.width": 513, "size.height": 513 });
  const bare = await tab.heights();
  await tab.click("Got it");
  await buildLevel(tab);
  const layers = await tab.call("layers");
  assert.deepEqual(
    layers.map(({ kind }) => kind),
    ["stamp", "river", "lake", "site", "site", "road"],
  );
  await tab.reload();
  assert.deepEqual(await tab.call("layers"), layers);
  assert.deepEqual(await tab.call("problems"), []);

  await tab.click("Export", "Unity");
  const folder = scratchFolder();
  fs.writeFileSync(`${folder}/level.zip`, (await tab.download(() => tab.click("Download"))).bytes);
  const read = (name) => execFileSync("unzip", ["-p", `${folder}/level.zip`, name], { maxBuffer: 1e8 });
  const { min_height: low, max_height: high } = JSON.parse(read("heightmap.json"));
  const raw = read("heightmap.raw");
  const sample = (column, row) => low + ((high - low) * raw.readUInt16LE(2 * (513 * row + column))) / 65535;
  /** Unity's first row is south. */
  const ground = (east, north) => {
    const [x, y] = [east, north].map((metres) => (metres / 2000 + 0.5) * 512);
    const along = (row) => sample(Math.floor(x), row) * (1 - (x % 1)) + sample(Math.floor(x) + 1, row) * (x % 1);
    return along(Math.floor(y)) * (1 - (y % 1)) + along(Math.floor(y) + 1) * (y % 1);
  };
  const [stamp, river, lake, village, fort, road] = layers;
  assert.equal(village.height, 176);
  for (const { points, height } of [village, fort]) {
    // Just inside each corner, as a road's bed may run right up to the outline.
    const inside = (corner, axis) => 0.93 * points[corner][axis] + 0.07 * points[(corner + 2) % 4][axis];
    for (const corner of points.keys()) assertNear(ground(inside(corner, 0), -inside(corner, 1)), height, 0.02);
  }
  assertNear(ground(-60, -385), lake.level - lake.depth, 0.3);
  assert.ok(
    ground(stamp.x + 45, -stamp.y) > heightAt(bare, 0.5 + stamp.x / 2000, 0.5 + stamp.y / 2000) + 0.5 * stamp.height,
  );

  const { features } = JSON.parse(read("vectors.geojson"));
  const lineOf = (test) => features.find(({ properties }) => test(properties)).geometry.coordinates;
  const way = lineOf(({ kind }) => kind === "road");
  assert.deepEqual([way[0][2], way.at(-1)[2]], [176, fort.height]);
  for (const [index, [x, y, z]] of way.slice(1).entries())
    assert.ok(Math.abs(z - way[index][2]) <= road.max_grade * Math.hypot(x - way[index][0], y - way[index][1]));
  assert.ok(
    way.filter(([x, y, z]) => Math.abs(ground(x, y) - z) < 0.2).length > 0.93 * way.length,
    "only bridges are missing",
  );
  const stream = lineOf(({ name }) => name === "Mill race");
  assert.ok(stream.every(([, , z], index) => index === 0 || z <= stream[index - 1][2]));
  assertNear(Math.hypot(stream[0][0] - river.points[0][0], stream[0][1] + river.points[0][1]), 0, river.width);
  assert.ok(stream.filter(([x, y, z]) => ground(x, y) < z).length > 0.95 * stream.length);
});

test("layers are dragged, ordered, hidden, copied and deleted, and a bad change loses nothing", roomy, async (tab) => {
  await tab.call("preset", "flat");
  await tab.small({ "terrain.extent": 2000, "erosion.strength": 0, "detail.source": "none" });
  const corners = [
    [-600, -200],
    [-200, -200],
    [-200, 200],
    [-600, 200],
  ];
  const given = [
    { kind: "site", points: corners, height: 176, name: "<b>%s 村" },
    { kind: "stamp", shape: "mountain", x: 500, y: 0, size: 600, height: 200, rotation: 0, blend: "add" },
  ];
  assert.deepEqual(await tab.call("layers", given), given);
  await assert.rejects(
    tab.call("layers", [
      {
        kind: "road",
        points: [
          [0, NaN],
          [1, 1],
        ],
      },
    ]),
    /Layer 1 \(road\): point 1.*finite/,
  );
  await tab.click("Layers", "2D");
  const at = await mapOf(tab);
  const layer = async (index) => (await tab.call("layers"))[index];
  const pull = async (handle, ...place) => tab.drag([await tab.point(handle), at(...place)]);

  await tab.clickAt(at(-400, 100));
  await pull("Handle 1", -800, -400);
  assertNear((await layer(0)).points[0][0], -800, 10);
  assert.equal(heightAt(await tab.heights(), 0.15, 0.36), 176);
  await tab.press("Control+z");
  await pull("Handle 1", 0, 0);
  await tab.told(/Layer 1 \(site.*edges cross/);
  assert.deepEqual(await tab.call("layers"), given);
  await pull("Handle after 1", -400, -500);
  assert.equal((await layer(0)).points.length, 5);
  await tab.press("Delete");
  await tab.type("Point east", "-650");
  assert.deepEqual((await layer(0)).points, [[-650, -200], ...corners.slice(1)]);

  await tab.click("Mountain 2");
  await pull("Move handle", 500, 300);
  await pull("Size handle", 500, 700);
  const { y, size, rotation } = await layer(1);
  for (const [found, wanted] of [
    [y, 300],
    [size, 800],
    [rotation, 90],
  ])
    assertNear(found, wanted, 15);
  await tab.upload({ name: "own.png", mimeType: "image/png", buffer: doodle() }, "Heightmap");
  assert.equal((await layer(1)).image, "own.png");
  await tab.click("Earlier", "Duplicate");
  assert.deepEqual(
    (await tab.call("layers")).map(({ kind }) => kind),
    ["stamp", "stamp", "site"],
  );
  await tab.click("Delete", "Show <b>%s 村");
  assert.equal((await layer(1)).hidden, true);
  assert.notEqual(heightAt(await tab.heights(), 0.3, 0.5), 176);
  await tab.drag([
    await tab.point("Image 2"),
    await tab.point("Image 2", 0.5, 1),
    await tab.point("<b>%s 村"),
    await tab.point("<b>%s 村", 0.4),
  ]);
  assert.equal((await layer(0)).kind, "site");

  await tab.click("Image 2");
  await tab.type("Height value", "3000");
  await tab.idle();
  assert.ok(Math.max(...(await tab.heights()).data) > 2900, "the land makes room for it");
  await tab.click("Undo");
  assert.equal(await tab.setting("terrain.max_height"), 1500);

  await tab.call("layers", [
    ...given,
    {
      kind: "road",
      points: [
        [0, 0],
        [500, 0],
      ],
      max_grade: 0.001,
    },
  ]);
  await tab.told(/Layer 3 \(road\): it cannot keep to a grade/);
  assert.equal(heightAt(await tab.heights(), 0.3, 0.5), 176);
});

test(
  "sculpting shows under the moving mouse, and the ground can be measured",
  { skip: UNLESS_SLOW, ...roomy, looks: true },
  async (tab) => {
    await tab.call("preset", "flat");
    await tab.small({
      "terrain.extent": 200,
      "terrain.min_height": 0,
      "terrain.max_height": 100,
      "sea.level": -5,
      "erosion.strength": 0,
      "detail.source": "none",
      "view.trees": false,
      "view.clouds": false,
    });
    await tab.click("Got it", "Paint", "Sculpt", "Set height");
    await tab.type("Brush size value", "60");
    await tab.type("Target height value", "36");
    await tab.drag([await tab.point("Brush strength"), await tab.point("Brush strength", 1.1)]);
    const [x, y] = await tab.point("3D view");
    const picture = () => tab.page.screenshot({ clip: { x: x - 15, y: y - 75, width: 30, height: 30 } });
    const before = await picture();
    await tab.drag(
      [
        [x, y],
        [x + 3, y],
      ],
      { during: () => tab.until(async () => !before.equals(await picture())) },
    );
    assertNear(Math.max(...(await tab.heights()).data), 36, 0.5);

    await tab.call("layers", [
      {
        kind: "site",
        height: 12.5,
        points: [
          [50, 50],
          [90, 50],
          [90, 90],
          [50, 90],
        ],
      },
    ]);
    await tab.click("View", "Grid", "Figure");
    await tab.clickAt([x, y + 90]);
    await tab.widget("every 10 m");
    assert.ok((await tab.labels()).includes("Figure of 1.8 m"));
    await tab.click("Grid", "2D", "Ruler");
    const at = await mapOf(tab, 200);
    for (const place of [
      [-90, 70],
      [70, 70],
    ])
      await tab.clickAt(at(...place));
    const numbersIn = async (pattern) =>
      (await tab.until(async () => (await tab.labels()).find((label) => pattern.test(label))))
        .match(/-?[\d.]+/g)
        .map(Number);
    for (const [index, found] of (await numbersIn(/m east/)).entries())
      assertNear(found, [70, 70, 12.5, 0][index], index < 2 ? 1 : 0);
    assertNear((await numbersIn(/on the map/))[0], 160, 1);
    assertNear((await numbersIn(/m up/))[0], 6.5, 0.1);

    const look = async () => {
      await tab.idle();
      const [left, top] = at(-80, -60);
      return tab.page.screenshot({ clip: { x: left, y: top, width: 8, height: 8 } });
    };
    const plain = await look();
    await tab.click("Walkable");
    const walkable = await look();
    await tab.type("Steepest walk value", "10");
    await tab.click("Reach");
    await tab.clickAt(at(70, 70));
    const cutOff = await look();
    await tab.clickAt(at(-50, 50));
    assert.deepEqual(
      [plain, cutOff, await look()].map((own) => own.equals(walkable)),
      [false, false, true],
    );
  },
);
