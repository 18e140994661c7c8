"""Generator 1 gives the very files that release 1 gave. saved/fingerprints-1.json holds their SHA-256 digests."""
import base64
import hashlib
import json
import pathlib
import struct

from support import ROOT, Case

SAVED = ROOT / "tests/saved"
PRESETS = ["island", "alpine", "volcano", "canyon", "mesa", "hills", "fjords", "dunes", "flat", "sea"]
SOURCES = ["noise", "diamond_square", "midpoint", "random_squares", "dunes"]


def write_tga(name, side, colour_at):
    """Whole numbers in an uncompressed file, so that no library's version can change the input."""
    header = struct.pack("<BBB5xHHHHBB", 0, 0, 2, 0, 0, side, side, 24, 32)
    pixels = b"".join(bytes(colour_at(x, y)[::-1]) for y in range(side) for x in range(side))
    pathlib.Path(name).write_bytes(header + pixels)


def write_inputs():
    def level(x, y):
        return (abs(x - 40) + abs(2 * y - 70) < 24) + ((x - 48) ** 2 + (y - 46) ** 2 < 1200)

    write_tga("sketch.tga", 96, lambda x, y: [[0, 110, 255][level(x, y)]] * 3)
    write_tga("colours.tga", 96, lambda x, y: [(40, 90, 220), (60, 170, 60), (130, 90, 50)][level(x, y)])
    write_tga("smooth.tga", 33, lambda x, y: [20 + abs(x * y % 400 - 200) // 2 + 3 * x] * 3)
    rows = [" ".join(str(900 + 9 * abs(x % 22 - 11) + 4 * y + x * y * 7919 % 13) for x in range(70)) for y in range(50)]
    pathlib.Path("survey.asc").write_text("ncols 70\nnrows 50\nxllcorner 0\nyllcorner 0\ncellsize 30\n" + "\n".join(rows))
    dabs = [[0.1, 0.1, 1, 0.3, 0, 0], [0.15, 0.05, 0.5, 0.3, 0, 0]]
    pathlib.Path("strokes.json").write_text(json.dumps({
        "base.shape": "hills",
        "base.lines": [[0, "ridge", -0.3, 0, 0.8], [0, "ridge", 0.1, -0.3, 0.6], [1, "river", 0, 0, 0], [1, "river", 0.4, 0.4, 0]],
        "strokes": [{"brush": brush, "radius": 0.1, "softness": 0.5, "dabs": dabs} for brush in ["raise", "protect"]],
        "world_strokes": [{"brush": "raise", "radius": 900, "softness": 0.5, "dabs": [[9000, 0, 1, 80, 0, 0]]}],
    }))
    link = (SAVED / "link-1.txt").read_text().strip().removeprefix("#project=").split("&")[0]
    pathlib.Path("link.zip").write_bytes(base64.urlsafe_b64decode(link + "=="))


def commands():
    """Each is a name, its words, and whether it opens something saved, which needs no --set generator=1."""
    lands = [(name, ["--preset", name], False) for name in PRESETS]
    lands += [(name, ["--base", name], False) for name in ["sketch.tga", "colours.tga", "smooth.tga", "survey.asc"]]
    lands += [("noise", [], False), ("strokes", ["strokes.json"], False), ("link", ["link.zip"], True)]
    lands += [(name, [SAVED / name], True) for name in ["project-1.zip", "recipe-1.json"]]
    for name, words, is_saved in lands:
        yield f"{name} model.r32", ["render", *words, "--size=200"], is_saved
        small = [] if is_saved else ["--set=size.width=129", "--set=size.height=129"]
        yield f"{name} edge.r32", ["world", *words, *small, "--tile=2,0", "--size=65"], is_saved
    yield "large model.r32", ["render", "--preset=alpine", "--size=1201x700"], False
    yield "far tile.r32", ["world", "--set=world.land=1", "--tile=-9000,31", "--size=513"], False
    yield "guided tile.r32", ["world", "--guide=sketch.tga", "--tile=7,1", "--size=65"], False
    for source in SOURCES:
        yield f"{source} tile.r32", ["world", f"--set=world.source={source}", "--set=world.land=1", "--tile=30,2", "--size=65"], False
    for picture in ["colour", "flow", "wear", "sediment", "water"]:
        yield f"volcano {picture}.png", ["render", "--preset=volcano", "--size=129", f"--format={picture}"], False


def fingerprint(path):
    return hashlib.sha256(pathlib.Path(path).read_bytes()).hexdigest()[:24]


class Release1(Case):
    def test_old_commands_and_files_give_their_old_land(self):
        write_inputs()
        recorded = json.loads((SAVED / "fingerprints-1.json").read_text())
        self.assertEqual([name for name, _, _ in commands()], list(recorded["files"]))
        self.many([[*words, *([] if is_saved else ["--set=generator=1"]), "-o", name] for name, words, is_saved in commands()])
        for name in recorded["files"]:
            with self.subTest(name):
                self.assertEqual(fingerprint(name), recorded["files"][name])

    def test_a_folder_of_tiles_that_release_1_began_is_resumed(self):
        self.upland("world", SAVED / "recipe-1.json", "--tiles=40,0:40,0", "--size=9", "-o", "tiles")
        self.assertEqual(fingerprint("tiles/tiles.json"), json.loads((SAVED / "fingerprints-1.json").read_text())["manifest"])
