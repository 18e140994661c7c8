// The ways to start again: newer presets and a blank sheet.
import assert from "node:assert/strict";
import { BARE, startOn } from "../../support/controls.js";

export default {
  async "Presets has blank sheets that keep the extent, and real places"(tab) {
    await startOn(tab, "flat", { ...BARE, "terrain.extent": 3100 }, [{ kind: "stamp" }]);
    await tab.click("Presets", "Open sea");
    assert.deepEqual([await tab.setting("terrain.extent"), await tab.call("layers")], [3100, []]);
    assert.ok(Math.max(...(await tab.heights()).data) < 0);
    await tab.click("Presets", "Tuscany");
    assert.equal(await tab.setting("base.shape"), "tuscany");
    assert.ok((await tab.setting("view.fields")) > 0);
  },
};
