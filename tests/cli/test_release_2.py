"""Generator 2 gives the very files that release 2 gave. saved/fingerprints-2.json holds their SHA-256 digests."""
import json

from support import Case
from test_release_1 import SAVED, fingerprint, write_inputs

PRESETS = ["island", "alpine", "ridges", "canyon", "volcano", "hills", "badlands", "dunes"]
COMMANDS = {
    **{f"{name}.r32": ["render", f"--preset={name}", "--size=400x150"] for name in PRESETS},
    **{f"{name}.r32": ["render", f"--base={name}", "--size=200"] for name in ["sketch.tga", "survey.asc"]},
    "recipe.r32": ["render", SAVED / "recipe-2.json", "--size=200"],
    "edge.r32": ["world", "--set=size.width=129", "--set=size.height=129", "--tile=2,0", "--size=65"],
    "far.r32": ["world", "--set=world.land=1", "--tile=-9000,31", "--size=257"],
}


class Release2(Case):
    def test_recipes_give_the_land_that_they_gave(self):
        write_inputs()
        self.many([[*words, "--set=generator=2", "-o", name] for name, words in COMMANDS.items()])
        self.assertEqual({name: fingerprint(name) for name in COMMANDS}, json.loads((SAVED / "fingerprints-2.json").read_text()))
