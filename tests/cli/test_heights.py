"""Heights that were given are the heights that come out."""
import json

import numpy as np
from osgeo import gdal, osr
from PIL import Image
from scipy import ndimage

from drawings import picture
from support import FAULTS, SAMPLES, Case, by_gdal, cases, correlation, needs_samples, overlap, settings
from waters import Land

CELL = 30


def rough_land(seed, side=129):
    """From 0 to 1, with forms of every size and many closed hollows."""
    random = np.random.default_rng(seed)
    land = sum(
        sigma**2 * ndimage.gaussian_filter(random.normal(size=(side, side)), sigma) for sigma in (0.7, 1.5, 3, 6, 12)
    )
    return (land - land.min()) / np.ptp(land)


def soft_land(seed, side=129):
    land = ndimage.gaussian_filter(np.random.default_rng(seed).normal(size=(side, side)), side / 12)
    return (land - land.min()) / np.ptp(land)


def save_survey(name, heights):
    file = gdal.GetDriverByName("GTiff").Create(name, *heights.shape[::-1], 1, gdal.GDT_Float32)
    file.SetGeoTransform([500000, CELL, 0, 5000000, 0, -CELL])
    system = osr.SpatialReference()
    system.ImportFromEPSG(32632)
    file.SetSpatialRef(system)
    file.GetRasterBand(1).WriteArray(heights)


class Surveys(Case):
    def test_a_survey_comes_out_as_it_went_in(self):
        for seed, style in cases([(1, "river"), (2, "canyon"), (3, "dunes")], more=[(4, "glacial"), (5, "volcanic")]):
            with self.subTest(style):
                given = 300 + 900 * rough_land(seed)
                save_survey("survey.tif", given)
                words = ["render", "survey.tif", *settings(erosion__style=style)]
                self.assertClose(self.floats(*words, "--size", 129), given, 0.1 * CELL)
                # Between its samples, there is room for finer forms and for beds.
                self.assertClose(self.floats(*words, "--size", 513)[::4, ::4], given, 0.1 * CELL)

    def test_our_own_exports_open_to_their_rounding(self):
        for preset in cases(["island"], more=["canyon", "dunes", "valley"]):
            made = self.floats("render", "--preset", preset, "--size", 129)
            for name in "own.png", "own.tif", "own.r16", "own.exr":
                with self.subTest(preset, name=name):
                    self.upland("render", "--preset", preset, "--size", 129, "-o", name)
                    again = self.floats("render", "--base", name, "--size", 129)
                    if name.endswith(("png", "tif")):
                        self.assertClose(again, made, np.ptp(made) / 65535)
                    else:  # These do not say what their heights are.
                        self.assertClose(*[(own - own.min()) / np.ptp(own) for own in (again, made)], 1e-3)

    def test_a_flat_lake_is_a_lake(self):
        y, x = np.mgrid[-1:1:129j, -1:1:129j]
        given = np.maximum(400 + 500 * np.hypot(x, 1.5 * y) + 80 * rough_land(6), 620)
        save_survey("survey.tif", given)
        words = ["render", "survey.tif", "--size", 129]
        self.upland(*words, "-o", "out.geojson")
        land = Land(self.floats(*words), "out.geojson", 128 * CELL)
        self.assertClose([lake["level"] for lake in land.lakes.values()], [620], 0.01)
        self.assertGreater(overlap(land.lake_mask(), given == 620), 0.9)
        self.assertClose(land.heights, given, 0.1 * CELL)

    def test_land_behind_a_dyke_is_dry(self):
        given = -3 + rough_land(7)
        given[:, :20], given[:, 20:23] = -8 + given[:, :20], 6
        save_survey("survey.tif", given)
        is_wet = self.picture("water", ["render", "survey.tif", "--size", 129]) > 127
        self.assertTrue(is_wet[:, :19].all())
        self.assertLess(is_wet[:, 24:].mean(), 0.05)

    @needs_samples
    def test_real_surveys_and_finished_heightmaps(self):
        path = SAMPLES / "elevation/jacksboro.png"
        given = np.asarray(Image.open(path))
        self.assertGreater(correlation(self.floats("render", path, "--size", "403x344"), given), 0.9999)
        path = SAMPLES / "elevation/colorado.asc"
        given = by_gdal(path)
        self.assertClose(self.floats("render", path, "--size", "{}x{}".format(*given.shape[::-1])), given, 7)
        given = np.fromfile(FAULTS / "finished-peaks.r16", "<u2").reshape(301, 301).astype("f8")
        made = self.floats("render", FAULTS / "finished-peaks.r16", "--size", 301)
        self.assertClose((made - made.min()) / np.ptp(made), (given - given.min()) / np.ptp(given), 1e-4)


class Blockouts(Case):
    def test_any_grey_heightmap_has_light_high(self):
        for seed in cases([1], more=range(2, 8)):
            rough, soft = rough_land(seed, 257), soft_land(seed, 257)
            kinds = {
                "rough": rough,
                "soft": soft,
                "pale": 0.6 + 0.4 * soft,
                "plateau": np.minimum(2.2 * soft, 1),
                "valleys": np.minimum(9 * np.abs(rough - 0.5), 0.95),
                "stepped": np.round(6 * soft) / 6,
                "islands": np.maximum(2 * rough - 1, 0),
            }
            for kind, units in kinds.items():
                with self.subTest(kind, seed=seed):
                    picture(units).save("grey.png")
                    self.assertGreater(
                        correlation(self.floats("render", "grey.png", "--size", 65), units[::4, ::4]), 0.6
                    )

    def test_a_blockout_is_eroded_and_keeps_its_coast_and_its_metres(self):
        given = 800 * soft_land(8) - 250
        save_survey("blockout.tif", given)
        made = self.floats("render", "blockout.tif", "--size", 129, *settings(base__treatment="smooth"))
        self.assertGreater(overlap(made > 0, given > 0), 0.95)
        self.assertAlmostEqual(made.max(), given.max(), delta=0.1 * given.max())
        self.assertAlmostEqual(made[given > 0].mean(), given[given > 0].mean(), delta=0.1 * given.max())
        self.assertGreater(np.abs(ndimage.laplace(made)).mean(), 3 * np.abs(ndimage.laplace(given)).mean())

    def test_white_in_the_mask_keeps_the_base(self):
        given = 100 + 600 * soft_land(9)
        save_survey("blockout.tif", given)
        is_kept = np.zeros(given.shape, bool)
        is_kept[20:60, 70:120] = True
        Image.fromarray(is_kept).save("keep.png")
        words = ["blockout.tif", "--protect", "keep.png", "--size", 129, *settings(base__treatment="smooth")]
        made = self.floats("render", *words)
        self.assertClose(made[is_kept], given[is_kept], 0.5)
        self.assertGreater(np.abs(made - given)[~is_kept].mean(), 5)
        self.upland("render", *words, "-o", "saved.zip")
        self.assertClose(self.floats("render", "saved.zip", "--remake"), made, 0.01)

    @needs_samples
    def test_a_light_plateau_is_high(self):
        path = FAULTS / "plateau-with-valleys.png"
        self.assertIn(json.loads(self.upland("info", path, "--json"))["treatment"], ["smooth", "elevation"])
