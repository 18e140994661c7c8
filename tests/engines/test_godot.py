"""Real Godot 4 runs the level, and real HTerrain imports its own files."""
import json
import os
import pathlib
import re
import shutil
import subprocess
import unittest

import numpy as np
from scipy import spatial

from exports import MarkedCase, exr_bits, picture
from scenes import AWKWARD, LevelCase
from support import ROOT

WITHIN = 0.05
# Xvfb has no V-Sync, and Jolt's threads fall behind frames that do not wait.
OF_THE_RIG = re.compile("V-Sync|Jolt Physics job system")
JOLT = '\n[physics]\n\n3d/physics_engine="Jolt Physics"\n'


class InGodot:
    def run_godot(self, project, *words, display=()):
        command = [*display, os.environ.get("GODOT", "godot"), "--path", project, "--audio-driver", "Dummy", *words]
        done = subprocess.run(
            command, env={**os.environ, "HOME": os.getcwd()}, capture_output=True, text=True, timeout=400
        )
        said = done.stdout + done.stderr
        faults = [
            line for line in said.splitlines() if ("ERROR" in line or "WARNING" in line) and not OF_THE_RIG.search(line)
        ]
        self.assertEqual((done.returncode, faults), (0, []), said[:3000])
        return done.stdout

    def open_in_editor(self, project):
        self.run_godot(project, "--headless", "--import")

    def job(self, project, name, asked, renderer=None):
        script = ["-s", ROOT / "tests/engines/in_godot.gd", "--", name, json.dumps(asked)]
        if renderer is None:
            said = self.run_godot(project, "--headless", "--fixed-fps", "60", *script)
        else:
            options = ["--rendering-method", renderer, "--resolution", "480x270"]
            said = self.run_godot(project, *options, *script, display=["xvfb-run", "-a"])
        return json.loads(said.split("FOUND")[1].splitlines()[0])


class Level(InGodot, LevelCase):
    def setUp(self):
        super().setUp()
        self.project = self.unpacked("godot4")
        self.open_in_editor(self.project)
        self.props = np.fromfile(self.project / "level/props.bin", "<f4").reshape(-1, 8)
        heights = self.floats("convert", "level.zip")
        rows, columns = np.random.default_rng(5).integers(5, 250, (2, 40))
        places = np.c_[(columns - 128) * 3.125, heights[rows, columns], (rows - 128) * 3.125]
        is_clear = spatial.KDTree(self.props[:, [0, 2]]).query(places[:, [0, 2]])[0] > 4
        self.drops = places[is_clear & (np.abs(places[:, 0]) > 60)]
        self.assertGreater(len(self.drops), 8)

    def test_a_walker_lands_on_our_heights_and_walks_the_road_over_the_bridge(self):
        self.upland("render", "level.zip", "-o", "vectors.geojson")
        lines = {
            own["properties"]["kind"]: np.array(own["geometry"]["coordinates"])[:, [0, 2, 1]] * [1, 1, -1]
            for own in json.loads(pathlib.Path("vectors.geojson").read_text())["features"]
            if own["properties"]["kind"] in ("road", "bridge")
        }
        trees = self.props[self.props[:, 7] < 8]
        asked = {"drops": self.drops.tolist(), "trunk": trees[trees[:, 3].argmax(), :3].tolist()}
        for physics in ["", JOLT]:
            with self.subTest(physics), open(self.project / "project.godot", "a") as settings:
                print(physics, file=settings, flush=True)
                found = self.job(self.project, "walk", asked)
                self.assertEqual((found["name"], found["Sites"]), (AWKWARD, [["Marker3D", AWKWARD]] * 2))
                self.assertEqual(found["Roads"], [["Path3D", "High road"]])
                self.assertIn(["Path3D", "Race"], found["Rivers"])
                self.assertClose(np.array(found["start"]), [-165, 56, 5], 3)
                self.assertClose(np.array(found["drops"])[:, 1], self.drops[:, 1], WITHIN)
                self.assertGreater(found["nearest_to_trunk"], 0.4)
                trail = np.array(found["trail"])
                for kind, line in lines.items():
                    gaps, steps = spatial.KDTree(trail[:, [0, 2]]).query(line[:, [0, 2]])
                    self.assertLess(gaps.max(), 2, kind)
                    self.assertClose(trail[steps, 1][2:-2], line[2:-2, 1], WITHIN if kind == "bridge" else 0.15)

    def test_its_folder_works_anywhere_in_another_project(self):
        game = pathlib.Path("game").resolve()
        shutil.copytree(self.unpacked("godot4", folder="fresh") / "level", game / "maps/first")
        (game / "project.godot").write_text("config_version=5\n")
        self.open_in_editor(game)
        found = self.job(game, "copied", {"scene": "res://maps/first/level.tscn", "drops": self.drops.tolist()})
        self.assertClose(np.array(found), self.drops[:, 1], WITHIN)

    def test_the_editor_builds_it(self):
        self.run_godot(self.project, "--headless", "--editor", "main.tscn", "--quit-after", "200")

    def test_both_renderers_draw_the_thickest_wood_alike_and_within_budget(self):
        self.upland("render", "--preset=valley", "--size=2049", "-o", "level.zip")
        project = self.unpacked("godot4", folder="valley")
        self.open_in_editor(project)
        props = np.fromfile(project / "level/props.bin", "<f4").reshape(-1, 8)
        trees = props[props[:, 7] < 8, :3]
        x, y, z = trees[spatial.KDTree(trees).query_ball_point(trees, 120, return_length=True).argmax()].tolist()
        cameras = [[x + 3, z, y + 3, np.degrees(np.arctan2(-x, z)), 0], [0, 200, 182, 30, -5]]
        for renderer in ["forward_plus", "gl_compatibility"]:
            counts = self.job(project, "look", {"cameras": cameras, "pictures": f"{renderer}%d.png"}, renderer)
            print(renderer, counts)
            self.assertTrue((np.array(counts) < [1.5e6, 500]).all() and (np.array(counts) > [1e5, 20]).all(), counts)
        forward, compatible = (
            picture(project / f"{own}1.png")[..., :3] for own in ["forward_plus", "gl_compatibility"]
        )
        self.assertLess(np.abs(forward - compatible).mean(), 12)
        red, green, blue = forward[200:].mean((0, 1))
        self.assertTrue(green > red > blue, "grass lies below")


class PlugIns(InGodot, MarkedCase):
    def setUp(self):
        super().setUp()
        pathlib.Path("project.godot").write_text("config_version=5\n")

    @unittest.skipUnless(os.environ.get("HTERRAIN"), "HTERRAIN names no copy of Zylann's godot_heightmap_plugin")
    def test_hterrain_imports_its_files(self):
        shutil.copytree(pathlib.Path(os.environ["HTERRAIN"], "addons"), "addons")
        subprocess.run([os.environ.get("GODOT", "godot"), "--headless", "--import"], capture_output=True, check=True)
        for high in [950, 6000]:
            bounds = f"--set=terrain.max_height={high}"
            found = np.reshape(self.job(".", "hterrain", self.engine("godot", bounds)), (65, 65, 5))
            self.assertClose(found[..., 0], self.floats("render", "a.zip", bounds), high / 3e4)
            self.assertClose(found[..., 1:], picture("splatmap.png"), 0)

    def test_godot_reads_terrain3ds_floats_to_the_bit(self):
        self.engine("terrain3d")
        self.job(".", "reds", [os.path.abspath(name) for name in ["heightmap.exr", "control.exr"]])
        heights = self.floats("render", "a.zip", "--size=256")
        self.assertClose(np.fromfile("heightmap.exr.found", "<f4").reshape(256, 256), heights, 0)
        self.assertTrue((np.fromfile("control.exr.found", "<u4") == exr_bits("control.exr", 256).ravel()).all())
