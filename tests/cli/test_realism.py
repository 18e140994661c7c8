import json
import subprocess
import sys

import numpy as np
from PIL import Image
from scipy import ndimage

from support import SAMPLES, Case, correlation, doodle, needs_samples


def blurred(heights):
    return ndimage.gaussian_filter(heights, heights.shape[1] / 32)


class Realism(Case):
    def statistics(self, *words):
        self.upland(*words, "-o", "a.r32")
        tool = SAMPLES.parent / "tools/terrain_stats.py"
        return json.loads(subprocess.check_output([sys.executable, tool, "--sea", "0", "a.r32"]))

    @needs_samples
    def test_sketches_become_land(self):
        doodle().save("doodle.png")
        for sketch in ["doodle.png", *(SAMPLES / f"sketches/{name}.png" for name in ["island", "valley", "white-square"])]:
            with self.subTest(sketch):
                found = self.statistics("render", "--base", sketch, "--size", 1025)
                self.assertLessEqual(found["pits"], 2)
                self.assertTrue(0.18 <= found["concavity"] <= 0.5, found)
                self.assertLessEqual(found["grid_bias"], 0.04)
                self.assertGreaterEqual(found["landforms"][1] + found["landforms"][5], 0.15)
                self.assertTrue(1.7 <= found["beta"] <= 2.5, found)
                drawn = np.array(Image.open(sketch).convert("L").resize((1025, 1025), Image.NEAREST), "f4")
                self.assertGreaterEqual(correlation(blurred(drawn), blurred(np.fromfile("a.r32", "<f4").reshape(1025, 1025))), 0.95)

    @needs_samples
    def test_the_world_drains_across_region_borders(self):
        for tile in ["0,0", "1,0", "3,2", "-4,2"]:
            with self.subTest(tile):
                found = self.statistics("world", "--set", "world.tile_size=32000", f"--tile={tile}", "--size", 1025)
                self.assertLessEqual(found["pits"], 5)
                self.assertGreaterEqual(found["concavity"], 0.18)

    @needs_samples
    def test_an_elevation_map_keeps_its_shape(self):
        given = SAMPLES / "elevation/jacksboro.png"
        self.assertEqual(self.info(given)["treatment"], "elevation")
        self.assertGreater(correlation(self.floats("render", "--base", given, "--size", "805x687")[::2, ::2], Image.open(given)), 0.995)

    def test_the_landforms_do_not_depend_on_the_size(self):
        doodle().save("doodle.png")
        small = self.floats("render", "--base", "doodle.png", "--size", 513)
        large = self.floats("render", "--base", "doodle.png", "--size", 2049)[::4, ::4]
        self.assertGreaterEqual(correlation(small, large), 0.98)
        self.assertGreaterEqual(correlation(small - blurred(small), large - blurred(large)), 0.85)
