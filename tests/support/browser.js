// Drives the page in Chromium with the real mouse and keys.
import assert from "node:assert/strict";
import fs from "node:fs";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";
import { findProgram, serveSite } from "./site.js";

/** How long to wait for something that should happen. Software rendering on a busy machine is slow. */
const PATIENCE_MS = Number(process.env.UPLAND_PATIENCE ?? 120) * 1000;

/** The `skip` option of a test that is slow and seldom fails. */
export const UNLESS_SLOW = !process.env.UPLAND_SLOW_TESTS && "it is in the slow suite: scripts/test slow";

export const launchOptions = () => ({
  executablePath: process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome"),
  args: [
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--disable-gpu-compositing",
    "--disable-background-networking",
  ],
  // Chromium cannot use its sandbox as root.
  chromiumSandbox: process.getuid?.() !== 0,
});

export const launch = () => chromium.launch(launchOptions());

export class Tab {
  /** Console errors, GL warnings, uncaught exceptions and requests to other hosts. */
  faults = [];

  constructor(page, url) {
    this.page = page;
    this.url = url;
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("pageerror", (error) => this.faults.push(String(error.stack ?? error)));
    page.on("console", (message) => {
      const isAdvice = /GPU stall due to ReadPixels|Service Worker registration blocked by Playwright/.test(
        message.text(),
      );
      if (["error", "warning"].includes(message.type()) && !isAdvice) this.faults.push(message.text());
    });
    page.on(
      "request",
      (request) =>
        request
          .url()
          .replace(/^blob:/, "")
          .startsWith(new URL(url).origin) || this.faults.push(`request to ${request.url()}`),
    );
  }

  async load(url = this.url) {
    await this.page.goto(url);
    await this.page.evaluate(() => window.upland.ready);
    return this;
  }

  /** Runs benchmark.html at its smallest sizes, and returns the report that it saves. */
  async benchmark() {
    await this.page.goto(`${this.url}benchmark.html`);
    await this.page.selectOption("#sizes", { index: 0 });
    await this.page.click("#run");
    await this.page.getByText("Done.").waitFor();
    return JSON.parse((await this.download(() => this.page.click("#save"))).bytes);
  }

  async reload() {
    await this.page.reload();
    await this.idle();
  }

  call = (name, ...given) => this.page.evaluate(([name, given]) => window.upland[name](...given), [name, given]);
  idle = () => this.call("idle");
  setting = async (key) => (await this.call("get"))[key];

  async set(settings) {
    await this.call("set", settings);
    await this.idle();
  }

  /** A small, quick terrain, for tests that are about something else. */
  small = (settings) => this.set({ "size.width": 129, "size.height": 129, "view.quality": "low", ...settings });

  frames(count = 3) {
    return this.page.evaluate(async (count) => {
      for (let frame = 0; frame < count; ++frame) await new Promise(requestAnimationFrame);
    }, count);
  }

  async until(condition, what = String(condition)) {
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await this.frames(1)) {
      const result = await condition();
      if (result) return result;
    }
    assert.fail(`Waited in vain for ${what}`);
  }

  labels = async () => (await this.call("widgets")).map(({ label }) => label);

  /** Waits for a control, scrolling the panel if it is out of sight. */
  async widget(label) {
    let tries = 0;
    const find = async () => {
      await this.frames(2);
      const widgets = await this.call("widgets");
      const found = widgets.findLast((widget) => widget.label === label && widget.height > 12);
      if (found || ++tries % 2 === 1) return found;
      assert.ok(tries < 40, `There is no "${label}" among ${widgets.map((widget) => widget.label)}`);
      const anchor =
        widgets.find((widget) => widget.label === "Shape") ?? widgets.find((widget) => widget.label === "Close");
      await this.page.mouse.move(anchor.x + 4, anchor.y + 90);
      await this.page.mouse.wheel(0, tries === 2 ? 1000 : -200);
      return undefined;
    };
    return this.until(find, label);
  }

  /** A point on a control, as shares of its width and height. */
  async point(label, across = 0.5, down = 0.5) {
    const { x, y, width, height } = await this.widget(label);
    return [x + across * width, y + down * height];
  }

  async click(...labels) {
    for (const label of labels) await this.clickAt(await this.point(label));
  }

  async clickAt(point, options) {
    await this.page.mouse.move(...point);
    await this.frames(1);
    await this.page.mouse.click(...point, options);
    await this.frames();
  }

  async drag(points, { button = "left", during } = {}) {
    await this.page.mouse.move(...points[0]);
    await this.frames(1);
    await this.page.mouse.down({ button });
    for (const point of points) {
      await this.page.mouse.move(...point);
      await this.frames(2);
    }
    await during?.();
    await this.page.mouse.up({ button });
    await this.frames();
  }

  async press(keys) {
    await this.page.keyboard.press(keys);
    await this.frames(5);
  }

  async type(label, text) {
    await this.click(label);
    await this.page.waitForFunction(() => document.activeElement.id === "typing");
    await this.page.keyboard.insertText(text);
    await this.press("Enter");
  }

  async upload(files, label = "Open") {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.click(label)]);

    await chooser.setFiles(files);
    await this.frames(6);
    await this.idle();
  }

  async download(action) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), bytes: fs.readFileSync(await download.path()) };
  }

  /** What the shell last told screen readers. */
  told = (pattern) =>
    this.until(
      async () =>
        pattern.test(
          await this.page.evaluate(() =>
            [...document.querySelectorAll("#status, #alert")].map((node) => node.textContent).join(" "),
          ),
        ),
      pattern,
    );

  async #bytes(name, ...given) {
    const { text, ...rest } = await this.page.evaluate(
      async ([name, given]) => {
        const result = await window.upland[name](...given);
        const reader = new FileReader();
        reader.readAsDataURL(new Blob([result.data ?? result]));
        await new Promise((resolve) => (reader.onload = resolve));
        return { width: result.width, height: result.height, text: reader.result.split(",")[1] };
      },
      [name, given],
    );
    return { ...rest, bytes: new Uint8Array(Buffer.from(text, "base64")) };
  }

  export = async (format) => Buffer.from((await this.#bytes("export", format)).bytes);

  async heights() {
    const { width, height, bytes } = await this.#bytes("heights");
    return { width, height, data: new Float32Array(bytes.buffer) };
  }

  open = (bytes, name, role) =>
    this.page.evaluate(
      ([text, name, role]) =>
        window.upland.open(
          Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)),
          name,
          role,
        ),
      [Buffer.from(bytes).toString("base64"), name, role],
    );
}

/** Software rendering is most of a test's time. Every GL call is still made and checked, but no pixel is filled. */
function fillNoPixels() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (...given) {
    const context = getContext.apply(this, given);
    context?.enable?.(context.RASTERIZER_DISCARD);
    // Copying the canvas to the screen is half the cost of a click.
    if (context?.enable) this.style.opacity = 0;
    return context;
  };
  window.fillsNoPixels = true;
}

/**
 * Returns a `test` whose body gets a loaded tab in a fresh profile, and which fails on any fault in any of its tabs.
 * Options: `context` for Playwright, `prepare(context, site)`, `load: false`, `expected` faults, and `looks` for a
 * test that looks at the picture. The body may run sub-tests in its tab with `step(name, body)`.
 */
export function pageTests() {
  let browser;
  before(async () => (browser = await launch()));
  after(() => browser.close());
  return (name, options, body = options) =>
    test(name, { skip: options.skip, timeout: 4 * PATIENCE_MS }, async (parent) => {
      const site = await serveSite();
      const context = await browser.newContext({
        viewport: { width: 760, height: 560 },
        serviceWorkers: "block",
        ...options.context,
      });
      const tabs = [];
      const newTab = async () => tabs[tabs.push(new Tab(await context.newPage(), site.url)) - 1];
      try {
        if (!options.looks) await context.addInitScript(fillNoPixels);
        await options.prepare?.(context, site);
        const tab = await newTab();
        if (options.load !== false) await tab.load();
        await body(tab, { site, context, newTab, step: (...given) => parent.test(...given) });
        assert.deepEqual(
          tabs.flatMap(({ faults }) => faults).filter((fault) => !options.expected?.test(fault)),
          [],
        );
      } catch (error) {
        console.error(tabs.flatMap(({ faults }) => faults).join("\n"));
        throw error;
      } finally {
        await context.close();
        site.close();
      }
    });
}
