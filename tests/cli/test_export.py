import collections
import csv
import json
import pathlib
import re
import struct
import subprocess

import numpy as np
from PIL import Image
from scipy import ndimage

from support import ROOT, Case, by_gdal, correlation, marked_land

LAYERS = ["grass", "forest", "sand", "scree", "rock", "snow"]
VALIDATE = """import v from "gltf-validator"; import fs from "fs";
console.log(JSON.stringify((await v.validateBytes(new Uint8Array(fs.readFileSync(process.argv[1])))).issues))"""


def picture(path):
    return np.array(Image.open(path)).astype("f8")


def by_openexr(path, shape):
    """Through ImageMagick, which cuts floats to halves and to 0..1, so the heights must be small."""
    raw = subprocess.check_output(["convert", path, "-channel", "R", "-separate", "-depth", "16", "-endian", "LSB", "gray:-"])
    return np.frombuffer(raw, "<u2").reshape(shape) / 65535


class Export(Case):
    """Every export is of one lopsided land, so that a mirror image fails."""

    def setUp(self):
        super().setUp()
        Image.fromarray((marked_land(65, 65) * 60).astype("u2")).save("marked.png")
        settings = ["--set", "terrain.extent=6400", "--set", "terrain.min_height=-50", "--set", "terrain.max_height=950"]
        self.upland("render", "--base", "marked.png", "--size", "65", *settings, "--set", "erosion.strength=0.3", "-o", "a.zip")
        self.heights = self.floats("convert", "a.zip")

    def export(self, name, *words):
        self.upland("render", "a.zip", *words, "-o", name)
        return name

    def engine(self, name, *words):
        """Unpacks the preset, and returns the values that it says to type in."""
        subprocess.run(["unzip", "-q", self.export("engine.zip", "--engine", name, *words)], check=True)
        text = pathlib.Path("README.txt").read_text()
        return {key: float(value) for key, value in re.findall(r"^([\w ]+): (-?[\d.]+)$", text, re.M)}

    def assertLikeTheModel(self, heights):
        enlarged = ndimage.zoom(self.heights, np.array(heights.shape) / 65, order=1)
        self.assertLess(np.abs(heights - enlarged).mean(), 12)

    def assertNormals(self, path, heights, green_up):
        normals = picture(path)
        south, east = np.gradient(heights)
        self.assertLess(correlation(normals[..., 0], east), -0.85)
        self.assertGreater(correlation(normals[..., 1], south) * (1 if green_up else -1), 0.85)

    def test_heights(self):
        self.assertGreater(correlation(self.heights, marked_land(65, 65)), 0.95)
        units = (self.heights + 50) / 1000
        self.assertClose(picture(self.export("a.png")), units * 65535, 0.51)
        self.assertNotRegex(pathlib.Path("a.png").read_bytes(), b"gAMA|iCCP|sRGB|cHRM")
        self.assertClose(np.fromfile(self.export("a.r16"), "<u2").reshape(65, 65), picture("a.png"), 0)
        self.assertClose(np.fromfile(self.export("a.r32"), "<f4").reshape(65, 65), self.heights, 0)
        grey = units * 255
        self.assertClose(picture(self.export("8.png", "--format", "png8")), np.dstack([grey, grey, grey, 0 * grey + 255]), 0.51)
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
        self.assertClose(picture(self.export("m.png", "--format", "slope"))[1:-1, 1:-1], slope[1:-1, 1:-1] * 255 / 90, 1)
        self.assertTrue((picture(self.export("m.png", "--format", "water"))[self.heights < 0] == 255).all())
        self.assertGreater(correlation(picture(self.export("m.png", "--format", "curvature")), ndimage.laplace(self.heights)), 0.6)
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
        self.assertClose(ndimage.map_coordinates(self.heights, trees[:, 1::-1].T / 100 + 32, order=1, mode="nearest"), trees[:, 2], 0.05)

    def test_the_glb_is_valid_and_to_scale(self):
        path = pathlib.Path(self.export("a.glb", "--mesh-error", "5")).resolve()
        issues = json.loads(subprocess.check_output(["node", "--input-type=module", "-e", VALIDATE, path], cwd=ROOT))
        self.assertEqual((issues["numErrors"], issues["numWarnings"]), (0, 0), issues)
        content = path.read_bytes()
        length = struct.unpack_from("<I", content, 12)[0]
        scene = json.loads(content[20:20 + length])
        accessor = scene["accessors"][scene["meshes"][0]["primitives"][0]["attributes"]["POSITION"]]
        start = 28 + length + scene["bufferViews"][accessor["bufferView"]].get("byteOffset", 0)
        x, up, south = np.frombuffer(content, "<f4", 3 * accessor["count"], start).reshape(-1, 3).T
        self.assertClose(self.heights[(south / 100 + 32.5).astype(int), (x / 100 + 32.5).astype(int)], up, 1e-3)
        self.assertLess(len(up), 65 * 65 * 0.8)
        self.assertEqual(len(scene["images"]), 1)

    def test_the_stl_is_watertight(self):
        faces = np.fromfile(self.export("a.stl"), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("", "<u2")], offset=84)["corners"]
        edges = collections.Counter((tuple(face[i - 1]), tuple(face[i])) for face in faces for i in range(3))
        self.assertTrue(all(count == 1 and edges[b, a] == 1 for (a, b), count in list(edges.items())))
        self.assertGreater(np.linalg.det(faces.astype("f8")).sum(), 0)
        x, north, _ = max(faces.reshape(-1, 3), key=lambda corner: corner[2])
        self.assertTrue(x < 0 < north)

    def test_unreal(self):
        told = self.engine("unreal")
        levels = picture("heightmap.png")
        self.assertEqual(levels.shape, (127, 127))
        metres = (told["Location Z"] + (levels - 32768) * told["Scale Z"] / 128) / 100
        self.assertLikeTheModel(metres)
        self.assertClose([metres.min(), metres.max(), told["Scale X"] * 126 / 100], [-50, 950, 6400], 0.05)
        self.assertNormals("normals.png", metres, False)
        self.assertClose(sum(picture(f"weights/{layer}.png") for layer in LAYERS), np.full((127, 127), 255), 0)
        self.refused("1009", "render", "a.zip", "--engine", "unreal", "--size", "1025", "-o", "b.zip")

    def test_unity(self):
        told = self.engine("unity")
        levels = np.fromfile("heightmap.raw", "<u2").reshape(65, 65)
        self.assertClose(told["Position Y"] + levels[::-1] / 65535 * told["Terrain Size Y"], self.heights, 0.01)
        self.assertEqual((told["Resolution"], told["Terrain Size X"]), (65, 6400))
        self.assertNormals("normals.png", self.heights, True)
        self.assertClose(self.floats("convert", "heightmap.raw"), self.heights, 0.01)

    def test_godot(self):
        told = self.engine("godot")
        levels = np.fromfile("heightmap.raw", "<u2").reshape(65, 65)
        self.assertClose(told["Min Height"] + levels / 65535 * (told["Max Height"] - told["Min Height"]), self.heights, 0.01)
        self.assertEqual(told["Vertex Spacing"], 100)
        self.assertEqual(pathlib.Path("heightmap.exr").read_bytes(), pathlib.Path(self.export("a.exr")).read_bytes())

    def test_blender(self):
        told = self.engine("blender")
        self.assertClose(told["Location Z"] + by_gdal("heightmap.png") / 65535 * told["Strength"], self.heights, 0.01)
        self.assertEqual(pathlib.Path("terrain.glb").read_bytes(), pathlib.Path(self.export("a.glb")).read_bytes())

    def test_both_cities_skylines(self):
        for name, side, top in [("skylines", 1081, 1024), ("skylines2", 4096, 4096)]:
            told = self.engine(name, "--set", "erosion.strength=0")
            levels = picture("heightmap.png")
            self.assertEqual(levels.shape, (side, side))
            plain = self.floats("render", "a.zip", "--set", "erosion.strength=0")
            samples = np.linspace(0, side - 1, 65).round().astype(int)
            self.assertLess(np.abs(levels[samples][:, samples] / 65535 * top - told["Sea level"] - plain).mean(), 12)
            subprocess.run(["rm", "heightmap.png", "README.txt", "vectors.geojson"], check=True)
