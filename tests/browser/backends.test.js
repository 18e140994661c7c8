import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import { createGenerator } from "../../dist/cli/index.js";
import { pageTests, UNLESS_SLOW } from "../support/browser.js";
import { worstDifference } from "../support/pictures.js";
import { ROOT, scratchFolder } from "../support/site.js";

const test = pageTests();

test("the GPU agrees with the CPU within 1e-4 of the height range", async (tab) => {
  await tab.call("set", { "view.quality": "low" });
  await tab.click("2D");
  for (const [width, height, settings] of [
    [403, 344, { "erosion.strength": 0.5, "base.filter": "median", "finish.filter": "gaussian" }],
    [
      130,
      67,
      { "detail.source": "simplex", "base.filter": "mean", "finish.filter": "binomial", "base.enlarge": "bspline" },
    ],
    [1009, 1009, { "erosion.strength": 0, "detail.source": "fourier", "base.filter": "none", "finish.filter": "none" }],
    [1025, 1025, { "base.shape": "none" }],
  ]) {
    const results = {};
    for (const backend of ["cpu", "gpu"]) {
      await tab.call("backend", backend);
      await tab.call("set", { ...settings, "size.width": width, "size.height": height });
      results[backend] = (await tab.heights()).data;
      assert.equal((await tab.call("stats")).backend, backend);
    }
    const gap = worstDifference(results.cpu, results.gpu) / 1900;
    assert.ok(gap < 1e-4, `${gap} at ${width}×${height}`);
  }
});

test("a large noise field made on every core equals one core's", { skip: UNLESS_SLOW }, async (tab) => {
  await tab.call("set", { "view.quality": "low" });
  await tab.click("2D");
  const started = [];
  tab.page.on("worker", (worker) => started.push(worker.evaluate(() => self.name).catch(() => "")));
  const settings = {
    "base.shape": "none",
    "detail.source": "simplex",
    "detail.octaves": 3,
    "erosion.strength": 0,
    "size.width": 2200,
    "size.height": 2100,
  };
  await tab.call("set", settings);
  const shared = Buffer.from((await tab.heights()).data.buffer);
  if (os.availableParallelism() > 1) assert.ok((await Promise.all(started)).includes("helper1"));

  const alone = await createGenerator();
  alone.set(await tab.call("get"));
  assert.ok(shared.equals(Buffer.from(alone.heights().data.buffer)), "in the page");
  const folder = scratchFolder();
  fs.writeFileSync(`${folder}/a.json`, alone.export("json"));
  execFileSync("node", [`${ROOT}dist/cli/upland.js`, "render", "a.json", "-o", "a.r32"], { cwd: folder });
  assert.ok(shared.equals(fs.readFileSync(`${folder}/a.r32`)), "on the command line");
});

test("the library runs in a worker, and agrees with Node to the bit", { load: false }, async (tab, { site }) => {
  const work = async (create) => {
    const land = await create();
    land.preset("alpine");
    land.set({ "size.width": 33, "size.height": 33 });
    return [...land.heights().data, ...land.tile(-3, 7, 9).data];
  };
  const own = {
    "index.html": '<!doctype html><link rel="icon" href="data:,">',
    "work.js": `import { createGenerator } from "./cli/index.js"; postMessage(await (${work})(createGenerator));`,
  };
  site.folder = `${ROOT}dist`;
  site.alter = (name, content) => own[name] ?? content;
  await tab.page.goto(tab.url);
  const made = await tab.page.evaluate(
    () =>
      new Promise((resolve, reject) =>
        Object.assign(new Worker("work.js", { type: "module" }), {
          onmessage: ({ data }) => resolve(data),
          onerror: reject,
        }),
      ),
  );
  assert.deepEqual(made, await work(createGenerator));
});

// The unit tests hold each CPU pass to a naive version in doubles; this holds each GPU pass to the CPU's.
test("the benchmark page times every pass, and each agrees", { load: false }, async (tab) => {
  const report = await tab.benchmark();
  assert.match(await tab.page.textContent("#warning"), /software rendering/);
  assert.match(report.gpu.renderer, /SwiftShader/);
  assert.equal(report.results.length, await tab.page.locator("tbody tr").count());
  assert.equal(report.results.length, 20);
  for (const { pass, difference, passes } of report.results)
    assert.ok(passes > 0 && difference < (pass === "Sobel normals" ? 0.005 : 1e-4), `${pass}: ${difference}`);
});
