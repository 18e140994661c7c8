import assert from "node:assert/strict";
import { pageTests } from "../support/browser.js";
import { upload, worstDifference } from "../support/pictures.js";

const test = pageTests();

/** Ridged hills, as an ESRI grid of 50 m cells. */
function survey(side) {
  const height = (x, y) => 500 + 80 * Math.sin(x / 11) * Math.cos(y / 9) - 30 * Math.abs(Math.sin(x / 3 + y / 5));
  const rows = Array.from({ length: side }, (_, y) =>
    Array.from({ length: side }, (_, x) => height(x, y).toFixed(2)).join(" "),
  );
  return Buffer.from(`ncols ${side}\nnrows ${side}\nxllcorner 500000\nyllcorner 0\ncellsize 50\n${rows.join("\n")}`);
}

const withClipboard = { context: { permissions: ["clipboard-read", "clipboard-write"] } };

test("a survey dropped on Like this place changes the land, and a link keeps it", withClipboard, async (tab) => {
  await tab.small();
  const before = await tab.heights();
  await tab.upload(upload("speck.asc", survey(12)), "Like this place");
  await tab.told(/speck.asc: it has 12×12 samples/);
  assert.deepEqual(await tab.setting("erosion.example"), []);

  await tab.page.evaluate(
    ([bytes, [clientX, clientY]]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], "ridges.asc"));
      dispatchEvent(new DragEvent("drop", { dataTransfer, clientX, clientY }));
    },
    [[...survey(80)], await tab.point("Like this place")],
  );
  await tab.until(async () => (await tab.setting("erosion.example_name")) === "ridges.asc");
  assert.equal(await tab.setting("base.shape"), "island", "it is not taken for a base");
  const after = await tab.heights();
  assert.ok(worstDifference(before.data, after.data) > 20);

  await tab.click("Copy link");
  await tab.told(/on the clipboard/);
  const link = await tab.page.evaluate(() => navigator.clipboard.readText());
  await tab.call("preset", "mesa");
  await tab.page.goto("about:blank");
  await tab.load(link);
  assert.equal(worstDifference((await tab.heights()).data, after.data), 0);

  await tab.click("Remove like this place");
  assert.deepEqual(await tab.setting("erosion.example"), []);
});

test("a region takes an example of its own", async (tab) => {
  await tab.small();
  const points = [
    [-5000, -5000],
    [0, -5000],
    [0, 5000],
  ];
  await tab.call("layers", [{ kind: "region", points, name: "West" }]);
  await tab.click("Layers", "West");
  await tab.upload(upload("ridges.asc", survey(80)), "Region like this place");
  await tab.until(async () => (await tab.call("layers"))[0].example_name === "ridges.asc");
  assert.ok((await tab.call("layers"))[0].example.length > 0);
  assert.deepEqual(await tab.setting("erosion.example"), []);
});
