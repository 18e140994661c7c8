"""Within one build, a project gives the same files whatever was made before it, and on any number of cores."""
import pathlib

from support import Case, cases, doodle

PRESETS = cases(["island", "canyon", "dunes"], more=["alpine", "volcano", "mesa", "hills", "fjords", "valley", "glen"])
SOURCES = ["noise", "diamond_square", "midpoint", "random_squares", "dunes"]


def commands():
    for preset in PRESETS:
        yield ["render", f"--preset={preset}", "--size=65"]
    yield ["render", "--base=sketch.png", "--size=70x50"]
    yield ["world", "--preset=hills", "--set=size.width=33", "--set=size.height=33", "--tile=2,0", "--size=33"]
    for source in SOURCES:
        yield ["world", f"--set=world.source={source}", "--set=world.land=1", "--tile=30,2", "--size=33"]


class Determinism(Case):
    def test_the_order_of_commands_does_not_matter(self):
        doodle().save("sketch.png")
        numbered = list(enumerate(commands()))
        self.many([[*words, "-o", f"{index}-forwards.r32"] for index, words in numbered])
        self.many([[*words, "-o", f"{index}-backwards.r32"] for index, words in reversed(numbered)])
        files = [
            [pathlib.Path(f"{index}-{way}.r32").read_bytes() for way in ["forwards", "backwards"]]
            for index, _ in numbered
        ]
        for (_, words), (forwards, backwards) in zip(numbered, files):
            self.assertTrue(forwards == backwards, words)
        self.assertEqual(len({forwards for forwards, _ in files}), len(numbered))

    def test_the_number_of_cores_does_not_matter(self):
        self.starts_processes = True
        for jobs in [1, 3]:
            self.upland("render", "--preset=volcano", "--size=1100", f"--jobs={jobs}", "-o", f"{jobs}.r32")
        self.assertTrue(pathlib.Path("1.r32").read_bytes() == pathlib.Path("3.r32").read_bytes())
