"""Shapes, safety, text that was edited by hand, and the sample files that release 1 misread."""
import json
import os
import pathlib
import shutil

import numpy as np
from osgeo import gdal
from PIL import Image

from support import SAMPLES, Case, by_gdal, correlation, doodle, marked_land, needs_samples, overlap

INPUTS = SAMPLES / "inputs"


class Safety(Case):
    def test_longer_keeps_the_shape_and_size_says_that_it_does_not(self):
        doodle().resize((300, 100)).save("wide.png")
        self.assertRegex(
            self.upland("render", "--base", "wide.png", "--size", 65, "-o", "a.png"), "stretches.*--longer 65.*65×22"
        )
        self.assertEqual(by_gdal("a.png").shape, (65, 65))
        for command in ["render", "convert"]:
            self.assertNotIn("stretches", self.upland(command, "wide.png", "--longer", 65, "-o", "a.png"))
            self.assertEqual(by_gdal("a.png").shape, (22, 65))
        self.refused("--longer", "render", "--size", 9, "--longer", 9, "-o", "b.png", code=2)

    def test_no_input_is_overwritten_under_any_name(self):
        doodle().save("a.png")
        os.symlink("a.png", "link.png")
        os.mkdir("folder")
        self.upland("render", "--size", 9, "-o", "a.zip")
        pathlib.Path("b.r16.json").write_text('{"seed": 3}')
        before = {name: pathlib.Path(name).read_bytes() for name in ["a.png", "a.zip", "b.r16.json"]}
        for words in [
            ["render", "--base", "a.png", "-o", "a.png"],
            ["render", "link.png", "-o", "folder/../a.png"],
            ["world", "--guide", "a.png", "--tile", "0,0", "-o", "./a.png"],
            ["convert", "a.png", "-o", "link.png"],
            ["render", "--stamp", "a.png", "-o", "a.png"],
            ["render", "a.zip", "-o", "a.zip"],
            ["render", "b.r16.json", "-o", "b.r16"],
        ]:
            self.refused("an input of this command", *words, "--size", 9)
        self.assertEqual({name: pathlib.Path(name).read_bytes() for name in before}, before)

    def test_a_guess_is_told_however_the_file_is_given(self):
        (marked_land() * 60).astype("<u2").tofile("a.raw")
        ways = [
            ["render", "a.raw"],
            *[["render", option, "a.raw"] for option in ["--base", "--types", "--trees", "--guide", "--stamp"]],
            ["world", "a.raw", "--tile=0,0"],
            ["convert", "a.raw"],
        ]
        for said in self.many(
            [
                [*words, "--size", 9, "--set=size.width=9", "--set=size.height=9", "-o", "a.png"]
                if words[0] != "convert"
                else [*words, "-o", "a.png"]
                for words in ways
            ]
        ):
            self.assertIn("a.raw: A RAW file does not say how to read it", said)


class EditedByHand(Case):
    RECIPE = """{
  "seed": 7,
  "terrain.extent": 2500.5,
  "terrain.wrap": true,
  "base": {"shape": "hills"},
  "detail.curve": [[0, 0.25], [1, 1]],
  "layers": [
    {"kind": "stamp", "shape": "volcano", "size": 900},
    {"kind": "road", "points": [[-900.5, 300], [700, -100]], "width": 8.5}
  ]
}
"""
    GRID = "ncols 3\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 10.5\nNODATA_value -1\n10.5 20.25 3\n4 50.5 6\n"
    POINTS = "0 10.5 10.5\n10.5 10.5 20.25\n21 10.5 3\n0 0 4\n10.5 0 50.5\n21 0 6\n"

    def encoded(self, text):
        yield from (text.encode(coding) for coding in ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
        yield from (
            text.replace("\n", ending).encode()
            for ending in ["\r\n", "\r", "\n\n", "  # a note\n", " // another, 3,5\n"]
        )
        yield from (start.encode("cp1252") + text.encode() for start in ["// Île\n", "# " + "long " * 200 + "\n\n"])
        yield text.upper().encode()
        yield text.rstrip().encode()

    def outcomes(self, texts, *words, extension=""):
        for index, text in enumerate(texts):
            pathlib.Path(f"{index}{extension}").write_bytes(text if isinstance(text, bytes) else text.encode())
        return self.attempt_many([[word.format(index) for word in words] for index in range(len(texts))])

    def assertAlike(self, clean, variants, *words):
        outcomes = self.outcomes([clean, *variants], *words)
        for index, variant in enumerate(variants, 1):
            with self.subTest(variant):
                self.assertEqual(outcomes[index][0], 0, outcomes[index][1])
                self.assertEqual(
                    pathlib.Path(words[-1].format(index)).read_bytes(), pathlib.Path(words[-1].format(0)).read_bytes()
                )

    def assertNamed(self, extension, faults):
        for (text, cause), (code, said) in zip(
            faults, self.outcomes([text for text, _ in faults], "info", "{}" + extension, extension=extension)
        ):
            with self.subTest(cause):
                self.assertEqual(code, 1, said)
                self.assertRegex(said, cause)

    def test_recipes(self):
        text = self.RECIPE
        self.assertAlike(
            text,
            [
                *self.encoded(text),
                "/* Two\nlines */" + text,
                text.replace("true", "True"),
                text.replace("]\n}", "],\n}").replace("8.5}", "8.5,},").replace("1]]", "1,], /* end */ ]"),
                text.replace("0.5", "0,5").replace("8.5", "8,5"),
            ],
            "render",
            "{}",
            "-o",
            "{}.json",
        )
        self.assertNamed(
            ".json",
            [
                ("A title\n" + text, "line 1"),
                (text.replace('"seed"', '"sead"'), "line 2: .*Did you mean seed"),
                (text.replace("7,", "7", 1), "line 3"),
                (text.replace("2500.5", "-1"), "line 3: terrain.extent"),
                (text.replace("hills", "hils"), "line 5: base.shape"),
                (text.replace("0.25", "0,25"), "line 6: detail.curve"),
                (text.replace("8.5", '"wide"'), "line 9: Layer 2"),
                (text.replace('"seed"', "“seed”"), "line 2: .*curly"),
                (text.replace('"seed"', "seed"), "line 2"),
                (text.replace("7,", "7,,", 1), "line 2"),
                (text.replace("7,", "7, /*", 1), "line 2: a comment"),
            ],
        )

    def test_ascii_grids(self):
        text = self.GRID
        header, rows = text[: text.index("10.5 20")], text[text.index("10.5 20") :]
        self.assertAlike(
            text,
            [
                *self.encoded(text),
                text.replace(".", ","),
                text.replace("\n", ",\n"),
                text.replace(" ", "\t"),
                header + rows.replace(" ", ","),
                header + rows.replace(" ", ", "),
                header.replace(" ", " = ") + rows,
                header + rows.replace(" ", ";").replace(".", ","),
                text.replace("\n", " "),
            ],
            "convert",
            "{}",
            "-o",
            "{}.tif",
        )
        self.assertNamed(
            ".asc",
            [
                ("My hill\n" + text, 'line 1: "My"'),
                (text.replace("50.5", "5O.5"), 'line 8: "5O.5"'),
                (text.replace(" 3\n4", "\n4"), "Line 7 has 2"),
                (text.replace("cellsize", "celsize"), 'line 5: "celsize"'),
                (text.replace("nrows 2\n", ""), "line .*lacks ncols or nrows"),
                (text + "7 8 9\n", "line 9: .*there are more"),
            ],
        )

    def test_xyz_grids(self):
        text = self.POINTS
        lines = text.splitlines(True)
        self.assertAlike(
            text,
            [
                *self.encoded(text),
                text.replace(".", ","),
                text.replace(" ", ";").replace(".", ","),
                text.replace(" ", ","),
                text.replace(" ", ", ").replace("\n", ",\n"),
                '"X","Y","Z"\n' + text.replace(" ", ","),
                "".join(lines[::-1]),
                "Northing Easting Height\n" + "".join("{1} {0} {2}\n".format(*line.split()) for line in lines),
            ],
            "convert",
            "{}",
            "-o",
            "{}.tif",
        )
        self.assertClose(by_gdal("0.tif"), [[10.5, 20.25, 3], [4, 50.5, 6]], 0)
        self.assertNamed(
            ".xyz",
            [
                (text.replace("50.5", "5O.5"), 'line 5: "5O.5"'),
                (text.replace(" 3\n", "\n"), "line 3: it has 2 values"),
                (text.replace("0", "O", 1), 'line 1: "O"'),
                (text + "21 0 7\n", "line 7: .*another height"),
                (text.replace(" ", ",").replace(".", ","), "line 2"),
                (text + "31.5 0 1\n42 0 1\n52.5 0 1\n5 0 1\n", "line 10: .*between"),
            ],
        )


@needs_samples
class Samples(Case):
    def infos(self, names):
        return dict(zip(names, map(json.loads, self.many([["info", INPUTS / name, "--json"] for name in names]))))

    def converted(self, names):
        self.many([["convert", INPUTS / name, "-o", f"{name}.tif"] for name in names])
        return [by_gdal(f"{name}.tif") for name in names]

    def test_drawings_give_the_island(self):
        greys = np.asarray(Image.open(INPUTS / "greys.png"))
        plain = [
            "pen-outline.png",
            "pencil-photo.jpg",
            "pen-on-transparent.png",
            "black-shape-on-transparent.png",
            "green-on-white.png",
        ]
        rising = [
            "contour-rings.png",
            "pale-blue-sea.png",
            "seagreen-sea.png",
            "colours-soft.png",
            "colours-textured.jpg",
            "olive-yellow-brown.png",
            "colours-labels.png",
        ]
        black = ["rough-island-black-sea.png", "island-sea-zero.tif"]
        self.many(
            [["render", "--base", INPUTS / name, "--size", 128, "-o", f"{name}.tif"] for name in plain + rising + black]
        )
        for name in plain + rising + black:
            with self.subTest(name):
                heights = by_gdal(f"{name}.tif")
                self.assertGreaterEqual(
                    overlap(heights > 0, by_gdal(INPUTS / name) > 0 if name in black else greys > 40), 0.85
                )
                if name in rising:
                    means = [
                        heights[greys[::2, ::2] == grey].mean()
                        for grey in np.argsort(np.bincount(greys.ravel()))[::-1][:4]
                    ]
                    self.assertEqual(means, sorted(means))
        self.assertLess(by_gdal("colours-labels.png.tif")[:12].max(), 0)
        self.assertGreater(correlation(by_gdal("colours-soft.png.tif"), by_gdal("colours-labels.png.tif")), 0.95)
        alpha = np.asarray(Image.open(INPUTS / "soft-white-on-transparent.png"))[..., 3] / 255
        self.assertClose(self.converted(["soft-white-on-transparent.png"])[0], alpha, 1e-3)
        self.assertRegex(
            self.upland("render", "--base", INPUTS / "wide.png", "--size", 513, "-o", "a.png"), "--longer 513.*513×171"
        )

    def test_surveys_give_their_heights_and_cells(self):
        cells = {
            "transform-matrix.tif": 200,
            "feet-compound.tif": 30.48,
            "feet-unittype.tif": 30.48,
            "dxdy.asc": 30,
            "grid.xyz": 30,
            "asc-with-prj.zip": 30,
            "gsi-centimetres.png": None,
            "terrain-rgb.webp": None,
        }
        cells.update(
            {
                f"{name}.tif": 30
                for name in [
                    "south-up",
                    "utm-feet-heights",
                    "scaled",
                    "web-mercator",
                    "void-untagged",
                    "void9999-untagged",
                    "alpha-band",
                    "terrain-rgb",
                    "zstd",
                ]
            }
        )
        hill = by_gdal(INPUTS / "zstd.tif")
        for (name, facts), heights in zip(self.infos(list(cells)).items(), self.converted(list(cells))):
            with self.subTest(name):
                self.assertClose([facts["min"], facts["max"]], [200, 800], 0.01)
                self.assertAlmostEqual(facts.get("cell_width", 0), cells[name] or 0, 2)
                self.assertLess(np.median(np.abs(heights - hill)), 0.5)
        self.assertClose(
            gdal.Open("dxdy.asc.tif").GetGeoTransform(), gdal.Open(str(INPUTS / "dxdy.asc")).GetGeoTransform(), 0
        )
        shares = ["unit-over.exr", "unit-under.tif", "u16-geo-fullrange.tif", "rg16.png", "c-dwaa.exr"]
        for (name, facts), heights in zip(self.infos(shares).items(), self.converted(shares)):
            with self.subTest(name):
                self.assertEqual(facts["unit"], "0 to 1")
                self.assertGreater(correlation(heights, hill), 0.99)

    def test_the_rest(self):
        facts = self.infos(["rgb8.raw", "rgba8.raw", "grey-alpha16.raw", "comment-first.json"])
        self.assertEqual(facts.pop("comment-first.json")["settings"]["seed"], 7)
        self.assertEqual({(own["width"], own["height"]) for own in facts.values()}, {(129, 129)})
        self.assertIn("may be cut off", self.upland("render", INPUTS / "cut.r16", "--size", 33, "-o", "a.png"))
        self.upland("convert", INPUTS / "u32-blocks.tif", "-o", "a.png")
        self.assertGreater(correlation(by_gdal("a.png"), by_gdal(INPUTS / "u32-blocks.tif")), 0.999)
        shutil.copy(INPUTS / "greys.png", ".")
        self.refused("an input", "render", "--base", "greys.png", "--size", 65, "-o", "greys.png")
