"""Numbers and keys as people type them are read rightly, or refused by name."""
import io
import json
import pathlib
import zipfile

import numpy as np

from support import ROOT, Case

HEADER = "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 30\n"


def written(name, text):
    pathlib.Path(name).write_text(text)
    return name


class Typed(Case):
    def setting(self, key, *words):
        self.upland("render", *words, "-o", "out.json")
        return json.loads(pathlib.Path("out.json").read_text())["settings"][key]

    def test_settings(self):
        for key, text, value in [
            ("terrain.max_height", "4,394 m", 4394),
            ("terrain.extent", "2 km", 2000),
            ("terrain.extent", "2,5km", 2500),
            ("terrain.extent", "500 m", 500),
            ("terrain.extent", "1,200,000", 1200000),
            ("terrain.extent", "18,000.5", 18000.5),
            ("terrain.extent", "18.000,5", 18000.5),
            ("terrain.extent", "18\u202f000", 18000),
            ("terrain.min_height", "\u22121000 ft", -304.8),
            ("size.width", "1,025", 1025),
            ("erosion.strength", "0,125", 0.125),
            ("erosion.valley_size", "1,250", 1.25),
            ("erosion.strength", "7%", 0.07),
        ]:
            with self.subTest(text):
                self.assertEqual(self.setting(key, "--set", f"{key}={text}"), value)
        for text, cause in [
            ("18,000", "comma in 18,000 .* Write 18000 or 18"),
            ("1,500 km", "comma"),
            ("2 kg", "not a number of m"),
            ("1,2,3", "not a number"),
        ]:
            self.refused(cause, "render", "--set", f"terrain.extent={text}", "-o", "a.png")

    def test_a_recipe_shows_what_its_commas_are(self):
        for more, extent in [('"erosion.strength": 0.5', 18000), ('"erosion.strength": 0,5', 18)]:
            recipe = written("a.json", '{"terrain.extent": 18,000, ' + more + "}")
            self.assertEqual(self.setting("terrain.extent", recipe), extent)
        self.refused("line 2: .*comma in 18,000", "info", written("a.json", '{"seed": 1,\n"terrain.extent": 18,000}'))
        road = '{"layers": [{"kind": "road", "points": [[0, 0], [-1,200, "2 km"]]MORE}]}'
        self.refused("point 2: the comma in -1,200", "info", written("a.json", road.replace("MORE", "")))
        layers = self.info(written("a.json", road.replace("MORE", ', "width": 7.5')))["layers"]
        self.assertEqual(layers[0]["points"][1], [-1200, 2000])

    def test_a_version_2_project_opens_with_a_base_that_would_now_be_refused(self):
        files = {"a.asc": HEADER + "1,950 1,020 1,250\n" * 2, "a.prj": "+proj=utm +zone=33"}
        bundle = io.BytesIO()
        with zipfile.ZipFile(bundle, "w") as packed:
            for name, text in files.items():
                packed.writestr(name, text)
        saved = ROOT / "tests/saved/project-2.zip"
        with zipfile.ZipFile(saved) as old, zipfile.ZipFile("old.zip", "w") as project:
            recipe = json.loads(old.read("recipe.json"))
            recipe["sources"] = {"base": {"name": "a.asc", "file": "sources/base.zip"}}
            entries = {name: old.read(name) for name in old.namelist()}
            entries.update({"recipe.json": json.dumps(recipe), "sources/base.zip": bundle.getvalue()})
            for name, content in entries.items():
                project.writestr(name, content)
        self.upland("render", "old.zip", "-o", "new.zip")
        self.assertClose(self.floats("convert", "new.zip"), self.floats("convert", saved), 0)

    def test_a_grid_shows_what_its_commas_are(self):
        for rows, second in [
            ("950 1,020 1,250\n980 1,100 1,300", 1020),
            ("950,5 1,020 1,250\n980 1,100 1,300", 1.02),
            ("1,950.5 1,020 1,250\n1,980 1,100 1,300", 1020),
            ("950,5 1.020 1.250\n980 1.100 1.300", 1020),
            ("950,5 1.020 12.5\n980 1.100 1.300", 1.02),
            ("950,5 1\u00a0020 1\u00a0250\n980 1\u00a0100 1\u00a0300", 1020),
            ("950 \u22121,020 1,250\n980 1,100 1,300", -1020),
            ("345,000 1,020 1,250\n9,800 1,100 1,300", 1.02),
        ]:
            with self.subTest(rows):
                self.assertAlmostEqual(self.floats("convert", written("a.asc", HEADER + rows))[0, 1], second, 4)
        self.refused("line 6: the comma in 1,950", "info", written("a.asc", HEADER + "1,950 1,020 1,250\n" * 2))
        table = 'x,y,z\n0,0,950\n30,0,"1,020"\n0,30,980\n30,30,"1,100"\n'
        self.assertClose(self.floats("convert", written("a.csv", table)), [[980, 1100], [950, 1020]], 0)

    def test_a_table_with_parted_thousands(self):
        for between, thousands, point in [(",", ",", "."), (";", ".", ","), (";", "\u202f", ","), ("\t", "'", ".")]:
            marks = str.maketrans(",.", thousands + point)
            rows = [(500000 + x, 4100000 - y, 950.5 + 2 * x + y) for y in (0, 30) for x in (0, 30)]
            cells = [[f"{number:,}".translate(marks) for number in row] for row in rows]
            table = "\n".join(between.join(f'"{own}"' if between in own else own for own in row) for row in cells)
            with self.subTest(table):
                facts = self.info(written("a.csv", table))
                self.assertEqual([facts["cell_width"], facts["cell_height"], facts["max"]], [30, 30, 1040.5])

    def test_a_sidecar(self):
        np.linspace(0, 65535, 1200 * 2).astype("<u2").tofile("a.r16")

        def sidecar(more):
            return written("a.json", '{"width": 1,200, "height": 2, ' + more + "}") and "a.r16"

        facts = self.info(sidecar('"max_height": "1,500 m", "extent": "18 km", "author": "me"'))
        self.assertEqual([facts["width"], facts["max"], facts["extent"]], [1200, 1500, 18000])
        self.assertIn('"author" is not used', facts["notes"][-1])
        for more, cause in [
            ('"extent": 18,000', "comma in 18,000"),
            ('"max_heigth": 900', "Did you mean max_height"),
            ('"byte_order": "motorola"', "neither little nor big"),
            ('"first_row": "bottom"', "neither north nor south"),
        ]:
            self.refused(cause, "info", sidecar(more))
        written("a.json", '{"widht": 1200, "height": 2}')
        self.refused("Did you mean width", "info", "a.r16")
