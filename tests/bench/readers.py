"""Writes one land in many formats, at the side given, and prints the files' names."""
import gzip
import pathlib
import struct
import subprocess
import sys
import zipfile

import numpy as np
from PIL import Image

from drawings import KINDS, Island
from support import marked_land
from test_surveys import survey

side = int(sys.argv[1])
land = (marked_land(side, side) + np.random.default_rng(1).normal(size=(side, side))).round(2)
survey("deflate.tif", land, options=["COMPRESS=DEFLATE"])
survey("zstd.tif", land, options=["COMPRESS=ZSTD"])
survey("lerc.tif", land, options=["COMPRESS=LERC"])
survey("land.bt", land, driver="BT")
survey("land.xyz", land, driver="XYZ", options=["DECIMAL_PRECISION=2"])
survey("land.asc", land, driver="AAIGrid", options=["DECIMAL_PRECISION=2"])
pathlib.Path("land.asc.gz").write_bytes(gzip.compress(pathlib.Path("land.asc").read_bytes(), 1))
pathlib.Path("land.ter").write_bytes(
    b"TERRAGENTERRAIN " + struct.pack("<4sI4shh", b"SIZE", side - 1, b"ALTW", 999, 0) + land.astype("<i2").tobytes()
)
Image.fromarray((land * 50).astype("u2")).save("land.png")
for name in ["land.pgm", "land.webp", "plain.exr"]:
    subprocess.run(["convert", "land.png", name], check=True)
subprocess.run(["exrmaketiled", "-z", "dwaa", "plain.exr", "dwaa.exr"], check=True)
half = side // 2
with zipfile.ZipFile("mosaic.zip", "w") as packed:
    for x, y in [(0, 0), (0, half), (half, 0), (half, half)]:
        packed.write(
            survey(f"{x}-{y}.tif", land[y : y + half, x : x + half], transform=(30 * x, 30, 0, -30 * y, 0, -30))
        )
KINDS["photo of squares on a table"][0](Island(1, (side, side))).save("drawing.jpg")
print(
    *"deflate.tif zstd.tif lerc.tif dwaa.exr land.png land.webp land.pgm land.ter land.bt".split(),
    *"land.asc land.asc.gz land.xyz mosaic.zip drawing.jpg".split(),
    sep="\n",
)
