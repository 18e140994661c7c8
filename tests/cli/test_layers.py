"""Layers, edits that stay local, and maps that tile."""
import io
import json
import pathlib
import zipfile

import numpy as np
from PIL import Image
from scipy import ndimage

from levels import Level, design, north_up, square
from support import Case, cases, correlation, slow

EXTENTS = {
    "valley": 2000,
    "hills": 5000,
    "island": 18000,
    "alpine": 18000,
    "canyon": 12000,
    "glen": 4000,
    "badlands": 1000,
    "cove": 1500,
}


def dab(x, y, brush="raise", radius=0.02):
    return {"brush": brush, "radius": radius, "softness": 0.9, "dabs": [[x, y, 1, 0.08, 0, 0]]}


def roughness(heights):
    return np.abs(ndimage.laplace(heights.astype("f8")))


class Layers(Case):
    def words(self, preset, size, recipe):
        pathlib.Path("level.json").write_text(json.dumps(recipe))
        return "level.json", "--preset", preset, f"--size={size}"

    def land(self, preset, size=257, **recipe):
        return self.floats("render", *self.words(preset, size, recipe))

    def level(self, words, extent, centre=(0, 0)):
        self.upland(*words, "-o", "level.geojson")
        return Level(self.floats(*words), "level.geojson", extent, centre)

    def test_an_edit_leaves_the_far_land_alone(self):
        size = 385
        south, east = np.mgrid[-0.5 : 0.5 : size * 1j, -0.5 : 0.5 : size * 1j]
        for seed, preset in enumerate(
            cases(["valley", "island", "canyon"], ["hills", "alpine", "glen", "badlands", "cove"])
        ):
            bare, extent = self.land(preset, size), EXTENTS[preset]
            # A river takes its flood plain back from a dab.
            dry = np.flatnonzero((bare > max(5, np.quantile(bare, 0.25))) & (np.maximum(abs(east), abs(south)) < 0.42))
            spots = [
                (east.flat[at], south.flat[at], float(bare.flat[at]))
                for at in np.random.default_rng(seed).choice(dry, 3)
            ]
            edits = [
                lambda x, y, _: {"strokes": [dab(x, y)]},
                lambda x, y, _: {"strokes": [dab(x, y, "lower")]},
                lambda x, y, height: {
                    "layers": [
                        {
                            "kind": "stamp",
                            "x": x * extent,
                            "y": y * extent,
                            "size": 0.06 * extent,
                            "height": 0.1 * float(np.ptp(bare)),
                        },
                        {
                            "kind": "site",
                            "points": square(x * extent, y * extent, 0.01 * extent),
                            "height": min(height + 0.05 * float(np.ptp(bare)), float(bare.max())),
                        },
                    ]
                },
            ]
            before, recipe = bare, {}
            # Each is made on top of those before it.
            for (x, y, height), edit in zip(spots, edits):
                with self.subTest(preset=preset, x=x, y=y):
                    for key, more in edit(x, y, height).items():
                        recipe[key] = recipe.get(key, []) + more
                    after = self.land(preset, size, **recipe)
                    is_moved = np.abs(after - before) > 0.003 * np.ptp(bare)
                    distance = np.hypot(east - x, south - y)
                    self.assertGreater(is_moved[distance < 0.01].mean(), 0.5)
                    self.assertLessEqual(is_moved[(distance > 0.15) & (before > 0)].mean(), 0.02)
                    before = after

    def test_a_level_is_built_as_stated(self):
        room = {"terrain.min_height": 110, "terrain.room_below": 10}
        bare = self.land("valley", 513, settings=room)
        for seed in cases([1, 2], range(3, 10)):
            with self.subTest(seed=seed):
                layers = design(seed, bare, 2000)
                words = "render", *self.words("valley", 513, {"settings": room, "layers": layers})
                level = self.level(words, 2000)
                self.assertEqual(level.layer_faults(layers), [])

        self.upland(*words, "--engine", "unity", "-o", "unity.zip")
        with zipfile.ZipFile("unity.zip") as files:
            roads, sites = (
                np.array(Image.open(io.BytesIO(files.read(f"masks/{name}.png")))) > 127 for name in ("roads", "sites")
            )
        inside = level.inside(layers[2]["points"]) | level.inside(layers[3]["points"])
        self.assertLess((sites != inside).sum(), 0.03 * inside.sum())
        line = level.built["road-5"]["line"]
        self.assertAlmostEqual(
            roads.sum() * level.cell**2 / (8 * np.hypot(*np.diff(line[:, :2], axis=0).T).sum()), 1, delta=0.1
        )

        self.upland(*words, "--set=view.forest=1", "-o", "trees.csv")
        columns, rows = (
            np.round(level.pixels(north_up(np.loadtxt("trees.csv", delimiter=",", skiprows=1, usecols=(0, 1)))))
            .astype(int)
            .T
        )
        self.assertFalse((roads | sites)[rows, columns].any())
        self.assertTrue(ndimage.binary_dilation(roads, iterations=6)[rows, columns].any())

    @slow
    def test_a_level_can_lie_out_in_the_world(self):
        settings = {"world.tile_size": 2000, "size.width": 129, "size.height": 129}

        def tile(layers):
            return ("world", *self.words("valley", 513, {"settings": settings, "layers": layers}), "--tile=3,0")

        bare = self.floats(*tile([]))
        layers = design(1, bare, 2000, (6000, 0))
        level = self.level(
            tile([*layers, {"kind": "stamp", "x": 6750, "y": -750, "size": 400, "height": 100}]), 2000, (6000, 0)
        )
        self.assertEqual(level.layer_faults(layers), [])
        self.assertAlmostEqual((level.heights - bare)[44:84, 428:468].max(), 100, delta=30)

    def test_a_ridge_has_its_heights_and_a_region_its_style(self):
        points = [[-1800, -1500, 400], [-600, -1000, 330], [300, -1600, 380]]
        bare = self.land("hills", 385)
        land = self.land(
            "hills",
            385,
            layers=[
                {"kind": "ridge", "points": points, "width": 1200},
                {"kind": "region", "points": square(1300, 1400, 800), "style": "badlands"},
            ],
        )
        for x, y, height in points:

            def at(south):
                return ndimage.map_coordinates(land, [[(y + south) * 0.0768 + 192], [x * 0.0768 + 192]], order=1)[0]

            self.assertAlmostEqual(at(0), height, delta=5)
            self.assertLess((at(-150) + at(150)) / 2, height - 5)
        within = np.s_[265:335, 257:327]
        self.assertGreater(roughness(land)[within].mean(), 1.5 * roughness(bare)[within].mean())
        self.assertGreater(correlation(land[within], bare[within]), 0.8)
        self.assertClose(np.percentile(np.abs(land - bare)[250:, :120], 98), 0, 1)

    def test_a_layer_that_cannot_be_built_is_refused_by_name(self):
        for layer, cause in [
            (
                {"kind": "road", "name": "Pass", "max_grade": 0.001, "points": [[0, 0], [0, -900]]},
                'road "Pass".*grade of 0.1%',
            ),
            ({"kind": "site", "height": 9000, "points": square(0, 0, 9)}, "site.*9000 m is outside"),
            ({"kind": "river", "points": [[0, 0], [1e6, 0]]}, "river.*limit is 20 times"),
            ({"kind": "lake", "level": 150, "points": [[0, 0], [1, 1]]}, "lake.*too few points"),
        ]:
            self.refused(
                "Layer 1 .*" + cause,
                "render",
                *self.words("valley", 33, {"layers": [layer]}),
                "--set=erosion.strength=0",
                "-o",
                "a.png",
            )

    def test_a_wrapped_map_tiles_with_no_mark_at_the_seam(self):
        for preset, size in cases(
            [("hills", "513"), ("alpine", "385x300")], [("valley", "1025"), ("ridges", "513"), ("dunes", "513")]
        ):
            with self.subTest(preset=preset):
                land = self.land(preset, size, settings={"terrain.wrap": True})
                np.testing.assert_array_equal(land[0], land[-1])
                np.testing.assert_array_equal(land[:, 0], land[:, -1])
                for tile in (land[:-1, :-1], land[:-1, :-1].T):
                    rolled = np.roll(tile, 60, axis=1)
                    for measure in (roughness(rolled), np.hypot(*np.gradient(rolled))):
                        columns = measure[1:-1].mean(axis=0)
                        beside = np.concatenate([columns[30:54], columns[67:91]])
                        # Neither a blurred or flat band, nor a crease. Dipping beds do not tile, and lose more.
                        self.assertGreater(columns[57:64].mean(), (0.7 if preset == "ridges" else 0.75) * beside.mean())
                        self.assertLess(columns[59:62].max(), 1.35 * beside.max())
