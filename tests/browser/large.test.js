// The largest files that the page takes.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

import { pageTests, UNLESS_SLOW } from "../support/browser.js";
import { greenShare, viewOf } from "../support/pictures.js";

const test = pageTests();

const WRITE_SURVEY = `
import sys, numpy as np
from osgeo import gdal
file = gdal.GetDriverByName("GTiff").Create(sys.argv[1], 16000, 16000, 1, gdal.GDT_Float32)
file.SetGeoTransform((5e5, 1, 0, 5e6, 0, -1))
wave = np.sin(np.arange(16000, dtype="f4") / 700)
for top in range(0, 16000, 1000):
    file.GetRasterBand(1).WriteArray(300 + 150 * wave[top : top + 1000, None] * wave, 0, top)
`;

function noteHeap() {
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...given) => {
    const instance = await instantiate(...given);
    window.heap = Object.values(instance.exports).find((own) => own instanceof WebAssembly.Memory);
    return instance;
  };
}

test(
  "a survey of 16,000² leaves the page's heap under 2 GiB, where WebGL can read it",
  { skip: UNLESS_SLOW, looks: true, prepare: (context) => context.addInitScript(noteHeap) },
  async (tab) => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "upland-large-"));
    try {
      execFileSync("/usr/bin/python3", ["-c", WRITE_SURVEY, `${folder}/large.tif`]);
      await tab.small();
      await tab.upload(`${folder}/large.tif`);
      await tab.until(async () => (await tab.setting("terrain.extent")) === 15999);
      await tab.idle();
      const bytes = await tab.page.evaluate(() => window.heap.buffer.byteLength);
      assert.ok(bytes < 2 ** 31, `${bytes} bytes`);
      assert.ok(greenShare(await viewOf(tab)) > 0.03, "green land is in view");
      await tab.reload();
      assert.equal(await tab.setting("terrain.extent"), 15999);
    } finally {
      fs.rmSync(folder, { recursive: true });
    }
  },
);
