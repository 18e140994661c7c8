// Phones and small windows, with a real finger.
import assert from "node:assert/strict";

import { pageTests } from "../support/browser.js";

const test = pageTests();
const phone = (width, height) => ({ context: { viewport: { width, height }, hasTouch: true, isMobile: true } });

async function swipe(tab, [x, y], across, down) {
  const finger = await tab.page.context().newCDPSession(tab.page);
  for (let step = 0; step <= 8; ++step) {
    const touchPoints = [{ x: x + (across * step) / 8, y: y + (down * step) / 8 }];
    await finger.send("Input.dispatchTouchEvent", { type: step === 0 ? "touchStart" : "touchMove", touchPoints });
    await tab.frames(step === 0 ? 15 : 2);
  }
  await finger.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await tab.frames();
}

async function tap(tab, label, across) {
  await tab.page.touchscreen.tap(...(await tab.point(label, across)));
  await tab.frames(5);
}

test("a finger scrolls from anywhere, and moves a slider only along it", phone(390, 760), async (tab) => {
  await tab.small();
  const slider = await tab.widget("Sea level");
  await swipe(tab, await tab.point("Sea level", 0.9), 20, -40);
  assert.equal(await tab.setting("sea.level"), 0);
  assert.ok((await tab.widget("Sea level")).y < slider.y - 30);
  await swipe(tab, await tab.point("Sea level", 0.25), 15, 4);
  const dragged = await tab.setting("sea.level");
  assert.ok(dragged > 100);
  await tap(tab, "Sea level", 0.2);
  assert.ok((await tab.setting("sea.level")) < 0);

  await tap(tab, "Export");
  const first = await tab.point("16-bit PNG");
  for (let swipes = 0; !(await tab.labels()).includes("Project ZIP"); ++swipes) {
    assert.ok(swipes < 8, "the list does not scroll");
    await swipe(tab, first, 0, -150);
  }
});

test("a touch leaves no tooltip", { ...phone(390, 760), looks: true }, async (tab) => {
  await tab.small();
  await tap(tab, "2D");
  await tab.idle();
  const { x, y } = await tab.widget("2D");
  const below = () => tab.page.screenshot({ clip: { x, y: y + 30, width: 200, height: 40 } });
  const before = await below();
  await tap(tab, "2D");
  await tab.frames(60);
  assert.deepEqual(await below(), before);
});

test("the flight bar keeps off the panel in a small window", phone(740, 360), async (tab) => {
  await tab.small({ "world.source": "noise" });
  await tap(tab, "Fly");
  const view = await tab.widget("3D view");
  for (const label of ["Walk", "Follow the river", "Forward", "Down", "Got it"]) {
    const { x, width } = await tab.widget(label);
    assert.ok(x >= view.x && x + width <= 740, label);
  }
});
