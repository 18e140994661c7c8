// A browser's storage and a link, as the page wrote them in format 2 for the level in tests/saved.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { pageTests } from "../support/browser.js";
import { assertNear } from "../support/controls.js";
import { ROOT } from "../support/site.js";

const saved = (ending) => fs.readFileSync(`${ROOT}tests/saved/level-2${ending}`);
const unzip = (name) => execFileSync("unzip", ["-p", `${ROOT}tests/saved/level-2.zip`, name]);

/** For a page. It must never follow web/app/database.js. The stored project is level-2.zip, to the byte. */
async function restore({ version, entry, local, session }) {
  const zip = new Uint8Array(await (await fetch("level.zip")).arrayBuffer());
  const thumbnail = Uint8Array.from(atob(entry.thumbnail), (letter) => letter.charCodeAt(0));
  const request = indexedDB.open("upland", version);
  request.onupgradeneeded = () => {
    request.result.createObjectStore("entries").put({ ...entry, thumbnail }, entry.id);
    request.result.createObjectStore("zips").put(zip, entry.id);
  };
  await new Promise((resolve) => (request.onsuccess = resolve));
  request.result.close();
  Object.assign(localStorage, local);
  Object.assign(sessionStorage, session);
}

async function assertHasTheRecipe(tab, generator) {
  const wanted = JSON.parse(saved(".json"));
  const found = JSON.parse(await tab.export("json"));
  assert.deepEqual(found, {
    ...found,
    ...wanted,
    version: 3,
    settings: { ...found.settings, ...wanted.settings, generator },
  });
  assert.deepEqual(await tab.call("problems"), []);
}

pageTests()("storage and a link of format 2 open whole", { load: false }, async (tab, { site }) => {
  const own = { "level.zip": saved(".zip"), "blank.html": '<!doctype html><link rel="icon" href="data:,">' };
  site.alter = (name, content) => own[name] ?? content;
  await tab.page.goto(`${tab.url}blank.html`);
  await tab.page.evaluate(restore, JSON.parse(saved("-store.json")));
  await tab.load();
  await assertHasTheRecipe(tab, 2);
  assert.ok(Buffer.from((await tab.heights()).data.buffer).equals(unzip("result.r32")));

  await tab.call("preset", "flat");
  await tab.page.goto(tab.url + String(saved("-link.txt")).trim());
  await tab.until(() => tab.page.evaluate(() => location.hash === ""), "the link to be followed");
  await assertHasTheRecipe(tab, 3);
  assertNear((await tab.heights()).data[4 * 65 + 16], 176, 0.02, "the site");
  assert.deepEqual(await tab.call("camera"), { x: 100, y: 2500, height: 1500, yaw: 12, pitch: -25 });
});
