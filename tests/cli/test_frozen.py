"""Frozen land: how the projects of other releases open, and what --freeze and --remake do."""
import base64
import io
import json
import pathlib
import re
import subprocess
import zipfile

import numpy as np
from PIL import Image
from scipy import ndimage

from support import ROOT, Case, correlation

SAVED = ROOT / "tests/saved"
OLD_PROJECTS = [SAVED / name for name in ["project-1.zip", "project-2.zip", "level-2.zip"]]
NOTE = "details differ.*project ZIP"


def stored(project, name):
    with zipfile.ZipFile(project) as files:
        return files.read(name)


def recipe_in(project):
    return json.loads(stored(project, "recipe.json"))


def heights_in(project):
    size = recipe_in(project)["result"]
    return np.frombuffer(stored(project, "result.r32"), "<f4").reshape(size["height"], size["width"])


def change_at_twice_the_size(case, project):
    """The RMS difference from the stored land, enlarged, as a share of its range."""
    heights = heights_in(project)
    rows, columns = (2 * side - 1 for side in heights.shape)
    larger = case.floats("render", project, f"--size={columns}x{rows}")
    enlarged = ndimage.map_coordinates(heights, np.mgrid[0:rows, 0:columns] / 2, mode="nearest")
    return np.sqrt(np.mean((larger - enlarged) ** 2)) / np.ptp(heights)


ADD_LAYER = """import fs from "node:fs";
const [library, project, layer] = process.argv.slice(1);
const land = await (await import(library)).createGenerator();
await land.open(fs.readFileSync(project), "old.zip");
land.layers([...land.layers(), JSON.parse(layer)]);
fs.writeFileSync("edited.zip", land.export("zip"));
"""


def add_layer(project, layer):
    """Through the library, into edited.zip."""
    words = [ROOT / "dist/cli/index.js", project, json.dumps(layer)]
    subprocess.run(["node", "--input-type=module", "-e", ADD_LAYER, *words], check=True)


class OldProjects(Case):
    def test_each_opens_frozen_with_all_that_it_holds_and_survives_saving(self):
        for saved in [*OLD_PROJECTS, SAVED / "project-3.zip", SAVED / "frozen-3.zip"]:
            with self.subTest(saved.name):
                self.many([["render", saved, "-o", "once.zip"], ["render", "once.zip", "-o", "twice.zip"]])
                self.assertEqual(self.floats("convert", "twice.zip").tobytes(), stored(saved, "result.r32"))
                self.assertHoldsAllOf("twice.zip", saved)
                self.assertTrue(self.info("twice.zip")["frozen"] or saved.name == "project-3.zip")

    def assertHoldsAllOf(self, project, saved):
        old, new = recipe_in(saved), recipe_in(project)
        self.assertLessEqual(old["settings"].items(), new["settings"].items())
        self.assertEqual([new["name"], new.get("layers")], [old["name"], old.get("layers")])
        with zipfile.ZipFile(saved) as files:
            for name in files.namelist():
                found, expected = stored(project, name), files.read(name)
                if name.startswith("masks/") and name.endswith(".png"):
                    self.assertClose(
                        np.array(Image.open(io.BytesIO(found))), np.array(Image.open(io.BytesIO(expected))), 0
                    )
                elif name in ["strokes.json", "waters.json"]:
                    self.assertEqual(json.loads(found), json.loads(expected), name)
                elif name.startswith("sources/") or name.endswith(".r32"):
                    self.assertTrue(found == expected, name)

    def test_at_twice_the_size_they_stay_close_to_the_stored_land(self):
        for saved in OLD_PROJECTS:
            with self.subTest(saved.name):
                self.assertLess(change_at_twice_the_size(self, saved), 0.015)

    def test_a_new_site_or_stamp_moves_no_far_land(self):
        for saved in OLD_PROJECTS:
            heights, extent = heights_in(saved), recipe_in(saved)["settings"]["terrain.extent"]
            row, column = heights.shape[0] // 2, round(0.8 * (heights.shape[1] - 1))
            x, half = extent * (column / (heights.shape[1] - 1) - 0.5), 0.04 * extent
            level = float(heights[row, column]) + 20
            site = {
                "kind": "site",
                "height": level,
                "points": [[x - half, -half], [x + half, -half], [x + half, half], [x - half, half]],
            }
            for layer in [site, {"kind": "stamp", "x": x, "y": 0, "size": 4 * half, "height": 60}]:
                with self.subTest(saved.name, kind=layer["kind"]):
                    add_layer(saved, layer)
                    edited = self.floats("convert", "edited.zip")
                    self.assertGreater(edited[row, column], heights[row, column] + 10)
                    self.assertClose(edited[:, : column // 2], heights[:, : column // 2], 0)

    def test_what_made_them_changes_only_with_remake(self):
        for saved in OLD_PROJECTS[:2]:
            with self.subTest(saved.name):
                self.refused(
                    "frozen.*erosion.style.*--remake", "render", saved, "--set=erosion.style=badlands", "-o", "a.tif"
                )
                self.upland("render", saved, "--remake", "--set=erosion.style=badlands", "-o", "new.zip")
                facts = self.info("new.zip")
                self.assertEqual(
                    [facts["frozen"], facts["settings"]["seed"], facts["settings"]["generator"]], [False, 1234, 3]
                )
                self.assertGreater(np.abs(heights_in("new.zip") - heights_in(saved)).max(), 1)
                self.assertGreater(correlation(heights_in("new.zip"), heights_in(saved)), 0.8)

    def test_recipes_and_links_open_whole_with_a_note(self):
        for version in [1, 2, 3]:
            link = re.search("project=([^&]*)", (SAVED / f"link-{version}.txt").read_text())[1]
            pathlib.Path("link.zip").write_bytes(base64.urlsafe_b64decode(link + "=="))
            recipe = SAVED / f"recipe-{version}.json"
            linked = {**recipe_in("link.zip"), **json.loads(stored("link.zip", "strokes.json"))}
            for path, given in [("link.zip", linked), (recipe, json.loads(recipe.read_text()))]:
                with self.subTest(version=version, path=path):
                    said = self.upland("render", path, "-o", "again.json")
                    self.assertEqual(bool(re.search(NOTE, said)), version < 3, said)
                    again = json.loads(pathlib.Path("again.json").read_text())
                    self.assertLessEqual({**given["settings"], "generator": 3}.items(), again["settings"].items())
                    for key in ["name", "strokes", "world_strokes", "sculpting", "layers"]:
                        self.assertEqual(again.get(key) or None, given.get(key) or None, key)


class Freezing(Case):
    def test_frozen_land_is_the_land_that_was_made_until_it_is_remade(self):
        words = ["render", "--preset=cove", "--size=65", "--set=seed=12"]
        made = self.floats(*words)
        self.upland(*words, "--freeze", "-o", "a.zip")
        self.assertTrue(self.info("a.zip")["frozen"])
        self.assertClose(self.floats("render", "a.zip", "--set=view.time=7"), made, 0)
        self.refused("frozen.*seed.*--remake", "render", "a.zip", "--set=seed=13", "-o", "a.tif")
        self.assertClose(
            self.floats("render", "a.zip", "--remake", "--set=seed=13"), self.floats(*words, "--set=seed=13"), 0
        )

    def freeze_level(self, size, layers):
        settings = {"seed": 5, "base.shape": "alpine", "terrain.extent": 4000, "terrain.max_height": 900}
        recipe = {"format": "upland", "version": 3, "settings": settings, "layers": layers}
        pathlib.Path("a.json").write_text(json.dumps(recipe))
        self.upland("render", "a.json", f"--size={size}", "--freeze", "-o", "a.zip")
        return "a.zip"

    def test_a_site_keeps_its_banks_at_twice_the_size(self):
        site = {"kind": "site", "height": 100, "points": [[-300, -200], [250, -260], [320, 240], [-220, 300]]}
        self.assertLess(change_at_twice_the_size(self, self.freeze_level(33, [site])), 0.015)

    def test_roads_and_drawn_rivers_keep_their_lines_at_a_larger_size(self):
        river = {"kind": "river", "name": "Race", "points": [[600, -1500], [1100, -900], [1700, -700]]}
        road = {"kind": "road", "name": "Pass", "max_grade": 0.25, "points": [[0, 0], [1200, 900]]}
        frozen = self.freeze_level(65, [river, road])
        add_layer(frozen, {"kind": "stamp", "x": -1500, "y": 1500, "size": 300, "height": 40})

        def lines(project, size):
            self.upland("render", project, f"--size={size}", "--format=vectors", "-o", "a.geojson")
            features = json.loads(pathlib.Path("a.geojson").read_text())["features"]
            return {own["properties"].get("name"): own["geometry"]["coordinates"] for own in features}

        stored_lines = lines(frozen, 65)
        for project, size in [(frozen, 129), (frozen, 200), ("edited.zip", 200)]:
            found = lines(project, size)
            self.assertEqual(found["Pass"], stored_lines["Pass"], (project, size))
            # A river's levels are lifted onto the heightmap of each size.
            self.assertEqual(*([point[:2] for point in own["Race"]] for own in (found, stored_lines)), (project, size))

    def test_setting_the_generator_changes_nothing(self):
        words = ["render", "--preset=hills", "--size=17"]
        self.assertRegex(self.upland(*words, "--set=generator=1", "-o", "a.r32"), NOTE)
        self.assertEqual(pathlib.Path("a.r32").read_bytes(), self.floats(*words).tobytes())
