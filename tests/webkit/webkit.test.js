// WebKitGTK, through its own WebDriver. It has Safari's engine, but not Apple's GPU drivers.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import net from "node:net";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { createGenerator } from "../../dist/cli/index.js";
import { noteGestures } from "../support/gestures.js";
import { doodle } from "../support/pictures.js";
import { findProgram, scratchFolder, serveSite } from "../support/site.js";

async function freePort() {
  const server = net.createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

async function until(condition) {
  for (const deadline = Date.now() + 120000; Date.now() < deadline; await pause(200)) if (await condition()) return;
  assert.fail(`Waited in vain for ${condition}`);
}

/** Returns a function that sends a WebDriver command to a new browser. */
async function startWebKit(context, home) {
  const port = await freePort();
  const env = { ...process.env, HOME: home, XDG_DATA_HOME: home, XDG_CACHE_HOME: home };
  const driver = spawn(findProgram("WebKitWebDriver"), [`--port=${port}`], { stdio: "ignore", detached: true, env });
  context.after(() => process.kill(-driver.pid));
  const send = async (path, body) => {
    const reply = await fetch(
      `http://127.0.0.1:${port}${path}`,
      body && { method: "POST", body: JSON.stringify(body) },
    );
    const { value } = await reply.json();
    assert.ok(reply.ok, `${path}: ${JSON.stringify(value)}`);
    return value;
  };
  await until(() => send("/status").catch(() => false));
  const binary =
    process.env.MINIBROWSER ??
    execFileSync("find", ["/usr/lib", "-name", "MiniBrowser", "-print", "-quit"], { encoding: "utf8" }).trim();
  const alwaysMatch = { "webkitgtk:browserOptions": { binary, args: ["--automation"] }, timeouts: { script: 200000 } };
  const { sessionId, capabilities } = await send("/session", { capabilities: { alwaysMatch } });
  context.diagnostic(`WebKitGTK ${capabilities.browserVersion}`);
  return (path, body) => send(`/session/${sessionId}${path}`, body);
}

/** MiniBrowser would ask in a dialog where to save a download, so the link that the page clicks is kept instead. */
function watchPage() {
  window.faults = [];
  addEventListener("error", (event) => window.faults.push(event.message));
  addEventListener("unhandledrejection", (event) => window.faults.push(String(event.reason)));
  console.error = console.warn = (...given) => window.faults.push(given.join(" "));
  const { createObjectURL } = URL;
  URL.createObjectURL = (blob) => createObjectURL((window.offered = blob));
  addEventListener("click", (event) => {
    if (!event.target.download) return;
    event.preventDefault();
    window.saved = event.target.download;
  });
}

test(
  "WebKit uploads, models, downloads, flies and returns, and agrees to the bit",
  { timeout: 600000 },
  async (context) => {
    const folder = scratchFolder();
    const site = await serveSite();
    context.after(site.close);
    site.dropsHtml = true;
    site.alter = (name, content) =>
      content && name.endsWith("/boot.js") ? `(${watchPage})(); (${noteGestures})(); ${content}` : content;
    const send = await startWebKit(context, folder);
    const run = (work, ...args) => send("/execute/sync", { script: `return (${work})(...arguments)`, args });
    const call = (...given) => run((name, ...rest) => window.upland[name](...rest), ...given);
    const click = async (label) => {
      await call("idle");
      const { x, y, width, height } = (await call("widgets")).findLast((widget) => widget.label === label);
      const actions = [
        { type: "pointerMove", x: Math.round(x + width / 2), y: Math.round(y + height / 2) },
        { type: "pointerDown", button: 0 },
        { type: "pointerUp", button: 0 },
      ];
      await send("/actions", {
        actions: [{ type: "pointer", id: "mouse", parameters: { pointerType: "mouse" }, actions }],
      });
    };
    const told = (pattern) =>
      until(async () => pattern.test(await run(() => document.getElementById("status").textContent)));

    await send("/window/rect", { width: 900, height: 700 });
    await send("/url", { url: site.url });
    const first = await run(async () => ({ ...(await window.upland.stats()), at: performance.now() }));
    context.diagnostic(`First picture after ${Math.round(first.at)} ms`);
    assert.equal(first.quality, "low");

    await call("resize", 65, 65);
    await click("Open");
    assert.deepEqual(await run(() => window.asked.splice(0)), ["picker in pointerup"]);
    fs.writeFileSync(`${folder}/doodle.png`, doodle());
    const [picker] = Object.values(await send("/element", { using: "css selector", value: "#picker" }));
    await send(`/element/${picker}/value`, { text: `${folder}/doodle.png` });
    await until(async () => (await call("get"))["base.shape"] === "none");
    await call("resize", 300, 300);
    for (const label of ["Export", "Float RAW", "Download"]) await click(label);
    await until(async () => (await run(() => window.saved)) === "doodle.r32");
    const node = await createGenerator();
    await node.open(doodle(), "doodle.png");
    node.set(await call("get"));
    const saved = await run(async () => [...new Uint32Array(await window.offered.arrayBuffer())]);
    assert.ok(Buffer.from(Uint32Array.from(saved).buffer).equals(Buffer.from(node.heights().data.buffer)));

    await call("preset", "hills");
    await call("set", { "size.width": 129, "size.height": 129, "world.source": "noise", seed: 9 });
    await click("Copy link");
    await told(/on the clipboard/);
    await click("Fly");
    await call("idle");
    assert.equal(await call("mode"), "fly");
    assert.ok((await call("stats")).tilesLoaded > 20);
    if (process.env.UPLAND_SCREENSHOT)
      fs.writeFileSync(process.env.UPLAND_SCREENSHOT, await send("/screenshot"), "base64");
    assert.equal(await run(() => document.getElementById("view").getContext("webgl2").getError()), 0);
    assert.deepEqual(await run(() => window.faults), []);

    await until(() => run(() => Boolean(navigator.serviceWorker.controller)));
    site.alter = () => "hang up";
    await send("/refresh", {});
    assert.equal((await call("get")).seed, 9);
  },
);
