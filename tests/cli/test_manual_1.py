"""Release 1's manual still holds: its examples run word for word, and so does each name and option that it lists."""
import http.client
import json
import os
import pathlib
import shlex
import signal
import subprocess
import zipfile

import numpy as np
from PIL import Image

from support import CLI, ROOT, Case, by_gdal, cases, doodle, marked_land, overlap, slow

SAVED = ROOT / "tests/saved"

LIBRARY_EXAMPLE = """import { createGenerator } from "upland";

const land = await createGenerator();
land.preset("alpine");
land.set({ seed: 7 });
const model = land.heights();
const tile = land.tile(-3, 7, 257);
land.dispose();
"""
RECIPE_EXAMPLE = (
    '{ "format": "upland", "version": 1, "name": "My island", "settings": { "seed": 7, "erosion.strength": 0.8 } }'
)
SIDECAR_EXAMPLE = """{ "width": 403, "height": 344, "bbp": 16, "byte_order": "little", "first_row": "north",
  "min_height": 0, "max_height": 1500, "extent": 18000 }"""

SMALL = "--preset hills --set terrain.extent=500"
MAPS = "png16 png8 normals normals_down colour relief flow wear sediment slope curvature water occlusion types".split()
EXTENSIONS = {**dict.fromkeys(MAPS, "png"), "tiff": "tif", "weights": "zip", "trees": "csv"}
# How each of the other formats begins, or its length at 9×9.
STARTS = {"tiff": b"II*", "exr": b"v/1", "weights": b"PK", "zip": b"PK", "glb": b"glTF", "json": b"{"}
LENGTHS = {"r16": 162, "raw": 162, "r32": 324}
WEIGHTS = [f"weights/{name}.png" for name in "grass forest sand scree rock snow".split()]
ENGINES = {
    "unreal": ["heightmap.png", "normals.png", "colour.png", *WEIGHTS],
    "unity": ["heightmap.raw", "heightmap.json", "normals.png", "colour.png", *WEIGHTS],
    "godot": ["heightmap.raw", "heightmap.json", "heightmap.exr", "normals.png", "colour.png", *WEIGHTS],
    "blender": ["heightmap.png", "heightmap.exr", "normals.png", "colour.png", "terrain.glb"],
    "skylines": ["heightmap.png"],
    "skylines2": ["heightmap.png"],
}


def levels_in(archive, name="heightmap.png"):
    with zipfile.ZipFile(archive) as files:
        return np.array(Image.open(files.open(name)))


class Examples(Case):
    """Each runs in a folder that is both a checkout and a project that has installed the package."""

    def setUp(self):
        super().setUp()
        doodle().save("sketch.png")
        os.makedirs("node_modules/.bin")
        for name, target in [
            ("dist", ROOT / "dist"),
            ("node_modules/upland", ROOT),
            ("node_modules/.bin/upland", CLI[1]),
        ]:
            os.symlink(target, name)
        pathlib.Path("package.json").write_text('{"type": "module"}')
        self.environment = {**os.environ, "HOME": os.getcwd(), "npm_config_offline": "true"}
        self.environment["PATH"] = os.path.abspath("node_modules/.bin") + os.pathsep + os.environ["PATH"]

    def shell(self, line):
        done = subprocess.run(line, shell=True, capture_output=True, text=True, env=self.environment)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def assertIsTheSketch(self, levels, side, highest):
        self.assertEqual(levels.shape, (side, side))
        self.assertGreater(overlap(levels > 65535 * 200 / (highest + 200), np.array(doodle()) > 0), 0.85)

    def test_the_readmes_command(self):
        self.shell("node dist/cli/upland.js render --base sketch.png --engine unreal -o land.zip")
        self.assertIsTheSketch(levels_in("land.zip"), 1009, 1500)

    @slow
    def test_the_command_lines_first_example(self):
        self.shell("upland render --base sketch.png --set terrain.max_height=2200 --size 2049 -o land.png")
        self.assertIsTheSketch(by_gdal("land.png"), 2049, 2200)
        self.assertClose(self.floats("convert", "land.png").max(), 2200, 0.1)

    def test_a_project_goes_to_an_engine(self):
        os.symlink(SAVED / "project-1.zip", "land.zip")
        self.shell("upland render land.zip --engine unreal -o land-unreal.zip")
        self.assertEqual(levels_in("land-unreal.zip").shape, (127, 127))

    @slow
    def test_a_project_is_tiled_in_parallel(self):
        os.symlink(SAVED / "project-1.zip", "land.zip")
        self.shell("parallel upland world land.zip --jobs 1 --tiles=-2,{}:1,{} -o tiles ::: -2 -1 0 1")
        names = [f"tile_x{x}_y{y}.png" for x in range(-2, 2) for y in range(-2, 2)]
        self.assertCountEqual(os.listdir("tiles"), [*names, "tiles.json"])
        self.assertClose(by_gdal("tiles/tile_x0_y-1.png")[-1], by_gdal("tiles/tile_x0_y0.png")[0], 0)

    def test_the_library(self):
        report = """const facts = ({ width, height, data }) => [width, height, new Set(data).size];
            console.log(JSON.stringify([model, tile].map(facts)));"""
        pathlib.Path("use.js").write_text(LIBRARY_EXAMPLE + report)
        for (width, height, distinct), side in zip(json.loads(self.shell("node use.js")), [1025, 257], strict=True):
            self.assertEqual((width, height), (side, side))
            self.assertGreater(distinct, side * side / 2)

    def test_the_sites_archive_unpacks(self):
        self.shell("mkdir upland && tar -xzf dist/upland-site.tar.gz -C upland")
        self.assertEqual(self.shell("diff -r upland dist/web"), "")

    def test_npx_serves_the_page_at_port_8080(self):
        with subprocess.Popen(
            "npx --no upland serve",
            shell=True,
            text=True,
            env=self.environment,
            start_new_session=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        ) as server:
            try:
                said = server.stdout.readline()
                if "in use" in said:
                    self.skipTest("another program has port 8080")
                self.assertIn("http://127.0.0.1:8080/", said)
                connection = http.client.HTTPConnection("127.0.0.1", 8080)
                self.addCleanup(connection.close)
                connection.request("GET", "/")
                self.assertEqual(connection.getresponse().read(), (ROOT / "dist/web/index.html").read_bytes())
            finally:
                os.killpg(server.pid, signal.SIGTERM)


class Reference(Case):
    def lines(self, *lines):
        return self.many([shlex.split(line) for line in lines])

    def test_the_recipes_and_the_sidecar(self):
        pathlib.Path("whole.json").write_text(RECIPE_EXAMPLE)
        pathlib.Path("least.json").write_text('{"seed": 7}')
        levels = (40 * marked_land(403, 344)).astype("<u2")
        levels.tofile("land.r16")
        pathlib.Path("land.json").write_text(SIDECAR_EXAMPLE)
        whole, least, _ = self.lines("info whole.json --json", "info least.json --json", "convert land.r16 -o land.tif")
        whole, least = json.loads(whole), json.loads(least)
        self.assertEqual(
            [whole["name"], *map(whole["settings"].get, ["seed", "erosion.strength"])], ["My island", 7, 0.8]
        )
        self.assertEqual(least["settings"]["seed"], 7)
        self.assertClose(by_gdal("land.tif"), levels / 65535 * 1500, 0.001)

    def test_every_setting_keeps_its_values(self):
        # parameters-1.json has each one's choices, or the ends of its range. The tables are in recipe-1.json.
        tables = {key: [value] for key, value in json.loads((SAVED / "recipe-1.json").read_text())["settings"].items()}
        listed = {**tables, **json.loads((SAVED / "parameters-1.json").read_text())}
        # Neither bound can pass the other.
        listed.update({"terrain.min_height": [-12000], "terrain.max_height": [30000]})
        listed.pop("generator", None)  # It only records what made the land.
        given = [(key, value) for key, values in listed.items() for value in values]
        self.many(
            [
                [
                    "render",
                    f"--set={key}={value if isinstance(value, str) else json.dumps(value)}",
                    "-o",
                    f"{index}.json",
                ]
                for index, (key, value) in enumerate(given)
            ]
        )
        for index, (key, value) in enumerate(given):
            self.assertEqual(json.loads(pathlib.Path(f"{index}.json").read_text())["settings"][key], value, key)

    def test_every_format_keeps_its_name(self):
        paths = {name: f"{name}.{EXTENSIONS.get(name, name)}" for name in [*MAPS, *STARTS, *LENGTHS, "stl", "trees"]}
        self.lines(*(f"render {SMALL} --size 9 --format {name} -o {path}" for name, path in paths.items()))
        files = {name: pathlib.Path(path).read_bytes() for name, path in paths.items()}
        for name in MAPS:
            with Image.open(paths[name]) as image:
                self.assertEqual((image.format, image.size), ("PNG", (9, 9)), name)
        self.assertEqual({name: files[name][: len(start)] for name, start in STARTS.items()}, STARTS)
        self.assertEqual({name: len(files[name]) for name in LENGTHS}, LENGTHS)
        self.assertEqual(len(files["stl"]), 84 + 50 * int.from_bytes(files["stl"][80:84], "little"))
        self.assertEqual({row.count(b",") for row in files["trees"].splitlines()}, {4})

    def test_every_engine_keeps_its_files(self):
        engines = cases(["unreal", "unity", "godot", "blender"], ["skylines", "skylines2"])
        self.lines(
            *(
                f"render {SMALL} --set size.width=33 --set size.height=33 --engine {engine} -o {engine}.zip"
                for engine in engines
            )
        )
        for engine in engines:
            with zipfile.ZipFile(f"{engine}.zip") as files:
                self.assertLessEqual({"README.txt", *ENGINES[engine]}, set(files.namelist()), engine)

    def test_every_option_changes_what_is_written(self):
        doodle().save("sketch.png")
        Image.merge("RGB", [doodle(), doodle().rotate(90), doodle()]).save("rgb.png")
        Image.new("RGB", (8, 8), "#85817c").save("rock.png")
        Image.new("L", (8, 8)).save("black.png")
        (40 * marked_land()).astype("<u2").tofile("land.raw")
        render = f"render {SMALL} --size 17"
        options = {
            "--base sketch.png": (render, "r32"),
            "--types rock.png": (f"{render} --format types", "png"),
            "--trees black.png": (render, "csv"),
            "--mesh-error 200": (render, "stl"),
            "--guide sketch.png": ("world --set world.source=noise --tile 7,1 --size 9", "r32"),
            "--size 12x10": ("convert sketch.png", "r32"),
            "--read-as terrarium": ("convert rgb.png", "r32"),
            "--read-as u16be": ("convert land.raw", "r32"),
            "--raw-width 96": ("convert land.raw", "png"),
        }
        self.lines(
            *(
                f"{command} {words} -o {index}-{name}.{extension}"
                for index, (option, (command, extension)) in enumerate(options.items())
                for name, words in [("with", option), ("without", "")]
            )
        )
        for index, (option, (_, extension)) in enumerate(options.items()):
            files = {pathlib.Path(f"{index}-{name}.{extension}").read_bytes() for name in ["with", "without"]}
            self.assertEqual(len(files), 2, option)
