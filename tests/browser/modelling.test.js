import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { pageTests, UNLESS_SLOW } from "../support/browser.js";
import {
  changedShare,
  channel,
  doodle,
  greenShare,
  levelsOf,
  mean,
  upload,
  viewOf,
  worstDifference,
} from "../support/pictures.js";
import { ROOT, SITE, needsSamples, sample, scratchFolder } from "../support/site.js";

const test = pageTests();

test(
  "the first visit is small, shows a terrain, and then draws nothing",
  { load: false, looks: true },
  async (tab, { site }) => {
    let bytes = 0;
    site.alter = (name, content) => {
      if (
        site.requests.indexOf(name) === site.requests.length - 1 &&
        !site.requests.some((asked) => asked.includes("tools"))
      )
        bytes += gzipSync(content).length;
      return content;
    };
    await tab.load();
    assert.ok(bytes > 100000 && bytes <= 1000000, `${bytes} bytes`);
    await tab.click("Got it");
    const view = await viewOf(tab);
    assert.ok(greenShare(view) > 0.03, "green land is in view");
    await tab.page.mouse.move(400, 2);
    await tab.idle();
    await tab.page.evaluate(() => {
      window.draws = 0;
      const { clear } = WebGL2RenderingContext.prototype;
      WebGL2RenderingContext.prototype.clear = function (mask) {
        ++window.draws;
        clear.call(this, mask);
      };
    });
    await tab.frames(30);
    assert.equal(await tab.page.evaluate(() => window.draws), 0);
  },
);

test("upload, drag a slider, download, and open the ZIP again", { looks: true }, async (tab) => {
  await tab.small();
  await tab.upload(upload("my island.png", doodle()));
  await tab.call("resize", 129, 129);
  const before = await tab.heights();
  await tab.click("Size and height", "Base");
  const viewBefore = await viewOf(tab);
  await tab.drag([await tab.point("Strength", 0.9), await tab.point("Strength", 0.3)], {
    during: async () => assert.ok(changedShare(await viewOf(tab), viewBefore) > 0.02, "the view follows the drag"),
  });
  assert.ok(Math.abs((await tab.setting("erosion.strength")) - 0.3) < 0.1);
  const after = await tab.heights();
  assert.ok(worstDifference(before.data, after.data) > 20);

  const png = await tab.download(() => tab.click("Export", "16-bit PNG", "Download"));
  assert.equal(png.name, "my island.png");
  assert.ok(
    worstDifference(
      after.data.map((height) => ((height + 200) / 1700) * 65535),
      levelsOf(png.bytes),
    ) < 0.52,
  );

  const settings = await tab.call("get");
  const zip = await tab.download(() => tab.press("Control+s"));
  await tab.click("Reset Strength");
  assert.equal(await tab.setting("erosion.strength"), 1);
  await tab.type("Strength value", "0,25");
  assert.equal(await tab.setting("erosion.strength"), 0.25);
  await tab.upload(upload(zip.name, zip.bytes));
  assert.deepEqual([await tab.call("get"), await tab.heights()], [settings, after]);

  const folder = scratchFolder();
  fs.writeFileSync(`${folder}/a.json`, await tab.export("json"));
  fs.writeFileSync(`${folder}/a.png`, doodle());
  execFileSync("node", [`${ROOT}dist/cli/upland.js`, "render", "a.json", "--base", "a.png", "-o", "a.r32"], {
    cwd: folder,
  });
  assert.ok(
    fs.readFileSync(`${folder}/a.r32`).equals(Buffer.from(after.data.buffer)),
    "the command line agrees to the bit",
  );
});

test("files come by drop and paste, and a bad one changes nothing", async (tab) => {
  await tab.small();
  const give = (kind, name, bytes) =>
    tab.page.evaluate(
      ([kind, name, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], name));
        dispatchEvent(
          kind === "drop"
            ? new DragEvent(kind, { dataTransfer: transfer })
            : new ClipboardEvent(kind, { clipboardData: transfer }),
        );
      },
      [kind, name, [...bytes]],
    );
  await give("drop", "a.json", Buffer.from('{"seed": 5, "size.width": 40, "size.height": 30}'));
  await tab.until(async () => (await tab.setting("seed")) === 5);
  const kept = [await tab.call("get"), await tab.heights()];
  const zip = await tab.export("zip");
  for (const [name, bytes, cause] of [
    ["empty.png", [], /empty.png: the file is empty/],
    ["cut.zip", zip.subarray(0, 900), /cut.zip: the ZIP is cut off/],
    ["<img src=x>.png", doodle().subarray(0, 99), /<img src=x>.png: the PNG ends early/],
    ["new.json", Buffer.from('{"version": 99}'), /newer Upland/],
  ]) {
    await give("paste", name, bytes);
    await tab.told(cause);
  }
  await assert.rejects(tab.call("set", { seed: 9, "detail.beta": 5 }), /detail.beta.*2.9/);
  await assert.rejects(tab.call("resize", 9000, 9), /8193/);
  await assert.rejects(tab.call("export", "gif"), /not a format/);
  await assert.rejects(tab.call("camera", { x: 2 ** 41 }), /2\^40/);
  assert.deepEqual([await tab.call("get"), await tab.heights()], kept);
});

test(
  "the mouse orbits, pans and zooms, the curve drags, and 2D shows each stage",
  { skip: UNLESS_SLOW, looks: true },
  async (tab) => {
    await tab.small();
    await tab.click("Got it");
    const [x, y] = await tab.point("3D view");
    const start = await tab.call("camera");
    await tab.drag([
      [x, y],
      [x + 60, y],
    ]);
    const turned = await tab.call("camera");
    assert.ok(turned.yaw > start.yaw + 10);
    await tab.drag(
      [
        [x, y],
        [x + 40, y],
      ],
      { button: "right" },
    );
    const moved = await tab.call("camera");
    assert.ok(moved.yaw === turned.yaw && moved.x !== turned.x);
    await tab.page.mouse.wheel(0, -300);
    await tab.until(async () => (await tab.call("camera")).height < 0.8 * moved.height);

    await tab.click("Size and height", "Base", "Detail", "2D");
    const [px, py] = await tab.point("Curve point 2");
    await tab.drag([
      [px, py],
      [px, py - 30],
    ]);
    assert.ok((await tab.setting("detail.curve"))[1][1] > 0.55);
    const stages = [];
    for (const stage of ["Base", "Detail", "Result", "Normals"]) {
      await tab.click(stage);
      stages.push(await viewOf(tab));
    }
    stages.forEach((stage, index) => assert.ok(changedShare(stage, stages[(index + 1) % 4]) > 0.3));
    assert.ok(mean(channel(stages[3], 2)) > 200, "a normal map is blue");
  },
);

test("long work can be cancelled, and tiles download as one ZIP", async (tab) => {
  await tab.set({ "view.quality": "low", "size.width": 65, "size.height": 65 });
  await tab.call("resize", 8193, 8193);
  await tab.click("Cancel");
  await tab.widget("Resume");
  await tab.press("Control+z");
  assert.equal((await tab.heights()).width, 65);
  await tab.click("Export", "Area", "The model in tiles");
  const zip = await tab.download(() => tab.click("Download"));
  const file = `${scratchFolder()}/a.zip`;
  fs.writeFileSync(file, zip.bytes);
  assert.equal(String(execFileSync("unzip", ["-t", file])).match(/tile_x[01]_y[01].png +OK/g).length, 4);
});

test("an engine's export brings its loose tiles, its own sizes, and word of what is cut off", async (tab) => {
  await tab.small({ "erosion.strength": 0 });
  const file = `${scratchFolder()}/a.zip`;
  const unzip = async (option, ...names) => {
    fs.writeFileSync(file, (await tab.download(() => tab.click("Download"))).bytes);
    return String(execFileSync("unzip", [option, file, ...names]));
  };
  await tab.click("Export", "Cities: Skylines");
  assert.match(await unzip("-p", "README.txt"), /is cut off flat/);
  await tab.told(/Downloaded .* \d+% of the map lies below -\d+/);
  await tab.click("Export", "Godot Terrain3D");
  assert.match(await unzip("-p", "README.txt"), /^256×256 samples/);
  await tab.click("Export", "Unreal", "Area", "The model in tiles", "Export size", "127");
  assert.equal((await unzip("-t")).match(/unreal\/((heightmap|rock)_x[01]_y[01].png|README.txt) +OK/g).length, 9);
});

test("a real elevation map opens at its full depth", needsSamples, async (tab) => {
  await tab.small();
  await tab.upload(sample("elevation/jacksboro.png"));
  await tab.call("set", { "size.width": 403, "size.height": 344, "detail.source": "none", "erosion.strength": 0 });
  assert.ok(
    worstDifference(
      levelsOf(await tab.export("png16")),
      levelsOf(fs.readFileSync(sample("elevation/jacksboro.png"))),
    ) <= 1,
  );
  assert.match(fs.readFileSync(`${SITE}/NOTICES.txt`, "utf8"), /Omar Cornut/);
});
