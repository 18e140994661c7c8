// Machines and browsers unlike the one that runs the tests, played by stand-ins.
import assert from "node:assert/strict";
import { pageTests, UNLESS_SLOW } from "../support/browser.js";
import { noteGestures } from "../support/gestures.js";

const test = pageTests();

/** A GPU that needs no time and calls itself Apple's, behind a display that ticks 30 times a second. */
function playCappedApple() {
  const gl = WebGL2RenderingContext.prototype;
  const { getParameter, getExtension } = gl;
  gl.getParameter = function (name) {
    return [this.RENDERER, 0x9246].includes(name) ? "Apple GPU" : getParameter.call(this, name);
  };
  gl.getExtension = function (name) {
    if (name !== "WEBGL_provoking_vertex") return getExtension.call(this, name);
    return { FIRST_VERTEX_CONVENTION_WEBGL: 0x8e4d, provokingVertexWEBGL: (mode) => (window.provoking = mode) };
  };
  for (const name of [
    "drawArrays",
    "drawElements",
    "drawArraysInstanced",
    "drawElementsInstanced",
    "blitFramebuffer",
    "clear",
  ])
    gl[name] = () => {};
  gl.getSyncParameter = function () {
    return this.SIGNALED;
  };
  // The page's clock moves only with the display, so that a busy machine cannot change the outcome.
  let ticks = 0;
  const request = window.requestAnimationFrame;
  const tick = () => request(() => (++ticks, tick()));
  tick();
  performance.now = () => (ticks * 1000) / 30;
}

test(
  "quality starts low whatever the GPU's name, and rises to high on a quick one at 30 Hz",
  { skip: UNLESS_SLOW, prepare: (context) => context.addInitScript(playCappedApple), load: false },
  async (tab) => {
    await tab.page.goto(tab.url);
    const first = await tab.page.evaluate(() => window.upland.stats());
    assert.equal(first.quality, "low");
    await tab.set({ "size.width": 65, "size.height": 65, "world.source": "noise" });
    await tab.call("mode", "fly");
    await tab.idle();
    const { frames } = await tab.call("stats");
    await tab.until(async () => (await tab.call("stats")).frames > frames + 60);
    assert.equal((await tab.call("stats")).quality, "high");
    const state = () => {
      const gl = document.getElementById("view").getContext("webgl2");
      return [gl.isEnabled(gl.DITHER), window.provoking];
    };
    assert.deepEqual(await tab.page.evaluate(state), [false, 0x8e4d]);
  },
);

test(
  "pickers, windows, the clipboard and the keyboard are asked for within the user's gesture",
  {
    prepare: (context) => context.addInitScript(noteGestures),
    context: { hasTouch: true, permissions: ["clipboard-read", "clipboard-write"] },
  },
  async (tab) => {
    await tab.small();
    const asked = async (action) => {
      await tab.page.evaluate(() => window.asked.splice(0));
      await action();
      await tab.frames();
      return tab.page.evaluate(() => window.asked);
    };
    const tap = async (label) => tab.page.touchscreen.tap(...(await tab.point(label)));
    tab.page.on("filechooser", () => {});
    assert.deepEqual(await asked(() => tab.click("Open")), ["picker in pointerup"]);
    assert.deepEqual(await asked(() => tab.press("Control+o")), ["picker in keydown"]);
    assert.deepEqual(await asked(() => tap("Open")), ["picker in touchend"]);
    assert.deepEqual(await asked(() => tap("Copy link")), ["clipboard in touchend"]);
    await tab.told(/on the clipboard/);
    assert.equal((await asked(() => tap("Name"))).at(-1), "keyboard in touchend");
    assert.equal(await tab.page.evaluate(() => document.activeElement.id), "typing");
    assert.deepEqual(await asked(() => tab.press("Control+c")), ["clipboard in keydown"]);
    await tab.page.evaluate(() => document.activeElement.blur());
    assert.deepEqual(await asked(() => tap("Name")), ["keyboard in touchend"], "it comes back once put away");
    await tab.press("Enter");
    await tab.press("F1");
    assert.deepEqual(await asked(() => tab.click("Licences")), ["window in pointerup"]);
    await tab.press("Escape");
    await tab.click("Export");
    assert.deepEqual(await asked(() => tab.click("Copy these values")), ["clipboard in pointerup"]);
  },
);

/** Has the workers take the software renderer for a real GPU, and runs `more` in each. */
const asHardware = (more) => (context, site) => {
  site.alter = (name, content) =>
    name.endsWith("/gpu.js")
      ? `${String(content).replace("swiftshader|", "")}\nif (!self.document) (${more})(WebGL2RenderingContext.prototype);`
      : content;
};

function miscount(gl) {
  const { uniform1f } = gl;
  gl.uniform1f = function (place, value) {
    uniform1f.call(this, place, value * 1.01);
  };
}

test("the automatic back end leaves a GPU that gives wrong answers", { prepare: asHardware(miscount) }, async (tab) => {
  await tab.told(/CPU took over from the GPU: its \w+ gave a wrong answer/);
  await tab.small();
  assert.equal((await tab.call("stats")).backend, "cpu");
});

function noteDraws(gl) {
  const { drawArrays } = gl;
  self.draws = [];
  gl.drawArrays = function (...given) {
    const [, , width, height] = this.getParameter(this.VIEWPORT);
    const isMedian = this.getUniformLocation(this.getParameter(this.CURRENT_PROGRAM), "u_radius");
    if (isMedian) self.draws.push({ samples: width * height, dithers: this.isEnabled(this.DITHER) });
    drawArrays.apply(this, given);
  };
}

test(
  "it keeps a sound GPU, and sends it a large median in bands",
  { prepare: asHardware(noteDraws), skip: UNLESS_SLOW },
  async (tab) => {
    await tab.small();
    await tab.click("2D");
    const takeDraws = async () =>
      (
        await Promise.all(tab.page.workers().map((worker) => worker.evaluate(() => self.draws?.splice(0) ?? [])))
      ).flat();
    assert.equal((await takeDraws()).length, 1, "the GPU's median was tested");
    // This ends the worker that tested it.
    await tab.call("resize", 4097, 4097);
    await tab.click("Cancel");
    const settings = { "erosion.strength": 0, "finish.filter": "median", "finish.filter_radius": 3 };
    await tab.call("set", { ...settings, "size.width": 401, "size.height": 401 });
    const banded = (await tab.heights()).data;
    assert.equal((await tab.call("stats")).backend, "gpu");
    const draws = await takeDraws();
    assert.ok(
      draws.every(({ samples }) => samples % 401 === 0),
      "it is not tested again",
    );
    const largest = Math.max(...draws.map(({ samples }) => samples));
    assert.ok(largest % 401 === 0 && largest < 401 * 401, String(largest));
    assert.ok(draws.every(({ dithers }) => !dithers));
    await tab.call("backend", "cpu");
    assert.ok((await tab.heights()).data.every((height, index) => Math.abs(height - banded[index]) < 0.2));
  },
);

/** Loses the context while the nth program is linked, and gives it back. */
function loseAtLink(nth) {
  const gl = WebGL2RenderingContext.prototype;
  const { linkProgram } = gl;
  gl.linkProgram = function (program) {
    linkProgram.call(this, program);
    if (--nth !== 0) return;
    const loser = this.getExtension("WEBGL_lose_context");
    this.canvas.addEventListener("webglcontextlost", () => setTimeout(() => loser.restoreContext()), { once: true });
    loser.loseContext();
  };
}

for (const nth of [1, 3]) {
  test(
    `a context that is lost during link ${nth} comes back`,
    {
      prepare: (context) => context.addInitScript(loseAtLink, nth),
      expected: /CONTEXT_LOST/,
      skip: nth > 1 && UNLESS_SLOW,
    },
    async (tab) => {
      await tab.small();
      assert.ok((await tab.call("stats")).triangles > 0);
    },
  );
}

test("a reset, or a lack of memory, lowers the quality", { expected: /CONTEXT_LOST/ }, async (tab) => {
  const quality = async () => (await tab.idle(), (await tab.call("stats")).quality);
  await tab.small({ "view.quality": "high", "view.antialiasing": false });
  await tab.page.evaluate(() => {
    const gl = document.getElementById("view").getContext("webgl2");
    const loser = gl.getExtension("WEBGL_lose_context");
    gl.canvas.addEventListener("webglcontextlost", () => setTimeout(() => loser.restoreContext()), { once: true });
    gl.canvas.addEventListener("webglcontextrestored", () => gl.enable(gl.RASTERIZER_DISCARD));
    loser.loseContext();
  });
  await tab.told(/graphics were reset/);
  assert.equal(await quality(), "medium");
  await tab.page.evaluate(() => {
    const gl = document.getElementById("view").getContext("webgl2");
    gl.getError = () => (delete gl.getError, gl.OUT_OF_MEMORY);
  });
  await tab.page.setViewportSize({ width: 800, height: 600 });
  await tab.told(/ran out of memory/);
  assert.equal(await quality(), "low");
  await tab.set({ "view.quality": "medium" });
  assert.equal(await quality(), "medium");
});
