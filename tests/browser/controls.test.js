// Drives the controls that the other tests leave out. A tab costs as much as a hundred clicks, so they share one.
import { pageTests, UNLESS_SLOW } from "../support/browser.js";
import { BARE, startOn } from "../support/controls.js";
import brushes from "./controls/brushes.js";
import formats from "./controls/formats.js";
import layers from "./controls/layers.js";
import masks from "./controls/masks.js";
import measures from "./controls/measures.js";
import settings from "./controls/settings.js";
import sources from "./controls/sources.js";
import starts from "./controls/starts.js";

const options = { load: false, context: { viewport: { width: 900, height: 1100 } } };

pageTests()("each control does its job", { ...options, skip: UNLESS_SLOW }, async (tab, { step }) => {
  await tab.page.goto(tab.url);
  await startOn(tab, "flat", BARE);
  await tab.click("Got it");
  for (const steps of [layers, brushes, measures, masks, formats, settings, sources, starts])
    for (const [name, body] of Object.entries(steps)) await step(name, () => body(tab));
});
