"""Rivers and lakes, as exported: seeded, over several presets, near the model and very far from it."""
import io
import json
import re
import zipfile

import numpy as np
from osgeo import ogr
from PIL import Image
from scipy import ndimage

from support import SAMPLES, Case, cases, needs_samples, settings, slow
from waters import Land, length_of, spill_levels

FAR = (90000, -4001)


class Waters(Case):
    # 512 MiB, however far out the tile is.
    node_options = ["--wasm-max-mem-pages=8192"]

    def land(self, words, extent, centre=(0, 0)):
        self.upland(*words, "-o", "out.geojson")
        return Land(self.floats(*words), "out.geojson", extent, centre)

    def model(self, preset, extent, size=257, **given):
        return self.land(["render", "--preset", preset, "--size", size, *settings(**given)], extent)

    @staticmethod
    def tile_words(preset, place, metres, size, **given):
        return [
            "world",
            "--preset",
            preset,
            f"--tile={place[0]},{place[1]}",
            "--size",
            size,
            *settings(world__tile_size=metres, **given),
        ]

    def tile(self, preset, place, metres, size, **given):
        return self.land(
            self.tile_words(preset, place, metres, size, **given), metres, (place[0] * metres, -place[1] * metres)
        )


class Graph(Waters):
    def assertDrains(self, land):
        hollows = land.hollows()
        dry = hollows[np.isfinite(hollows)]
        self.assertLess((dry > 10).mean(), 0.005)
        self.assertLess(dry.max(), 60)
        self.assertEqual(land.faults(), {})

    def test_a_crater_far_from_any_river_has_a_lake(self):
        land = self.tile("volcano", (4 * FAR[0] + 1, 4 * FAR[1]), 10000, 257, seed=3, world__drift=0)
        self.assertDrains(land)
        self.assertGreater(max(lake["level"] for lake in land.lakes.values()), land.heights.max() - 600)

    @needs_samples
    @slow
    def test_the_world_dams_no_ravine_that_leaves_a_survey(self):
        base = ["--base", SAMPLES / "elevation/jacksboro.png"]
        land = self.land(["world", *base, "--tile", "0,0", "--size", 735, *settings(world__tile_size=22000)], 22000)
        # The survey keeps the hollows that it has by itself.
        south, east = np.abs(np.mgrid[-11000:11000:735j, -11000:11000:735j])
        is_surveyed = (east <= 9000) & (south <= 9000 * 343 / 402)
        own = np.where(is_surveyed, spill_levels(land.heights, ~is_surveyed) - land.heights, 0)
        hollows = np.nan_to_num(land.hollows() - own)
        self.assertLess((hollows > 10).mean(), 0.005)
        self.assertLess(hollows.max(), 60)
        # Its rivers run over their sills.
        self.assertLessEqual(set(land.faults().values()), {"climbs"})

    def test_forty_kilometres_drain_and_no_river_climbs_or_ends_nowhere(self):
        for preset, seed, place in cases([("alpine", 1, (0, 0)), ("fjords", 3, FAR)], more=[("canyon", 2, (0, 0))]):
            with self.subTest(preset):
                land = self.tile(preset, place, 40000, 1335, seed=seed)
                self.assertDrains(land)
                self.assertTrue(0 < land.lake_mask().mean() < 0.02, "there are lakes, but no flood")
                self.assertGreater(len(land.rivers), 100)
                narrowing = [river for river in land.rivers.values() if river["width"][-1] < 0.9 * river["width"][0]]
                self.assertLess(len(narrowing), 0.02 * len(land.rivers))

    def test_vectors_lie_on_the_ground_and_cross_borders_whole(self):
        for preset, seed, (x, y) in cases([("alpine", 2, (0, 0))], more=[("ridges", 1, FAR)]):
            with self.subTest(preset):
                # Each is made by a process of its own.
                west, east = (
                    self.tile(preset, (x + step, y), 12000, 1001, seed=seed, world__land=0.9) for step in (0, 1)
                )
                for land in west, east:
                    misfits = land.misfits(8)
                    self.assertGreater(len(misfits), 500)
                    self.assertLess(np.abs(misfits).max(), 6)
                    self.assertEqual(land.faults(), {})
                leaving, entering = (land.crossings(0, (x + 0.5) * 12000) for land in (west, east))
                self.assertGreater(len(leaving), 1)
                self.assertClose(leaving * [1, 1, 1, 1, -1], entering, 0.011)

    def test_tiles_are_the_same_on_any_worker(self):
        words = [
            "world",
            "--preset",
            "hills",
            "--size",
            65,
            "--format",
            "vectors",
            *settings(world__tile_size=3000, world__land=1),
        ]
        self.upland(*words, "--tiles", "40,7:41,8", "--jobs", 2, "-o", "block")
        self.upland(*words, "--tile", "41,8", "-o", "alone.geojson")
        with open("alone.geojson") as alone, open("block/tile_x41_y8.geojson") as one_of_four:
            text = alone.read()
            self.assertEqual(text, one_of_four.read())
        self.assertIn('"river"', text)

    def test_some_rivers_are_over_100_km_long_and_some_end_in_deltas(self):
        land = self.tile("alpine", (2, 1), 250000, 257, world__land=0.7)
        longest = max(land.rivers.values(), key=length_of)
        self.assertGreater(length_of(longest), 100000)
        self.assertGreater(longest["width"][-1], 3 * longest["width"][0])
        arms = [
            river
            for river in land.rivers.values()
            if river["into"] == "sea" and river["line"][0, 2] < 0.1 and river["width"][0] > 7
        ]
        self.assertGreater(len(arms), 3)

    def test_worlds_with_no_sea_no_land_and_no_slope(self):
        inland = self.tile("alpine", (5, 3), 60000, 257, world__land=1)
        self.assertEqual(inland.faults(), {})
        self.assertGreater(len(inland.rivers), 100)
        self.assertNotIn("sea", [river["into"] for river in inland.rivers.values()])
        ocean = self.tile("sea", (0, 0), 60000, 129, world__land=0)
        self.assertEqual((ocean.rivers, ocean.lakes), ({}, {}))
        plain = self.model("flat", 18000)
        self.assertEqual(plain.faults(), {})
        self.assertGreater(len(plain.rivers), 5)
        self.assertLess(plain.lake_mask().mean(), 0.05)

    def test_each_control_does_what_it_says(self):
        def measures(**given):
            land = self.model("glen", 4000, 65, **given)
            self.assertEqual(land.faults(), {})
            widest = max((river["width"].max() for river in land.rivers.values()), default=0)
            return {
                "amount": len(land.rivers),
                "width": widest,
                "winding": sum(map(length_of, land.rivers.values())),
                "lakes": len(land.lakes),
            }

        usual = measures()
        for key, less, more in [("amount", 0, 0.9), ("width", 0.5, 2), ("winding", 0, 1), ("lakes", 0, 1)]:
            with self.subTest(key):
                low, high = (measures(**{f"rivers__{key}": value})[key] for value in (less, more))
                self.assertTrue(low < usual[key] < high, (low, usual[key], high))
                if key in ("amount", "lakes"):
                    self.assertEqual(low, 0)

    @needs_samples
    @slow
    def test_the_world_beside_a_survey_is_as_rough_as_it(self):
        for name in "jacksboro.png", "colorado.asc":
            with self.subTest(name):
                base = ["--base", SAMPLES / "elevation" / name]
                self.upland("render", *base, "-o", "recipe.json")
                with open("recipe.json") as file:
                    extent = json.load(file)["settings"]["terrain.extent"]
                words = ["world", *base, "--tile", "0,0", "--size", 641]
                # One seed's strip is so narrow that a single crag can sway it.
                worlds = [
                    self.floats(*words, *settings(seed=seed, world__tile_size=1.25 * extent)) for seed in (1, 2, 3)
                ]
                grain = np.concatenate([(own - ndimage.gaussian_filter(own, 2))[200:441] for own in worlds])
                for inside, outside in [(np.s_[68:100], np.s_[28:60]), (np.s_[-100:-68], np.s_[-60:-28])]:
                    self.assertTrue(0.67 < grain[:, outside].std() / grain[:, inside].std() < 1.5)


class Files(Waters):
    def test_gdal_reads_valid_lines_and_polygons(self):
        land = self.model("alpine", 18000, 129)
        source = ogr.Open("out.geojson")
        shapes = [
            (feature["kind"], feature.geometry().GetGeometryName(), feature.geometry().IsValid())
            for feature in source[0]
        ]
        self.assertEqual(set(shapes), {("river", "LINESTRING", True), ("lake", "POLYGON", True)})
        self.assertEqual(len(shapes), len(land.rivers) + len(land.lakes))

    def test_the_maps_agree_with_the_vectors(self):
        words = ["render", "--preset", "glen", "--size", 1025]
        land = self.land(words, 4000)
        low, high = 250, 1050  # The preset's.
        surface = low + self.picture("water_surface", words) / 65535 * (high - low)
        depth, flow = self.picture("water_depth", words) / 100, self.picture("flow_direction", words)
        self.assertClose(surface - depth, land.heights, 0.05)
        for lake in land.lakes.values():
            middle = ndimage.binary_erosion(land.lake_mask([lake]), iterations=3)
            if middle.any():
                self.assertClose(surface[middle], np.full(middle.sum(), lake["level"]), 0.1)
        river = max(land.rivers.values(), key=lambda river: river["width"].mean() * length_of(river))
        line = river["line"][5:-5]
        columns, rows = np.round(land.pixels(line)).astype(int).T
        self.assertLess(np.percentile(np.abs(surface[rows, columns] - line[:, 2]), 95), 0.3)
        self.assertLess(np.median(np.abs(depth[rows, columns] - river["depth"][5:-5])), 0.3)
        ahead = (flow[rows, columns, :2] - 127.5) * np.gradient(line[:, :2], axis=0)
        self.assertGreater((ahead.sum(axis=1) > 0).mean(), 0.97)
        self.assertLess((depth > 0).mean(), 0.1)

    @slow
    def test_a_coarse_mask_keeps_its_rivers(self):
        coarse, fine = (
            self.picture("water", self.tile_words("alpine", (9, 4), 16000, size, world__land=1)) > 0
            for size in (65, 1025)
        )
        reduced = ndimage.maximum_filter(fine, 17)[::16, ::16]
        self.assertGreater(reduced.sum(), 200)
        self.assertGreater((coarse & reduced).sum(), 0.7 * reduced.sum())
        self.assertLess(coarse.sum(), 1.3 * reduced.sum())

    def test_an_engine_zip_says_where_its_vectors_lie(self):
        words = self.tile_words("hills", (3, -2), 3000, 257, world__land=1)
        self.upland(*words, "--engine", "godot", "-o", "out.zip")
        with zipfile.ZipFile("out.zip") as files:
            files.extractall()
            readme = files.read("README.txt").decode()
            self.assertEqual(Image.open(io.BytesIO(files.read("water/depth.png"))).size, (257, 257))
            self.assertLessEqual({"water/surface.png", "water/flow_direction.png"}, set(files.namelist()))
        west, north = map(float, re.search(r"corner is at (\S+) east, (\S+) north", readme).groups())
        land = Land(self.floats(*words), "vectors.geojson", 3000, (west + 1500, north - 1500))
        self.assertGreater(len(land.rivers), 2)
        self.assertLess(np.abs(land.misfits(0)).max(), 6)

    def test_a_saved_project_keeps_its_rivers(self):
        words = ["--preset", "glen", "--size", 65]
        self.upland("render", *words, "-o", "made.geojson")
        self.upland("render", *words, "-o", "saved.zip")
        self.upland("convert", "saved.zip", "-o", "kept.geojson")
        with open("made.geojson") as made, open("kept.geojson") as kept:
            self.assertEqual(made.read(), kept.read())

    def test_what_cannot_be_listed_is_refused(self):
        self.refused("at most 100 times", *self.tile_words("valley", (9, 9), 300000, 9), "-o", "a.geojson")
