"""Readers of a level's files that share no code with Upland, and a level to export."""
import json
import pathlib
import struct
import subprocess
import zipfile

import numpy as np

from support import ROOT, Case

AWKWARD, SETTINGS, LAYERS = json.loads((ROOT / "tests/support/crossing.json").read_text()).values()


class Glb:
    def __init__(self, path):
        content = pathlib.Path(path).read_bytes()
        length = struct.unpack_from("<I", content, 12)[0]
        self.json = json.loads(content[20 : 20 + length])
        self.data = content[28 + length :]
        self.nodes = {node["name"]: node for node in self.json["nodes"]}

    def values(self, number):
        accessor = self.json["accessors"][number]
        width = {"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4}[accessor["type"]]
        start = self.json["bufferViews"][accessor["bufferView"]].get("byteOffset", 0)
        kind = "<f4" if accessor["componentType"] == 5126 else "<u4"
        return np.frombuffer(self.data, kind, width * accessor["count"], start).reshape(-1, width)

    def triangles(self, name, attribute="POSITION"):
        """Of a node's mesh: each one's three corners."""
        parts = self.json["meshes"][self.nodes[name]["mesh"]]["primitives"]
        return np.concatenate(
            [self.values(own["attributes"][attribute])[self.values(own["indices"]).reshape(-1, 3)] for own in parts]
        )

    def instances(self, name, attribute):
        return self.values(self.nodes[name]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"][attribute])


def validator_complaints(path):
    """Khronos's errors and warnings."""
    script = """const report = await require("gltf-validator").validateBytes(fs.readFileSync(process.argv[1]));
        console.log(JSON.stringify(report.issues.messages.filter(({ severity }) => severity < 2)));"""
    command = ["node", "-e", f"(async () => {{ {script} }})()", pathlib.Path(path).resolve()]
    return json.loads(subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout)


def heights_over(triangles, x, z):
    """Of each triangle that lies over a place."""
    a, b, c = (triangles[:, corner].astype("f8") for corner in range(3))

    def area(p, q):
        return (p[:, 0] - x) * (q[:, 2] - z) - (p[:, 2] - z) * (q[:, 0] - x)

    shares = np.stack([area(b, c), area(c, a), area(a, b)], 1)
    whole = shares.sum(1)
    inside = (np.abs(whole) > 1e-6) & (shares * whole[:, None] >= -1e-9).all(1)
    return (shares[inside] * triangles[inside, :, 1]).sum(1) / whole[inside]


class LevelCase(Case):
    """A road between two sites, over a river."""

    def setUp(self):
        super().setUp()
        self.write_level()

    def write_level(self, layers=LAYERS, **settings):
        recipe = {"name": AWKWARD, "settings": {**SETTINGS, **settings}, "layers": layers}
        pathlib.Path("level.json").write_text(json.dumps(recipe))
        self.upland("render", "level.json", "-o", "level.zip")

    def unpacked(self, engine, *words, folder=None):
        self.upland("render", "level.zip", "--engine", engine, *words, "-o", "engine.zip")
        with zipfile.ZipFile("engine.zip") as packed:
            packed.extractall(folder or engine)
        return pathlib.Path(folder or engine).resolve()
