"""The files of format 2 in saved/level-2* hold every kind of layer, sculpting, a climate and masks, and open whole."""
import base64
import json
import pathlib
import re
import zipfile

import numpy as np
from PIL import Image

from support import ROOT, Case, by_gdal

SAVED = ROOT / "tests/saved"
PROJECT = SAVED / "level-2.zip"
RECIPE = json.loads((SAVED / "level-2.json").read_text())
# Rows and columns of the samples in the middle of the site, and under the Set height brush.
LEVELLED = ([4, 2], [16, 62])


def stored(name, project=PROJECT):
    with zipfile.ZipFile(project) as files:
        return files.read(name)


class SavedLevel(Case):
    def test_each_file_gives_the_whole_recipe_and_its_levelled_ground(self):
        self.assertEqual(
            {layer["kind"] for layer in RECIPE["layers"]}, set("stamp ridge river region lake site road".split())
        )
        link = re.search("project=([^&]*)", (SAVED / "level-2-link.txt").read_text())[1]
        pathlib.Path("link.zip").write_bytes(base64.urlsafe_b64decode(link + "=="))
        pathlib.Path("mound.png").write_bytes(stored("sources/stamp-1.png"))
        ways = {"project": [PROJECT], "link": ["link.zip"], "recipe": [SAVED / "level-2.json", "--stamp=mound.png"]}
        self.many(
            [
                ["render", *words, "-o", f"{name}.{extension}"]
                for name, words in ways.items()
                for extension in ["json", "tif"]
            ]
        )
        for name in ways:
            with self.subTest(name):
                again = json.loads(pathlib.Path(f"{name}.json").read_text())
                for key in ["name", "layers", "strokes", "sculpting", "world_strokes"]:
                    self.assertEqual(again[key], RECIPE[key])
                generator = 2 if name == "project" else 3
                self.assertLessEqual({**RECIPE["settings"], "generator": generator}.items(), again["settings"].items())
                self.assertClose(by_gdal(f"{name}.tif")[LEVELLED], [176, 222], 0.02)

    def test_the_project_keeps_its_land_and_its_waters(self):
        self.many(
            [
                ["render", PROJECT, "-o", "again.zip"],
                ["render", PROJECT, "-o", "land.r32"],
                ["render", PROJECT, "-o", "a.geojson"],
            ]
        )
        self.assertEqual(pathlib.Path("land.r32").read_bytes(), stored("result.r32"))
        for name in ["result.r32", "ground.r32", "coarse.r32", "sources/stamp-1.png"]:
            self.assertEqual(stored(name, "again.zip"), stored(name), name)
        self.assertEqual(json.loads(stored("waters.json", "again.zip")), json.loads(stored("waters.json")))
        features = [feature["properties"] for feature in json.loads(pathlib.Path("a.geojson").read_text())["features"]]
        for wanted in [
            {"kind": "river", "name": "Mill race"},
            {"kind": "lake", "level": 150},
            {"kind": "site", "name": "Village", "height": 176},
            {"kind": "road", "width": 6, "max_grade": 0.25},
        ]:
            self.assertTrue(any(wanted.items() <= own.items() for own in features), wanted)

    def test_the_projects_masks_follow_their_rules(self):
        self.upland("render", PROJECT, "--format=packed", "-o", "packed.png")
        high, _, sites, _ = np.array(Image.open("packed.png")).transpose(2, 0, 1)
        heights = np.frombuffer(stored("result.r32"), "<f4").reshape(9, 65)
        self.assertClose(high, 255 * (heights >= 200), 0)
        self.assertEqual(list(sites[LEVELLED]), [255, 0])
