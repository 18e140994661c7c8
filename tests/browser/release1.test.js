// What a user of release 1 brings along: a browser's storage, and scripts for window.upland.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { pageTests } from "../support/browser.js";
import { coloursAt } from "../support/controls.js";
import { doodle, levelsOf, worstDifference } from "../support/pictures.js";
import { ROOT, scratchFolder } from "../support/site.js";

const saved = (name) => fs.readFileSync(`${ROOT}tests/saved/${name}`);
const unzip = (name, file = `${ROOT}tests/saved/project-1.zip`) => execFileSync("unzip", ["-p", file, name]);
const { name: NAME, settings: SETTINGS } = JSON.parse(unzip("recipe.json"));

/** The same project, made too large for one record by a file that Upland ignores. */
function largeProject() {
  const file = `${scratchFolder()}/large.zip`;
  fs.writeFileSync(file, saved("project-1.zip"));
  const pad = "import sys, zipfile; z = zipfile.ZipFile(sys.argv[1], 'a'); z.writestr('x', bytes(9 << 20)); z.close()";
  execFileSync("python3", ["-c", pad, file]);
  return fs.readFileSync(file);
}

/** Newest first. A terrain that was stored before its land was made has no result, like the project in a link. */
const STORED = [
  { id: "1-2-3-4", isWork: true, name: NAME, colour: [0, 0, 0], zip: saved("project-1.zip") },
  { id: "5-6-7-8", isWork: false, name: "Large", colour: [200, 40, 40], zip: largeProject() },
  { id: "5-4-3-2", isWork: true, name: "Another tab's", colour: [40, 40, 200], zip: saved("project-1.zip") },
  {
    id: "9-8-7-6",
    isWork: false,
    name: "Unfinished",
    colour: [40, 200, 40],
    zip: Buffer.from(/project=([^&]*)/.exec(saved("link-1.txt"))[1], "base64url"),
  },
];

/** For a page. It stores as release 1 did, and so must never follow web/app/database.js. */
async function storeAsRelease1([terrains, settings]) {
  const PART_BYTES = 8 * 2 ** 20;
  const request = indexedDB.open("upland", 1);
  request.onupgradeneeded = () => ["entries", "zips"].forEach((name) => request.result.createObjectStore(name));
  await new Promise((resolve) => (request.onsuccess = resolve));
  for (const [age, { id, isWork, name, colour }] of terrains.entries()) {
    const zip = new Uint8Array(await (await fetch(id)).arrayBuffer());
    const thumbnail = Uint8Array.from({ length: 4 * 96 * 72 }, (_, at) => colour[at % 4] ?? 255);
    const transaction = request.result.transaction(["entries", "zips"], "readwrite");
    for (let part = 0; part * PART_BYTES < zip.length; ++part)
      transaction
        .objectStore("zips")
        .put(zip.slice(part * PART_BYTES, (part + 1) * PART_BYTES), part ? [id, part] : id);
    const time = 1.7e12 - 1e8 * age;
    transaction.objectStore("entries").put({ name, settings, thumbnail, thumbnailWidth: 96, id, isWork, time }, id);
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  }
  request.result.close();
  localStorage.setItem("upland hint seen", "yes");
  sessionStorage.setItem("upland work", terrains[0].id);
}

async function assertIsTheProject(tab, named) {
  const settings = await tab.call("get");
  assert.deepEqual(settings, { ...settings, ...SETTINGS, generator: 1 });
  assert.ok(Buffer.from((await tab.heights()).data.buffer).equals(unzip("result.r32")));
  const { name, strokes, world_strokes } = JSON.parse(await tab.export("json"));
  assert.deepEqual({ name, strokes, world_strokes }, { name: named, ...JSON.parse(unzip("strokes.json")) });
}

/** Its settings are the few that the link holds. */
async function assertIsUnfinished(tab) {
  const file = `${scratchFolder()}/link.zip`;
  fs.writeFileSync(file, STORED.at(-1).zip);
  const settings = await tab.call("get");
  assert.deepEqual(settings, { ...settings, ...JSON.parse(unzip("recipe.json", file)).settings, generator: 3 });
  assert.deepEqual(JSON.parse(await tab.export("json")).strokes, JSON.parse(unzip("strokes.json", file)).strokes);
}

const EXAMPLE = `await upland.ready;
await upland.set({ seed: 7, "erosion.strength": 0.8 });
const png = await upland.export("png16");`;

const STATS = `backend triangles drawCalls tilesLoaded tilesPending frameMs memoryBytes previewMs frames glObjects
  quality`.split(/\s+/);

pageTests()("release 1's storage and scripts carry over", { load: false }, async (tab, { site, step }) => {
  const own = Object.fromEntries(STORED.map(({ id, zip }) => [id, zip]));
  own["blank.html"] = '<!doctype html><link rel="icon" href="data:,">';
  site.alter = (name, content) => own[name] ?? content;
  await tab.page.goto(`${tab.url}blank.html`);
  await tab.page.evaluate(storeAsRelease1, [STORED.map((terrain) => ({ ...terrain, zip: null })), SETTINGS]);
  await tab.load();
  const earlier = STORED.slice(1);

  await step("the last work opens whole, with no hint for newcomers", async () => {
    await assertIsTheProject(tab, NAME);
    assert.ok(!(await tab.labels()).includes("Got it"));
    const file = `${scratchFolder()}/again.zip`;
    fs.writeFileSync(file, (await tab.download(() => tab.press("Control+s"))).bytes);
    assert.ok(unzip("sources/base.png", file).equals(unzip("sources/base.png")));
  });

  await step("History lists the rest in order, with their pictures, and gives each one back", async () => {
    await tab.click("2D", "History");
    await tab.until(async () => (await tab.labels()).includes(NAME), "the export to join the list");
    const names = earlier.map(({ name }) => name);
    assert.deepEqual(
      (await tab.labels()).filter((label) => names.includes(label)),
      names,
    );
    const pictures = [];
    for (const name of names) pictures.push(await tab.point(name, 0.1));
    assert.deepEqual(
      await coloursAt(tab, pictures),
      earlier.map(({ colour }) => colour),
    );
    for (const { name, zip } of earlier) {
      assert.ok((await tab.download(() => tab.click(name, "Save ZIP"))).bytes.equals(zip), name);
      await tab.call("preset", "flat");
      await tab.click("Restore");
      await tab.until(async () => (await tab.setting("seed")) === SETTINGS.seed);
      if (name === "Unfinished") await assertIsUnfinished(tab);
      else await assertIsTheProject(tab, name);
      await tab.click(name);
    }
  });

  await step("the manual's example runs word for word", async () => {
    await tab.page.evaluate(() => Promise.all([window.upland.preset("island"), window.upland.resize(65, 49)]));
    const png = await tab.page.evaluate(`(async () => { ${EXAMPLE} return [...png]; })()`);
    assert.deepEqual([await tab.setting("seed"), await tab.setting("erosion.strength")], [7, 0.8]);
    const { width, height, data } = await tab.heights();
    assert.deepEqual([width, height], [65, 49]);
    const [low, high] = [await tab.setting("terrain.min_height"), await tab.setting("terrain.max_height")];
    const expected = data.map((own) => ((own - low) / (high - low)) * 65535);
    assert.ok(worstDifference(expected, levelsOf(Buffer.from(png))) < 0.52);
  });

  await step("the other calls take and give what they did", async () => {
    await tab.call("backend", "cpu");
    for (const role of ["types", "trees", "guide"]) await tab.open(doodle(), `${role}.png`, role);
    const file = `${scratchFolder()}/maps.zip`;
    fs.writeFileSync(file, await tab.export("zip"));
    const { sources } = JSON.parse(unzip("recipe.json", file));
    assert.deepEqual(Object.keys(sources).sort(), ["guide", "trees", "types"]);
    const stats = await tab.call("stats");
    assert.deepEqual([stats.backend, STATS.filter((key) => !(key in stats))], ["cpu", []]);
    assert.deepEqual(Object.keys(await tab.widget("Export")).sort(), ["height", "label", "width", "x", "y"]);
    await assert.rejects(tab.call("set", { seed: 9, "detail.beta": 5 }), /detail.beta/);
    assert.equal(await tab.setting("seed"), 7);
    assert.deepEqual([await tab.call("mode"), await tab.call("mode", "fly")], ["model", "fly"]);
    const camera = { x: 100, y: 200, height: 4000, yaw: 12, pitch: -20 };
    await tab.call("camera", camera);
    assert.deepEqual(await tab.call("camera", { yaw: 90 }), { ...camera, yaw: 90 });
  });
});
