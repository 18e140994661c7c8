"""Laws that real water keeps, on lands that a seed picks: in the model, and in the world."""
import json

import numpy as np
from scipy import ndimage

from drawings import picture
from support import FAULTS, SAMPLES, Case, cases, needs_samples, settings
from waters import Land

# Dunes do not drain.
STYLES = ["river", "glacial", "folded", "canyon", "volcanic", "hills", "badlands"]
SIDE = 257


def over_both_sides(heights, reach):
    """How far each sample stands above both of two opposite neighbours."""
    padded = np.pad(heights, reach, constant_values=np.inf)
    own, before, after = np.s_[reach:-reach], np.s_[: -2 * reach], np.s_[2 * reach :]
    across, down = np.maximum(padded[own, before], padded[own, after]), np.maximum(
        padded[before, own], padded[after, own]
    )
    return heights - np.minimum(across, down)


def broken_laws(land, is_wet, may_have_slots):
    heights, cell = land.heights, land.cell
    telling = np.ptp(heights) / 50
    beds = is_wet & (heights > 0)
    found = land.faults()
    if ndimage.minimum_filter(np.nan_to_num(land.hollows()), 2).max() > max(telling, cell / 2):
        found["ground"] = "has a dry pit"
    if (np.maximum(over_both_sides(heights, 3), over_both_sides(heights, 6))[beds] > telling).sum() >= 20:
        found["a bed"] = "is on a causeway"
    if not may_have_slots and (over_both_sides(-heights, 2)[beds] > 2 * cell * np.tan(np.radians(60))).sum() >= 8:
        found["a river"] = "is in a slot"
    if land.misfits(0).min() < -0.5:
        found["a line"] = "is under the heightmap"
    for name, lake in land.lakes.items():
        within = land.lake_mask([lake])
        bank = ndimage.binary_dilation(within, iterations=2) & ~ndimage.binary_dilation(is_wet)
        # The ground falls away beside its outflow.
        if (heights[bank] < lake["level"] - max(telling, cell / 2)).sum() > max(4, 0.05 * bank.sum()):
            found[name] = "stands above dry ground"
    return found


class Laws(Case):
    def check(self, words, extent, centre=(0, 0)):
        self.upland(*words, "-o", "out.geojson")
        land = Land(self.floats(*words), "out.geojson", extent, centre)
        self.assertEqual(broken_laws(land, self.picture("water", words) > 127, "erosion.style=canyon" in words), {})

    @staticmethod
    def any_land(seed):
        """The words for it, and its extent. Most have a base of soft clouds, which has closed basins."""
        random = np.random.default_rng(seed)
        extent = int(random.choice([1500, 5000, 20000, 60000]))
        high = min(extent // 8, 3000)
        words = settings(seed=seed, erosion__style=STYLES[seed % len(STYLES)], terrain__extent=extent)
        words += settings(terrain__max_height=high, terrain__min_height=-high // 10)
        if seed % 3:
            clouds = ndimage.gaussian_filter(random.normal(size=(100, 100)), random.uniform(5, 14))
            clouds = np.maximum(clouds, np.quantile(clouds, random.choice([0, 0.25])))
            picture((clouds - clouds.min()) / np.ptp(clouds)).save("clouds.png")
            words += ["--base", "clouds.png"]
        return [*words, "--size", SIDE], extent

    def test_in_the_model(self):
        for seed in cases(range(14), more=range(14, 70)):
            with self.subTest(seed):
                words, extent = self.any_land(seed)
                self.check(["render", *words], extent)

    def test_in_the_world(self):
        for seed in cases(range(100, 103), more=range(103, 121)):
            with self.subTest(seed):
                words, extent = self.any_land(seed)
                x, y = [(1, 0), (-3, 2), (700, -41)][seed // 2 % 3]
                words += settings(world__tile_size=extent, world__land=0.8, world__drift=0)
                self.check(["world", f"--tile={x},{y}", *words], extent, (x * extent, -y * extent))

    def test_with_a_river_drawn_anywhere(self):
        for seed in cases([200, 221, 237], more=[*range(201, 221), 222, 223, 241, 243, 251]):
            with self.subTest(seed):
                random = np.random.default_rng(seed)
                headings = random.uniform(0, 2 * np.pi) + np.cumsum(random.normal(0, 0.3, 5))
                points = (
                    random.uniform(-1500, 1500, 2) + 1400 * np.cumsum([np.cos(headings), np.sin(headings)], axis=1).T
                )
                with open("river.json", "w") as file:
                    json.dump(
                        {"seed": seed, "layers": [{"kind": "river", "width": 30, "points": points.tolist()}]}, file
                    )
                self.check(["render", "river.json", "--preset", "alpine", "--size", SIDE], 18000)

    def test_lines_lie_on_the_heightmap_at_any_size(self):
        for size in cases([65, 400], more=[1025]):
            with self.subTest(size):
                words = ["render", "--preset", "island", "--size", size]
                self.upland(*words, "-o", "out.geojson")
                land = Land(self.floats(*words), "out.geojson", 18000)
                self.assertGreater(len(land.rivers), 10)
                self.assertGreater(land.misfits(0).min(), -0.05)
                self.assertLess(np.quantile(land.misfits(0), 0.95), max(0.1 * land.cell, 3))
                self.assertEqual(land.faults(), {})

    @needs_samples
    def test_a_drawn_continent(self):
        self.check(["render", SAMPLES / "briefs/continent.png", "--size", SIDE], 18000)

    @needs_samples
    def test_soft_basins(self):
        for name in "soft-hollows.png", "soft-bowl.png":
            with self.subTest(name):
                self.check(["render", "--base", FAULTS / name, "--size", 385], 18000)
