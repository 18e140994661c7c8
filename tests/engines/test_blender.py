"""Real Blender follows the ZIP's instructions."""
import json
import os
import pathlib
import subprocess

import numpy as np
from scipy import ndimage, spatial

from exports import MarkedCase, picture, unpack
from scenes import LevelCase
from support import ROOT

WITHIN = 0.02


class InBlender:
    def blender(self, way, told, *folders, program="BLENDER"):
        script = ROOT / "tests/engines/in_blender.py"
        done = subprocess.run(
            [
                os.environ.get(program, "blender"),
                "-b",
                "--factory-startup",
                "--python-exit-code",
                "1",
                "--python",
                script,
                "--",
                way,
                json.dumps(told),
                *folders,
            ],
            capture_output=True,
            text=True,
        )
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return dict(np.load("found.npz"))


class Props(InBlender, LevelCase):
    def test_the_script_and_the_scene_bring_every_prop_and_the_bridge(self):
        folder = self.unpacked("blender")
        self.upland("render", "level.zip", "--format=scene", "-o", folder / "scene.glb")
        props = np.fromfile(folder / "props.bin", "<f4").reshape(-1, 8)
        kinds = [own["name"] for own in json.loads((folder / "level.json").read_text())["kinds"]]
        # Blender 3.4 cannot import instances.
        for way, program in [("script", "BLENDER"), ("script", "NEW_BLENDER"), ("scene", "NEW_BLENDER")]:
            with self.subTest(way=way, program=program):
                found = self.blender(way, {}, folder, program=program)
                self.assertTrue(any(name.startswith("bridges") for name in found))
                for number in np.unique(props[:, 7].astype(int)):
                    wanted = props[props[:, 7].astype(int) == number][:, [0, 2, 1, 3]] * [1, -1, 1, 1]
                    placed = found[kinds[number] + "_0"]
                    self.assertEqual(len(placed), len(wanted))
                    self.assertLess(spatial.KDTree(placed).query(wanted)[0].max(), WITHIN)


class Blender(InBlender, MarkedCase):
    def assertOnTheGround(self, points, heights, cell):
        """Each lies on a sample of a map that is centred on the origin, with north along +Y."""
        places = points[:, 1::-1] * [-1, 1] / cell + (np.array(heights.shape) - 1) / 2
        self.assertClose(places * cell, places.round() * cell, WITHIN)
        self.assertClose(points[:, 2], heights[tuple(places.round().astype(int).T)], WITHIN)

    def test_every_way_in_is_true_to_2_cm(self):
        told = self.engine("blender", "--size=129x81")
        heights = self.floats("render", "a.zip", "--size=129x81")
        self.assertLess(heights.min(), -40)
        for way in ["script", "png", "exr", "glb"]:
            with self.subTest(way):
                points = self.blender(way, told, ".")["Terrain"]
                self.assertOnTheGround(points, heights, 50)
                self.assertTrue(len(points) == heights.size or way == "glb")

    def test_the_script_brings_colours_and_water(self):
        lake = {"kind": "lake", "points": [[200, 200], [600, 200], [600, 500], [200, 500]], "level": 120, "depth": 8}
        pathlib.Path("valley.json").write_text(
            json.dumps(
                {
                    "settings": {
                        "terrain.extent": 2000,
                        "sea.level": 60,
                        "terrain.min_height": 0,
                        "terrain.max_height": 400,
                        "base.shape": "hills",
                    },
                    "layers": [lake],
                }
            )
        )
        self.upland("render", "valley.json", "--size=257", "--engine=blender", "-o", "valley.zip")
        found = self.blender("editor", unpack("valley.zip"), ".")
        features = json.loads(pathlib.Path("vectors.geojson").read_text())["features"]
        levels = [60, *(own["properties"]["level"] for own in features if own["properties"]["kind"] == "lake")]
        still = np.concatenate([found["sea"], found["lakes"]])[:, 2]
        self.assertTrue(all(np.abs(still - level).min() < WITHIN for level in [60, 120]))
        self.assertLess(np.abs(still[:, None] - levels).min(1).max(), WITHIN)

        rivers = [own for own in features if own["properties"]["kind"] == "river"]
        lines = np.concatenate([own["geometry"]["coordinates"] for own in rivers])
        middles = found["rivers"].reshape(-1, 2, 3).mean(1)
        self.assertLess(np.median(spatial.KDTree(middles).query(lines)[0]), 0.5)

        seen, colours, wet = (
            picture("above.png")[..., :3],
            picture("maps/albedo.png")[..., :3],
            picture("masks/water.png") > 0,
        )
        is_open = ndimage.maximum_filter(picture("maps/splat_0.png")[..., 1], 3) < 20
        dry = is_open & ~ndimage.binary_dilation(wet, iterations=2)
        self.assertLess(np.median(np.abs(seen - colours)[dry]), 8)
        deep = seen[ndimage.binary_erosion(wet, iterations=2)]
        self.assertGreater(np.mean(deep[:, 2] > 2 * deep[:, 0]), 0.99)

    def test_tiles_lie_side_by_side_far_out_in_the_world(self):
        self.upland(
            "world",
            "a.zip",
            "--set=world.source=noise",
            "--engine=blender",
            "--tiles=90000,5:90001,6",
            "--size=33",
            "-o",
            "tiles",
        )
        names = ["x90000_y5", "x90001_y5", "x90000_y6"]
        told = [unpack(f"tiles/tile_{name}.zip", name) for name in names]
        first, east, south = (
            points for name, points in sorted(self.blender("script", told[0], *names).items()) if "Terrain" in name
        )
        for other, axis, edge in [(east, 0, 2048), (south, 1, -2048)]:
            gaps = spatial.KDTree(first).query(other[np.abs(other[:, axis] - edge) < 1])[0]
            self.assertClose(gaps, np.zeros(33), WITHIN)
