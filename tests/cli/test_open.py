import codecs
import json
import pathlib
import struct
import subprocess
import zipfile
import zlib

import numpy as np
from osgeo import gdal, osr
from PIL import Image

from support import SAMPLES, Case, by_gdal, correlation, doodle, marked_land, needs_samples, slow

LAND = marked_land()
UNITS = (LAND - LAND.min()) / np.ptp(LAND)


def write_geotiff(path, heights, kind=gdal.GDT_Float32, options=(), no_data=None, degrees=False):
    image = gdal.GetDriverByName("GTiff").Create(path, heights.shape[1], heights.shape[0], 1, kind, list(options))
    system = osr.SpatialReference()
    system.ImportFromEPSG(4326 if degrees else 32633)
    image.SetProjection(system.ExportToWkt())
    image.SetGeoTransform((10, 0.001, 0, 60, 0, -0.001) if degrees else (500000, 30, 0, 5e6, 0, -30))
    if no_data is not None:
        image.GetRasterBand(1).SetNoDataValue(no_data)
    image.GetRasterBand(1).WriteArray(heights)


def png_claiming(width, height):
    def chunk(name, data):
        return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 16, 0, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(bytes(99))) + chunk(b"IEND", b"")


class Formats(Case):
    def test_raw_is_worked_out_and_the_guess_is_told(self):
        for kind in ["u1", "<u2", ">u2", "<f4", ">f4"]:
            with self.subTest(kind):
                top = 1 if "f" in kind else np.iinfo(kind).max
                values = (UNITS * top).astype(kind)
                values.tofile("land.RAW")
                self.assertClose(self.floats("convert", "land.RAW"), values / top, 1e-6)
                self.assertIn("48×40", self.info("land.RAW")["notes"][0])
        self.assertEqual(self.info("land.RAW", "--read-as", "u16le", "--raw-width", 96)["height"], 40)

    def test_a_sidecar_is_obeyed_and_must_fit(self):
        (UNITS * 65535).astype("<u2").tofile("land.r16")
        pathlib.Path("land.json").write_text('{"width": 24, "height": 80, "bbp": 16}')
        self.assertEqual(self.info("land.r16")["width"], 24)
        pathlib.Path("land.json").write_text('{"width": 50, "height": 50, "bbp": 16}')
        self.refused("land.json says 50×50", "info", "land.r16")

    def test_tiffs_read_as_gdal_reads_them(self):
        tiles = ["TILED=YES", "BLOCKXSIZE=32", "BLOCKYSIZE=16"]
        for kind, options in [
            (gdal.GDT_Float32, ["COMPRESS=DEFLATE", "PREDICTOR=3", *tiles]),
            (gdal.GDT_Float64, ["BIGTIFF=YES"]),
            (gdal.GDT_Int16, ["COMPRESS=LZW", "PREDICTOR=2", "ENDIANNESS=BIG"]),
            (gdal.GDT_UInt16, ["COMPRESS=LZW", *tiles]),
            (gdal.GDT_Int32, ["BLOCKYSIZE=7"]),
        ]:
            with self.subTest(options):
                write_geotiff("land.png", LAND, kind, options)  # The wrong extension, on purpose.
                self.assertClose(self.floats("convert", "land.png"), by_gdal("land.png"), 1e-4)
                self.assertAlmostEqual(self.info("land.png")["cell_width"], 30)

    def test_degrees_become_metres_and_no_data_is_filled(self):
        holed = LAND.copy()
        holed[20:24, 30:34] = -9999
        write_geotiff("land.tif", holed, no_data=-9999, degrees=True)
        info = self.info("land.tif")
        self.assertClose([info["cell_width"], info["cell_height"]], [55.8, 111.4], 0.5)
        self.assertRegex(" ".join(info["notes"]), "16 .*filled")
        self.assertClose(self.floats("convert", "land.tif"), LAND, 25)

    def test_heights_packed_into_colours(self):
        for packed, step in [((LAND + 10000) * 10, 0.1), ((LAND + 32768.0) * 256, 0.01)]:
            whole = packed.round().astype("u4")
            Image.fromarray(np.dstack([whole >> 16, whole >> 8, whole]).astype("u1")).save("tile.png")
            self.assertClose(self.floats("convert", "tile.png"), LAND, step)

    def test_photo_formats_and_exif(self):
        grey = Image.fromarray((UNITS * 255).astype("u1"))
        for name in ["a.bmp", "a.tga", "a.jpg"]:
            grey.save(name, quality=98)
            self.assertClose(self.floats("convert", name), UNITS, 0.02)
        exif = Image.Exif()
        exif[0x0112] = 6
        grey.transpose(Image.ROTATE_90).save("turned.jpg", quality=98, exif=exif)
        self.assertClose(self.floats("convert", "turned.jpg"), UNITS, 0.02)

    def test_an_exr_from_another_program(self):
        Image.fromarray((UNITS * 65535).astype("u2")).save("a.png")
        subprocess.run(["convert", "a.png", "-set", "colorspace", "RGB", "-compress", "Zip", "a.exr"], check=True)
        self.assertClose(self.floats("convert", "a.exr"), UNITS, 1e-3)

    def test_a_zip_from_the_thesis_tool(self):
        doodle().convert("RGBA").save("original.png")
        doodle().rotate(180).convert("RGBA").save("result.png")
        data = {
            "random_method": {"ordinal": 2},
            "random_parameters": {"frequency": 64, "octaves": 5, "persistence": 0.4, "lacunarity": 2, "base": 0},
            "blend_parameters": {
                "strength": 20,
                "mapping_data": {"points": [[0, 0], [1, 1]]},
                "minimum": 0,
                "maximum": 255,
            },
        }
        with zipfile.ZipFile("old.zip", "w") as old:
            old.write("original.png")
            old.write("result.png")
            old.writestr("data.json", json.dumps(data))
        settings = self.info("old.zip")["settings"]
        self.assertEqual((settings["detail.source"], settings["detail.octaves"]), ("perlin", 5))
        self.assertGreater(correlation(self.floats("convert", "old.zip"), doodle().rotate(180)), 0.9999)


class AsPeopleSaveThem(Case):
    def variants(self, text):
        yield codecs.BOM_UTF8 + text.encode()
        yield text.replace("\n", "\r\n").encode("utf-16")
        yield text.encode("utf-16-be")
        yield text.upper().encode()
        yield text.replace("0.", "0,").encode()

    def test_recipes_and_grids(self):
        recipe = (
            '{\n"size.width": 20,\n"size": {"height": 9},\n"erosion.strength": 0.5,\n"detail.source": "perlin"\n}\n'
        )
        grid = "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 10.5\n10.5 20.25 3\n4 50.5 6\n"
        for command, text in [("render", recipe), ("convert", grid)]:
            pathlib.Path("clean").write_text(text)
            clean = self.floats(command, "clean")
            for content in self.variants(text):
                with self.subTest(content):
                    pathlib.Path("variant").write_bytes(content)
                    self.assertClose(self.floats(command, "variant"), clean, 0)

    def test_a_project_zipped_again_on_a_mac(self):
        self.upland("render", "--size", "20", "-o", "a.zip")
        with zipfile.ZipFile("a.zip") as project, zipfile.ZipFile("b.zip", "w", zipfile.ZIP_DEFLATED) as again:
            again.writestr("My land/.DS_Store", "x")
            for name in project.namelist():
                again.writestr(f"__MACOSX/My land/._{name}", "x")
                again.writestr(f"My land/{name}", project.read(name))
        self.assertClose(self.floats("convert", "b.zip"), self.floats("convert", "a.zip"), 0)


class Limits(Case):
    def refused_in_512_mib(self, cause, content):
        pathlib.Path("given").write_bytes(content)
        self.refused(cause, "info", "given", node_options=["--wasm-max-mem-pages=8192"])

    def test_hostile_files(self):
        self.refused_in_512_mib("empty", b"")
        self.refused_in_512_mib("16,?385", png_claiming(100000, 100000))
        self.refused_in_512_mib("cut off", png_claiming(16000, 16000))
        self.refused_in_512_mib("cut off", b"ncols 16000\nnrows 16000\n1 2 3")
        self.refused_in_512_mib("32 levels", b"[" * 500000)
        self.refused_in_512_mib("1 MiB", b'{"name": "' + b"x" * 2**20 + b'"}')
        self.refused_in_512_mib("newer Upland", b'{"format": "upland", "version": 99}')
        self.refused_in_512_mib("not in a format", b"Dear diary, today I drew an island.")

    def test_hostile_zips(self):
        with zipfile.ZipFile("many.zip", "w") as many:
            for index in range(1001):
                many.writestr(str(index), "")
        self.refused_in_512_mib("1,000 entries", pathlib.Path("many.zip").read_bytes())
        self.refused_in_512_mib("cut off", pathlib.Path("many.zip").read_bytes()[:5000])
        with zipfile.ZipFile("bomb.zip", "w", zipfile.ZIP_DEFLATED) as bomb:
            bomb.writestr("recipe.json", bytes(1000))
            bomb.getinfo("recipe.json").file_size = 2**30 + 1
        self.refused_in_512_mib("1 GiB", pathlib.Path("bomb.zip").read_bytes())

    def test_a_huge_file_is_not_read_and_a_long_image_is_shrunk(self):
        with open("huge.raw", "wb") as huge:
            huge.truncate(2**30 + 2)
        self.refused("1 GiB", "info", "huge.raw", node_options=["--wasm-max-mem-pages=8192"])
        Image.new("L", (16385, 9)).save("long.png")
        info = self.info("long.png")
        self.assertEqual(info["width"], 8193)
        self.assertIn("shrunk", info["notes"][0])


@needs_samples
class Samples(Case):
    def test_elevation_files_match_gdal(self):
        for name, cell in [("N57E011.hgt", 92.8), ("colorado.asc", 92.5), ("west_bijou_gully.asc", 3)]:
            with self.subTest(name):
                image = gdal.Open(str(SAMPLES / "elevation" / name))
                expected = image.ReadAsArray()
                known = expected != image.GetRasterBand(1).GetNoDataValue()
                found = self.floats("convert", SAMPLES / "elevation" / name)
                self.assertClose(found[known], expected[known], 1e-3)
                self.assertGreaterEqual(found.min(), expected[known].min() - 1e-3)
                self.assertAlmostEqual(self.info(SAMPLES / "elevation" / name)["cell_height"], cell, delta=0.5)

    @slow
    def test_every_file_of_pngsuite(self):
        files = sorted((SAMPLES / "pngsuite").glob("*.png"))
        outcomes = self.attempt_many([["convert", path, "-o", f"{path.name}.r32"] for path in files])
        self.assertEqual(len(files), 175)
        for path, (_, said) in zip(files, outcomes):
            with self.subTest(path.name):
                if path.name.startswith("x"):
                    self.assertRegex(said, "PNG")
                    continue
                raw = subprocess.check_output(
                    ["convert", path, "-set", "colorspace", "sRGB", "-depth", "16", "-endian", "LSB", "rgba:-"]
                )
                pixels = np.frombuffer(raw, "<u2").reshape(-1, 4) / 65535
                expected = pixels[:, :3] @ [0.2126, 0.7152, 0.0722] * pixels[:, 3]
                self.assertClose(np.fromfile(path.name + ".r32", "<f4"), expected, 1e-4)
