// The export dialog's formats that release 1 lacked.
import assert from "node:assert/strict";
import { square, startOn } from "../../support/controls.js";

const OF_RELEASE_1 = `unreal unity godot blender skylines skylines2 png16 png8 r16 raw r32 tiff exr normals normals_down
  colour occlusion flow wear sediment slope curvature water types relief zip json weights trees glb stl`.split(/\s+/);
const DRIVEN_ELSEWHERE = ["terrain3d", "vectors", "threejs"];
const FORMATS = {
  godot4: ["Godot 4 level", "zip"],
  water_surface: ["Water surface", "png"],
  water_depth: ["Water depth", "png"],
  flow_direction: ["Flow directions", "png"],
  roads: ["Road mask", "png"],
  sites: ["Site mask", "png"],
  rain: ["Rain mask", "png"],
  wetness: ["Wetness mask", "png"],
  biomes: ["Biome map", "png"],
  packed: ["Four packed masks", "png"],
  bushes: ["Bush positions", "csv"],
  rocks: ["Rock positions", "csv"],
  masks: ["Your own masks", "zip"],
  placed_vectors: ["Vectors for a GIS", "geojson"],
  scene: ["Scene (GLB)", "glb"],
};

export default {
  async "each newer format's button downloads that format"(tab) {
    const refusal = await tab.call("export", "?").catch(({ message }) => message);
    const offered = refusal.match(/Use ([\w, ]+)\./)[1].split(", ");
    assert.deepEqual(
      offered.filter((name) => ![...OF_RELEASE_1, ...DRIVEN_ELSEWHERE].includes(name)),
      Object.keys(FORMATS),
      "every format has a test",
    );
    await startOn(tab, "valley", { "terrain.extent": 1000, "masks.rules": [["steep", "slope", 20, 90, 2]] }, [
      { kind: "site", height: 200, points: square(0, 0, 50) },
    ]);
    const files = new Set();
    for (const [format, [label, extension]] of Object.entries(FORMATS)) {
      await tab.press("Control+e");
      const { name, bytes } = await tab.download(() => tab.click(label, "Download"));
      assert.ok(name.endsWith(`.${extension}`), name);
      assert.ok(bytes.equals(await tab.export(format)), format);
      files.add(bytes.toString("base64"));
    }
    assert.equal(files.size, Object.keys(FORMATS).length, "no two are alike");
  },
};
