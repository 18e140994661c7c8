// The ways to start again: newer presets, a blank sheet, and the upgrade that each tab offers.
import assert from "node:assert/strict";
import { BARE, panelLabels, startOn } from "../../support/controls.js";

export default {
  async "Layers, Climate and Masks each offer the upgrade, and then their own rows"(tab) {
    for (const [opening, row, closing = []] of [
      [["3D", "Layers"], "Stamp"],
      [["View"], "Like"],
      [["Climate", "Masks"], "New mask", ["Masks", "Climate"]],
    ]) {
      await startOn(tab, "flat", { ...BARE, generator: 1 });
      await tab.click(...opening);
      assert.ok(!(await panelLabels(tab)).includes(row));
      await tab.click("Upgrade");
      assert.equal(await tab.setting("generator"), 2);
      assert.ok((await panelLabels(tab)).includes(row));
      await tab.click("Stop comparing", ...closing);
    }
  },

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
