"""Runs the built command line in a scratch folder."""
import atexit
import json
import os
import pathlib
import select
import subprocess
import tempfile
import unittest

import numpy as np
from osgeo import gdal
from PIL import Image, ImageDraw

gdal.UseExceptions()
ROOT = pathlib.Path(__file__).resolve().parents[2]
CLI = ["node", str(ROOT / "dist/cli/upland.js")]
SAMPLES = pathlib.Path(os.environ.get("UPLAND_SAMPLES", ROOT.parent / "shared/data"))
FAULTS = SAMPLES / "faults"
needs_samples = unittest.skipUnless((SAMPLES / "pngsuite").is_dir(), "the sample data is absent")
IS_THOROUGH = bool(os.environ.get("UPLAND_SLOW_TESTS"))
slow = unittest.skipUnless(IS_THOROUGH, "it is in the slow suite: scripts/test slow")


def cases(usual, more):
    """The further cases run only in the slow suite."""
    return [*usual, *(more if IS_THOROUGH else [])]


def settings(**given):
    return [word for key, value in given.items() for word in ("--set", f"{key.replace('__', '.')}={value}")]


def marked_land(width=48, height=40):
    """Smooth land in metres, like itself under no flip or turn."""
    y, x = np.mgrid[0 : 1 : height * 1j, 0 : 1 : width * 1j]
    peak = 700 * np.exp(-((x - 0.25) ** 2 + (y - 0.15) ** 2) / 0.02)
    return (100 + 200 * x + 60 * np.sin(7 * y + 3 * x) + peak).astype("f4")


def doodle():
    """An island with a ridge in its north-west."""
    image = Image.new("L", (256, 256))
    pen = ImageDraw.Draw(image)
    pen.polygon([(30, 60), (120, 20), (230, 70), (200, 140), (225, 220), (110, 200), (40, 170)], fill=100)
    pen.line([(70, 130), (90, 80), (150, 65)], fill=255, width=30, joint="curve")
    return image


def by_gdal(path):
    return gdal.Open(str(path)).ReadAsArray()


def correlation(a, b):
    return np.corrcoef(np.ravel(a), np.ravel(b))[0, 1]


def shrunk(mask, shape):
    """Corner sample to corner sample."""
    return mask[np.ix_(*[np.linspace(0, have - 1, want).round().astype(int) for have, want in zip(mask.shape, shape)])]


def overlap(found, drawn):
    """Intersection over union."""
    drawn = shrunk(drawn, found.shape)
    return (found & drawn).sum() / (found | drawn).sum()


PATIENCE = 200
_runners = {}


@atexit.register
def _stop_runners():
    while _runners:
        with _runners.popitem()[1] as runner:
            runner.kill()


def _run_warm(words, node_options):
    """Runs a command in a process that stays for the next one."""
    if node_options not in _runners:
        _runners[node_options] = subprocess.Popen(
            ["node", *node_options, ROOT / "tests/cli/commands.js"],
            cwd=ROOT,
            text=True,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
    runner = _runners[node_options]
    print(json.dumps({"folder": os.getcwd(), "words": words}), file=runner.stdin, flush=True)
    answer = select.select([runner.stdout], [], [], PATIENCE)[0] and runner.stdout.readline()
    if not (answer and answer.startswith('{"code":')):
        _stop_runners()
        raise AssertionError(f"upland crashed, hung or wrote to standard error: {words}: {answer}")
    code, said = json.loads(answer).values()
    return subprocess.CompletedProcess(words, code, *((said, "") if code == 0 else ("", said)))


class Case(unittest.TestCase):
    node_options = ()
    starts_processes = False  # Whether each command gets one of its own, as a user's does.

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def attempt(self, words, node_options=()):
        words = [str(word) for word in words]
        if not (self.starts_processes or node_options):
            return _run_warm(words, tuple(self.node_options))
        command = [CLI[0], *self.node_options, *node_options, CLI[1], *words]
        return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)

    def upland(self, *words):
        done = self.attempt(words)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout

    def attempt_many(self, commands):
        """Gives each one's exit code and what it said."""
        outcomes = [_run_warm([str(word) for word in words], ()) for words in commands]
        return [(done.returncode, done.stdout + done.stderr) for done in outcomes]

    def many(self, commands):
        outcomes = self.attempt_many(commands)
        self.assertEqual([said for code, said in outcomes if code != 0], [])
        return [said for _, said in outcomes]

    def refused(self, cause, *words, code=1, node_options=()):
        before = sorted(os.listdir())
        done = self.attempt(words, node_options)
        self.assertEqual(done.returncode, code, done.stderr)
        self.assertRegex(done.stderr, cause)
        self.assertEqual(done.stderr.count("\n"), 1)
        self.assertEqual(sorted(os.listdir()), before)

    def info(self, path, *words):
        return json.loads(self.upland("info", path, "--json", *words))

    def floats(self, *words):
        """The heights that a command writes."""
        self.upland(*words, "-o", "out.tif")
        return by_gdal("out.tif")

    def picture(self, name, words):
        """The map of that format."""
        self.upland(*words, "--format", name, "-o", "out.png")
        return np.array(Image.open("out.png"))

    def assertClose(self, found, expected, within):
        self.assertEqual(np.shape(found), np.shape(expected))
        self.assertLessEqual(np.abs(np.asarray(found, "f8") - expected).max(), within)
