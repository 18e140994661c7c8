"""Each engine's files, read as its documents or its source say that it reads them. tests/engines runs real ones."""
import pathlib
import re
import shutil
import zipfile

import numpy as np

from exports import LAYERS, MarkedCase, exr_bits, picture, unpack, values_in
from support import by_gdal, correlation, slow

QUICK = ["--set=erosion.strength=0", "--set=world.source=noise"]


def as_unreal_finds(first):
    """It takes every u, v, x or y before a number for a tile's place, drops negative ones, and abuts the rest."""
    first = pathlib.Path(first)
    pattern = re.sub(r"([uvxy])-?\d+", r"\1(-?\\d+)", first.name)
    tiles = {}
    for path in first.parent.iterdir():
        if (found := re.fullmatch(pattern, path.name)) and min(map(int, found.groups())) >= 0:
            tiles[tuple(map(int, found.groups()))] = picture(path)
    right, bottom = np.max(list(tiles), axis=0)
    return np.block([[tiles[x, y] for x in range(right + 1)] for y in range(bottom + 1)])


def unreal_metres(told, levels):
    return (told["Location Z"] + (levels - 32768) * told["Scale Z"] / 128) / 100


class Engines(MarkedCase):
    def test_unreal(self):
        told = self.engine("unreal")
        levels = picture("heightmap.png")
        self.assertEqual(levels.shape, (127, 127))
        metres = unreal_metres(told, levels)
        self.assertLikeTheModel(metres)
        self.assertClose(metres, self.floats("render", "a.zip", "--size=127"), 0.05)
        self.assertAlmostEqual(told["Scale X"] * 126 / 100, 6400, 1)
        self.assertNormals("normals.png", metres, False)
        self.assertClose(sum(picture(f"weights/{layer}.png") for layer in LAYERS), np.full((127, 127), 255), 0)
        self.assertClose(picture("masks/water.png")[metres < -0.1], np.full((metres < -0.1).sum(), 255), 0)
        self.assertLess(picture("masks/water.png").mean(), 100)
        self.refused("1009", "render", "a.zip", "--engine", "unreal", "--size", "1025", "-o", "b.zip")

    def test_unity(self):
        told = self.engine("unity")
        levels = np.fromfile("heightmap.raw", "<u2").reshape(65, 65)
        self.assertClose(told["Position Y"] + levels[::-1] / 65535 * told["Terrain Size Y"], self.heights, 0.01)
        self.assertEqual((told["Resolution"], told["Terrain Size X"]), (65, 6400))
        self.assertNormals("normals.png", self.heights, True)
        self.assertClose(self.floats("convert", "heightmap.raw"), self.heights, 0.01)

    def test_unreal_finds_the_models_tiles(self):
        self.export("tiles", "--engine=unreal", "--split=2", "--size=127")
        told = values_in(pathlib.Path("tiles/unreal/README.txt").read_text())
        whole = self.floats("render", "a.zip", "--size=253")
        self.assertClose(
            unreal_metres(told, as_unreal_finds("tiles/unreal/heightmap_x0_y0.png")), whole[:-1, :-1], 0.016
        )
        self.assertAlmostEqual(told["Scale X"] * 252 / 100, 6400, 2)
        weights = [as_unreal_finds(f"tiles/unreal/{layer}_x0_y0.png") for layer in LAYERS]
        self.assertClose(sum(weights), np.full((252, 252), 255), 0)
        unpack("tiles/tile_x1_y0.zip")
        self.assertClose(weights[4][:126, 126:], picture("weights/rock.png")[:-1, :-1], 0)
        self.assertClose(
            as_unreal_finds("tiles/unreal/water_x0_y0.png")[:126, 126:], picture("masks/water.png")[:-1, :-1], 0
        )

    def test_unreal_finds_world_tiles_with_negative_numbers_however_they_were_made(self):
        words = ["world", "a.zip", *QUICK, "--engine=unreal", "--size=127", "--jobs=1"]
        self.many(
            [
                [*words, "--tiles=-2,-1:0,0", "-o", "whole"],
                *([*words, f"--tiles=-2,{y}:0,{y}", "--count-from=-2,-1", "-o", "parts"] for y in [0, -1]),
            ]
        )
        heights = as_unreal_finds("whole/unreal_from_-2_-1/heightmap_x0_y0.png")
        self.assertEqual(heights.shape, (2 * 126, 3 * 126))
        unpack("whole/tile_x-2_y-1.zip")
        self.assertClose(heights[:127, :127], picture("heightmap.png"), 0)
        self.assertClose(as_unreal_finds("parts/unreal_from_-2_-1/heightmap_x0_y0.png"), heights, 0)
        # The loose files are written again from the tiles that are there.
        shutil.rmtree("whole/unreal_from_-2_-1")
        self.many([[*words, "--tiles=-2,-1:0,0", "-o", "whole"]])
        self.assertClose(as_unreal_finds("whole/unreal_from_-2_-1/heightmap_x0_y0.png"), heights, 0)
        self.refused("neither east nor south", *words, "--tiles=0,0:1,1", "--count-from=1,0", "-o", "b", code=2)

    def test_hterrain_is_given_whole_heights_within_its_limits(self):
        for low, high in [(-50, 950), (-10.5, 77.25), (1900, 3300), (-3000, 8800)]:
            with self.subTest(high):
                bounds = [f"--set=terrain.min_height={low}", f"--set=terrain.max_height={high}"]
                told = self.engine("godot", *bounds)
                typed = np.array([told["Min Height"], told["Max Height"]])
                self.assertClose(typed, typed.round().clip(-2000, 2000), 0)
                levels = np.fromfile("heightmap.raw", "<u2").reshape(65, 65)
                metres = told["Position Y"] + told["Map Scale"][1] * np.interp(levels, [0, 65535], typed)
                self.assertClose(metres, exr_bits("heightmap.exr", 65).view("<f4"), (high - low) / 1e5)
        grass, forest, sand, scree, rock, snow = (picture(f"weights/{layer}.png") for layer in LAYERS)
        self.assertClose(picture("splatmap.png"), np.dstack([grass + forest, sand, snow, rock + scree]), 0)
        self.assertEqual(told["Vertex Spacing"], 100)
        self.assertNotIn("Vertex Spacing", self.engine("godot", "--set=terrain.extent=6500"))

    def test_terrain3d(self):
        told = self.engine("terrain3d")
        heights = exr_bits("heightmap.exr", 256).view("<f4")
        self.assertLikeTheModel(heights)
        self.assertAlmostEqual(told["Vertex Spacing"] * 255, 6400, 2)
        self.assertEqual((told["Import Position"], told["Import Scale"]), ([-256, -256], 1))
        with zipfile.ZipFile(self.export("w.zip", "--format=weights", "--size=256")) as packed:
            weights = np.array([picture(packed.open(f"{layer}.png")) for layer in LAYERS])
        control = exr_bits("control.exr", 256)
        base, overlay = (np.take_along_axis(weights, (control[None] >> shift & 31), 0)[0] for shift in [27, 22])
        second, first = np.sort(weights, 0)[-2:]
        self.assertClose(base, first, 0)
        self.assertClose(overlay[second > 0], second[second > 0], 0)
        self.assertClose(control >> 14 & 255, 255 * second / (first + second), 0.51)
        self.assertFalse((control & 0x3FFF).any(), "no holes, and no automatic shader")
        self.assertGreater(len(np.unique(control >> 27)), 3)
        self.assertClose(picture("colour.png")[..., 3], np.where(picture("masks/water.png") > 0, 65, 128), 0)

    def test_terrain3d_is_offered_only_what_it_takes(self):
        def spacing(extent):
            told = self.engine("terrain3d", *QUICK, f"--set=terrain.extent={extent}")
            return picture("colour.png").shape[0], told["Vertex Spacing"], told["Import Scale"]

        self.assertClose(spacing(40000), [512, 40000 / 511, 1], 1e-5)
        self.assertClose(spacing(51), [256, 0.25, 1.25], 1e-5)
        words = ["render", "a.zip", "--engine=terrain3d", "-o", "b.zip"]
        self.refused("Use a square of 256, 512, 768, …, 8192", *words, "--size=513")
        self.refused("0.25 to 100 m apart. Use a square of 512,", *words, "--size=256", "--set=terrain.extent=40000")

    def test_terrain3d_tiles_abut(self):
        self.export("tiles", "--engine=terrain3d", "--split=2", "--size=256", *QUICK)
        laid = np.full((512, 512), np.nan)
        for path in pathlib.Path("tiles").glob("*.zip"):
            x, z = np.array(unpack(path)["Import Position"], int) + 256
            laid[z : z + 256, x : x + 256] = exr_bits("heightmap.exr", 256).view("<f4")
        self.assertClose(laid, self.floats("render", "a.zip", "--size=513", *QUICK)[:-1, :-1], 1e-3)

    def test_blender(self):
        told = self.engine("blender")
        self.assertClose(told["Location Z"] + by_gdal("heightmap.png") / 65535 * told["Strength"], self.heights, 0.01)
        self.assertEqual(pathlib.Path("terrain.glb").read_bytes(), pathlib.Path(self.export("a.glb")).read_bytes())
        self.assertEqual(pathlib.Path("heightmap.exr").read_bytes(), pathlib.Path(self.export("a.exr")).read_bytes())
        compile(pathlib.Path("build_terrain.py").read_text(), "build_terrain.py", "exec")

    def game_heights(self, name, side, top):
        told = self.engine(name, *QUICK)
        levels = picture("heightmap.png")
        self.assertEqual(levels.shape, (side, side))
        samples = np.linspace(0, side - 1, 65).round().astype(int)
        plain = self.floats("render", "a.zip", *QUICK)
        self.assertLess(np.abs(levels[samples][:, samples] / 65535 * top - told["Sea level"] - plain).mean(), 12)
        return levels

    def test_cities_skylines_says_what_it_cuts_off(self):
        self.game_heights("skylines", 1081, 1024)
        deep = ["render", "a.zip", *QUICK, "--set=sea.level=200"]
        said = self.upland(*deep, "--engine=skylines", "-o", "b.zip")
        share, limit, most = map(
            float, re.search(r"([\d.]+)% of the map lies below (\S+) m.* up to (\S+) m", said).groups()
        )
        heights = self.floats(*deep, "--size=1081")
        self.assertClose([share, limit, most], [100 * (heights < 160).mean(), 160, 160 - heights.min()], 0.6)
        unpack("b.zip")
        self.assertIn(f"{share:g}% of the map", pathlib.Path("README.txt").read_text())
        self.assertNotIn("cut off", self.upland(*deep[:-1], "--set=sea.level=-30", "--engine=skylines", "-o", "b.zip"))

    @slow
    def test_cities_skylines_2_has_the_world_around_its_map(self):
        levels = self.game_heights("skylines2", 4096, 4096)
        world = picture("worldmap.png")
        self.assertClose(world[1536:2560, 1536:2560], levels.reshape(1024, 4, 1024, 4).mean((1, 3)), 1)
        around = self.floats("world", "a.zip", *QUICK, "--set=world.tile_size=25600", "--tile=0,0", "--size=274")
        self.assertGreater(correlation(world[::15, ::15][:100], around[:100]), 0.99)
        self.assertLess(np.abs(world[::15, ::15] / 16 - 511.7 - around).mean(), 12)
