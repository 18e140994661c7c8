"""Writes docs/images/drawings.jpg: drawings of several kinds, each over its land."""
import subprocess
import tempfile

from PIL import Image

from drawings import KINDS, Island
from support import CLI, ROOT

SHOWN = ["decorated", "squares askew", "photo in shadow", "hatched", "crayon", "felt tips", "inked map", "atlas"]
WIDTH, HEIGHT = 300, 225
sheet = Image.new("RGB", (4 * WIDTH, 4 * HEIGHT))
with tempfile.TemporaryDirectory() as folder:
    for index, kind in enumerate(SHOWN):
        KINDS[kind][0](Island(index, (2 * WIDTH, 2 * HEIGHT))).save(f"{folder}/0.png")
        subprocess.run(
            [*CLI, "render", "0.png", "--longer=600", "--format=relief", "-o", "1.png"],
            cwd=folder,
            check=True,
            stdout=subprocess.DEVNULL,
        )
        for row in range(2):
            with Image.open(f"{folder}/{row}.png") as picture:
                sheet.paste(
                    picture.resize((WIDTH, HEIGHT), Image.LANCZOS), (index % 4 * WIDTH, (index // 4 * 2 + row) * HEIGHT)
                )
sheet.save(ROOT / "docs/images/drawings.jpg", quality=82)
