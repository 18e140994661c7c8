"""A project keeps what it needs and nothing private, and a command loses no work."""
import io
import json
import os
import pathlib
import subprocess
import zipfile

import numpy as np
from PIL import Image, PngImagePlugin

from support import CLI, Case, doodle

SECRET = "Rose Cottage"


class Keeping(Case):
    def test_a_photograph_keeps_its_pixels_and_its_orientation_and_no_more(self):
        exif = Image.Exif()
        exif.update({0x0112: 6, 0x010E: SECRET, 0x8825: {1: "N", 27: SECRET.encode()}})
        text = PngImagePlugin.PngInfo()
        text.add_itxt("XML:com.adobe.xmp", SECRET)
        picture = doodle().convert("RGB").crop((0, 0, 256, 200))
        picture.save("a.jpg", exif=exif.tobytes(), comment=SECRET, progressive=True)
        with open("a.jpg", "ab") as file:  # Phones add further pictures, with metadata of their own.
            file.write(pathlib.Path("a.jpg").read_bytes())
        picture.save("a.png", exif=exif.tobytes(), pnginfo=text)
        picture.save("a.webp", exif=exif.tobytes(), xmp=SECRET.encode())
        picture.save("a.tif", tiffinfo={0x010E: SECRET, 0x013B: SECRET, 0x8825: {27: SECRET.encode()}})
        picture.save("placed.jpg", exif=exif.tobytes())
        pathlib.Path("placed.jgw").write_text("30\n0\n0\n-30\n500000\n5000000\n")
        for name in ["a.jpg", "a.png", "a.webp", "a.tif", "placed.jpg"]:
            with self.subTest(name):
                self.assertIn(SECRET.encode(), pathlib.Path(name).read_bytes())
                self.upland("render", "--base", name, "--size", 17, "-o", "a.zip")
                with zipfile.ZipFile("a.zip") as project:
                    stored = project.read(json.loads(project.read("recipe.json"))["sources"]["base"]["file"])
                self.assertNotIn(SECRET.encode(), stored)
                if name == "placed.jpg":
                    continue
                kept = Image.open(io.BytesIO(stored))
                self.assertClose(np.array(kept), np.array(Image.open(name)), 0)
                if name != "a.tif":
                    self.assertEqual(dict(kept.getexif()), {0x0112: 6} if name == "a.jpg" else {})

    def test_a_project_opens_with_damaged_previews(self):
        heights = self.floats("render", "--size", 33)
        self.upland("render", "--size", 33, "-o", "a.zip")

        def damage(name):
            with zipfile.ZipFile("a.zip") as project:
                at = project.getinfo(name).header_offset + 100
            content = bytearray(pathlib.Path("a.zip").read_bytes())
            content[at] ^= 0xFF
            pathlib.Path("a.zip").write_bytes(content)

        damage("thumbnail.png")
        damage("result.png")
        self.assertClose(self.floats("convert", "a.zip"), heights, 0)
        damage("result.r32")
        self.refused("result.r32 in the ZIP is damaged", "info", "a.zip")

    def test_a_stamp_too_many_is_refused(self):
        words = []
        for index in range(33):
            Image.new("L", (4, 4), index).save(f"{index}.png")
            words += ["--stamp", f"{index}.png"]
        self.refused("32.png.* 32 heightmaps", "render", *words, "--size", 17, "-o", "a.zip")

    def test_a_recipe_says_that_it_lacks_its_base(self):
        doodle().save("isle.png")
        self.assertIn("keep isle.png with it", self.upland("render", "--base", "isle.png", "-o", "a.json"))
        self.assertIn("saved with isle.png", self.upland("render", "a.json", "--size", 17, "-o", "a.png"))
        self.assertNotIn(
            "saved with", self.upland("render", "a.json", "--base", "isle.png", "--size", 17, "-o", "a.png")
        )

    def test_of_two_runs_into_one_folder_only_one_succeeds(self):
        for attempt in range(3):
            words = ["world", "--tiles", "9,9:9,9", "--size", "17", "-o", f"tiles{attempt}"]
            runs = [
                subprocess.Popen(
                    [*CLI, *words, f"--set=seed={seed}"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
                )
                for seed in (1, 2)
            ]
            self.assertEqual(sorted(run.wait() for run in runs), [0, 1])
            self.assertEqual(sorted(os.listdir(f"tiles{attempt}")), ["tile_x9_y9.png", "tiles.json"])

    def test_an_output_that_cannot_be_written_is_found_first(self):
        # The base is missing too, and would be the next thing to be looked at.
        self.refused(
            "nowhere/a.png: there is no such file or folder", "render", "--base", "b.png", "-o", "nowhere/a.png"
        )
        os.mkdir("a.png")
        self.refused("a.png: it is a folder", "render", "--base", "b.png", "-o", "a.png")
