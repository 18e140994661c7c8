// Firefox has WebGL only with a display, so scripts/test runs this under xvfb-run where there is none.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { createGenerator } from "../../dist/cli/index.js";
import { UNLESS_SLOW } from "../support/browser.js";
import { doodle } from "../support/pictures.js";
import { findProgram, scratchFolder, serveSite } from "../support/site.js";

test(
  "Firefox uploads, models, downloads and flies, and agrees to the bit",
  { timeout: 400000, skip: UNLESS_SLOW },
  async (context) => {
    const folder = scratchFolder();
    const site = await serveSite();
    context.after(site.close);
    const browser = await puppeteer.launch({
      browser: "firefox",
      executablePath: process.env.FIREFOX ?? findProgram("firefox-esr", "firefox"),
      headless: false,
      defaultViewport: { width: 760, height: 560 },
      extraPrefsFirefox: {
        "webgl.force-enabled": true,
        "browser.download.folderList": 2,
        "browser.download.dir": folder,
      },
    });
    context.after(() => browser.close());
    const page = await browser.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("console", (message) => ["error", "warn"].includes(message.type()) && faults.push(message.text()));
    const call = (name, ...given) => page.evaluate((name, given) => window.upland[name](...given), name, given);
    const click = async (label) => {
      await call("idle");
      const { x, y, width, height } = (await call("widgets")).findLast((widget) => widget.label === label);
      await page.mouse.click(x + width / 2, y + height / 2);
    };

    await page.goto(site.url);
    await call("backend", "cpu");
    await call("set", { "view.quality": "low", "size.width": 65, "size.height": 65 });
    // Puppeteer cannot answer Firefox's file dialog, so the picker is filled without it.
    await page.evaluate(() => {
      HTMLInputElement.prototype.click = () => {};
    });
    await click("Open");
    fs.writeFileSync(`${folder}/doodle.png`, doodle());
    await (await page.waitForSelector("input[type=file]")).uploadFile(`${folder}/doodle.png`);
    await page.waitForFunction(async () => (await window.upland.get())["base.shape"] === "none");
    await call("resize", 300, 300);
    for (const label of ["Export", "Float RAW", "Download"]) await click(label);
    while (fs.statSync(`${folder}/doodle.r32`, { throwIfNoEntry: false })?.size !== 4 * 300 * 300) await call("idle");

    const node = await createGenerator();
    await node.open(doodle(), "doodle.png");
    node.set(await call("get"));
    assert.ok(fs.readFileSync(`${folder}/doodle.r32`).equals(Buffer.from(node.heights().data.buffer)));

    await call("set", { "world.source": "noise", "view.quality": "medium" });
    await click("Fly");
    await call("idle");
    assert.equal(await call("mode"), "fly");
    assert.ok((await call("stats")).tilesLoaded > 20);
    assert.equal(await page.evaluate(() => document.getElementById("view").getContext("webgl2").getError()), 0);
    assert.deepEqual(faults, []);
  },
);
