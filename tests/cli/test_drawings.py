"""Drawings of every kind become the island that was drawn."""
import json

import numpy as np
from PIL import Image, ImageDraw, ImageFilter

from drawings import BLUE, GREEN, KINDS, Island, picture
from support import IS_THOROUGH, SAMPLES, Case, by_gdal, cases, correlation, needs_samples, overlap, shrunk


class Drawings(Case):
    def land_of(self, *names):
        """The heights, and what was said, for each file."""
        said = self.many([["render", "--base", name, "--longer", 129, "-o", f"{name}.tif"] for name in names])
        return [(by_gdal(f"{name}.tif"), words) for name, words in zip(names, said)]

    def test_each_kind_gives_its_island(self):
        wording = {
            "outline": "an outline",
            "colours": "a colour map",
            "ink": "ink",
            "sketch": "a sketch",
            "elevation": "an elevation",
        }
        for seed, size in cases([(1, (480, 360))], [(2, (600, 450)), (3, (256, 256)), (4, (1400, 1900))]):
            islands = {kind: Island(100 * seed + index, size) for index, kind in enumerate(KINDS)}
            for kind, island in islands.items():
                KINDS[kind][0](island).save(f"{kind}.png")
            found = self.land_of(*[f"{kind}.png" for kind in KINDS])
            for (kind, island), (heights, said) in zip(islands.items(), found):
                with self.subTest(kind, seed=seed):
                    self.assertIn(f"Treated as {wording[KINDS[kind][1]]}", said)
                    self.assertGreaterEqual(overlap(heights > 0, island.land), 0.85)
                    rings = [shrunk(island.mask(ring), heights.shape) for ring in range(3)]
                    if KINDS[kind][2]:
                        self.assertGreater(heights[rings[1]].mean(), 1.5 * heights[rings[0] & ~rings[1]].mean())

    def test_closely_squared_paper_is_found_on_its_table(self):
        names = [f"{seed}.png" for seed in (773, 774, 776)]
        for name in names:
            KINDS["photo of squares on a table"][0](Island(int(name[:3]), (800, 600))).save(name)
        for _, said in self.land_of(*names):
            self.assertIn("Treated as an outline", said)

    def test_small_islands_bays_and_coasts_that_leave_the_page(self):
        shapes = {}
        isles = Image.new("L", (512, 512))
        for seed, (x, y, share) in enumerate([(130, 130, 0.5), (380, 150, 0.3), (250, 380, 0.45), (430, 400, 0.2)]):
            ImageDraw.Draw(isles).polygon(
                ((Island(seed, (512, 512)).rings[0] - 256) * share + [x, y]).ravel().tolist(), fill=255
            )
        shapes["isles"] = isles
        shapes["bay"] = bay = Image.new("L", (512, 512))
        ImageDraw.Draw(bay).ellipse([50, 50, 460, 460], fill=255)
        ImageDraw.Draw(bay).ellipse([200, 160, 400, 350], fill=0)
        ImageDraw.Draw(bay).rectangle([380, 240, 480, 270], fill=0)
        shapes["mainland"] = mainland = Image.new("L", (512, 512))
        ImageDraw.Draw(mainland).ellipse([-250, 40, 330, 490], fill=255)
        for name, shape in shapes.items():
            wide, narrow = (
                np.asarray(shape.filter(kind(3))) for kind in [ImageFilter.MaxFilter, ImageFilter.MinFilter]
            )
            Image.fromarray(255 - (wide - narrow)).save(f"{name}.png")
        for (name, shape), (heights, _) in zip(shapes.items(), self.land_of(*[f"{name}.png" for name in shapes])):
            with self.subTest(name):
                self.assertGreaterEqual(overlap(heights > 0, np.asarray(shape) > 127), 0.85)

    def test_a_soft_brush_is_the_same_ridge_on_any_ground(self):
        stroke = Image.new("L", (256, 256))
        ImageDraw.Draw(stroke).line([(60, 190), (120, 110), (200, 70)], fill=255, width=30)
        amount = np.asarray(stroke.filter(ImageFilter.GaussianBlur(14))) / 255
        sheet = Island(0, (256, 256))
        pictures = {
            "black": picture(amount),
            "clear": sheet.clear(amount, "white"),
            "dark": sheet.clear(amount, "black"),
            "white": picture(1 - amount),
            "green": sheet.on_paper((amount, GREEN)),
        }
        for name, image in pictures.items():
            image.save(f"{name}.png")
        self.assertClose(self.floats("convert", "clear.png"), amount, 0.003)
        found = self.land_of(*[f"{name}.png" for name in pictures])
        for name, (heights, _) in zip(pictures, found):
            with self.subTest(name):
                self.assertGreater(correlation(heights, found[0][0]), 0.97)

    def test_the_other_readings_are_named_and_can_be_had(self):
        island = Island(5)
        island.on_paper((island.strokes(2), "black")).save("rings.png")
        self.assertRegex(
            self.land_of("rings.png")[0][1], "rings.png: Treated as an outline.*--set base.treatment=lakes"
        )
        is_dry = self.picture("water", ["render", "rings.png", "--longer", 257, "--set", "base.treatment=lakes"]) < 128
        self.assertGreater(overlap(is_dry, island.land & ~island.mask(1)), 0.8)
        # A saved project has no room for a sea until a reading finds one.
        self.upland("render", "rings.png", "--longer", 65, "--set", "base.treatment=none", "-o", "plain.zip")
        self.assertGreater(self.floats("convert", "plain.zip").min(), 0)
        self.assertGreater(
            overlap(self.floats("render", "plain.zip", "--set", "base.treatment=outline") > 0, island.land), 0.85
        )
        island.painted(BLUE, [GREEN]).save("filled.png")
        self.assertIn(
            "outline does not apply",
            self.upland("render", "filled.png", "--size", 9, "--set=base.treatment=outline", "-o", "a.png"),
        )

    def test_a_legend_can_be_changed_or_replaced(self):
        island = Island(6)
        island.painted(BLUE, [GREEN]).save("map.png")
        for legend in [[[BLUE, 0.5], [GREEN, 0]], [["#0000ff", 0.5], ["#00ff00", 0]]]:
            heights = self.floats("render", "map.png", "--longer", 65, "--set", f"base.legend={json.dumps(legend)}")
            self.assertGreater(overlap(heights > 0, ~island.land), 0.85)

    def test_what_is_blank_or_flat_says_so(self):
        Image.new("RGBA", (64, 64)).save("blank.png")
        self.assertRegex(
            self.upland("render", "blank.png", "--size", 33, "-o", "a.png"), "(?s)It is blank.*The result is flat"
        )
        self.assertIn("The result is flat", self.upland("convert", "blank.png", "-o", "a.r32"))
        self.assertIn(
            "mask is blank", self.upland("render", "--preset=hills", "--size=33", "--format=roads", "-o", "a.png")
        )

    @needs_samples
    def test_real_heightmaps_are_not_taken_for_drawings(self):
        places = sorted((SAMPLES / "land").glob("*.png"))
        self.assertGreater(len(places), 3)
        names = []
        for path in places if IS_THOROUGH else places[:3]:
            heights = np.asarray(Image.open(path), "f4")
            units = (heights - heights.min()) / np.ptp(heights)
            for name, values in [
                ("plain", units),
                ("inverted", 1 - units),
                ("flooded", np.maximum(units - np.median(units), 0) * 2),
            ]:
                names.append(f"{path.stem}-{name}.png")
                picture(values).save(names[-1])
        for name, said in zip(names, self.many([["info", name, "--json"] for name in names])):
            self.assertIn(json.loads(said)["treatment"], ["elevation", "smooth"], name)
