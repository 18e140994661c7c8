"""The files of a level, held against Upland's other exports. tests/engines runs them in the real programs."""
import ast
import csv
import json
import pathlib
import zipfile

import numpy as np
from scipy import ndimage

from exports import LAYERS as WEIGHTS, picture
from scenes import AWKWARD, LAYERS, Glb, LevelCase, heights_over, validator_complaints
from support import slow

GROUND = ["grass", "forest_floor", "earth", "mud", "sand", "gravel", "scree", "rock", "snow", "road"]


def splats(folder):
    return np.dstack([picture(folder / f"splat_{number}.png") for number in range(3)])


class Levels(LevelCase):
    def scene(self):
        self.upland("render", "level.zip", "--format", "scene", "-o", "scene.glb")
        return Glb("scene.glb")

    def features(self, kind):
        self.upland("render", "level.zip", "-o", "vectors.geojson")
        found = json.loads(pathlib.Path("vectors.geojson").read_text())["features"]
        return [own for own in found if own["properties"]["kind"] == kind]

    def line(self, feature):
        """As x, y and z."""
        return np.array(feature["geometry"]["coordinates"])[:, [0, 2, 1]] * [1, 1, -1]

    def assertRoadIsCarried(self, scene):
        """By the ground or a deck, and over water only by a deck."""
        ground, decks = scene.triangles("ground"), scene.triangles("bridges")
        water = np.concatenate([scene.triangles(name) for name in ["rivers", "sea"] if name in scene.nodes])
        wet = 0
        for x, y, z in self.line(self.features("road")[0]):
            floor = heights_over(ground, x, z).max()
            self.assertAlmostEqual(max([floor, *heights_over(decks, x, z)]), y, delta=0.2)
            for level in heights_over(water, x, z):
                wet += level > floor
                self.assertGreater(y, level + 1)
        return wet

    def test_the_scene_is_valid_and_holds_the_whole_level(self):
        scene = self.scene()
        self.assertEqual(validator_complaints("scene.glb"), [])
        self.assertIn("site " + AWKWARD, scene.nodes)

        heights = self.floats("convert", "level.zip")
        ground = scene.triangles("ground")
        x, y, z = ground.reshape(-1, 3).T
        self.assertClose(y, heights[np.rint(z / 3.125 + 128).astype(int), np.rint(x / 3.125 + 128).astype(int)], 1e-4)
        facing_up = np.cross(ground[:, 1] - ground[:, 0], ground[:, 2] - ground[:, 0])[:, 1].astype("f8")
        self.assertTrue((facing_up > 0).all())
        self.assertAlmostEqual(facing_up.sum() / 2, 800**2, delta=1)
        self.assertGreater(self.assertRoadIsCarried(scene), 2)

        listed = []
        for stand in ["trees", "bushes", "rocks"]:
            self.upland("render", "level.zip", "--format", stand, "-o", "props.csv")
            listed += list(csv.reader(pathlib.Path("props.csv").read_text().splitlines()))[1:]
        self.assertGreater(len(listed), 1000)
        for kind in {row[4] for row in listed}:
            east, south, level, tall = np.array([row[:4] for row in listed if row[4] == kind], float).T
            places = scene.instances(kind, "TRANSLATION")
            self.assertEqual(len(places), len(east))
            self.assertClose(np.sort(places[:, [0, 2]], 0), np.sort(np.c_[east, south], 0), 0.011)
            self.assertAlmostEqual(places[:, 1].mean(), (level - 0.03 * tall).mean(), delta=0.1)
            self.assertClose(np.sort(scene.instances(kind, "SCALE")[:, 1]), np.sort(tall), 0.051)

        # The water runs down each strip, the way that its own coordinate grows.
        corners, along = scene.triangles("rivers"), scene.triangles("rivers", "TEXCOORD_0")[..., 1]
        rows = np.arange(len(corners))
        downstream = corners[rows, along.argmax(1)] - corners[rows, along.argmin(1)]
        flow = scene.triangles("rivers", "TEXCOORD_1")[:, 0]
        self.assertGreater(((downstream[:, [0, 2]] * flow).sum(1) > 0).mean(), 0.8)

    def test_a_road_crosses_the_sea_on_piers_and_leaves_it_open(self):
        strait = {"kind": "stamp", "shape": "canyon", "size": 1500, "height": 30, "rotation": 90}
        self.write_level([strait, LAYERS[3]], **{"sea.level": 38, "terrain.min_height": 20, "base.shape": "flat"})
        scene = self.scene()
        self.assertGreater(self.assertRoadIsCarried(scene), 8)
        deck = self.line(max(self.features("bridge"), key=lambda own: len(self.line(own))))
        places = ndimage.zoom(deck, (8, 1), order=1)
        ground, stone = scene.triangles("ground"), scene.triangles("bridges")
        beds = np.array([heights_over(ground, x, z).max() for x, _, z in places])
        feet = np.array([heights_over(stone, x, z).min(initial=np.inf) for x, _, z in places])
        is_pier = (feet < beds)[beds < 37.5]
        self.assertGreater(np.count_nonzero(np.diff(is_pier)), 3)
        self.assertLess(is_pier.mean(), 0.25)

    def test_unitys_parts(self):
        folder = self.unpacked("unity")
        shares = splats(folder / "maps")
        self.assertEqual(shares.shape, (256, 256, 12))
        self.assertTrue((shares[..., :10].sum(2) == 255).all() and not shares[..., 10:].any())
        old = {name: picture(folder / f"weights/{name}.png") for name in [*WEIGHTS, "road", "marsh"]}
        self.assertTrue((sum(old[name] for name in WEIGHTS) == 255).all())
        for new, name in [("forest_floor", "forest"), ("road", "road")]:
            self.assertAlmostEqual(shares[..., GROUND.index(new)].mean() / old[name].mean(), 1, delta=0.15)

        for name in GROUND:
            for part in ["colour", "normal"]:
                texture = picture(folder / f"materials/{name}_{part}.png")
                for axis in (0, 1):
                    steps = np.abs(texture - np.roll(texture, 1, axis)).mean((1 - axis, 2))
                    self.assertLess(steps[0], 1.1 * steps[1:].max(), f"{name} has a seam")
            # Green is up, so the normal leans away from where the height grows.
            down, right = np.gradient(picture(folder / f"materials/{name}_colour.png")[..., 3])
            self.assertLess(np.corrcoef(texture[..., 0].ravel(), right.ravel())[0, 1], -0.7)
            self.assertGreater(np.corrcoef(texture[..., 1].ravel(), down.ravel())[0, 1], 0.7)

        triangles = {}
        for part in json.loads((folder / "models.json").read_text())["parts"]:
            triangles[part["model"]] = triangles.get(part["model"], 0) + len(part["triangles"])
        for kind in json.loads((folder / "level.json").read_text())["kinds"]:
            counts = [triangles[f"{kind['name']}_{detail}"] for detail in range(3)]
            self.assertTrue(counts[0] > counts[1] > counts[2] and counts[0] > 3 * counts[2], (kind, counts))

    def test_materials_follow_the_palette_and_a_marsh_has_its_weight(self):
        marsh = {"kind": "region", "biome": "marsh", "points": [[-300, -300], [0, -300], [0, -100], [-300, -100]]}
        self.write_level([marsh], **{"view.colours": [["sand", "#c04080"]], "size.width": 127, "size.height": 127})
        folder = self.unpacked("unreal")
        self.assertClose(picture(folder / "materials/sand_colour.png").mean((0, 1))[:3], [0xC0, 0x40, 0x80], 3)
        inside, outside = np.s_[24:40, 24:56], np.s_[80:]
        self.assertGreater(picture(folder / "weights/marsh.png")[inside].mean(), 220)
        mud = splats(folder / "maps")[..., GROUND.index("mud")]
        self.assertGreater(mud[inside].mean(), 60 + mud[outside].mean())
        self.assertEqual(validator_complaints(folder / "models.glb") + validator_complaints(folder / "terrain.glb"), [])
        ast.parse((folder / "build_level.py").read_text())

    def test_tiles_hold_the_props_and_the_bridge_of_the_whole(self):
        def contents(folder):
            east, south = json.loads((folder / "level.json").read_text())["centre"]
            props = np.fromfile(folder / "props.bin", "<f4").reshape(-1, 8)[:, :3] + [east, 0, south]
            models = Glb(folder / "models.glb")
            stone = models.triangles("bridges").mean(1) if "bridges" in models.nodes else np.empty((0, 3))
            return props, stone + [east, 0, south]

        whole = contents(self.unpacked("godot4") / "level")
        self.upland("render", "level.zip", "--engine=godot4", "--split=2", "--size=129", "-o", "tiles")
        tiles = []
        for path in pathlib.Path("tiles").glob("*.zip"):
            with zipfile.ZipFile(path) as packed:
                packed.extractall(path.stem)
            tiles.append(contents(pathlib.Path(path.stem, "level")))
        self.assertGreater(sum(len(stone) > 0 for _, stone in tiles), 1, "the bridge lies on an edge")
        for own, parts in zip(whole, zip(*tiles)):
            self.assertClose(np.sort(np.concatenate(parts), 0), np.sort(own, 0), 0.02)

    @slow
    def test_a_level_is_the_same_on_any_number_of_cores(self):
        for name, file in [("scene", "x.glb"), ("threejs", "x.zip")]:
            files = set()
            for jobs in [1, 3]:
                self.upland("render", "level.zip", "--format", name, "--jobs", jobs, "-o", file)
                files.add(pathlib.Path(file).read_bytes())
            self.assertEqual(len(files), 1)

    def test_a_level_past_a_limit_is_refused_before_any_land_is_made(self):
        for words in [["--engine=godot4", "-o", "x.zip"], ["--format=scene", "-o", "x.glb"]]:
            for excess in [["--set=terrain.extent=20500", "--size=4097"], ["--size=8193"]]:
                self.refused("A level .* at most (20,000|4097).* in tiles", "render", *excess, *words)
        said = self.upland("render", "--set=terrain.extent=20500", "--size=33", "--engine=unity", "-o", "x.zip")
        self.assertIn("no trees, bushes or rocks", said)
