import os
import pathlib
import signal
import subprocess
import time
import zipfile

import numpy as np
from PIL import Image

from support import CLI, ROOT, Case, by_gdal, doodle, slow

SMALL = ["--preset", "alpine", "--size", "33", "--set", "world.land=1"]


class Commands(Case):
    starts_processes = True

    def test_bad_usage_exits_2_and_bad_input_exits_1(self):
        self.refused("Give a command", code=2)
        self.refused("--output", "render", code=2)
        self.refused("extension", "render", "-o", "a.xyz", code=2)
        self.refused("KEY=VALUE", "render", "--set", "seed", "-o", "a.png", code=2)
        self.refused("detail.beta.*2.9", "render", "--set", "detail.beta=7", "-o", "a.png")
        self.refused("erosion.strength", "render", "--set", "erosion.strenth=1", "-o", "a.png")
        self.refused("16385.*tile", "render", "--size", "16386", "-o", "a.png")
        self.refused("no such file", "render", "--base", "absent.png", "-o", "a.png")
        self.refused("no such file or folder", "render", "--size", "9", "-o", "absent/a.png")
        self.refused(r"2\^40", "world", "--tile=900000000,0", "-o", "a.png")

    def test_a_project_holds_its_base_settings_and_result(self):
        doodle().save("島 doodle.png")
        words = ["render", "--base", "島 doodle.png", "--size", "70x50", "--set", "seed=9"]
        heights = self.floats(*words)
        self.upland(*words, "-o", "a.zip")
        self.assertClose(self.floats("convert", "a.zip"), heights, 0)
        self.assertEqual(self.info("a.zip")["name"], "島 doodle")
        with zipfile.ZipFile("a.zip") as project:
            self.assertEqual(project.read("sources/base.png"), pathlib.Path("島 doodle.png").read_bytes())
            self.assertEqual(project.read("result.r32"), heights.tobytes())
            self.assertEqual(Image.open(project.open("result.png")).size, (70, 50))
        self.assertClose(self.floats("render", "a.zip", "--set", "seed=3"), self.floats(*words, "--set", "seed=3"), 0)

    def test_the_parameter_reference_is_current(self):
        written = subprocess.check_output(["node", ROOT / "scripts/lib/parameter_reference.js"], text=True)
        self.assertEqual(written, (ROOT / "docs/parameters.md").read_text(), "run scripts/docs")
        self.assertIn("world.tile_size", self.upland("params"))


class Tiles(Case):
    starts_processes = True

    def test_tiles_from_separate_processes_fit_exactly(self):
        for name, tile in [("a", "-3,7"), ("east", "-2,7"), ("south", "-3,8")]:
            words = ["world", *SMALL, f"--tile={tile}"]
            self.many([[*words, "-o", f"{name}.png"], [*words, "--format", "normals", "-o", f"{name}-normals.png"]])
        for suffix in [".png", "-normals.png"]:
            a, east, south = (np.array(Image.open(name + suffix)) for name in ["a", "east", "south"])
            self.assertClose(a[:, -1], east[:, 0], 0)
            self.assertClose(a[-1], south[0], 0)
            self.assertGreater(len(np.unique(a)), 30)

    @slow
    def test_an_interrupted_block_resumes_to_the_same_files(self):
        words = ["world", *SMALL, "--tiles", "20,0:25,3"]
        self.upland(*words, "-o", "whole")
        with subprocess.Popen(CLI + words + ["--jobs", "1", "-o", "resumed"]) as running:
            while not os.path.exists("resumed/tile_x20_y0.png") and running.poll() is None:
                time.sleep(0.005)
            running.send_signal(signal.SIGKILL)
        made = os.stat("resumed/tile_x20_y0.png").st_mtime_ns
        self.upland(*words, "-o", "resumed")
        self.assertEqual(os.stat("resumed/tile_x20_y0.png").st_mtime_ns, made)
        self.assertEqual(len(os.listdir("whole")), 25)
        for name in os.listdir("whole"):
            self.assertEqual(pathlib.Path("resumed", name).read_bytes(), pathlib.Path("whole", name).read_bytes())
        self.refused("other settings", *words, "--set", "seed=2", "-o", "resumed")

    def test_the_model_in_tiles_is_the_model(self):
        self.upland("render", *SMALL, "--split", "2", "--format", "tiff", "-o", "tiles")
        whole = self.floats("render", "--preset", "alpine", "--size", "65")
        self.assertClose(by_gdal("tiles/tile_x1_y0.tif"), whole[:33, 32:], 0)
