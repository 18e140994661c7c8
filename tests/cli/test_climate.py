"""Climate, biomes, colour, props and masks, each against an answer worked out here."""
import csv
import json
import pathlib
import zipfile

import numpy as np
from osgeo import gdal
from PIL import Image
from scipy import ndimage

from exports import LAYERS, picture
from support import Case, by_gdal, cases, correlation

SIDE = 129
SOUTH, EAST = np.mgrid[-1 : 1 : SIDE * 1j, -1 : 1 : SIDE * 1j]
BIOMES = {
    "ice": (240, 245, 250),
    "tundra": (170, 165, 150),
    "desert": (235, 205, 140),
    "steppe": (205, 195, 110),
    "boreal_forest": (45, 95, 85),
    "forest": (70, 145, 60),
    "savanna": (220, 180, 60),
    "marsh": (70, 140, 140),
    "seasonal_forest": (120, 165, 40),
    "rainforest": (10, 100, 30),
    "temperate_rainforest": (30, 120, 100),
}
PLACES = "alps norway iceland highlands utah sahara tuscany hawaii serengeti appalachia himalaya antarctica".split()


def setting(**settings):
    return [f"--set={key.replace('__', '.')}={value}" for key, value in settings.items()]


def as_given(name, heights, extent):
    """The words that render these very heights."""
    gdal.GetDriverByName("GTiff").Create(name, SIDE, SIDE, 1, gdal.GDT_Float32).WriteArray(heights)
    return [
        "render",
        "--base",
        name,
        "--size",
        SIDE,
        "--set=base.treatment=none",
        *setting(terrain__extent=extent, erosion__strength=0, detail__amount=0),
    ]


def is_biome(path, name):
    return (picture(path)[..., :3] == BIOMES[name]).all(axis=2)


def weights_in(path):
    with zipfile.ZipFile(path) as packed:
        return {name: picture(packed.open(f"{name}.png")) / 255 for name in LAYERS}


def rows_of(path):
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


class Climate(Case):
    def test_rain_falls_on_the_windward_side_whichever_that_is(self):
        ridge = as_given("ridge.tif", 20 + 2500 * np.exp(-((EAST / 0.35) ** 2)) + 9 * SOUTH, 40000)
        self.many(
            [[*ridge, *setting(climate__wind=wind), "--format=rain", "-o", f"{wind}.png"] for wind in (270, 90, 0)]
        )
        ratio = {
            wind: picture(f"{wind}.png")[:, 32:64].mean() / picture(f"{wind}.png")[:, 65:97].mean()
            for wind in (270, 90, 0)
        }
        self.assertGreater(ratio[270], 1.5)
        self.assertAlmostEqual(ratio[90] * ratio[270], 1, delta=0.1)
        self.assertAlmostEqual(ratio[0], 1, delta=0.03)
        self.assertAlmostEqual(picture("270.png")[:, :3].mean() / 255 * 4000, 1000, delta=60)

    def test_each_climate_has_its_biome_and_even_the_most_extreme_a_picture(self):
        slope = as_given("slope.tif", 130 + 100 * EAST + 5 * np.sin(9 * SOUTH), 3000)
        climates = {
            "ice": (-25, 500),
            "tundra": (-8, 400),
            "boreal_forest": (0, 900),
            "steppe": (10, 330),
            "desert": (25, 60),
            "forest": (12, 1300),
            "temperate_rainforest": (13, 4000),
            "savanna": (26, 900),
            "seasonal_forest": (26, 1950),
            "rainforest": (26, 5000),
        }
        ends = [(heat, rain) for heat in (-40, 40) for rain in (0, 12000)]

        def words(heat, rain):
            return [*slope, *setting(climate__temperature=heat, climate__rain=rain)]

        self.many(
            [
                *([*words(*own), "--format=biomes", "-o", f"{name}.png"] for name, own in climates.items()),
                *([*words(*own), "--format=colour", "-o", f"{own}.png"] for own in ends),
                *([*words(*own), "--format=weights", "-o", f"{own}.zip"] for own in ends),
            ]
        )
        for name in climates:
            self.assertGreater(is_biome(f"{name}.png", name).mean(), 0.7, name)
        for heat, rain in ends:
            weights, colour = weights_in(f"{(heat, rain)}.zip"), picture(f"{(heat, rain)}.png")[..., :3]
            self.assertClose(sum(weights.values()), np.ones((SIDE, SIDE)), 1e-9)
            expected = (
                weights["snow"]
                if heat < 0
                else weights["forest"] + weights["grass"]
                if rain
                else weights["sand"] + weights["scree"]
            )
            self.assertGreater(expected.mean(), 0.9)
            self.assertGreater(colour.max(axis=2).min(), 25)

    def test_snow_keeps_to_shade_and_off_cliffs_and_no_light_is_baked_in(self):
        out = np.hypot(EAST, SOUTH)
        heights = 2600 - 1600 * out + 1200 * np.clip((0.25 - out) / 0.1, 0, 1)
        cone = as_given("cone.tif", heights, 8000)
        self.many(
            [
                [*cone, "--format=weights", "-o", "cold.zip"],
                [*cone, *setting(climate__temperature=40, view__snow_line=0.3), "--format=weights", "-o", "set.zip"],
                [*cone, *setting(climate__temperature=40, climate__rain=0), "--format=colour", "-o", "bare.png"],
            ]
        )
        snow = weights_in("cold.zip")["snow"]
        self.assertGreater(snow[SOUTH < 0].mean(), 1.3 * snow[SOUTH > 0].mean())
        self.assertLess(snow[(out > 0.18) & (out < 0.22)].mean(), 0.05)
        self.assertGreater(snow[(out > 0.3) & (out < 0.4)].mean(), 0.9)
        line, snow = heights.min() + 0.3 * np.ptp(heights), weights_in("set.zip")["snow"]
        self.assertGreater(snow[(out > 0.27) & (heights > line + 250)].mean(), 0.7)
        self.assertEqual(snow[heights < line - 750].max(), 0)
        brightness = picture("bare.png")[..., :3].mean(axis=2)
        for half in (EAST > 0, SOUTH > 0):
            self.assertAlmostEqual(brightness[half].mean() / brightness[~half].mean(), 1, delta=0.06)

    def test_a_region_and_a_brush_override_the_climate(self):
        plain = as_given("plain.tif", 130 + 100 * EAST + 5 * np.sin(9 * SOUTH), 3000)

        def box(left):
            return [[left, -1300], [left + 1000, -1300], [left + 1000, -300], [left, -300]]

        pathlib.Path("over.json").write_text(
            json.dumps(
                {
                    "layers": [
                        {"kind": "region", "points": box(-1300), "biome": "marsh"},
                        {"kind": "region", "points": box(300), "rain": 100},
                    ],
                    "strokes": [{"brush": "type", "radius": 0.15, "softness": 0.3, "dabs": [[0, 0.3, 1, 128, 0, 0]]}],
                }
            )
        )
        self.upland(*plain, "over.json", "--format=biomes", "-o", "biomes.png")
        for name, (row, column) in {
            "marsh": (30, 30),
            "desert": (30, 98),
            "ice": (102, 64),
            "forest": (105, 15),
        }.items():
            self.assertGreater(
                is_biome("biomes.png", name)[row - 8 : row + 8, column - 8 : column + 8].mean(), 0.8, name
            )

    def test_the_world_drifts_with_no_seam(self):
        def tile(x, name, *more):
            return [
                "world",
                "--preset=alpine",
                "--size=33",
                f"--tile={x},0",
                *setting(world__tile_size=4000),
                *more,
                *(["--format", name] if name != "heights" else []),
                "-o",
                f"{name}{x}{len(more)}.png",
            ]

        far = (100, 200, 300)
        self.many(
            [
                *(tile(x, name) for x in (100, 101) for name in ("rain", "biomes", "colour")),
                *(
                    tile(x, name, *more)
                    for x in far
                    for name in ("rain", "heights")
                    for more in (["--set=world.drift=0"], ["--set=seed=1", "--set=seed=1"])
                ),
            ]
        )
        for name in ("rain", "biomes", "colour"):
            self.assertClose(picture(f"{name}1000.png")[:, -1], picture(f"{name}1010.png")[:, 0], 0)

        def change(name):
            return max(
                (abs(np.log(picture(f"{name}{x}1.png").mean() / picture(f"{name}{x}2.png").mean())) for x in far)
            )

        self.assertGreater(change("rain"), 0.3)
        self.assertGreater(change("heights"), 0.05)


class Colour(Case):
    def test_level_beds_colour_their_cliffs(self):
        utah = ["render", "--preset=utah", "--size=257"]
        self.many(
            [
                [*utah, "-o", "heights.tif"],
                [*utah, "--format=colour", "-o", "colour.png"],
                [*utah, "--format=weights", "-o", "weights.zip"],
            ]
        )
        is_rock = weights_in("weights.zip")["rock"] > 0.9
        light, bed = picture("colour.png")[..., 1][is_rock], (by_gdal("heights.tif")[is_rock] // 10).astype(int)
        self.assertGreater(correlation(light, (np.bincount(bed, light) / np.maximum(np.bincount(bed), 1))[bed]), 0.6)

    def test_places_differ_at_a_glance(self):
        names = cases(
            ["sahara", "hawaii", "antarctica"],
            [name for name in PLACES if name not in ("sahara", "hawaii", "antarctica")],
        )
        self.many(
            [["render", f"--preset={name}", "--size=65", "--format=colour", "-o", f"{name}.png"] for name in names]
        )
        (red, green, blue), middle = picture("sahara.png")[..., :3].mean(axis=(0, 1)), picture("hawaii.png")[
            24:40, 24:40, :3
        ].mean(axis=(0, 1))
        self.assertTrue(red > green > blue and middle[1] > max(middle[0], middle[2]) + 10)
        self.assertGreater((picture("antarctica.png")[..., :3].min(axis=2) > 220).mean(), 0.4)

    def test_a_model_that_tiles_has_colours_that_do(self):
        self.upland(
            "render", "--preset=hills", "--size=129", "--set=terrain.wrap=1", "--format=weights", "-o", "weights.zip"
        )
        forest = weights_in("weights.zip")["forest"]
        self.assertGreater(min(correlation(forest[0], forest[-1]), correlation(forest[:, 0], forest[:, -1])), 0.9)

    def test_a_photograph_gives_the_palette(self):
        photo = np.zeros((90, 120, 3))
        photo[:30], photo[30:60], photo[60:] = (110, 160, 230), (60, 120, 90), (170, 80, 70)
        photo *= np.random.default_rng(1).uniform(0.7, 1.1, (90, 120, 1))
        Image.fromarray(photo.astype("u1")).save("photo.jpg", quality=95)
        Image.fromarray(photo[:25].astype("u1")).save("sky.png")
        words = ["render", "--preset=hills", "--size=17", "-o", "recipe.json"]
        (done, _), (refused, said) = self.attempt_many([[*words, "--palette=photo.jpg"], [*words, "--palette=sky.png"]])
        self.assertEqual((done, refused), (0, 1))
        self.assertRegex(said, "sky.png: .*photograph of land")
        colours = {
            name: np.array(list(bytes.fromhex(text[1:])), "f8")
            for name, text in json.loads(pathlib.Path("recipe.json").read_text())["settings"]["view.colours"]
        }
        for name, hue in {"grass": (60, 120, 90), "needles": (60, 120, 90), "rock": (170, 80, 70)}.items():
            self.assertClose(colours[name] / colours[name].sum(), np.array(hue) / sum(hue), 0.02)
        self.assertGreater(colours["pale_rock"].sum(), colours["dark_rock"].sum())
        self.assertNotIn("snow", colours)


class ForEngines(Case):
    def test_props_stand_where_their_materials_lie(self):
        glen = ["render", "--preset=glen", "--size=129", *setting(terrain__extent=1500, terrain__max_height=600)]
        self.many(
            [
                [*glen, "-o", "heights.tif"],
                [*glen, "--format=weights", "-o", "weights.zip"],
                [*glen, "-o", "trees.csv"],
                *([*glen, f"--format={name}", "-o", f"{name}.csv"] for name in ("rocks", "bushes")),
                [*glen, *setting(climate__temperature=30, climate__rain=900), "-o", "hot.csv"],
            ]
        )
        weights = weights_in("weights.zip")

        def at(field, rows):
            return ndimage.map_coordinates(
                field,
                [[float(row[key]) / 1500 * 128 + 64 for row in rows] for key in ("y_south_m", "x_east_m")],
                order=1,
            )

        trees, rocks = rows_of("trees.csv"), rows_of("rocks.csv")
        self.assertAlmostEqual(len(trees) / (1500 / 9) ** 2, weights["forest"].mean(), delta=0.03)
        self.assertGreater(at(weights["forest"], trees).mean(), 0.6)
        self.assertGreater(at(weights["scree"], rocks).mean(), 1.5 * weights["scree"].mean())
        self.assertClose([float(row["ground_m"]) for row in rocks], at(by_gdal("heights.tif"), rocks), 0.1)

        def kinds(name):
            return {row["kind"] for row in rows_of(f"{name}.csv")}

        self.assertEqual((kinds("rocks"), kinds("bushes")), ({"boulder", "block", "slab"}, {"bush"}))
        self.assertTrue("conifer" in kinds("trees") - kinds("hot") and "acacia" in kinds("hot") - kinds("trees"))

    def test_masks_follow_their_rules_and_pack_into_one_file(self):
        rules = [
            ["../high, steep", "height", 250, 30000, 0],
            ["../high, steep", "slope", 20, 90, 0],
            ["north", "aspect", 300, 60, 0],
            ["shore", "water_distance", 0, 40, 0],
            ["far", "road_distance", 800, 30000, 0],
            ["soft", "height", 0, 200, 100],
        ]
        pathlib.Path("masks.json").write_text(
            json.dumps(
                {
                    "settings": {
                        "masks.rules": rules,
                        "masks.red": "north",
                        "masks.green": "forest",
                        "masks.blue": "none",
                        "masks.alpha": "soft",
                    },
                    "layers": [{"kind": "road", "points": [[-900, -60], [-700, 0]], "width": 14, "max_grade": 1}],
                }
            )
        )
        valley = ["render", "masks.json", "--preset=valley", "--size=301"]
        self.upland(*valley, "-o", "valley.zip")
        self.many(
            [
                ["render", "valley.zip", "-o", "heights.tif"],
                *(
                    ["render", "valley.zip", f"--format={name}", "-o", f"{name}.{kind}"]
                    for name, kind in {
                        "masks": "zip",
                        "weights": "zip",
                        "packed": "png",
                        "water": "png",
                        "roads": "png",
                    }.items()
                ),
            ]
        )
        with zipfile.ZipFile("masks.zip") as packed:
            self.assertEqual([name for name in packed.namelist() if "/" in name], [])
            steep, north, shore, far, soft = (picture(packed.open(name)) / 255 for name in packed.namelist())
        heights, cell = by_gdal("heights.tif"), 2000 / 300
        rise_south, rise_east = np.gradient(heights, cell)
        facing = np.degrees(np.arctan2(-rise_east, rise_south))

        def distance(name):
            return cell * ndimage.distance_transform_edt(picture(f"{name}.png") < 128)

        for found, expected in [
            (steep, (heights >= 250) & (np.hypot(rise_east, rise_south) >= np.tan(np.radians(20)))),
            (north, abs(facing) <= 60),
            (shore, distance("water") <= 40),
            (far, distance("roads") >= 800),
        ]:
            self.assertGreater(((found > 0.5) & expected).sum() / ((found > 0.5) | expected).sum(), 0.95)
        fade = np.clip((300 - heights) / 100, 0, 1)
        self.assertClose(soft, fade * fade * (3 - 2 * fade), 0.01)
        self.assertClose(
            picture("packed.png") / 255, np.dstack([north, weights_in("weights.zip")["forest"], 0 * soft, soft]), 0
        )
        ((code, said),) = self.attempt_many(
            [["render", "valley.zip", "--set=masks.blue=nort", "--format=packed", "-o", "x.png"]]
        )
        self.assertEqual(code, 1)
        self.assertRegex(said, 'masks.blue: "nort" is not a mask. Use .*north')
