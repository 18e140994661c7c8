"""A drawn coast stays where it is, whatever the extent, the heights and the style."""
import numpy as np
from PIL import Image, ImageDraw
from scipy import ndimage

from drawings import BLUE, BROWN, GREEN, Island
from support import FAULTS, Case, cases, needs_samples, overlap, settings, shrunk

STYLES = ["river", "glacial", "folded", "canyon", "volcanic", "hills", "badlands", "dunes"]
SIDE = 257


def any_country(seed):
    random = np.random.default_rng(seed)
    extent = int(random.choice([500, 3000, 18000, 120000]))
    high = min(extent * random.choice([0.003, 0.03, 0.15]), 6000)
    return settings(
        seed=seed,
        erosion__style=STYLES[seed % len(STYLES)],
        terrain__extent=extent,
        terrain__max_height=high,
        terrain__min_height=-high * random.choice([0.05, 0.5]),
    )


def archipelago(seed):
    """An island that a strait cuts in two, with a lake and four islets. Each is four samples across."""
    random = np.random.default_rng(seed)
    image = Island(seed, (2 * SIDE, 2 * SIDE)).painted(BLUE, [GREEN])
    pen = ImageDraw.Draw(image)
    strait = [(SIDE + random.uniform(-20, 20), y) for y in range(0, 2 * SIDE + 1, 64)]
    pen.line(strait, fill=BLUE, width=8, joint="curve")
    inland = ndimage.distance_transform_edt(np.asarray(image)[..., 2] < 128)
    lake = np.unravel_index(inland.argmax(), inland.shape)[::-1]
    islets = [np.add((x, y), random.uniform(-12, 12, 2)) for x in (30, 484) for y in (30, 484)]
    for (x, y), colour in [(lake, BLUE), *[(at, GREEN) for at in islets]]:
        pen.ellipse([x - 4, y - 4, x + 4, y + 4], fill=colour)
    return image, lake


def islands_of(is_land, least=1):
    """Land that touches at a corner is joined."""
    labels = ndimage.label(is_land, np.ones((3, 3)))[0]
    return int((np.bincount(labels.ravel())[1:] >= least).sum())


class Coasts(Case):
    def test_straits_islets_and_lakes_survive_in_any_country(self):
        for seed in cases(range(8), more=range(8, 40)):
            with self.subTest(seed):
                image, lake = archipelago(seed)
                image.save("map.png")
                words = ["render", "--base", "map.png", "--size", SIDE, *any_country(seed)]
                found = ndimage.binary_fill_holes(self.floats(*words) > 0)
                drawn = np.asarray(image)[..., 2] < 128
                drawn = shrunk(ndimage.binary_fill_holes(drawn), found.shape)
                self.assertGreaterEqual(overlap(found, drawn), 0.95)
                strays = ndimage.distance_transform_edt(drawn) + ndimage.distance_transform_edt(~drawn)
                # A river's mouth is narrower than this opening.
                self.assertLessEqual(strays[ndimage.binary_opening(found != drawn, np.ones((3, 3)))].max(initial=0), 3)
                # Each drawn island is within one that was made, and no two share one.
                made = ndimage.label(found, np.ones((3, 3)))[0]
                labels, count = ndimage.label(drawn)
                depth = ndimage.distance_transform_edt(drawn)
                middles = ndimage.maximum_position(depth, labels, range(1, count + 1))
                owners = [made[at] for at in middles if depth[at] >= 1.5]
                self.assertGreaterEqual(len(owners), 6)
                self.assertEqual(len(set(owners) - {0}), len(owners))
                self.assertGreater(self.picture("water", words)[lake[1] // 2, lake[0] // 2], 127)

    def test_a_higher_outline_frees_the_coast(self):
        island = Island(3, (400, 400))
        island.painted(BLUE, [GREEN]).save("map.png")
        held, freed = (
            overlap(self.floats("render", "map.png", "--size", 129, *more) > 0, island.land)
            for more in ([], settings(base__outline=1))
        )
        self.assertGreater(held, 0.95)
        self.assertLess(freed, held - 0.03)

    def test_mountains_stand_where_they_are_drawn(self):
        for seed in cases([1], more=[2, 3, 4]):
            with self.subTest(seed):
                image = Image.new("RGB", (400, 400), BLUE)
                ImageDraw.Draw(image).ellipse([20, 20, 380, 380], fill=GREEN)
                ImageDraw.Draw(image).ellipse([50, 130, 110, 270], fill=BROWN)
                image.save("map.png")
                heights = self.floats("render", "map.png", "--size", 129, *settings(seed=seed))
                is_brown = shrunk(np.asarray(image)[..., 0] > 100, heights.shape)
                self.assertTrue(is_brown.flat[heights.argmax()])
                self.assertGreater(heights[is_brown].mean(), 2 * heights[50:80, 50:80].mean())

    def test_a_large_lake_lies_low_among_hills(self):
        image = Image.new("RGB", (400, 400), BLUE)
        ImageDraw.Draw(image).ellipse([20, 20, 380, 380], fill=GREEN)
        ImageDraw.Draw(image).ellipse([170, 160, 230, 240], fill=BLUE)
        image.save("map.png")
        heights = self.floats("render", "map.png", "--size", 129)
        self.assertTrue(0 < heights[64, 64] < 0.5 * heights.max(), heights[64, 64])

    def test_a_low_island_is_the_same_island(self):
        words = ["render", "--preset", "island", "--size", SIDE]
        usual = self.floats(*words)
        low = self.floats(*words, *settings(terrain__min_height=-1, terrain__max_height=5))
        self.assertGreater(overlap(low > 0, usual > 0), 0.85)
        self.assertLess((low - ndimage.grey_opening(low, 2)).max(), 1.5)

    @needs_samples
    def test_real_straits_and_gulfs(self):
        for name, count in [("strait-and-islets.png", 10), ("crayon-gulf.jpg", 2), ("notebook-on-carpet.jpg", 3)]:
            with self.subTest(name):
                self.assertEqual(islands_of(self.floats("render", FAULTS / name, "--longer", 385) > 0, 5), count)
