"""Maps and meshes are right up to their borders, and neighbouring tiles fit."""
import pathlib

import numpy as np
from osgeo import gdal

from exports import is_watertight, picture, read_glb, read_stl
from support import Case, by_gdal

LAND = ["--preset=alpine", "--set=size.width=65", "--set=size.height=65", "--set=world.land=1"]


def along(vectors, positions, axis, end):
    """Those on one side of a mesh, in order."""
    on_side = positions[:, axis] == end(positions[:, axis])
    return vectors[on_side][np.argsort(positions[on_side, 2 - axis])]


class Seams(Case):
    def test_every_normal_of_a_tilted_plane_is_the_same(self):
        rows = [" ".join(str(100 + 6 * x + 3 * y) for x in range(40)) for y in range(129)]
        pathlib.Path("plane.asc").write_text(
            "ncols 40\nnrows 129\nxllcorner 0\nyllcorner 0\ncellsize 10\n" + "\n".join(rows)
        )
        self.many(
            [
                ["convert", "plane.asc", *words]
                for words in [
                    ["--format=normals", "-o", "normals.png"],
                    ["--format=slope", "-o", "slope.png"],
                    ["-o", "a.glb"],
                ]
            ]
        )
        east, north, up = np.array([-0.6, 0.3, 1]) / np.sqrt(1.45)
        self.assertClose(
            picture("normals.png")[..., :3], np.tile(127.5 + 127.5 * np.array([east, north, up]), (129, 40, 1)), 0.6
        )
        self.assertClose(picture("slope.png"), np.full((129, 40), np.degrees(np.arccos(up)) * 255 / 90), 0.6)
        normals = read_glb("a.glb")[2]
        self.assertClose(normals, np.tile([east, up, -north], (len(normals), 1)), 1e-4)

    def test_a_wrapped_maps_normals_wrap(self):
        self.upland("render", *LAND, "--set=terrain.wrap=true", "--format=normals", "-o", "a.png")
        normals = picture("a.png")
        self.assertClose([normals[0], normals[:, 0]], [normals[-1], normals[:, -1]], 1)

    def test_mesh_tiles_share_their_edges_normals_and_floor(self):
        blocks = {"model": ["render", "--split=2"], "world": ["world", "--tiles=0,0:1,1"]}
        self.many(
            [
                [*words, *LAND, "--size=33", "--mesh-error=15", "--format", kind, "-o", f"{name}-{kind}"]
                for name, words in blocks.items()
                for kind in ["glb", "stl"]
            ]
        )
        for name in blocks:
            _, positions, normals = read_glb(f"{name}-glb/tile_x0_y0.glb")
            for tile, axis in [("x1_y0", 0), ("x0_y1", 2)]:
                _, others, their_normals = read_glb(f"{name}-glb/tile_{tile}.glb")
                own = along(positions, positions, axis, np.max)
                self.assertTrue(3 < len(own) < 33)
                self.assertClose(np.delete(along(others, others, axis, np.min), axis, 1), np.delete(own, axis, 1), 0)
                self.assertClose(
                    along(their_normals, others, axis, np.min), along(normals, positions, axis, np.max), 1e-5
                )
            solids = [read_stl(path) for path in pathlib.Path(f"{name}-stl").glob("*.stl")]
            self.assertEqual((len(solids), len({faces[..., 2].min() for faces in solids})), (4, 1))
            self.assertTrue(all(map(is_watertight, solids)))

    def test_gdal_mosaics_geotiff_tiles(self):
        words = [*LAND, "--set=world.source=noise", "--format=tiff"]
        self.many(
            [
                ["world", *words, "--tiles=-1,-1:1,1", "--size=17", "-o", "world"],
                ["world", *words, "--tile=0,0", "--set=world.tile_size=12288", "--size=49", "-o", "wide.tif"],
                ["render", *words, "--split=2", "--size=33", "-o", "model"],
                ["render", *words, "-o", "whole.tif"],
            ]
        )
        for folder, whole in [("world", "wide.tif"), ("model", "whole.tif")]:
            mosaic = gdal.BuildVRT("", [str(path) for path in pathlib.Path(folder).glob("*.tif")])
            self.assertClose(mosaic.GetGeoTransform(), gdal.Open(whole).GetGeoTransform(), 1e-6)
            self.assertClose(mosaic.ReadAsArray(), by_gdal(whole), 1e-3)
        self.assertClose(self.floats("convert", *pathlib.Path("world").glob("*.tif")), by_gdal("wide.tif"), 1e-3)

    def test_split_takes_the_shape_that_it_is_given(self):
        self.many(
            [
                ["render", *LAND, "--split=2", "--size=49x97", "--format=tiff", "-o", "tall"],
                ["render", *LAND, "--size=97x193", "-o", "whole.tif"],
                ["render", *LAND, "--set=size.height=33", "--split=2", "--size=33", "--format=tiff", "-o", "own"],
            ]
        )
        self.assertClose(by_gdal("tall/tile_x1_y1.tif"), by_gdal("whole.tif")[96:, 48:], 1e-3)
        self.assertEqual(by_gdal("own/tile_x1_y1.tif").shape, (17, 33))

    def test_a_number_that_must_be_positive_is_refused_in_few_words(self):
        for words in [["--mesh-error=0"], ["--mesh-error=-1"], ["--mesh-error=nan"], ["--raw-width=0"]]:
            [[code, said]] = self.attempt_many([["render", *words, "-o", "a.glb"]])
            self.assertEqual(code, 2)
            self.assertRegex(said, r"^upland: --[a-z-]+: it must be a number above 0, not .{1,30}$")
