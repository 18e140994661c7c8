"""A survey's cells, heights and climate follow its reference system, and the files beside it."""
import json
import math
import pathlib
import sqlite3
import struct

import numpy as np
from osgeo import gdal, osr

from support import FAULTS, by_gdal, cases, needs_samples
from test_surveys import LAND, NORTH_UP, SurveyCase, survey, system_of

ROWS, COLUMNS = LAND.shape
MARS = "+a=3396190 +b=3376200"
# A system, and a longitude and a latitude at which to try it.
SYSTEMS = [
    (f"+proj=longlat {MARS}", 77, 18),
    ("+proj=eqc +lat_ts=15 +lon_0=180 +R=3394839", 175, 40),
    ("+proj=stere +lat_0=90 +R=3376200", 30, 62),
    ("+proj=sinu +lon_0=77 +R=3396000", 77.2, 18),
    ("+proj=merc +lat_ts=50 +datum=WGS84", 10, 50),
    ("+proj=merc +lat_ts=41 +y_0=900000 +datum=WGS84 +units=ft", 10, -63),
    ("+proj=merc +k=0.9 +datum=WGS84", 110, 5),
    ("+proj=lcc +lat_1=-20 +lat_2=-30 +lat_0=-25 +lon_0=130 +ellps=GRS80", 140, -45),
    ("+proj=aea +lat_1=20 +lat_2=30 +lat_0=10 +x_0=1000 +ellps=GRS80", 12, 55),
    ("+proj=aeqd +lat_0=40 +lon_0=-100 +datum=WGS84", -100, 68),
    ("+proj=tmerc +lon_0=3 +datum=WGS84", 23, 20),
    ("+proj=moll +datum=WGS84", 0, 62),
    ("EPSG:4807", 2, 52),  # In grads.
    ("EPSG:3994", 170, -55),
    ("EPSG:4087", 10, 60),
    ("EPSG:6933", 10, 60),
    ("EPSG:3413", -20, 58),
    ("EPSG:3031", 100, -88),
    ("EPSG:3035", -28, 38),
    ("EPSG:3857", 7, -47),
]


def by_proj(name, longitude, latitude):
    """A grid's transform with about 60 m cells there, and its cells on the ground, through the planet's centre."""
    system = system_of(name)
    globe = system.CloneGeogCS()
    for own in (system, globe):
        own.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    radians = globe.GetAngularUnits()
    x, y, _ = osr.CoordinateTransformation(globe, system).TransformPoint(
        *(math.radians(angle) / radians for angle in (longitude, latitude))
    )
    step = 1e-5 / radians if system.IsGeographic() else 60 / system.GetLinearUnits()

    def point(east, north):
        lon, lat = np.multiply(osr.CoordinateTransformation(system, globe).TransformPoint(east, north)[:2], radians)
        flat = (globe.GetSemiMinor() / globe.GetSemiMajor()) ** 2
        normal = globe.GetSemiMajor() / math.sqrt(1 - (1 - flat) * math.sin(lat) ** 2)
        return normal * np.array([math.cos(lat) * math.cos(lon), math.cos(lat) * math.sin(lon), flat * math.sin(lat)])

    cells = [np.linalg.norm(point(x + dx, y + dy) - point(x - dx, y - dy)) for dx, dy in [(step / 2, 0), (0, step / 2)]]
    return (x - step * COLUMNS / 2, step, 0, y + step * ROWS / 2, 0, -step), cells


def cells_of(facts):
    return [facts["cell_width"], facts["cell_height"]]


class Systems(SurveyCase):
    def test_cells_are_as_proj_measures_them_in_keys_and_in_every_kind_of_text(self):
        expected = {}
        for index, (name, *place) in enumerate(SYSTEMS):
            transform, cells = by_proj(name, *place)
            expected[survey(f"{index}.tif", system=name, transform=transform)] = cells
            for form in ["WKT1_ESRI", "WKT1_GDAL", "WKT2"]:
                path = survey(f"{index}{form}.asc", system=None, transform=transform, driver="AAIGrid")
                text = system_of(name).ExportToWkt([f"FORMAT={form}"])
                pathlib.Path(path).with_suffix(".prj").write_text(text)
                expected[path] = cells
        for (path, cells), said in zip(expected.items(), self.many([["info", path, "--json"] for path in expected])):
            with self.subTest(path):
                np.testing.assert_allclose(cells_of(json.loads(said)), cells, rtol=0.004)

    def test_codes_have_the_units_and_the_scale_of_the_epsg_dataset(self):
        database = next(path for folder in osr.GetPROJSearchPaths() for path in pathlib.Path(folder).glob("proj.db"))
        query = "select code from projected_crs where auth_name = 'EPSG' and not deprecated order by code"
        codes = [int(code) for code, in sqlite3.connect(database).execute(query) if int(code) < 32767]
        expected = {}
        for code in codes[:: cases([97], [7])[-1]]:
            system = system_of(f"EPSG:{code}")
            area = system.GetAreaOfUse()
            if area.west_lon_degree > area.east_lon_degree or system.GetTargetLinearUnits(None) == 0:
                continue
            meridian = float(system.GetAttrValue("PRIMEM", 1) or 0)
            middle = (area.west_lon_degree + area.east_lon_degree) / 2 - meridian
            try:
                transform, cells = by_proj(f"EPSG:{code}", middle, (area.south_lat_degree + area.north_lat_degree) / 2)
            except (RuntimeError, TypeError, ValueError):  # PROJ itself lacks a few methods.
                continue
            # A compound system's keys name no unit.
            path = pathlib.Path(survey(f"{code}.tif", system="EPSG:32633+5703", transform=transform))
            keys = [struct.pack("<4H", 3072, 0, 1, own) for own in (32633, code)]
            path.write_bytes(path.read_bytes().replace(*keys))
            expected[path] = cells
        self.assertGreater(len(expected), 40)
        for (path, cells), said in zip(expected.items(), self.many([["info", path, "--json"] for path in expected])):
            with self.subTest(path):
                np.testing.assert_allclose(cells_of(json.loads(said)), cells, rtol=0.011)

    def test_a_grid_with_no_system_is_in_degrees_only_if_metres_are_absurd(self):
        def cell(corner, size, heights=LAND):
            survey("a.asc", heights, None, (corner[0], size, 0, corner[1] + ROWS * size, 0, -size), driver="AAIGrid")
            return self.info("a.asc")["cell_height"]

        for size in [0.001, 0.1, 0.25, 0.5]:
            self.assertAlmostEqual(cell((5, 35), size) / size, 111100, delta=300)
        self.assertAlmostEqual(cell((5, 35), 0.05, LAND / 1000 + 80), 0.05)  # A drone's survey of a yard.
        self.assertAlmostEqual(cell((0, 0), 0.5), 0.5)
        self.assertAlmostEqual(cell((10, 10), 1), 1)

    def test_an_srtm_tile_of_half_a_second(self):
        np.add.outer(np.arange(7201) // 9, np.arange(7201) // 7).astype(">i2").tofile("N46E007.hgt")
        facts = self.info("N46E007.hgt")
        self.assertClose(facts["transform"], np.array([7 * 7200 - 0.5, 1, 0, 47 * 7200 + 0.5, 0, -1]) / 7200, 1e-9)
        self.assertClose(cells_of(facts), [10.66, 15.44], 0.02)

    def test_tiles_join_across_the_antimeridian(self):
        for name, west, part in [("east.tif", 179.76, LAND[:, :24]), ("west.tif", -180, LAND[:, 24:])]:
            survey(name, part, "EPSG:4326", (west, 0.01, 0, -16, 0, -0.01))
        self.assertClose(self.floats("convert", "west.tif", "east.tif"), LAND, 0)

    def test_the_climate_follows_the_latitude_and_the_height(self):
        def snow(system, *place, lowest=1700):
            transform = by_proj(system, *place)[0] if system else NORTH_UP
            survey("a.tif", LAND / 10 + lowest, system, transform)
            self.upland(
                "render", "a.tif", "--longer", 65, "--set", "masks.red=snow", "--format", "packed", "-o", "a.png"
            )
            return by_gdal("a.png")[0].mean() / 255

        self.assertLess(snow("EPSG:26913", -104.3, 39.6), 0.01)
        self.assertLess(snow("EPSG:4326", -68, -17, lowest=3800), 0.01)
        self.assertLess(snow(None), 0.01)
        self.assertGreater(snow("EPSG:3413", -40, 75), 0.9)


class Companions(SurveyCase):
    def test_depths_become_heights(self):
        names = [
            survey("a.tif", LAND, "EPSG:32631+5715"),
            survey("b.tif", LAND / 0.3048, "EPSG:32631+8051"),
            survey("c.asc", LAND, None, driver="AAIGrid"),
        ]
        pathlib.Path("c.prj").write_text(system_of("EPSG:32631+5715").ExportToWkt(["FORMAT=WKT1_ESRI"]))
        for name, (heights, _) in self.read_all(names).items():
            with self.subTest(name):
                self.assertClose(heights, -LAND, 0.001)
                self.assertClose(self.floats("convert", f"{name}.out.tif"), -LAND, 0.001)

    def test_arcinfo_projections_are_those_that_gdal_finds(self):
        for index, (text, transform) in enumerate(
            [
                ("Projection UTM\nZone 13\nDatum NAD27\nZunits FEET\nUnits METERS\nParameters\n", NORTH_UP),
                (
                    "Projection STATEPLANE\nFipszone 502\nDatum NAD83\nUnits FEET\nZunits NO\n",
                    (3e6, 90, 0, 2e6, 0, -90),
                ),
                (
                    "Projection ALBERS\nDatum NAD83\nUnits METERS\nParameters\n 29 30 0.000 /* 1st standard parallel\n"
                    " 45 30 0.000 /* 2nd\n -96 0 0.000 /* meridian\n 23 0 0.000 /* origin\n0.0 /* e\n0.0 /* n\n",
                    (-7e5, 30, 0, 8e5, 0, -30),
                ),
            ]
        ):
            with self.subTest(text):
                path = survey(f"{index}.asc", system=None, transform=transform, driver="AAIGrid")
                pathlib.Path(f"{index}.prj").write_text(text)
                self.assertClose(self.floats("convert", path), LAND * (0.3048 if index == 0 else 1), 0.01)
                given, written = (gdal.Open(own).GetSpatialRef() for own in (path, "out.tif"))
                corner = transform[0], transform[3]
                self.assertClose(osr.CoordinateTransformation(given, written).TransformPoint(*corner)[:2], corner, 0.1)
        pathlib.Path("0.prj").write_text("UTM, zone 13")
        self.refused("0.prj: it is neither", "info", "0.asc")

    def test_grids_that_gdal_describes_in_files_of_their_own(self):
        is_void = np.zeros(LAND.shape, bool)
        is_void[16:32, 20:36] = True
        whole = LAND.round()

        def tagged(mark):
            return lambda _, band: band.SetNoDataValue(mark)

        def scaled(_, band):
            band.SetScale(0.5)
            band.SetOffset(-100)

        names = [
            survey("a.bil", np.where(is_void, -1, whole), kind=gdal.GDT_Int16, driver="EHdr", mend=tagged(-1)),
            survey("b.flt", np.where(is_void, -5, whole), driver="EHdr", mend=tagged(-5)),
            survey("c.png", whole, kind=gdal.GDT_UInt16, driver="PNG"),
            survey("d.png", (whole + 100) * 2, kind=gdal.GDT_UInt16, driver="PNG", mend=scaled),
            survey("e.png", whole, kind=gdal.GDT_UInt16, driver="PNG", options=["WORLDFILE=YES"]),
            survey("f.tif", np.where(is_void, 0, whole)),
        ]
        pathlib.Path("e.png.aux.xml").unlink()
        survey("f.tif.msk", np.where(is_void, 0, 255), None, None, gdal.GDT_Byte)
        np.stack([whole, 0 * whole], 2).astype(">u2").tofile("g.bip")
        pathlib.Path("g.hdr").write_text(
            f"BYTEORDER M\nLAYOUT BIP\nNROWS {ROWS}\nNCOLS {COLUMNS}\nNBANDS 2\nNBITS 16\n"
            "ULXMAP 500015\nULYMAP 4999985\nXDIM 30\nYDIM 30\n"
        )
        for name, (heights, facts) in self.read_all([*names, "g.bip"]).items():
            with self.subTest(name):
                self.assertClose(heights[~is_void], whole[~is_void], 0)
                self.assertClose(heights, whole, 100)
                self.assertClose(facts["transform"], NORTH_UP, 1e-6)
                self.upland("render", "--base", name, "--size", 17, "-o", "a.zip")
                self.assertEqual(self.info("a.zip")["extent"], 47 * 30)
                self.upland("render", "a.zip", "--remake", "--size", 33, "-o", "a.r32")
        pathlib.Path("a.hdr").unlink()
        self.refused("together with its .hdr", "info", "a.bil")


@needs_samples
class Samples(SurveyCase):
    def test_files_that_strangers_bring(self):
        for name, wanted in {
            "moon-degrees.tif": {"cell_width": 303.23, "cell_height": 303.23},
            "equirectangular.tif": {"cell_width": 30, "cell_height": 60},
            "depth-down.tif": {"min": -80, "max": -20},
            "arcinfo-feet.asc": {"cell_width": 30.48, "min": 200, "max": 800},
            "grid.bil": {"cell_width": 30, "min": 278, "max": 1272},
            "metres16.png": {"cell_width": 30, "min": 278, "max": 1272},
            "unity-16bit.raw": {"width": 257, "height": 257, "bits": 16},
            "unity-8bit-padded.raw": {"width": 257, "height": 257, "bits": 8},
            "thousands.asc": {"min": 950, "max": 1300},
        }.items():
            with self.subTest(name):
                facts = self.info(FAULTS / name)
                self.assertClose([facts[key] for key in wanted], list(wanted.values()), 0.1)
        self.assertIn("1,800 samples", self.info(FAULTS / "masked.tif", FAULTS / "masked.tif.msk")["notes"][0])
        self.assertEqual(self.floats("convert", FAULTS / "east-179.tif", FAULTS / "west-180.tif").shape, (30, 60))
