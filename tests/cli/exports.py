"""Readers of exported files that share no code with Upland, and a land to export."""
import collections
import json
import pathlib
import re
import struct
import zipfile
import zlib

import numpy as np
from PIL import Image
from scipy import ndimage

from support import Case, correlation, marked_land

LAYERS = ["grass", "forest", "sand", "scree", "rock", "snow"]


def picture(path):
    return np.array(Image.open(path)).astype("f8")


def values_in(text):
    """What instructions say to type in: numbers, lists of them, or words."""

    def value(given):
        if not re.fullmatch(r"[-\d., ]+", given):
            return given
        return [float(part) for part in given.split(",")] if "," in given else float(given)

    return {key: value(given) for key, given in re.findall(r"^([\w ]+): (.+)$", text, re.M)}


def unpack(path, folder="."):
    with zipfile.ZipFile(path) as packed:
        packed.extractall(folder)
    return values_in(pathlib.Path(folder, "README.txt").read_text())


def exr_bits(path, side):
    """The red channel of a square EXR with ZIP compression, bit for bit."""
    content = pathlib.Path(path).read_bytes()
    at = 8
    while content[at] != 0:
        at = content.index(0, content.index(0, at) + 1) + 1
        at += 4 + struct.unpack_from("<i", content, at)[0]
    blocks = []
    for offset in struct.unpack_from(f"<{-(-side // 16)}Q", content, at + 1):
        row, length = struct.unpack_from("<ii", content, offset)
        block = content[offset + 8 : offset + 8 + length]
        if length < 12 * side * min(16, side - row):
            steps = np.frombuffer(zlib.decompress(block), "u1")
            block = (np.cumsum(steps - np.uint8(128), dtype="u1") + np.uint8(128)).reshape(2, -1).T.tobytes()
        blocks.append(np.frombuffer(block, "<u4").reshape(-1, 3, side)[:, 2])
    return np.concatenate(blocks)


def read_glb(path):
    """Its JSON, positions and normals."""
    content = pathlib.Path(path).read_bytes()
    length = struct.unpack_from("<I", content, 12)[0]
    scene = json.loads(content[20 : 20 + length])

    def vectors(name):
        accessor = scene["accessors"][scene["meshes"][0]["primitives"][0]["attributes"][name]]
        start = 28 + length + scene["bufferViews"][accessor["bufferView"]].get("byteOffset", 0)
        return np.frombuffer(content, "<f4", 3 * accessor["count"], start).reshape(-1, 3)

    return scene, vectors("POSITION"), vectors("NORMAL")


def read_stl(path):
    return np.fromfile(path, [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("", "<u2")], offset=84)["corners"]


def is_watertight(faces):
    edges = collections.Counter((tuple(face[i - 1]), tuple(face[i])) for face in faces for i in range(3))
    return all(count == 1 and edges[b, a] == 1 for (a, b), count in list(edges.items()))


class MarkedCase(Case):
    """Every export is of one lopsided land, so that a mirror image fails."""

    def setUp(self):
        super().setUp()
        Image.fromarray((marked_land(65, 65) * 60).astype("u2")).save("marked.png")
        settings = [
            "--set",
            "terrain.extent=6400",
            "--set",
            "terrain.min_height=-50",
            "--set",
            "terrain.max_height=950",
        ]
        self.upland(
            "render", "--base", "marked.png", "--size", "65", *settings, "--set", "erosion.strength=0.3", "-o", "a.zip"
        )
        self.heights = self.floats("convert", "a.zip")

    def export(self, name, *words):
        self.upland("render", "a.zip", *words, "-o", name)
        return name

    def engine(self, name, *words):
        """Unpacks the preset, and returns the values that it says to type in."""
        return unpack(self.export("engine.zip", "--engine", name, *words))

    def assertLikeTheModel(self, heights):
        enlarged = ndimage.zoom(self.heights, np.array(heights.shape) / 65, order=1)
        self.assertLess(np.abs(heights - enlarged).mean(), 12)

    def assertNormals(self, path, heights, green_up):
        normals = picture(path)
        south, east = np.gradient(heights)
        self.assertLess(correlation(normals[..., 0], east), -0.85)
        self.assertGreater(correlation(normals[..., 1], south) * (1 if green_up else -1), 0.85)
