"""What map makers draw besides coasts: peaks, rivers, lakes and contours. And how a reading is mended."""
import json

import numpy as np
from PIL import Image, ImageDraw
from scipy import ndimage, spatial

from drawings import BLUE, GREEN, Island, picture
from support import FAULTS, Case, cases, correlation, needs_samples, overlap, settings, shrunk

SIDE = 600
EXTENT = 18000


def atlas_page(seed, is_painted):
    """An island with a row of peaks, a river from them to the sea, and a lake. Gives those too, in pixels."""
    random = np.random.default_rng(seed)
    image = Image.new("RGB", (SIDE, SIDE), BLUE if is_painted else "white")
    pen = ImageDraw.Draw(image)
    pen.ellipse(
        [40, 50, 560, 550], fill=GREEN if is_painted else None, outline=None if is_painted else "black", width=3
    )
    peaks = np.column_stack([np.linspace(170, 420, 9), np.linspace(200, 160, 9) + random.uniform(-8, 8, 9)])
    for x, y in peaks:
        pen.line([(x - 12, y + 10), (x, y - 12), (x + 12, y + 10)], fill="black", width=3)
    along = np.linspace(0, 1, 30)
    river = np.column_stack([330 + 25 * np.sin(7 * along + seed), 250 + 300 * along])
    pen.line(river.ravel().tolist(), fill=BLUE, width=3, joint="curve")
    pen.ellipse([140, 320, 230, 380], fill=BLUE if is_painted else None, outline=BLUE, width=3)
    return image, peaks, river, (185, 350)


def in_pixels(points):
    return (np.array(points)[:, :2] / EXTENT + 0.5) * (SIDE - 1)


class Symbols(Case):
    def recipe_of(self, *words):
        self.upland("render", *words, "-o", "recipe.json")
        with open("recipe.json") as file:
            return json.load(file)

    def test_peaks_and_blue_lines_become_layers_and_closed_water_a_lake(self):
        for seed, is_painted in cases([(1, False), (2, True)], more=[(3, False), (4, True)]):
            with self.subTest(seed):
                image, peaks, river, lake = atlas_page(seed, is_painted)
                image.save("map.png")
                layers = {layer["kind"]: layer for layer in self.recipe_of("map.png")["layers"]}
                self.assertEqual(sorted(layers), ["ridge", "river"])
                for kind, drawn in ("ridge", peaks), ("river", river):
                    points = in_pixels(layers[kind]["points"])
                    self.assertLess(spatial.distance.cdist(points, drawn).min(axis=1).max(), 20)
                    self.assertGreater(np.ptp(points, axis=0).max(), 0.75 * np.ptp(drawn, axis=0).max())
                words = ["render", "map.png", "--size", 151]
                heights, is_wet = self.floats(*words), self.picture("water", words) > 127
                summit = 4 * np.array(np.unravel_index(heights.argmax(), heights.shape)[::-1])
                self.assertLess(np.hypot(*(peaks - summit).T).min(), 30)
                self.assertTrue(is_wet[lake[1] // 4, lake[0] // 4])
                self.assertGreater(heights[lake[1] // 4 - 12, lake[0] // 4], 0)

    def test_a_layer_that_was_deleted_stays_deleted(self):
        atlas_page(5, False)[0].save("map.png")
        recipe = self.recipe_of("map.png")
        recipe["layers"] = [layer for layer in recipe["layers"] if layer["kind"] != "ridge"]
        with open("edited.json", "w") as file:
            json.dump(recipe, file)
        self.assertEqual(self.recipe_of("edited.json", "--base", "map.png")["layers"], recipe["layers"])
        self.assertEqual(self.recipe_of("map.png", *settings(base__symbols="false")).get("layers", []), [])

    def test_a_patch_becomes_what_it_is_said_to_be(self):
        image = Image.new("L", (400, 400), 255)
        middles = [(100, 100), (300, 100), (100, 300)]
        for x, y in middles:
            ImageDraw.Draw(image).ellipse([x - 80, y - 80, x + 80, y + 80], outline=0, width=3)
        ImageDraw.Draw(image).ellipse([70, 270, 130, 330], outline=0, width=3)
        image.save("map.png")
        patches = [[0.25, 0.25, "sea"], [0.75, 0.25, "mountains"], [0.25, 0.75, "lake"]]
        words = ["map.png", "--size", 101, "--set", f"base.patches={json.dumps(patches)}"]
        heights, is_wet = self.floats("render", *words), self.picture("water", ["render", *words]) > 127
        self.assertLess(heights[10:40, 10:40].max(), 0)
        self.assertGreater(heights[:50].max(), 1.5 * heights[50:].max())
        self.assertTrue(is_wet[72:79, 22:29].all())
        self.assertGreater(heights[62, 25], 0)
        self.assertEqual(self.recipe_of(*words)["settings"]["base.patches"], patches)
        self.refused("base.patches", "render", "map.png", "--set", 'base.patches=[[0.5,0.5,"bog"]]', "-o", "a.png")

    def test_contours_may_run_off_the_sheet(self):
        y, x = np.mgrid[0:1:500j, 0:1:500j]
        given = sum(
            high * np.exp(-((x - east) ** 2 + (y - south) ** 2) / 0.09)
            for east, south, high in [(0.25, 0.3, 1), (0.8, 0.75, 0.8)]
        )
        bands = np.floor(8 * given)
        picture(1.0 * (ndimage.maximum_filter(bands, 3) == bands)).save("contours.png")
        heights = self.floats("render", "contours.png", "--size", 65)
        self.assertGreater(correlation(heights, shrunk(given, heights.shape)), 0.85)

    def test_a_photographed_page_is_squared_up(self):
        island = Island(11, (600, 600))
        page = island.on_paper((island.strokes(), "#202020"))
        # From the photograph's pixels to the page's.
        rows = [
            row
            for (x, y), (u, v) in zip(
                [(150, 70), (480, 90), (560, 550), (50, 520)], [(0, 0), (600, 0), (600, 600), (0, 600)]
            )
            for row in ([x, y, 1, 0, 0, 0, -u * x, -u * y, u], [0, 0, 0, x, y, 1, -v * x, -v * y, v])
        ]
        how = np.linalg.solve(np.array(rows)[:, :8], np.array(rows)[:, 8])
        askew = page.transform(page.size, Image.PERSPECTIVE, tuple(how), Image.BICUBIC, fillcolor="#604020")
        island.photographed(askew).save("photo.png")
        self.assertIn("squared up", self.upland("render", "photo.png", "--size", 9, "-o", "a.png"))
        self.assertGreater(overlap(self.floats("render", "photo.png", "--size", 129) > 0, island.land), 0.9)

    @needs_samples
    def test_real_contours_and_an_inked_lake(self):
        self.assertGreater((self.floats("render", FAULTS / "contours-off-sheet.png", "--longer", 129) > 0).mean(), 0.95)
        is_wet = self.picture("water", ["render", FAULTS / "inked-lake.png", "--longer", 129]) > 127
        self.assertLess(is_wet[[0, -1]].mean(), 0.1)
        self.assertGreater(ndimage.binary_erosion(is_wet, iterations=4).mean(), 0.02)
