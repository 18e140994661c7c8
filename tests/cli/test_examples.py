"""Like this place: a survey as the example of a kind of land."""
import json
import pathlib
import zipfile

import numpy as np
from PIL import Image
from scipy import ndimage

from support import Case, correlation, doodle, settings

CELL = 50
SKETCH = ["render", "--base=doodle.png", "--size=257", *settings(terrain__extent=12800, terrain__max_height=700)]


def survey(fineness, side=129, seed=3):
    """Hills of one height. A `fineness` of 0 makes them smooth, and 1 breaks them into small ridges."""
    noise = np.random.default_rng(seed).normal(size=(side, side))
    bands = [ndimage.gaussian_filter(noise, sigma) for sigma in (12, 4, 1.6)]
    broad, middle, fine = (band / band.std() for band in bands)
    return 600 + 110 * broad - fineness * (55 * abs(middle) + 22 * abs(fine))


def save(name, heights):
    rows, columns = heights.shape
    header = f"ncols {columns}\nnrows {rows}\nxllcorner 500000\nyllcorner 0\ncellsize {CELL}\nNODATA_value -9999"
    np.savetxt(name, heights, "%.2f", header=header, comments="")


def roughness(heights):
    band = ndimage.gaussian_filter(heights, 1) - ndimage.gaussian_filter(heights, 2)
    return band[heights > 20].std()


def steep_slope(heights, counted):
    return np.percentile(np.hypot(*np.gradient(heights))[counted], 90)


class Examples(Case):
    def setUp(self):
        super().setUp()
        doodle().save("doodle.png")
        save("smooth.asc", survey(0))
        save("broken.asc", survey(1))

    def recipe_of(self, *words):
        self.upland(*words, "-o", "kept.zip")
        return json.loads(zipfile.ZipFile("kept.zip").read("recipe.json"))["settings"]

    def test_a_sketch_becomes_as_rough_as_its_example_and_keeps_its_own_shape(self):
        smooth, broken = (self.floats(*SKETCH, "--example", f"{name}.asc") for name in ["smooth", "broken"])
        self.assertGreater(roughness(broken), 1.4 * roughness(smooth))
        self.assertGreater(correlation(*(ndimage.gaussian_filter(land, 8) for land in (smooth, broken))), 0.97)

    def test_the_project_keeps_the_numbers_and_not_the_survey(self):
        made = self.floats(*SKETCH, "--example=broken.asc")
        kept = self.recipe_of(*SKETCH, "--example=broken.asc")
        self.assertEqual(kept["erosion.example_name"], "broken.asc")
        self.assertFalse([name for name in zipfile.ZipFile("kept.zip").namelist() if "broken" in name])
        pathlib.Path("kept.json").write_text(json.dumps(kept))
        self.assertClose(self.floats("render", "kept.json", "--base=doodle.png"), made, 0)
        self.assertEqual(
            self.recipe_of("render", "kept.json", "--size=33", "--set=erosion.style=hills")["erosion.example"], []
        )

    def test_voids_and_sea_do_not_count(self):
        holed = np.pad(survey(1), ((0, 0), (90, 0)))
        holed[40:70, 140:170] = -9999
        save("holed.asc", holed)
        whole, partly = (self.floats(*SKETCH, "--example", name) for name in ["broken.asc", "holed.asc"])
        self.assertAlmostEqual(roughness(partly) / roughness(whole), 1, delta=0.25)

    def test_what_cannot_be_an_example_is_refused_with_the_cause(self):
        save("tiny.asc", survey(1)[:20, :30])
        save("flat.asc", 5 + 0.0001 * survey(1))
        save("sea.asc", np.pad(survey(1)[:25, :25], 50))
        pathlib.Path("a.json").write_text("{}")
        for name, cause in [
            ("tiny.asc", "tiny.asc: it has 30×20 samples, and an example needs at least 48×48"),
            ("flat.asc", "flat.asc: it is too flat"),
            ("sea.asc", "sea.asc: too little of it is land"),
            ("doodle.png", "doodle.png: it is a picture"),
            ("a.json", "not a project or a recipe"),
        ]:
            with self.subTest(name):
                self.refused(cause, *SKETCH, "--example", name, "-o", "land.png")

    def test_a_heightmap_with_no_scale_is_taken_at_the_maps(self):
        Image.fromarray((60 * survey(1)).astype("u2")).save("plain.png")
        self.assertIn("taken to be 12,800 m", self.upland(*SKETCH, "--example=plain.png", "-o", "land.png"))

    def test_a_region_has_an_example_of_its_own(self):
        measured = self.recipe_of(*SKETCH, "--example=broken.asc")
        west = {"kind": "region", "points": [[-7000, -7000], [0, -7000], [0, 7000], [-7000, 7000]]}
        west |= {"style": measured["erosion.style"], "example": measured["erosion.example"]}
        pathlib.Path("west.json").write_text(json.dumps({"layers": [west]}))
        smooth = self.floats(*SKETCH, "--example=smooth.asc")
        mixed = self.floats("render", "west.json", *SKETCH[1:], "--example=smooth.asc")
        self.assertGreater(roughness(mixed[:, :110]), 1.25 * roughness(smooth[:, :110]))
        self.assertAlmostEqual(roughness(mixed[:, 160:]) / roughness(smooth[:, 160:]), 1, delta=0.05)

    def test_a_base_is_its_own_example_unless_a_style_is_chosen(self):
        base = ["render", "--base=broken.asc", "--size=129"]
        self.assertEqual(self.recipe_of(*base)["erosion.example_name"], "broken.asc")
        self.assertEqual(self.recipe_of(*base, "--set=erosion.style=river")["erosion.example"], [])

    def test_the_world_is_as_steep_as_its_survey(self):
        inside = np.pad(np.ones((129, 129), bool), 128)
        for name in ["smooth", "broken"]:
            with self.subTest(name):
                tile = [f"--set=world.tile_size={3 * 128 * CELL}", "--tile=0,0", "--size=385"]
                world = self.floats("world", f"--base={name}.asc", *tile)
                ratio = steep_slope(world, ~inside & (world > 1)) / steep_slope(world, inside)
                self.assertAlmostEqual(ratio, 1, delta=0.25)
