// Whatever replaces the document keeps the user's work.
import assert from "node:assert/strict";
import fs from "node:fs";
import { pageTests, UNLESS_SLOW } from "../support/browser.js";
import { doodle, upload } from "../support/pictures.js";
import { ROOT } from "../support/site.js";

const test = pageTests();

/** The seeds of the terrains in the browser's storage, without the autosaves unless `isWork`. */
const storedSeeds = (tab, isWork = false) =>
  tab.page.evaluate(async (isWork) => {
    const outcome = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await outcome(indexedDB.open("upland"));
    const entries = await outcome(database.transaction("entries").objectStore("entries").getAll());
    return entries.filter((entry) => entry.isWork === isWork).map((entry) => entry.settings.seed);
  }, isWork);

const paste = (tab, bytes) =>
  tab.page.evaluate((bytes) => {
    const clipboardData = new DataTransfer();
    clipboardData.items.add(new File([new Uint8Array(bytes)], "pasted.png"));
    dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
  }, bytes);

const strokesOf = async (tab) => JSON.parse(await tab.export("json")).strokes;

test("a painted island outlasts a preset and a reload", { skip: UNLESS_SLOW }, async (tab) => {
  await tab.small();
  await tab.click("Start painting");
  await tab.idle();
  await tab.drag([540, 560, 580].map((x) => [x, 330]));
  await tab.idle();
  await tab.reload();
  const heights = await tab.heights();
  await tab.click("Presets", "Mesas");
  await tab.told(/Open sea is kept in History/);
  await tab.small();
  await tab.reload();
  await tab.click("History", "Open sea", "Restore");
  await tab.until(async () => (await tab.setting("base.shape")) === "sea");
  assert.deepEqual(await tab.heights(), heights);
  assert.equal((await strokesOf(tab)).length, 1);
});

test("each way to replace the document keeps changed work once, and nothing else", async (tab, { step }) => {
  const link = fs.readFileSync(`${ROOT}tests/saved/link-2.txt`, "utf8").trim();
  const ways = {
    "Start painting": () => tab.click("Start painting"),
    "Flat land": () => tab.click("Paint", "Flat land"),
    "Open sea": () => tab.click("Open sea"),
    "opening a file": () => tab.upload(upload("doodle.png", doodle())),
    "pasting a file": () => paste(tab, [...doodle()]),
    "a recipe": () => tab.open(Buffer.from('{"size.width": 33, "size.height": 33}'), "a.json"),
    "a link": () => tab.page.goto(tab.url + link),
    Restore: () => tab.click("History", "Island", "Restore"),
    "Model this place": async () => {
      await tab.click("Fly", "World");
      await tab.click("Model this place");
    },
  };
  let seed = 100;
  for (const [name, replace] of Object.entries(ways)) {
    await step(name, async () => {
      await tab.small({ seed: ++seed, "world.source": "noise" });
      await tab.page.evaluate(() => (document.querySelector("#status").textContent = ""));
      await replace();
      await tab.told(/kept in History/);
      await tab.idle();
      // A file that is opened joins the list too, and keeps the seed.
      const expected = name.endsWith("a file") ? 2 : 1;
      await tab.until(async () => (await storedSeeds(tab)).filter((own) => own === seed).length === expected);
    });
  }
  await step("an untouched preset is not kept", async () => {
    await tab.call("preset", "flat");
    await tab.idle();
    const before = await storedSeeds(tab);
    await tab.reload();
    await tab.call("preset", "sea");
    await tab.idle();
    assert.deepEqual(await storedSeeds(tab), before);
  });
});

test("work that History has no room for keeps its autosave", async (tab) => {
  await tab.small({ seed: 41 });
  await tab.page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      if (value.isWork === false) throw new DOMException("no", "QuotaExceededError");
      return put.call(this, value, key);
    };
  });
  await tab.call("preset", "flat");
  await tab.told(/storage is full/);
  await tab.idle();
  assert.deepEqual((await storedSeeds(tab, true)).sort(), [1, 41]);
});

for (const isGranted of [true, false]) {
  const prepare = (context) =>
    context.addInitScript(
      (answer) =>
        (navigator.storage.persist = async () => {
          window.wasAsked = true;
          return answer;
        }),
      isGranted,
    );
  test(`History warns only if persistent storage is refused: granted is ${isGranted}`, { prepare }, async (tab) => {
    await tab.small();
    await tab.page.waitForFunction(() => window.wasAsked);
    await tab.click("History");
    assert.equal((await tab.labels()).includes("Storage warning"), !isGranted);
  });
}
