"""Surveys are read as GDAL reads them, keep their place, and join into mosaics."""
import gzip
import json
import os
import pathlib
import struct
import subprocess
import zipfile

import numpy as np
from osgeo import gdal, osr
from PIL import Image

from support import Case, by_gdal, marked_land

LAND = marked_land()
UNITS = (LAND - LAND.min()) / np.ptp(LAND)
NORTH_UP = (500000, 30, 0, 5e6, 0, -30)
FOOT = 1200 / 3937


def system_of(name):
    system = osr.SpatialReference()
    system.SetFromUserInput(name)
    return system


def survey(
    path,
    heights=LAND,
    system="EPSG:32633",
    transform=NORTH_UP,
    kind=gdal.GDT_Float32,
    driver="GTiff",
    options=(),
    mend=None,
):
    image = gdal.GetDriverByName("MEM").Create("", heights.shape[1], heights.shape[0], 1, kind)
    if system:
        image.SetSpatialRef(system_of(system))
    if transform:
        image.SetGeoTransform(transform)
    image.GetRasterBand(1).WriteArray(heights)
    if mend:
        mend(image, image.GetRasterBand(1))
    gdal.GetDriverByName(driver).CreateCopy(path, image, options=list(options))
    return path


def corners(path):
    """Where the first and last samples lie."""
    image = gdal.Open(path)
    return [
        gdal.ApplyGeoTransform(image.GetGeoTransform(), x, y)
        for x in (0.5, image.RasterXSize - 0.5)
        for y in (0.5, image.RasterYSize - 0.5)
    ]


class SurveyCase(Case):
    def read_all(self, names, *words):
        """The heights and the facts of each."""
        said = self.many(
            [
                command
                for name in names
                for command in (["convert", name, *words, "-o", f"{name}.out.tif"], ["info", name, "--json", *words])
            ]
        )
        return {name: (by_gdal(f"{name}.out.tif"), json.loads(facts)) for name, facts in zip(names, said[1::2])}

    def assertSamePlace(self, found, given):
        self.assertClose(corners(found), corners(given), 1e-6)
        self.assertTrue(
            gdal.Open(found)
            .GetSpatialRef()
            .IsSame(gdal.Open(given).GetSpatialRef(), ["IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES"])
        )


class Reading(SurveyCase):
    def test_any_way_up_comes_out_north_up(self):
        names = [
            survey("south.tif", LAND[::-1], transform=(500000, 30, 0, 5e6 - 1200, 0, 30)),
            survey("east.tif", LAND[:, ::-1], transform=(500000 + 1440, -30, 0, 5e6, 0, -30)),
            survey("columns.tif", LAND.T, transform=(500000, 0, 30, 5e6, -30, 0)),
            survey("point.tif", mend=lambda image, _: image.SetMetadataItem("AREA_OR_POINT", "Point")),
        ]
        for name, (heights, _) in self.read_all(names).items():
            with self.subTest(name):
                self.assertClose(heights, LAND, 0)
                self.assertClose(gdal.Open(f"{name}.out.tif").GetGeoTransform(), NORTH_UP, 1e-6)

    def test_cells_are_measured_on_the_ground(self):
        mercator = (1e6, 60, 0, 8399738 + 1200, 0, -60)
        expected = {
            survey("turned.tif", transform=(500000, 24, 18, 5e6, 18, -24)): (30, 30),
            survey("unequal.tif", transform=(500000, 30, 0, 5e6, 0, -20)): (30, 20),
            survey("feet.tif", system="EPSG:2231+5703", transform=(2e6, 100, 0, 5e5, 0, -100)): (
                100 * FOOT,
                100 * FOOT,
            ),
            survey("web.tif", system="EPSG:3857", transform=mercator): (30, 30),
            survey("own.tif", system="+proj=merc +a=6378137 +b=6378137", transform=mercator): (30, 30),
            survey("coarse degrees.tif", system="EPSG:4326", transform=(10, 0.1, 0, 62, 0, -0.1)): (5570, 11130),
            survey("feet.asc", system="EPSG:2231", transform=(2e6, 100, 0, 5e5, 0, -100), driver="AAIGrid"): (
                100 * FOOT,
                100 * FOOT,
            ),
            survey("web.asc", system="EPSG:3857", transform=mercator, driver="AAIGrid"): (30, 30),
            survey("fine.asc", transform=(10, 0.05, 0, 60, 0, -0.05), driver="AAIGrid"): (0.05, 0.05),
        }
        found = self.read_all(list(expected))
        for name, cell in expected.items():
            with self.subTest(name):
                np.testing.assert_allclose(
                    [found[name][1]["cell_width"], found[name][1]["cell_height"]], cell, rtol=0.003
                )
                self.assertSamePlace(f"{name}.out.tif", name)
        self.assertIn("36.9° west of north", found["turned.tif"][1]["notes"][0])

    def test_heights_become_metres(self):
        def scaled(_, band):
            band.SetScale(0.05)
            band.SetOffset(-100)

        names = [
            survey("compound.tif", LAND / FOOT, "EPSG:26913+6360"),
            survey("unit.tif", LAND / 0.3048, mend=lambda _, band: band.SetUnitType("ft")),
            survey("scaled.tif", (LAND + 100) * 20, kind=gdal.GDT_UInt16, mend=scaled),
            survey("centimetres.tif", LAND * 100, kind=gdal.GDT_Int32, mend=lambda _, band: band.SetUnitType("cm")),
        ]
        for name, (heights, facts) in self.read_all(names).items():
            with self.subTest(name):
                self.assertClose(heights, LAND, 0.03)
                self.assertTrue(facts["notes"])
        self.assertClose(self.floats("convert", "compound.tif.out.tif"), LAND, 0.001)
        self.assertTrue(
            gdal.Open("compound.tif.out.tif")
            .GetSpatialRef()
            .IsSame(system_of("EPSG:26913+5703"), ["IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES"])
        )
        self.assertIn("names no unit", self.info(survey("silent.tif", LAND / 0.3048, "EPSG:2231"))["notes"][0])
        self.assertClose(self.floats("convert", "silent.tif", "--heights-in", "feet"), LAND, 0.001)
        Image.fromarray(LAND.round().astype("u2")).save("metres.png")
        self.assertClose(self.floats("convert", "metres.png", "--heights-in", "metres"), LAND.round(), 0)

    def test_shares_of_the_range(self):
        names = [
            survey("over.tif", UNITS * 1.03 - 0.01, None, None),
            survey("placed.tif", UNITS),
            survey("stretched.tif", UNITS * 65535, kind=gdal.GDT_UInt16),
            survey("wide.tif", UNITS.astype("f8") * 4e9, None, None, gdal.GDT_UInt32),
        ]
        for name, (heights, facts) in self.read_all(names).items():
            with self.subTest(name):
                self.assertClose(heights, UNITS, 0.08)
                self.assertEqual(facts["unit"], "0 to 1")
                self.assertIn("shares", facts["notes"][0])
        self.assertEqual(self.info("placed.tif", "--heights-in", "metres")["unit"], "m")
        self.assertLess(np.ptp(self.floats("render", "stretched.tif", "--longer", 33)), 500)

    def test_voids_of_every_kind_are_filled_and_told(self):
        is_void = np.zeros(LAND.shape, bool)
        is_void[16:32, 32:48] = True

        def masked(image, band):
            image.CreateMaskBand(gdal.GMF_PER_DATASET)
            band.GetMaskBand().WriteArray(np.where(is_void, 0, 255))

        def with_alpha(image, _):
            image.AddBand(gdal.GDT_Float32)
            image.GetRasterBand(2).SetColorInterpretation(gdal.GCI_AlphaBand)
            image.GetRasterBand(2).WriteArray(np.where(is_void, 0, 255))

        def holed(mark):
            return np.where(is_void, mark, LAND)

        def tagged(_, band):
            band.SetNoDataValue(-1)

        gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES")
        sparse = ["SPARSE_OK=YES", "TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16"]
        names = [
            survey(f"{mark}.tif", holed(mark)) for mark in [-32768, -32767, -9999, -99999, -999, 32767, -3.4e38, np.nan]
        ]
        names += [
            survey("mask.tif", holed(0), mend=masked),
            survey("alpha.tif", holed(0), mend=with_alpha),
            survey("planes.tif", holed(0), mend=with_alpha, options=["INTERLEAVE=BAND"]),
            survey("sparse.tif", holed(-1), mend=tagged, options=sparse),
            survey("sparse zstd.tif", holed(-1), mend=tagged, options=[*sparse, "COMPRESS=ZSTD"]),
            survey("lerc.tif", holed(np.nan), options=["COMPRESS=LERC"]),
        ]
        for name, (heights, facts) in self.read_all(names).items():
            with self.subTest(name):
                self.assertClose(heights[~is_void], LAND[~is_void], 0)
                self.assertClose(heights, LAND, 100)
                self.assertIn("256 samples had no data", facts["notes"][-1])
        trench = np.round(LAND * 0 - 9999 + np.arange(48) * 20)
        self.assertClose(self.floats("convert", survey("trench.tif", trench)), trench, 0)

    def test_a_sea_of_zeros_or_of_voids_is_sea(self):
        y, x = np.mgrid[-1:1:65j, -1:1:65j]
        cone = 400 * (0.8 - np.hypot(x, y))
        for name, sea in [("zero.tif", 0), ("void.tif", np.nan)]:
            heights = self.floats("render", survey(name, np.where(cone > 0, cone, sea)), "--size", 65)
            self.assertLess(heights[cone < -40].max(), -2)
            self.assertClose(heights[cone > 20], cone[cone > 20], 12)

    def test_the_place_survives_render_resizing_and_a_project(self):
        for name, system, transform in [
            ("utm.tif", "EPSG:32633", NORTH_UP),
            ("degrees.tif", "EPSG:4326", (10, 0.001, 0, 60, 0, -0.001)),
            ("own.tif", "+proj=lcc +lat_1=40 +lat_2=50 +lon_0=7 +ellps=GRS80", (0, 24, 18, 0, 18, -24)),
        ]:
            with self.subTest(name):
                survey(name, system=system, transform=transform)
                self.many(
                    [
                        ["render", name, "--longer", 70, "-o", "a.tif"],
                        ["convert", name, "--size", 20, "-o", "b.tif"],
                        ["render", "--base", name, "--size", 33, "-o", "a.zip"],
                        ["convert", "a.zip", "-o", "c.tif"],
                    ]
                )
                for written in ["a.tif", "b.tif", "c.tif"]:
                    self.assertSamePlace(written, name)
        self.upland(
            "render", "utm.tif", "--split", 2, "--set=size.height=769", "--size", 33, "--format", "tiff", "-o", "tiles"
        )
        self.assertClose(corners("tiles/tile_x1_y1.tif")[3], corners("utm.tif")[3], 1e-6)

    def test_unequal_cells_keep_the_shape_of_the_ground(self):
        survey("a.asc", system=None, transform=(0, 30, 0, 0, 0, -20), driver="AAIGrid")
        self.upland("convert", "a.asc", "-o", "a.stl")
        points = np.frombuffer(
            pathlib.Path("a.stl").read_bytes()[84:], [("n", "<f4", 3), ("v", "<f4", (3, 3)), ("a", "<u2")]
        )["v"].reshape(-1, 3)
        np.testing.assert_allclose(np.ptp(points, axis=0)[:2], [47 * 30, 39 * 20], rtol=0.01)
        self.assertIn("--longer 48", self.upland("convert", "a.asc", "-o", "a.png"))
        self.assertEqual(self.floats("convert", "a.asc", "--longer", 142).shape, (79, 142))


class Formats(SurveyCase):
    def test_grids_that_gdal_writes(self):
        names = [
            survey(f"{index}.tif", options=options)
            for index, options in enumerate(
                [
                    ["COMPRESS=ZSTD"],
                    ["COMPRESS=ZSTD", "PREDICTOR=3", "TILED=YES", "BLOCKXSIZE=32", "BLOCKYSIZE=16"],
                    ["COMPRESS=ZSTD", "ENDIANNESS=BIG"],
                    ["COMPRESS=LERC", "MAX_Z_ERROR=0.1"],
                    ["COMPRESS=LERC_DEFLATE", "BLOCKYSIZE=7"],
                    ["COMPRESS=LERC_ZSTD"],
                ]
            )
        ]
        names += [
            survey("a.xyz", driver="XYZ"),
            survey("b.xyz", driver="XYZ", options=["COLUMN_SEPARATOR=,", "ADD_HEADER_LINE=YES"]),
            survey("a.bt", driver="BT"),
            survey("b.bt", driver="BT", kind=gdal.GDT_Int16),
        ]
        for name, (heights, _) in self.read_all(names).items():
            with self.subTest(name):
                self.assertClose(heights, by_gdal(name), 1e-4)
                self.assertClose(corners(f"{name}.out.tif"), corners(name), 1e-6)
        self.assertSamePlace("a.bt.out.tif", "a.bt")

    def test_terragen(self):
        levels = (UNITS * 60000 - 30000).astype("<i2")
        pathlib.Path("a.ter").write_bytes(
            b"TERRAGENTERRAIN "
            + struct.pack(
                "<4sHxx4sHxx4sHxx4s3f4sf4shh",
                b"SIZE",
                39,
                b"XPTS",
                48,
                b"YPTS",
                40,
                b"SCAL",
                10,
                10,
                10,
                b"CRAD",
                6370,
                b"ALTW",
                90,
                50,
            )
            + levels.tobytes()
            + b"EOF "
        )
        band = (image := gdal.Open("a.ter")).GetRasterBand(1)
        self.assertClose(self.floats("convert", "a.ter"), band.ReadAsArray() * band.GetScale() + band.GetOffset(), 1e-3)
        self.assertEqual(self.info("a.ter")["cell_width"], image.GetGeoTransform()[1])

    def test_pictures_that_other_programs_write(self):
        Image.fromarray((UNITS * 65535).astype("u2")).save("a.png")
        made = {
            f"{method}.exr": ["-set", "colorspace", "RGB", "-compress", method]
            for method in ["Pxr24", "B44", "B44A", "Piz"]
        }
        made.update(
            {
                "a.pgm": [],
                "text.pgm": ["-compress", "none"],
                "a.ppm": ["-depth", "8"],
                "lossy.webp": ["-quality", "95"],
                "exact.webp": ["-define", "webp:lossless=true"],
            }
        )
        for name, words in made.items():
            subprocess.run(["convert", "a.png", *words, name], check=True)
        for method in ["dwaa", "dwab", "b44", "pxr24"]:
            subprocess.run(
                ["exrmaketiled", "-t", "32", "16", "-z", method, "Piz.exr", f"{method}-tiles.exr"], check=True
            )
            made[f"{method}-tiles.exr"] = []
        self.assertGreater(len({pathlib.Path(name).read_bytes() for name in made if name.endswith("exr")}), 6)
        for name, (heights, _) in self.read_all(list(made)).items():
            with self.subTest(name):
                self.assertClose(heights, UNITS, 1e-4 if "pgm" in name else 0.03)
        Image.fromarray(UNITS > 0.3).save("fax.tif", compression="group4")
        self.assertClose(self.floats("convert", "fax.tif"), UNITS > 0.3, 0)

    def test_heights_packed_into_the_colours_of_any_picture(self):
        def packed(numbers, shifts=(16, 8, 0)):
            return Image.fromarray(np.dstack([numbers.round().astype("u4") >> shift for shift in shifts]).astype("u1"))

        for land in [LAND, marked_land(700, 600)]:
            units = (land - land.min()) / np.ptp(land)
            packed((land + 10000) * 10).save("rgb.tif")
            packed((land + 32768.0) * 256).save("terrarium.webp", lossless=True)
            packed(land * 100).save("gsi.png")
            packed(units * 65535, (8, 0, 16)).save("rg.png")
            for name, (heights, _) in self.read_all(["rgb.tif", "terrarium.webp", "gsi.png", "rg.png"]).items():
                with self.subTest(name):
                    self.assertClose(heights, *((units, 1e-4) if name == "rg.png" else (land, 0.06)))

    def test_raw_files_with_channels_or_cut_off(self):
        units = (lambda land: (land - land.min()) / np.ptp(land))(marked_land(65, 65))
        for kind, layout in [
            ("u1", "ggg"),
            ("u1", "ggga"),
            ("u1", "ga"),
            ("<u2", "ga"),
            (">u2", "ggg"),
            ("<u2", "ggga"),
        ]:
            top = np.iinfo(kind).max
            np.dstack([units * top if channel == "g" else units * 0 + top for channel in layout]).astype(kind).tofile(
                f"{kind[-1]}{layout}.raw"
            )
        for name, (heights, _) in self.read_all(sorted(os.listdir())).items():
            with self.subTest(name):
                self.assertClose(heights, units, 0.005)
        pathlib.Path("cut.r16").write_bytes((units * 65535).astype("<u2").tobytes()[: 2 * 60 * 60 - 240])
        self.assertIn("cut off", self.upland("render", "cut.r16", "--longer", 20, "-o", "cut.zip"))
        self.assertClose(self.floats("convert", "cut.r16"), units[:53], 1e-4)
        self.assertIn(
            "65×53", self.upland("render", "cut.zip", "--longer", 21, "-o", "a.png") + self.info("cut.r16")["notes"][1]
        )

    def test_packed_files(self):
        survey("a.asc", driver="AAIGrid")
        text = pathlib.Path("a.asc").read_bytes()
        pathlib.Path("b.asc.gz").write_bytes(gzip.compress(text))
        pathlib.Path("parts.gz").write_bytes(gzip.compress(text[:-9]) + gzip.compress(text[-9:]))
        with zipfile.ZipFile("a.zip", "w") as packed:
            packed.write("a.asc", "DTM/A.ASC")
            packed.write("a.prj", "DTM/A.prj")
            packed.writestr("readme.txt", "1 Terms of use\n2 Contents\n")
            Image.new("RGB", (9, 9)).save("preview.jpg")
            packed.write("preview.jpg")
        for name, (heights, _) in self.read_all(["b.asc.gz", "parts.gz", "a.zip"]).items():
            self.assertClose(heights, by_gdal("a.asc"), 1e-4)
        self.assertSamePlace("a.zip.out.tif", "a.asc")
        pathlib.Path("cut.gz").write_bytes(gzip.compress(text)[:900])
        self.refused("cut off", "info", "cut.gz")

    def test_other_formats_are_named_with_a_way_out(self):
        Image.fromarray((UNITS * 255).astype("u1")).save("a.png")
        named = {
            "gif": "GIF",
            "psd": "PSD",
            "hdr": "HDR",
            "dds": "DDS",
            "pcx": "PCX",
            "ico": "ICO",
            "pfm": "PFM",
            "jp2": "JPEG 2000",
        }
        for extension in named:
            subprocess.run(["convert", "a.png", f"a.{extension}"], check=True)
        for extension, start in [
            ("heic", b"\0\0\0\x18ftypheic"),
            ("avif", b"\0\0\0\x1cftypavif"),
            ("svg", b"<?xml?><svg>"),
            ("pdf", b"%PDF-1.7"),
        ]:
            pathlib.Path(f"a.{extension}").write_bytes(start + bytes(4096 - len(start)))
            named[extension] = extension.upper()
        survey("a.tif", UNITS * 255, kind=gdal.GDT_Byte, options=["COMPRESS=JPEG"])
        named["tif"] = "compressed with JPEG"
        for title, (code, said) in zip(
            named.values(), self.attempt_many([["info", f"a.{extension}"] for extension in named])
        ):
            self.assertEqual(code, 1)
            self.assertRegex(said, f"{title}.*\\. .*(PNG|JPEG|TIFF|LZW)")

    def test_files_past_a_limit_are_refused_in_little_memory(self):
        def refused(cause, content):
            pathlib.Path("given").write_bytes(content)
            self.refused(cause, "info", "given", node_options=["--wasm-max-mem-pages=1024"])

        refused("16,385", b"P5 20000 20000 255\n" + bytes(99))
        refused("cut off", b"P5 16000 16000 255\n" + bytes(99))
        refused("cut off", b"TERRAGENTERRAIN SIZE" + struct.pack("<I", 16000) + b"ALTW" + bytes(99))
        refused("16,385", b"binterr1.3" + struct.pack("<iihh", 2**30, 2**30, 2, 0) + bytes(300))
        refused("do not fill a grid", b"0 0 1\n1 1 1\n2 2 1\n16000 16000 1\n")
        refused(
            "1 GiB",
            gzip.compress(np.random.default_rng(1).bytes(2**20 + 2**16), 0)[:-4] + struct.pack("<I", 2**30 + 1),
        )
        refused("512 MiB", b"RIFF\x24\0\0\0WEBPVP8L\x18\0\0\0\x2f" + struct.pack("<I", 16000 | 16000 << 14) + bytes(19))
        gdal.GetDriverByName("GTiff").Create(
            "big.tif", 16000, 16000, 1, gdal.GDT_Float32, ["COMPRESS=ZSTD", "SPARSE_OK=YES", "TILED=YES"]
        )
        refused("512 MiB", pathlib.Path("big.tif").read_bytes())
        refused(
            "cut off|damaged|cannot be read",
            pathlib.Path(survey("a.tif", options=["COMPRESS=ZSTD"])).read_bytes()[:-900],
        )


class Mosaics(SurveyCase):
    def tiles(self, shared=0, **how):
        return [
            survey(
                f"t{x}{y}.tif",
                LAND[y : y + 20 + shared, x : x + 24 + shared],
                transform=(500000 + 30 * x, 30, 0, 5e6 - 30 * y, 0, -30),
                **how,
            )
            for x in (24, 0)
            for y in (0, 20)
        ]

    def test_tiles_join_as_gdal_joins_them_however_they_are_given(self):
        for shared in (0, 1):
            names = self.tiles(shared)
            gdal.BuildVRT("all.vrt", names)
            with zipfile.ZipFile("all.zip", "w") as packed:
                packed.writestr("north/t.tif.gz", gzip.compress(pathlib.Path(names[0]).read_bytes()))
                packed.write(names[1], "south/t.tif")
                for name in names[2:]:
                    packed.write(name)
            for given in [names, ["all.zip"]]:
                self.assertClose(self.floats("convert", *given), by_gdal("all.vrt"), 0)
                self.assertSamePlace("out.tif", "all.vrt")
        whole = self.floats("render", survey("whole.tif"), "--longer", 48)
        self.assertIn("4 tiles were joined", self.upland("render", "--base", *names, "--longer", 40, "-o", "a.zip"))
        self.assertClose(self.floats("render", "a.zip", "--longer", 48), whole, 0)
        self.assertClose(self.floats("render", *[f"--base={name}" for name in names], "--longer", 48), whole, 0)

    def test_a_crop_is_the_window_that_gdal_cuts(self):
        names = self.tiles()
        gdal.Translate("part.tif", gdal.BuildVRT("", names), srcWin=[10, 5, 30, 25])
        self.assertClose(self.floats("convert", *names, "--crop", "10,5,30,25"), by_gdal("part.tif"), 0)
        self.assertSamePlace("out.tif", "part.tif")
        self.upland("render", *names, "--crop", "10,5,30,25", "--longer", 20, "-o", "a.zip")
        self.assertClose(
            self.floats("render", "a.zip", "--longer", 30), self.floats("render", "part.tif", "--longer", 30), 0
        )
        self.refused("does not fit in its 48×40", "info", *names, "--crop", "30,5,30,25")
        self.refused("LEFT,TOP,WIDTH,HEIGHT", "info", names[0], "--crop", "3,5", code=2)

    def test_missing_coarser_and_stray_tiles(self):
        names = self.tiles()
        self.assertIn("480 samples had no data", self.info(*names[1:])["notes"][-1])
        gdal.Translate("coarse.tif", names[1], xRes=60, yRes=60, resampleAlg="average")
        self.assertClose(self.floats("convert", names[0], "coarse.tif", *names[2:]), LAND, 12)
        self.refused("different reference systems", "info", names[0], survey("zone.tif", system="EPSG:32634"))
        self.refused("not neighbours", "info", names[0], survey("far.tif", transform=(9e5, 30, 0, 5e6, 0, -30)))
        Image.new("L", (9, 9)).save("a.png")
        self.refused("a.png does not say where it lies", "info", names[0], "a.png")
        with zipfile.ZipFile("many.zip", "w") as packed:
            for index in range(257):
                packed.write(names[0], f"{index}.tif")
        self.refused("may have 256", "info", "many.zip")

    def test_srtm_tiles_and_tiles_that_are_placed_by_name(self):
        wide = marked_land(2401, 1201).round()
        for index, name in enumerate(["S01W001.hgt", "S01E000.hgt"]):
            wide[:, 1200 * index : 1200 * index + 1201].astype(">i2").tofile(name)
        gdal.BuildVRT("all.vrt", ["S01W001.hgt", "S01E000.hgt"])
        self.assertClose(self.floats("convert", "S01E000.hgt", "S01W001.hgt"), wide, 0)
        self.assertSamePlace("out.tif", "all.vrt")
        self.upland("render", "--preset=hills", "--split=2", "--size=17", "-o", "tiles")
        self.assertClose(
            self.floats("convert", *pathlib.Path("tiles").glob("*.png")),
            self.floats("render", "--preset=hills", "--size=33"),
            0.05,
        )
