// The site on other people's servers. Every test serves it from a sub-folder.
import assert from "node:assert/strict";
import fs from "node:fs";
import { pageTests, UNLESS_SLOW } from "../support/browser.js";
import { ROOT, appFolder } from "../support/site.js";

const test = pageTests();
const VERSION = appFolder().split("/").at(-1);
const kept = { context: { serviceWorkers: "allow" }, load: false };

/** Serves this build as if it were another, in another folder. */
function renamed(site, version, worker = (text) => text) {
  return (name) => {
    const file = `${site.folder}/${name.replace(version, VERSION)}`;
    if (name.includes(VERSION) || !fs.existsSync(file)) return null;
    if (!/\.html$|service-worker/.test(name)) return fs.readFileSync(file);
    const text = fs.readFileSync(file, "utf8").replaceAll(VERSION, version);
    return name.endsWith(".js") ? worker(text) : text;
  };
}

const runs = (tab, version) => tab.page.evaluate((name) => document.scripts[0].src.includes(name), version);
const isKept = (tab, version) =>
  tab.page.evaluate(async (name) => {
    const { installing, waiting, active } = await navigator.serviceWorker.ready;
    const isSettled = !installing && !waiting && active.state === "activated" && navigator.serviceWorker.controller;
    return Boolean(isSettled) && (await caches.keys()).some((key) => key.endsWith(name));
  }, version);

test(
  "on a host that redirects pages, it works again, offline, and takes a new version",
  { ...kept, skip: UNLESS_SLOW },
  async (tab, { site }) => {
    site.dropsHtml = true;
    await tab.load(`${tab.url}index.html`);
    assert.equal(tab.page.url(), tab.url);
    await tab.small({ seed: 3 });
    await tab.until(() => isKept(tab, VERSION));
    await tab.load();

    site.alter = () => "hang up";
    await tab.page.goto(`${tab.url}benchmark`);
    await tab.page.waitForSelector("#run");
    await tab.load();
    assert.equal(await tab.setting("seed"), 3);
    assert.ok((await tab.export("tiff")).length > 129 * 129);

    site.alter = renamed(site, "app-new");
    await tab.load();
    const loaded = await tab.page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
    assert.ok(loaded.length > 10 && loaded.every((name) => name.includes("/app-new/")), String(loaded));
  },
);

for (const dropsHtml of [true, false]) {
  const host = dropsHtml ? "a host that redirects" : "a plain host";
  test(
    `release 1's service worker gives way, on ${host}`,
    { ...kept, skip: UNLESS_SLOW },
    async (tab, { site, newTab }) => {
      const old = fs.readFileSync(`${ROOT}tests/saved/service-worker-1.js`, "utf8");
      const asRelease1 = (text) => old.replace('{ version: "", files: [] }', text.match(/\{"version".*?\}/)[0]);
      Object.assign(site, { dropsHtml, alter: renamed(site, "app-old", asRelease1) });
      await tab.load();
      await tab.small({ seed: 3 });
      await tab.until(() => isKept(tab, "app-old"));
      await tab.page.close();

      site.alter = (name, content) => content;
      const next = await newTab();
      // Where it is redirected, the old worker fails the first visit, and only then does the browser look for a new one.
      await next.until(() =>
        next.page.goto(next.url).catch((error) => assert.ok(dropsHtml, error) ?? next.page.waitForTimeout(2500)),
      );
      assert.ok(await runs(next, VERSION));
      await next.until(() => isKept(next, VERSION));
      site.alter = () => "hang up";
      await next.load();
      assert.deepEqual([await runs(next, VERSION), await next.setting("seed")], [true, 3]);
    },
  );
}
