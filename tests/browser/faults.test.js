import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { pageTests, UNLESS_SLOW } from "../support/browser.js";
import { changedShare, doodle, greenShare, viewOf } from "../support/pictures.js";
import { SITE } from "../support/site.js";

const test = pageTests();
const PAST_THE_PREVIEW = { "size.width": 300 };
const THREE_CORES = "Object.defineProperty(navigator, 'hardwareConcurrency', { value: 3 })";

/** Runs `code` in every worker before its own script. */
const inWorkers = (site, code) =>
  (site.alter = (name, content) => (name.endsWith("/worker.js") ? `${code};\n${content}` : content));
const worker = async (tab, name) => {
  for (const candidate of tab.page.workers())
    if ((await candidate.evaluate(() => self.name)) === name) return candidate;
  assert.fail(`There is no worker called ${name}`);
};

test(
  "a lost context comes back, on the page and in a worker",
  { skip: UNLESS_SLOW, load: false, looks: true, expected: /CONTEXT_LOST/ },
  async (tab, { site }) => {
    inWorkers(
      site,
      "const { getContext } = OffscreenCanvas.prototype; OffscreenCanvas.prototype.getContext = function (...given) { return (self.gl = getContext.apply(this, given)); }",
    );
    await tab.load();
    await tab.call("backend", "gpu");
    await tab.small(PAST_THE_PREVIEW);
    await tab.click("Got it");
    const before = await viewOf(tab);
    await tab.page.evaluate(() =>
      (window.loser = document
        .getElementById("view")
        .getContext("webgl2")
        .getExtension("WEBGL_lose_context")).loseContext(),
    );
    await tab.page.getByText("Your work is safe").waitFor();
    await tab.page.evaluate(() => window.loser.restoreContext());
    await tab.told(/graphics were reset/);
    assert.ok(changedShare(await viewOf(tab), before) < 0.001);

    await (await worker(tab, "full")).evaluate(() => self.gl.getExtension("WEBGL_lose_context").loseContext());
    await tab.set({ seed: 2 });
    await tab.told(/CPU took over.*lost/);
    assert.equal((await tab.call("stats")).backend, "cpu");
    await tab.set({ seed: 3 });
    assert.equal((await tab.call("stats")).backend, "gpu");
  },
);

test(
  "a worker that dies or runs out of memory loses nothing",
  { expected: /enlarge memory|grow heap/ },
  async (tab, { site }) => {
    await tab.small(PAST_THE_PREVIEW);
    const heights = await tab.heights();
    await tab.set({ seed: 2 });
    // Its first report of progress fails, in the middle of the job.
    await (
      await worker(tab, "full")
    ).evaluate(() => {
      const { postMessage } = self;
      self.postMessage = () => {
        self.postMessage = postMessage;
        throw new Error("struck down");
      };
    });
    await tab.set({ seed: 1 });
    await tab.told(/started again/);
    assert.deepEqual(await tab.heights(), heights);

    const starve = "WebAssembly.Memory.prototype.grow = () => { throw new RangeError('no memory'); }";
    inWorkers(site, `if (self.name === "full") ${starve}`);
    await (await worker(tab, "full")).evaluate(`void (${starve})`);
    await tab.call("resize", 4097, 4097);
    await tab.told(/not enough memory/);
    await tab.press("Control+z");
    assert.deepEqual(await tab.heights(), heights);
  },
);

test(
  "a helper that dies, and then a leader that runs out of memory, leave the same land",
  {
    skip: UNLESS_SLOW,
    load: false,
    expected: /enlarge memory|grow heap/,
    prepare: (context) => context.addInitScript(THREE_CORES),
  },
  async (tab, { site }) => {
    // The first helper fails in its third reply. The leader's memory fails once it has heard of that.
    inWorkers(
      site,
      `{ const { postMessage } = self; let replies = 0;
        self.postMessage = (...given) => { if (self.name === "helper1" && ++replies === 3) throw new Error("struck down"); postMessage(...given); };
        const { terminate } = Worker.prototype;
        Worker.prototype.terminate = function () {
          WebAssembly.Memory.prototype.grow = () => { throw new RangeError("no memory"); };
          terminate.call(this);
        }; }`,
    );
    await tab.load();
    await tab.click("2D");
    const started = [];
    tab.page.on("worker", (one) => started.push(one.evaluate(() => self.name).catch(() => "")));
    await tab.call("set", { "size.width": 4097, "size.height": 1100 });
    const { data } = await tab.heights();
    const names = await Promise.all(started);
    assert.deepEqual(
      names.filter((name) => /helper/.test(name)).sort(),
      ["helper1", "helper2"],
      "the second try has no helpers",
    );
    assert.ok(names.includes("full"), "the leader was started again");
    const { createGenerator } = await import("../../dist/cli/index.js");
    const clean = await createGenerator();
    clean.set(await tab.call("get"));
    assert.ok(Buffer.from(data.buffer).equals(Buffer.from(clean.heights().data.buffer)));
  },
);

const patch = (method, from, to) => `{ const own = WebGL2RenderingContext.prototype.${method};
  WebGL2RenderingContext.prototype.${method} = function (asked) { return asked === ${from} ? ${to} : own.call(this, asked); }; }`;
for (const [lack, code, cause, width] of [
  ["float targets", patch("getExtension", '"EXT_color_buffer_float"', null), /render to floats/, 129],
  ["OffscreenCanvas", "delete self.OffscreenCanvas", /no OffscreenCanvas/, 129],
  ["textures over 2048", patch("getParameter", 0x0d33, 2048), /limited to 2048/, 2100],
]) {
  const prepare = (context, site) => context.addInitScript(code).then(() => inWorkers(site, code));
  test(
    `without ${lack} the CPU takes over, and the view works`,
    { prepare, looks: true, skip: UNLESS_SLOW },
    async (tab) => {
      await tab.call("backend", "gpu");
      await tab.small({ "size.width": width, "size.height": Math.ceil(width / 2) });
      await tab.told(cause);
      assert.equal((await tab.call("stats")).backend, "cpu");
      assert.ok(greenShare(await viewOf(tab)) > 0.005);
    },
  );
}

test(
  "the shell says what to do when the page cannot start",
  { load: false, expected: /404|request to file:|ERR_FAILED/ },
  async (tab, { site }) => {
    const says = async (url, advice) => {
      await tab.page.goto(url);
      await tab.page.getByText(advice).waitFor();
      await assert.rejects(
        tab.page.evaluate(() => window.upland.ready),
        advice,
      );
    };
    await says(pathToFileURL(`${SITE}/index.html`).href, /cannot run from a file/);
    for (const missing of ["upland.wasm", "input.js"]) {
      site.alter = (name, content) => (name.endsWith(missing) ? null : content);
      await says(tab.url, /could not be downloaded/);
    }
    site.alter = (name, content) => content;
    await tab.page.addInitScript("HTMLCanvasElement.prototype.getContext = () => null");
    await says(tab.url, /needs WebGL2/);
    await tab.page.addInitScript("WebAssembly.validate = () => false");
    await says(tab.url, /with SIMD/);
  },
);

test("the content security policy stops inline script", { expected: /Content Security Policy/ }, async (tab) => {
  const ran = await tab.page.evaluate(() => {
    document.head.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }));
    return window.ran ?? false;
  });
  assert.equal(ran, false);
});

test(
  "hundreds of quick changes end as a clean run does",
  { skip: UNLESS_SLOW, context: { viewport: { width: 360, height: 300 } } },
  async (tab) => {
    await tab.small({ "world.source": "noise" });
    const zip = await tab.export("zip");
    const storm = async (seed) => {
      const random = (count) => (seed = (seed * 48271) % 2147483647) % count;
      const actions = [
        () => tab.call("set", { seed: random(99) }),
        () => tab.call("set", { "erosion.strength": random(3) / 2, "view.time": 8 + random(9) }),
        () => tab.call("resize", 20 + random(150), 20 + random(150)),
        () => tab.call("mode", random(4) === 0 ? "fly" : "model"),
        () => tab.page.keyboard.press(random(3) === 0 ? "Control+y" : "Control+z"),
        () => (random(8) === 0 ? tab.open(zip, "a.zip") : tab.call("backend", ["auto", "cpu"][random(2)])),
      ];
      for (let step = 0; step < 110; ++step) await actions[random(actions.length)]();
      await tab.call("mode", "model");
      await tab.open(doodle(), "doodle.png");
      await tab.set({ "size.width": 100, "size.height": 100 });
      return tab.call("stats");
    };
    const first = await storm(1);
    const second = await storm(2);
    assert.ok(second.glObjects <= first.glObjects + 2, `${first.glObjects} GL objects, then ${second.glObjects}`);
    assert.ok(second.memoryBytes < first.memoryBytes * 1.3, `${first.memoryBytes} bytes, then ${second.memoryBytes}`);

    const { createGenerator } = await import("../../dist/cli/index.js");
    const clean = await createGenerator();
    await clean.open(doodle(), "doodle.png");
    clean.set(await tab.call("get"));
    assert.deepEqual(await tab.heights(), clean.heights());
  },
);
