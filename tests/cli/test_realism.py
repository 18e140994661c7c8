import itertools
import json
import subprocess
import sys

import numpy as np
from PIL import Image
from scipy import ndimage

from support import CLI, SAMPLES, Case, by_gdal, cases, correlation, doodle, needs_samples, slow

STYLES = ["river", "glacial", "folded", "canyon", "volcanic", "hills", "uplands", "dales", "badlands", "dunes"]


def blurred(heights):
    return ndimage.gaussian_filter(heights, heights.shape[1] / 32)


class Realism(Case):
    def statistics(self, *words):
        self.upland(*words, "-o", "a.r32")
        tool = SAMPLES.parent / "tools/terrain_stats.py"
        return json.loads(subprocess.check_output([sys.executable, tool, "--sea", "0", "a.r32"]))

    @needs_samples
    def test_twins_of_real_places_pass_for_them(self):
        for seed in cases([1], more=[2, 3]):
            words = [sys.executable, "-B", SAMPLES.parent / "tools/twin.py", "--cli", CLI[1], f"--seed={seed}"]
            report = subprocess.run(words, capture_output=True, text=True).stdout
            self.assertRegex(report, r"\n[0-8] of 56 measures missed")
            self.assertNotRegex(report, r"fit \S+ !")

    @needs_samples
    def test_sketches_become_land(self):
        doodle().save("doodle.png")
        sketches = ["doodle.png", *(SAMPLES / f"sketches/{name}.png" for name in ["island", "valley", "white-square"])]
        for sketch in sketches:
            with self.subTest(sketch=sketch):
                found = self.statistics("render", "--base", sketch, "--size", 1025)
                self.assertLessEqual(found["pits"], 2)
                self.assertLessEqual(found["grid_bias"], 0.04)
                drawn = np.array(Image.open(sketch).convert("L").resize((1025, 1025), Image.NEAREST), "f4")
                self.assertGreaterEqual(
                    correlation(blurred(drawn), blurred(np.fromfile("a.r32", "<f4").reshape(1025, 1025))), 0.95
                )

    @needs_samples
    @slow
    def test_benches_and_level_ground_drain(self):
        for preset in ["canyon", "mesa", "valley", "glen"]:
            with self.subTest(preset):
                # The measure would count a lake's bed as a pit.
                self.assertLessEqual(
                    self.statistics("render", "--preset", preset, "--size", 513, "--set=rivers.lakes=0")["pits"], 2
                )

    @needs_samples
    @slow
    def test_the_world_drains_across_region_borders(self):
        for tile in cases(["1,0"], more=["-4,2", "0,0", "3,2"]):
            with self.subTest(tile=tile):
                found = self.statistics("world", "--set=world.tile_size=32000", f"--tile={tile}", "--size", 1025)
                self.assertLessEqual(found["pits"], 5)

    @needs_samples
    def test_an_elevation_map_keeps_its_shape(self):
        given = SAMPLES / "elevation/jacksboro.png"
        self.assertEqual(self.info(given)["treatment"], "elevation")
        self.assertGreater(
            correlation(self.floats("render", "--base", given, "--size", "805x687")[::2, ::2], Image.open(given)), 0.995
        )

    def test_the_landforms_do_not_depend_on_the_size(self):
        doodle().save("doodle.png")
        small = self.floats("render", "--base", "doodle.png", "--size", 513)
        large = self.floats("render", "--base", "doodle.png", "--size", 2049)[::4, ::4]
        self.assertGreaterEqual(correlation(small, large), 0.98)
        self.assertGreaterEqual(correlation(small - blurred(small), large - blurred(large)), 0.85)

    def test_a_survey_keeps_its_heights_and_gains_detail_in_each_style(self):
        y, x = np.mgrid[0:65, 0:65]
        given = 900 + 9 * abs(x % 22 - 11) + 4 * y + x * y * 7919 % 13
        np.savetxt(
            "survey.asc", given, "%d", header="ncols 65\nnrows 65\nxllcorner 0\nyllcorner 0\ncellsize 30", comments=""
        )
        made = [
            self.floats("render", "--base=survey.asc", "--size=513", f"--set=erosion.style={style}") for style in STYLES
        ]
        for style, heights in zip(STYLES, made):
            with self.subTest(style):
                self.assertLess(np.abs(heights[::8, ::8] - given).mean(), 2)
                self.assertGreater(np.abs(heights - made[STYLES.index(style) - 1]).mean(), 0.05)

    def test_the_valley_has_room_to_build_on(self):
        for size, seed in [(1025, 1), (513, 2), (2049, 3)]:
            heights = self.floats("render", "--preset=valley", f"--size={size}", f"--set=seed={seed}")
            slopes = np.degrees(np.arctan(np.hypot(*np.gradient(heights, 2000 / (size - 1)))))
            self.assertGreaterEqual((slopes < 10).mean(), 0.35)

    def test_every_style_takes_a_flat_drowned_tiny_or_thin_base(self):
        Image.new("L", (16, 16), 90).save("flat.png")
        Image.new("L", (16, 16), 0).save("sea.png")
        Image.new("L", (1, 1), 200).save("dot.png")
        Image.fromarray(np.random.default_rng(1).integers(0, 256, (3, 2000), "u1")).save("thin.png")
        pairs = list(itertools.product(STYLES, ["flat", "sea", "dot", "thin"]))
        self.many(
            [
                [
                    "render",
                    f"--base={base}.png",
                    f"--set=erosion.style={style}",
                    *([] if base == "thin" else ["--size=65"]),
                    "-o",
                    f"{style}-{base}.tif",
                ]
                for style, base in pairs
            ]
        )
        for style, base in pairs:
            self.assertTrue(np.isfinite(by_gdal(f"{style}-{base}.tif")).all(), (style, base))
