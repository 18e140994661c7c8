"""Erodes plain.r32 with FastScape for some steps. Prints their time and their mean cut in dry land, as JSON."""
import json
import sys
import time

import fastscapelib_fortran as fastscape
import numpy as np

before = np.maximum(np.fromfile("plain.r32", "<f4").astype("f8"), 0)
side = round(before.size**0.5)
fastscape.fastscape_init()
fastscape.fastscape_set_nx_ny(side, side)
fastscape.fastscape_setup()
fastscape.fastscape_set_xl_yl(18000, 18000)
fastscape.fastscape_set_dt(2e4)
fastscape.fastscape_set_bc(1111)
fastscape.fastscape_init_h(before.copy())
# Its cheapest useful setting: stream power along one receiver, diffusion on the slopes, and no sediment.
fastscape.fastscape_set_erosional_parameters(
    np.full(before.size, 2e-5), -1, 0.4, 1, np.full(before.size, 1e-3), -1, 0, 0, -2
)

started = time.perf_counter()
for _ in range(int(sys.argv[1])):
    fastscape.fastscape_execute_step()
taken = time.perf_counter() - started
after = np.zeros_like(before)
fastscape.fastscape_copy_h(after)
print(json.dumps({"ms": 1000 * taken, "cut": (before - after)[before > 0].mean()}))
