"""Exports hold what the land shows, after sculpting, overlapping and tiling."""
import json
import pathlib
import zipfile

import numpy as np
from osgeo import gdal, ogr
from PIL import Image
from scipy import ndimage

from support import Case, by_gdal, marked_land, settings
from test_surveys import survey

SIDE, EXTENT = 257, 2000
VALLEY = ["--preset", "valley", "--size", SIDE]


def square(x, y, half):
    return [[x - half, y - half], [x + half, y - half], [x + half, y + half], [x - half, y + half]]


def dab(brush, x, y, radius, metres):
    return {"brush": brush, "radius": radius, "softness": 0.9, "dabs": [[x, y, 1, metres, 0, 0]]}


def recipe(**parts):
    pathlib.Path("a.json").write_text(json.dumps(parts))
    return ["render", "a.json", *VALLEY]


def under(grid, points):
    """The values at points that are east and north of the centre."""
    east, north = np.array(points).T[:2] / EXTENT
    return ndimage.map_coordinates(grid, [(0.5 - north) * (SIDE - 1), (0.5 + east) * (SIDE - 1)], order=1)


class Level(Case):
    def features(self, words, kind):
        self.said = self.upland(*words, "-o", "out.geojson")
        found = json.loads(pathlib.Path("out.geojson").read_text())["features"]
        return [own for own in found if own["properties"]["kind"] == kind]

    def points(self, words, kind):
        shapes = [own["geometry"] for own in self.features(words, kind)]
        lines = [
            line
            for own in shapes
            for line in (own["coordinates"] if own["type"] == "Polygon" else [own["coordinates"]])
        ]
        return np.concatenate(lines)

    def water_in_the_air(self, words):
        """How much of the water stands above the dry ground beside it, at each sample."""
        ground = self.floats(*words)
        depths = self.picture("water_depth", words) / 100
        lowest_bank = ndimage.grey_erosion(
            np.where(depths > 0, 1e9, ground), footprint=ndimage.generate_binary_structure(2, 1)
        )
        return np.where(depths > 0, np.minimum(ground + depths - lowest_bank, depths), 0), depths


class Layers(Level):
    def test_a_covered_lake_leaves_no_walls_or_slivers(self):
        lakes = [
            {"kind": "lake", "level": level, "points": square(0, 0, half)} for level, half in [(230, 200), (150, 550)]
        ]
        words = recipe(layers=lakes)
        shapes = [ogr.CreateGeometryFromJson(json.dumps(own["geometry"])) for own in self.features(words, "lake")]
        self.assertIn("Layer 1 (lake): it is covered by Layer 2", self.said)
        self.assertEqual(len(shapes), 1)
        self.assertLess(self.floats(*words)[80:177, 80:177].max(), 150)

    def test_a_lake_that_is_partly_covered_leaves_no_wall_in_the_other(self):
        lakes = [{"kind": "lake", "level": level, "points": square(x, 0, 250)} for level, x in [(180, -250), (165, 50)]]
        self.assertLess(self.floats(*recipe(layers=lakes))[112:145, 118:150].max(), 165)

    def test_a_site_under_a_lake_is_an_island(self):
        layers = [{"kind": "lake", "level": 170, "points": square(0, 0, 300)}]
        words = recipe(layers=[*layers, {"kind": "site", "height": 162, "points": square(0, 0, 60)}])
        self.assertEqual(self.features(words, "site")[0]["properties"]["height"], 172)
        self.assertIn("island", self.said)
        air, depths = self.water_in_the_air(words)
        self.assertLess(air[100:157, 100:157].max(), 0.05)
        self.assertEqual([depths[128, 128] > 0, depths[128, 148] > 0], [False, True])

    def test_a_site_exports_what_is_level(self):
        sites = [
            {"kind": "site", "height": height, "points": square(at, at, 200)} for height, at in [(150, 0), (300, 150)]
        ]
        words = recipe(layers=sites)
        first, second = (
            ogr.CreateGeometryFromJson(json.dumps(own["geometry"])) for own in self.features(words, "site")
        )
        self.assertEqual(second.GetArea(), 400**2)
        self.assertAlmostEqual(first.GetArea() / (400**2 - 250**2), 0.95, delta=0.05)
        points = first.GetGeometryRef(0).GetPoints()
        self.assertLess(np.median(np.abs(under(self.floats(*words), points) - 150)), 0.01)

    def test_a_region_keeps_its_biome_under_a_natural_type(self):
        Image.new("RGB", (8, 8), "#808080").save("types.png")
        words = recipe(layers=[{"kind": "region", "biome": "desert", "points": square(0, 0, 600)}])
        typed = [*words, "--types", "types.png", "--set", 'types.table=[["Any", "#808080", 1, 0.5, "natural"]]']
        common = [np.median(self.picture("biomes", own)[100:156, 100:156], (0, 1)) for own in (words, typed)]
        self.assertClose(common[1], common[0], 0)

    def test_edits_that_pass_the_heights_get_room_at_any_size(self):
        words = recipe(layers=[{"kind": "stamp", "size": 900, "height": 600, "blend": "add"}])
        self.assertGreater(self.floats(*words).max(), 650)
        said = [self.upland(*words[:-1], size, "-o", "a.png").splitlines()[0] for size in (65, SIDE)]
        self.assertRegex(said[0], "now run from 120 to")
        self.assertEqual(said[0], said[1])
        self.assertIn(said[0], self.upland(*words[:-1], 33, "--split", 2, "-o", "tiles"))


class Sculpting(Level):
    def test_roads_and_sites_lie_on_the_sculpted_ground(self):
        layers = [
            {"kind": "site", "height": 190, "points": square(-400, 500, 120)},
            {"kind": "site", "height": 190, "points": square(300, 700, 30)},
            {"kind": "road", "max_grade": 0.2, "points": [[-200, 400], [200, 450]]},
        ]
        x, north, _ = np.median(self.points(recipe(layers=layers), "road"), 0)
        strokes = [dab("lower", *place, 90, 22) for place in [(-300, 600), (300, 700), (x, -north)]]
        words = recipe(layers=layers, sculpting=strokes)
        ground = self.floats(*words)
        for kind in ["site", "road"]:
            points = self.points(words, kind)
            self.assertClose(under(ground, points), points[:, 2], 0.6)

    def river_middle(self):
        rivers = self.features(["render", *VALLEY], "river")
        line = np.array(max((own["geometry"]["coordinates"] for own in rivers), key=len))
        return line[len(line) // 2]

    def test_a_buried_river_is_not_exported(self):
        x, north, _ = self.river_middle()
        words = recipe(sculpting=[dab("raise", x, -north, 120, 30)])
        self.assertGreater(np.hypot(*(self.points(words, "river")[:, :2] - [x, north]).T).min(), 70)
        self.assertIn("ground", [own["properties"]["into"] for own in self.features(words, "river")])
        near = [[x + dx, north + dy] for dx in range(-40, 41, 5) for dy in range(-40, 41, 5)]
        self.assertEqual(under(self.picture("water", words), near).max(), 0)

    def test_a_river_under_paint_on_the_world_is_not_exported(self):
        x, north, _ = self.river_middle()
        for strokes, is_buried in [([], False), ([dab("raise", x, -north, 120, 30)], True)]:
            words = [
                "world",
                *recipe(world_strokes=strokes)[1:],
                "--tile",
                "0,0",
                *settings(world__tile_size=EXTENT),
            ]
            self.assertEqual(np.hypot(*(self.points(words, "river")[:, :2] - [x, north]).T).min() > 70, is_buried)

    def test_water_fills_what_is_dug_beside_it_and_never_stands_in_the_air(self):
        x, north, _ = self.river_middle()
        lake = {"kind": "lake", "level": 200, "points": square(-500, 600, 150)}
        air, depths = self.water_in_the_air(recipe(layers=[lake]))
        strokes = [
            dab("lower", x + 20, 50 - north, 90, 20),
            dab("lower", -330, 600, 90, 25),
            dab("lower", -500, 400, 130, 60),
        ]
        dug_air, dug_depths = self.water_in_the_air(recipe(layers=[lake], sculpting=strokes))
        self.assertLess((dug_air - np.maximum(air, 0)).max(), 1)
        self.assertGreater(under(dug_depths, [[x + 20, north - 50]])[0], 5)


class Maps(Level):
    def test_every_prop_is_listed(self):
        def count(extent, *words):
            land = settings(terrain__extent=extent, terrain__max_height=30, erosion__strength=0, view__forest=0.05)
            self.upland("render", "--preset", "flat", *land, "--format", "rocks", *words)

        count(9500, "--size", 65, "-o", "all.csv")
        count(9500, "--size", 33, "--split", 2, "-o", "tiles")
        lines = [
            len(path.read_text().splitlines())
            for path in [pathlib.Path("all.csv"), *pathlib.Path("tiles").glob("*.csv")]
        ]
        self.assertAlmostEqual(lines[0] / sum(lines[1:]), 1, delta=0.1)
        self.refused("Export it in tiles", "render", "--set=terrain.extent=80 km", "--format", "trees", "-o", "a.csv")

    def test_a_mesh_that_is_too_large_is_not_begun(self):
        words = ["render", "--preset", "alpine", "--size", 2049, "--mesh-error", 0.01, "-o", "a.glb"]
        self.refused("would need about 8.", *words)

    def test_tiles_have_wear_masks(self):
        whole = self.picture("wear", ["render", *VALLEY])
        self.upland("render", *VALLEY[:-1], 129, "--split", 2, "--format", "wear", "-o", "tiles")
        self.assertClose(np.array(Image.open("tiles/tile_x1_y0.png")), whole[:129, 128:], 1)
        west, east = (self.picture("wear", ["world", "--tile", f"{x},7", "--size", 65]) for x in (9, 10))
        self.assertGreater(west.std(), 8)
        self.assertClose(west[:, -1], east[:, 0], 0)

    def test_every_map_and_layer_tiles(self):
        layers = [
            {"kind": "stamp", "shape": "mesa", "x": 1000, "y": -500, "size": 500, "height": 90},
            {"kind": "site", "height": 220, "points": square(300, 990, 80)},
            {"kind": "road", "max_grade": 0.3, "points": [[800, 300], [1200, 350]]},
        ]
        words = [*recipe(layers=layers), "--set=terrain.wrap=true"]
        ground = self.floats(*words)
        plain = self.floats("render", *VALLEY, "--set=terrain.wrap=true")
        self.assertGreater((ground - plain)[64, [12, -13]].min(), 50)
        self.assertClose(ground[[0, 5, -6], 166], [220] * 3, 0.01)
        maps = {
            name: self.picture(name, words) for name in ["colour", "flow", "occlusion", "sediment", "wear", "roads"]
        }
        self.assertTrue(maps["roads"][:, 20].any() and maps["roads"][:, -20].any())
        self.upland(*words, "--format", "weights", "-o", "a.zip")
        with zipfile.ZipFile("a.zip") as weights:
            maps["rock"] = np.array(Image.open(weights.open("rock.png")))
        for name, picture in maps.items():
            for turned in (picture.astype(float), picture.swapaxes(0, 1).astype(float)):
                with self.subTest(name):
                    self.assertClose(turned[0], turned[-1], 0)
                    steps = np.abs(np.diff(turned, axis=0)).reshape(SIDE - 1, -1).mean(1)
                    self.assertLess(steps[[0, -1]].max(), 1.6 * steps[[1, 2, 3, -4, -3, -2]].max() + 0.5)

    def test_placed_vectors_lie_on_the_geotiff(self):
        for system, transform in [
            ("EPSG:32633", (500000, 30, 0, 5e6, 0, -30)),
            ("EPSG:4326", (10, 0.0005, 0, 60, 0, -0.0003)),
            ("+proj=lcc +lat_1=40 +lat_2=50 +lon_0=7 +x_0=900 +ellps=GRS80 +units=ft", (0, 80, 60, 5e6, 60, -80)),
        ]:
            with self.subTest(system):
                pathlib.Path("a.json").write_text(
                    json.dumps({"layers": [{"kind": "site", "height": 333, "points": square(300, 200, 90)}]})
                )
                words = [
                    "render",
                    "a.json",
                    "--base",
                    survey("a.tif", marked_land(), system, transform),
                    "--longer",
                    129,
                ]
                self.upland(*words, "-o", "b.tif")
                self.upland(*words, "--format", "placed_vectors", "-o", "b.geojson")
                # GDAL moves the outline into the raster's system, and keeps the samples within it.
                cut = gdal.Warp(
                    "", "b.tif", format="MEM", cutlineDSName="b.geojson", cutlineWhere="kind = 'site'", dstNodata=-1
                )
                inside = cut.ReadAsArray()[cut.ReadAsArray() > 0]
                self.assertGreater(inside.size, 100)
                self.assertClose(inside, np.full(inside.size, 333), 0.01)
                self.assertLess((by_gdal("b.tif") == 333).sum(), 2 * inside.size)
