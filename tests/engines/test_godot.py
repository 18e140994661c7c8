"""Real Godot 3 loads the files. Neither terrain plug-in is run."""
import json
import os
import subprocess

import numpy as np

from exports import LAYERS, MarkedCase, picture
from support import ROOT


class Godot(MarkedCase):
    def godot(self, told, side, *names):
        given = {
            "UPLAND_FOLDER": os.getcwd(),
            "UPLAND_FILES": ",".join(names),
            "UPLAND_VALUES": json.dumps(told),
            "HOME": os.getcwd(),
            "LANG": "en_US.UTF-8",
        }
        done = subprocess.run(
            [os.environ.get("GODOT", "godot3-server"), "-s", ROOT / "tests/engines/in_godot.gd"],
            env={**os.environ, **given},
            capture_output=True,
            text=True,
            timeout=60,
        )
        self.assertNotIn("ERROR", done.stdout + done.stderr)
        return lambda name: np.fromfile(f"{name}.found", "<f4").reshape(side, side, 4)

    def assertAsHalfFloats(self, found, heights):
        """Godot 3 keeps only 11 bits of an EXR's samples."""
        self.assertTrue((np.abs(found - heights) <= np.abs(heights) / 1024 + 1e-4).all())

    def test_hterrains_files(self):
        for high in [950, 6000]:
            bounds = f"--set=terrain.max_height={high}"
            told = self.engine("godot", bounds)
            heights = self.floats("render", "a.zip", bounds)
            found = self.godot(told, 65, "heightmap.exr", "splatmap.png", "colour.png", "normals.png")
            south, east = np.indices((65, 65)) * 100
            self.assertClose(found("heightmap.raw")[..., :3], np.dstack([east, heights, south]), high / 1e5)
            self.assertAsHalfFloats(found("heightmap.exr")[..., 0], heights)
        grass, forest, sand, scree, rock, snow = (picture(f"weights/{layer}.png") for layer in LAYERS)
        self.assertClose(found("splatmap.png") * 255, np.dstack([grass + forest, sand, snow, rock + scree]), 1e-3)
        for name in ["colour.png", "normals.png"]:
            self.assertClose(found(name) * 255, picture(name), 1e-3)

    def test_terrain3ds_files(self):
        found = self.godot(self.engine("terrain3d"), 256, "heightmap.exr", "colour.png", "control.exr")
        self.assertAsHalfFloats(found("heightmap.exr")[..., 0], self.floats("render", "a.zip", "--size=256"))
        self.assertClose(found("colour.png") * 255, picture("colour.png"), 1e-3)
        # Half floats cannot hold its bits, so this shows only that it is read, and holds no NaN.
        self.assertTrue(np.isfinite(found("control.exr")).all())
