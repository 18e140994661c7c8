import assert from "node:assert/strict";
import { pageTests } from "../support/browser.js";
import { worstDifference } from "../support/pictures.js";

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

// The unit tests hold each CPU pass to a naive version in doubles; this holds each GPU pass to the CPU's.
test("the benchmark page times every pass, and each agrees", { load: false }, async (tab) => {
  await tab.page.goto(`${tab.url}benchmark.html`);
  await tab.page.selectOption("#sizes", { index: 0 });
  await tab.page.click("#run");
  await tab.page.getByText("Done.").waitFor();
  assert.match(await tab.page.textContent("#warning"), /software rendering/);
  const report = JSON.parse((await tab.download(() => tab.page.click("#save"))).bytes);
  assert.match(report.gpu.renderer, /SwiftShader/);
  assert.equal(report.results.length, await tab.page.locator("tbody tr").count());
  assert.equal(report.results.length, 20);
  for (const { pass, difference, passes } of report.results)
    assert.ok(passes > 0 && difference < (pass === "Sobel normals" ? 0.005 : 1e-4), `${pass}: ${difference}`);
});
