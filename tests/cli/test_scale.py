"""Many cores, many machines, and maps past 8193 samples."""
import json
import os
import re
import subprocess
import urllib.parse
import zipfile
from pathlib import Path

import numpy as np
from PIL import Image

from levels import square
from support import CLI, ROOT, Case, by_gdal, cases

QUICK = ["--set", "world.source=noise", "--set", "erosion.strength=0", "--size", "17"]


def with_cores(cores, in_helpers=""):
    """Node's options for a machine of that many cores. Each helper leaves a line in helpers.txt."""
    code = f"""import os from "node:os"; import fs from "node:fs";
        import {{ isMainThread, threadId, MessagePort }} from "node:worker_threads";
        os.availableParallelism = () => {cores};
        if (!isMainThread) {{ fs.appendFileSync("helpers.txt", "started\\n"); {in_helpers} }}"""
    return ["--import", "data:text/javascript," + urllib.parse.quote(code)]


def files_in(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


class Cores(Case):
    starts_processes = True

    def test_a_large_model_is_the_same_on_any_cores_and_when_a_helper_dies(self):
        dies = """const { postMessage } = MessagePort.prototype; let replies = 0;
            MessagePort.prototype.postMessage = function (...given) {
                if (threadId === 1 && given[0] instanceof Uint8Array && ++replies === 3) {
                    fs.writeFileSync("died.txt", ""); process.exit(1); }
                postMessage.apply(this, given); };"""
        words = ["render", "--preset", "island", "--size", "4097x1100", "-o"]
        self.assertEqual(self.attempt([*words, "one.png", "--jobs", "1"], with_cores(3)).stderr, "")
        self.assertFalse(os.path.exists("helpers.txt"))
        self.assertEqual(self.attempt([*words, "three.png"], with_cores(3, dies)).stderr, "")
        self.assertGreaterEqual(Path("helpers.txt").read_text().count("started"), 2)
        self.assertTrue(os.path.exists("died.txt"))
        self.assertEqual(Path("one.png").read_bytes(), Path("three.png").read_bytes())
        self.assertTrue(np.array_equal(np.asarray(Image.open("one.png")), by_gdal("one.png")))
        self.assertEqual(self.info("one.png")["extent"], 18000)

    def test_tiles_are_the_same_on_any_cores(self):
        for words in (
            ["render", "--split", "3", "--engine", "unity", "--size", "33"],
            ["world", "--tiles", "0,0:4,1", *QUICK],
        ):
            for cores in (1, 3):
                self.assertEqual(self.attempt([*words, "-o", f"{words[0]}{cores}"], with_cores(cores)).stderr, "")
            self.assertEqual(files_in(f"{words[0]}1"), files_in(f"{words[0]}3"))
        self.assertEqual(Path("helpers.txt").read_text().count("started"), 4)


class Shards(Case):
    starts_processes = True

    def test_shards_share_out_one_run(self):
        for words, shards in ((["world", "--tiles", "-2,0:4,1"], 3), (["render", "--split", "2"], 5)):
            name = words[0]
            parts = [f"{name}{index}" for index in range(1, shards + 1)]
            self.many(
                [
                    [*words, *QUICK, "-o", name],
                    *([*words, *QUICK, "--shard", f"{part[-1]}/{shards}", "-o", part] for part in parts),
                ]
            )
            self.assertEqual(
                {path: content for part in parts for path, content in files_in(part).items()}, files_in(name)
            )
            self.assertEqual(sum(len(files_in(part)) - 1 for part in parts), len(files_in(name)) - 1)

    def test_the_manuals_slurm_and_parallel_examples_equal_one_run(self):
        blocks = re.findall(r"```sh\n(.*?)```", (ROOT / "docs/command-line.md").read_text(), re.S)
        slurm, parallel = (next(block for block in blocks if mark in block) for mark in ("#SBATCH", "parallel "))
        program = Path("upland")
        program.write_text(f'#!/bin/sh\nexec {" ".join(CLI)} "$@" --size 17\n')
        program.chmod(0o755)
        self.many(
            [
                ["render", *QUICK, "-o", "land.zip"],
                ["world", "land.zip", re.search(r"--tiles=\S+", slurm)[0], "--size", "17", "-o", "whole"],
            ]
        )
        first, last = map(int, re.search(r"--array=(\d+)-(\d+)", slurm).groups())
        tasks = [{"SLURM_ARRAY_TASK_ID": str(task), "SLURM_CPUS_PER_TASK": "1"} for task in range(first, last + 1)]
        for folder, script, runs in (("by_slurm", slurm, tasks), ("by_parallel", parallel, [{}])):
            for given in runs:
                done = subprocess.run(
                    ["bash", "-c", script],
                    capture_output=True,
                    text=True,
                    env={**os.environ, **given, "HOME": os.getcwd(), "PATH": f"{os.getcwd()}:{os.environ['PATH']}"},
                )
                self.assertEqual(done.returncode, 0, done.stderr)
            os.rename("tiles", folder)
            self.assertEqual(files_in(folder), files_in("whole"))

    def test_a_rerun_makes_again_only_what_is_missing_or_cut_short(self):
        formats = ["png16", "r16", "r32", "tiff", "exr", "glb", "stl", "vectors", "weights", "trees"]
        commands = [
            ["world", *QUICK, "--set", "world.tile_size=400", "--tiles", "0,0:4,0", "--format", name, "-o", name]
            for name in formats
        ]
        self.many(commands)
        whole = {name: files_in(name) for name in formats}
        for name in formats:
            empty, halved, nearly, missing, kept = sorted(Path(name).glob("tile_*"))
            os.truncate(empty, 0)
            os.truncate(halved, 30 if name == "trees" else halved.stat().st_size // 2)
            os.truncate(nearly, nearly.stat().st_size - 2)
            missing.rename(f"{missing}.upland-0123456789ab.part")
            os.utime(kept, (1, 1))
            os.truncate(f"{name}/tiles.json", 9)
        self.many(commands)
        for name in formats:
            self.assertEqual(files_in(name), whole[name], name)
            self.assertEqual(max(Path(name).glob("tile_*")).stat().st_mtime, 1, name)

    def test_a_bad_shard_is_refused(self):
        words = ["world", *QUICK, "--tiles", "0,0:1,1", "-o", "tiles", "--shard"]
        outcomes = self.attempt_many(
            [
                *([*words, shard] for shard in ("0/4", "5/4", "1/0", "1/1000001", "one", "1")),
                ["render", "--shard", "1/2", "-o", "a.png"],
            ]
        )
        for code, said in outcomes:
            self.assertEqual(code, 2, said)
            self.assertIn("--shard", said)
        self.assertEqual(os.listdir(), [])


class Oversize(Case):
    def test_a_map_past_8193_is_one_map_in_every_streamed_format_and_in_tiles(self):
        for width, height in cases([(16385, 33)], [(16385, 1025)]):
            layers = [{"kind": "site", "points": square(500, 0, 12), "height": 1321}]
            Path("a.json").write_text(json.dumps({"layers": layers}))
            words = ["render", "a.json", "--preset", "alpine", "--size"]
            self.many(
                [
                    *([*words, f"{width}x{height}", "-o", f"a.{kind}"] for kind in ("tif", "r16")),
                    [
                        *words,
                        f"{width // 4 + 1}x{height // 4 + 1}",
                        "--split",
                        4,
                        "--format",
                        "r32",
                        "-o",
                        f"tiles{height}",
                    ],
                ]
            )
            metres = by_gdal("a.tif")
            self.assertEqual(metres.shape, (height, width))
            self.assertClose(metres[height // 2, round((0.5 + 500 / 18000) * (width - 1))], 1321, 0.01)
            scale = json.loads(Path("a.r16.json").read_text())
            levels = np.fromfile("a.r16", "<u2").reshape(metres.shape)
            self.assertClose(
                scale["min_height"] + levels / 65535 * (scale["max_height"] - scale["min_height"]), metres, 0.05
            )
            down, across = height // 4, width // 4
            tile = np.fromfile(f"tiles{height}/tile_x2_y1.r32", "<f4").reshape(down + 1, across + 1)
            self.assertTrue(np.array_equal(tile, metres[down : 2 * down + 1, 2 * across : 3 * across + 1]))

    def test_works_built_in_place_are_those_of_a_saved_project(self):
        layers = [
            {"kind": "site", "points": square(100, 0, 150), "height": 90},
            {"kind": "road", "points": [[-700, -600], [100, 0]], "max_grade": 0.3},
        ]
        Path("a.json").write_text(json.dumps({"layers": layers}))
        self.many(
            [["render", "a.json", "--preset", "hills", "--size", "300", "-o", name] for name in ("a.r32", "a.zip")]
        )
        self.assertEqual(Path("a.r32").read_bytes(), zipfile.ZipFile("a.zip").read("result.r32"))

    def test_a_project_that_is_written_in_pieces_is_a_sound_zip(self):
        self.many(
            [["render", "--set", "erosion.strength=0", "--size", "1500", "-o", name] for name in ("a.r32", "a.zip")]
        )
        self.assertEqual(
            subprocess.run(["unzip", "-p", "a.zip", "result.r32"], capture_output=True, check=True).stdout,
            Path("a.r32").read_bytes(),
        )
        entry = zipfile.ZipFile("a.zip").getinfo("result.r32")
        own_header = np.frombuffer(Path("a.zip").read_bytes(), "<u4", 3, entry.header_offset + 14)
        self.assertEqual(list(own_header), [entry.CRC, 9000000, 9000000])

    def test_land_that_cannot_be_carved_so_large_is_enlarged_and_says_so(self):
        words = ["render", "--set", "erosion.strength=0", "--size"]
        said = self.many([[*words, "16385x9", "-o", "a.tif"], [*words, "8193x5", "-o", "b.tif"]])
        self.assertIn("made at 8193 samples and enlarged", said[0])
        self.assertClose(by_gdal("a.tif")[::2, ::2], by_gdal("b.tif"), 0.01)

    def test_a_size_past_a_formats_limit_is_refused(self):
        outcomes = self.attempt_many(
            [
                ["render", "--size", "16386", "-o", "a.png"],
                ["render", "--size", "8194", "-o", "a.exr"],
                ["world", "--tile", "0,0", "--size", "8194", "-o", "a.png"],
            ]
        )
        for (code, said), cause in zip(outcomes, ("16385.*tiles", "8193.*16385", "8193")):
            self.assertEqual(code, 1)
            self.assertRegex(said, cause)
        self.assertEqual(os.listdir(), [])
