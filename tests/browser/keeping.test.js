import assert from "node:assert/strict";
import fs from "node:fs";
import { pageTests, UNLESS_SLOW } from "../support/browser.js";
import { changedShare, upload, viewOf } from "../support/pictures.js";
import { ROOT } from "../support/site.js";

const test = pageTests();
const withClipboard = { context: { permissions: ["clipboard-read", "clipboard-write"] } };

test("work returns after a reload, and two tabs keep their own", async (tab, { newTab }) => {
  await tab.small({ seed: 11 });
  const heights = await tab.heights();
  const other = await (await newTab()).load();
  await other.small({ seed: 22 });
  await tab.reload();
  await other.reload();
  assert.deepEqual([await tab.setting("seed"), await other.setting("seed")], [11, 22]);
  assert.deepEqual(await tab.heights(), heights);
  await other.page.close();
  assert.equal(await (await (await newTab()).load()).setting("seed"), 22, "a closed tab's work comes back");
});

test(
  "a model too large to move at once is saved in parts or as a Blob, and returns whole",
  { skip: UNLESS_SLOW },
  async (tab, { site }) => {
    const keys = () =>
      tab.page.evaluate(async () => {
        const outcome = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
        const database = await outcome(indexedDB.open("upland"));
        return outcome(database.transaction("zips").objectStore("zips").count());
      });
    const digest = () =>
      tab.page.evaluate(async () => {
        const { data } = await window.upland.heights();
        return new Uint8Array(await crypto.subtle.digest("SHA-256", data)).join();
      });
    await tab.small({ "size.width": 2049, "size.height": 2049 });
    const before = await digest();
    assert.ok((await keys()) > 1);
    await tab.reload();
    assert.equal(await digest(), before);
    await tab.small();
    assert.equal(await keys(), 1, "the larger save's parts are gone");

    site.alter = (name, content) =>
      name.endsWith("/database.js") ? `${content}`.replace("128 * 2", "8 * 2") : content;
    await tab.reload();
    await tab.small({ "size.width": 2049, "size.height": 1200, "erosion.strength": 0 });
    const plain = await digest();
    assert.equal(await keys(), 1);
    await tab.reload();
    assert.equal(await digest(), plain);
  },
);

test("a tab killed in the middle of a save leaves the last whole save", async (tab, { newTab, context }) => {
  await tab.small({ seed: 11 });
  const session = await context.newCDPSession(tab.page);
  const isWriting = tab.page.waitForEvent("console");
  await tab.page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...given) {
      put.apply(this, given);
      console.log("half of a save is written");
      for (;;);
    };
    window.upland.set({ seed: 12 });
  });
  await isWriting;
  session.send("Page.close").catch(() => {});
  await tab.page.close();
  const next = await newTab();
  await next.page.goto(`${next.url}benchmark.html`);
  await next.until(() => next.page.evaluate(async () => (await navigator.locks.query()).held.length === 0));
  await next.load();
  assert.equal(await next.setting("seed"), 11);
});

test(
  "history keeps, compares, renames, restores and deletes; names stay text",
  { skip: UNLESS_SLOW, ...withClipboard, looks: true },
  async (tab) => {
    const name = "山 <b>%s##Ω";
    await tab.small({ seed: 5 });
    await tab.click("Got it");
    await tab.page.evaluate((text) => navigator.clipboard.writeText(text), name);
    await tab.click("Name");
    for (const keys of ["Control+v", "Enter"]) await tab.press(keys);
    assert.match((await tab.download(() => tab.press("Control+s"))).name, /^山 .*Ω\.zip$/);
    await tab.click("Variations");
    await tab.click((await tab.labels()).find((label) => label.startsWith("Seed ")));
    assert.notEqual(await tab.setting("seed"), 5);
    await tab.idle();

    await tab.reload();
    const now = await viewOf(tab);
    await tab.click("History", name, "Compare");
    await tab.widget("Stop comparing");
    assert.ok(changedShare(await viewOf(tab), now) > 0.05);
    await tab.click("Stop comparing");
    await tab.type("Rename", "Второй");
    await tab.widget("Второй");
    await tab.click("Rename");
    for (const keys of ["Control+c", "Enter"]) await tab.press(keys);
    assert.equal(await tab.page.evaluate(() => navigator.clipboard.readText()), "Второй");
    await tab.click("Restore");
    await tab.until(async () => (await tab.setting("seed")) === 5);
    await tab.click("Delete", "Delete for good");
    await tab.until(async () => !(await tab.labels()).includes("Второй"));
  },
);

test("a link shows the same place, and keeps the work that it meets", withClipboard, async (tab) => {
  await tab.small({ seed: 77 });
  const camera = await tab.call("camera", { x: 100, y: 9000, height: 4000, yaw: 12, pitch: -20 });
  const heights = await tab.heights();
  await tab.click("Copy link");
  await tab.told(/on the clipboard/);
  const link = await tab.page.evaluate(() => navigator.clipboard.readText());
  await tab.call("preset", "mesa");
  await tab.small({ seed: 78 });
  await tab.page.goto("about:blank");
  await tab.load(link);
  await tab.idle();
  assert.deepEqual([await tab.heights(), await tab.call("camera")], [heights, camera]);
  await tab.click("History");
  await tab.widget("Mesas");

  for (const version of [1, 2, 3]) {
    await tab.call("preset", "flat");
    await tab.page.goto(tab.url + fs.readFileSync(`${ROOT}tests/saved/link-${version}.txt`, "utf8").trim());
    await tab.until(async () => (await tab.setting("seed")) === 1234);
    if (version < 3) await tab.told(new RegExp(`details differ from generator ${version}`));
  }
  await tab.upload(upload("big.r16", Buffer.from(crypto.getRandomValues(new Uint8Array(2 * 128 * 128)))));
  await tab.click("Copy link");
  await tab.told(/too big for a link/);
  await tab.widget("Download the ZIP");
});

test("storage of format 1 opens, beside a damaged entry", async (tab) => {
  await tab.small();
  await tab.page.evaluate(
    async (zip) => {
      const database = await new Promise(
        (resolve) => (indexedDB.open("upland").onsuccess = (event) => resolve(event.target.result)),
      );
      const transaction = database.transaction(["entries", "zips"], "readwrite");
      const [entries, zips] = ["entries", "zips"].map((name) => transaction.objectStore(name));
      entries.put(
        {
          id: "old",
          isWork: false,
          time: 1e12,
          name: "Old",
          settings: { seed: 1234 },
          thumbnail: new Uint8Array(4),
          thumbnailWidth: 1,
        },
        "old",
      );
      zips.put(new Uint8Array(zip), "old");
      entries.put("nonsense", "bad");
      zips.put(new Uint8Array([80, 75, 3, 4]), sessionStorage.getItem("upland work"));
      await new Promise((resolve) => (transaction.oncomplete = resolve));
    },
    [...fs.readFileSync(`${ROOT}tests/saved/project-1.zip`)],
  );
  await tab.page.reload();
  await tab.told(/cut off/);
  await tab.small();
  await tab.click("History", "Damaged entry", "Restore");
  await tab.told(/damaged/);
  await tab.click("Old", "Restore");
  await tab.until(async () => (await tab.setting("seed")) === 1234);
});

for (const [fault, cause] of [
  ["QuotaExceededError", /storage is full/],
  ["SecurityError", /storage is blocked/],
]) {
  const prepare = (context) =>
    context.addInitScript((name) => {
      const [owner, method] = name === "SecurityError" ? [IDBFactory, "open"] : [IDBObjectStore, "put"];
      owner.prototype[method] = () => {
        throw new DOMException("no", name);
      };
    }, fault);
  test(`when storage throws ${fault}, the page says so and offers the ZIP`, { prepare }, async (tab) => {
    await tab.small();
    await tab.told(cause);
    assert.equal((await tab.download(() => tab.click("Download the ZIP"))).name, "Island.zip");
  });
}

test("the keyboard reaches the controls, and a 4K screen enlarges them", async (tab) => {
  await tab.small();
  await tab.click("2D");
  await tab.press("F1");
  await tab.widget("Licences");
  await tab.press("Escape");
  await tab.click("2D view");
  for (const keys of ["Tab", "Tab", "Space"]) await tab.press(keys);
  await tab.widget("Fjords");
  await tab.press("Escape");
  const { height } = await tab.widget("Export");
  await tab.page.setViewportSize({ width: 3840, height: 2160 });
  await tab.until(async () => (await tab.widget("Export")).height === 2 * height);
});
