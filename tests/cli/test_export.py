import csv
import json
import pathlib
import subprocess

import numpy as np
from PIL import Image
from scipy import ndimage

from exports import MarkedCase, is_watertight, picture, read_glb, read_stl
from support import ROOT, correlation, marked_land

VALIDATE = """import v from "gltf-validator"; import fs from "fs";
console.log(JSON.stringify((await v.validateBytes(new Uint8Array(fs.readFileSync(process.argv[1])))).issues))"""


def by_openexr(path, shape):
    """Through ImageMagick, which cuts floats to halves and to 0..1, so the heights must be small."""
    raw = subprocess.check_output(
        ["convert", path, "-channel", "R", "-separate", "-depth", "16", "-endian", "LSB", "gray:-"]
    )
    return np.frombuffer(raw, "<u2").reshape(shape) / 65535


class Export(MarkedCase):
    def test_heights(self):
        self.assertGreater(correlation(self.heights, marked_land(65, 65)), 0.95)
        units = (self.heights + 50) / 1000
        self.assertClose(picture(self.export("a.png")), units * 65535, 0.51)
        self.assertNotRegex(pathlib.Path("a.png").read_bytes(), b"gAMA|iCCP|sRGB|cHRM")
        self.assertClose(np.fromfile(self.export("a.r16"), "<u2").reshape(65, 65), picture("a.png"), 0)
        self.assertClose(np.fromfile(self.export("a.r32"), "<f4").reshape(65, 65), self.heights, 0)
        grey = units * 255
        self.assertClose(
            picture(self.export("8.png", "--format", "png8")), np.dstack([grey, grey, grey, 0 * grey + 255]), 0.51
        )
        self.assertClose(self.floats("convert", "a.png"), self.heights, 0.01)
        self.assertClose(self.floats("convert", self.export("a.exr")), self.heights, 0)
        low = ["--set", "terrain.min_height=0", "--set", "terrain.max_height=1"]
        self.assertClose(by_openexr(self.export("low.exr", *low), (65, 65)), self.floats("render", "a.zip", *low), 1e-3)

    def test_an_8_bit_base_comes_out_without_steps(self):
        Image.fromarray(np.tile(np.linspace(100, 120, 256), (256, 1)).round().astype("u1")).save("ramp.png")
        plain = ["--set", "erosion.strength=0", "--set", "detail.source=none"]
        steps = np.diff(self.floats("render", "--base", "ramp.png", "--size", "256", *plain)[128, 40:-40])
        self.assertLess(steps.max(), 1.5 * steps.min())

    def test_maps(self):
        self.assertNormals(self.export("up.png", "--format", "normals"), self.heights, True)
        self.assertNormals(self.export("down.png", "--format", "normals_down"), self.heights, False)
        slope = np.degrees(np.arctan(np.hypot(*np.gradient(self.heights, 100))))
        self.assertClose(
            picture(self.export("m.png", "--format", "slope"))[1:-1, 1:-1], slope[1:-1, 1:-1] * 255 / 90, 1
        )
        self.assertTrue((picture(self.export("m.png", "--format", "water"))[self.heights < 0] == 255).all())
        self.assertGreater(
            correlation(picture(self.export("m.png", "--format", "curvature")), ndimage.laplace(self.heights)), 0.6
        )
        for name in ["flow", "wear", "sediment", "occlusion", "colour"]:
            with self.subTest(name):
                mask = picture(self.export("m.png", "--format", name))
                self.assertEqual(mask.shape[:2], (65, 65))
                self.assertGreater(mask.std(), 1)

    def test_a_type_map_gains_no_type(self):
        types = np.zeros((16, 16, 3), "u1") + np.uint8([40, 120, 40])
        types[:6, :9] = [200, 200, 120]
        Image.fromarray(types).save("types.png")
        enlarged = picture(self.export("m.png", "--types", "types.png", "--format", "types"))[..., :3]
        self.assertClose(np.unique(enlarged.reshape(-1, 3), axis=0), np.unique(types.reshape(-1, 3), axis=0), 0)
        self.assertClose(enlarged[5, 5], types[0, 0], 0)

    def test_trees_stand_on_the_ground(self):
        with open(self.export("trees.csv")) as file:
            trees = np.array([[float(cell) for cell in row[:3]] for row in list(csv.reader(file))[1:]])
        self.assertGreater(len(trees), 1000)
        self.assertClose(
            ndimage.map_coordinates(self.heights, trees[:, 1::-1].T / 100 + 32, order=1, mode="nearest"),
            trees[:, 2],
            0.05,
        )

    def test_the_glb_is_valid_and_to_scale(self):
        path = pathlib.Path(self.export("a.glb", "--mesh-error", "5")).resolve()
        issues = json.loads(subprocess.check_output(["node", "--input-type=module", "-e", VALIDATE, path], cwd=ROOT))
        self.assertEqual((issues["numErrors"], issues["numWarnings"]), (0, 0), issues)
        scene, positions, _ = read_glb(path)
        x, up, south = positions.T
        self.assertClose(self.heights[(south / 100 + 32.5).astype(int), (x / 100 + 32.5).astype(int)], up, 1e-3)
        self.assertLess(len(up), 65 * 65 * 0.8)
        self.assertEqual(len(scene["images"]), 1)

    def test_the_stl_is_watertight(self):
        faces = read_stl(self.export("a.stl"))
        self.assertTrue(is_watertight(faces))
        self.assertGreater(np.linalg.det(faces.astype("f8")).sum(), 0)
        x, north, _ = max(faces.reshape(-1, 3), key=lambda corner: corner[2])
        self.assertTrue(x < 0 < north)
