"""Times one peer on input.r32, and prints its time and its largest difference from ours.bin as JSON."""
import io
import json
import sys
import timeit

import numpy as np
import scipy.fft
from PIL import Image
from scipy import interpolate, ndimage

field = np.fromfile("input.r32", "<f4")
field = field.reshape(2 * [round(field.size**0.5)])


def rbf(kernel, epsilon):
    centres, places = (np.mgrid[0 : 23 : count * 1j, 0 : 23 : count * 1j].reshape(2, -1).T for count in (24, 384))
    return interpolate.RBFInterpolator(centres, field.ravel(), kernel=kernel, epsilon=epsilon, degree=-1)(places)


def png():
    file = io.BytesIO()
    Image.fromarray((field * 65535 + 0.5).astype("u2")).save(file, "PNG", compress_level=6)
    return file


work = {
    "fft": lambda: scipy.fft.irfft2(scipy.fft.rfft2(field)),
    "gaussian": lambda: ndimage.gaussian_filter(field, 8, mode="nearest"),
    "median": lambda: ndimage.median_filter(field, 3, mode="nearest"),
    "mean": lambda: ndimage.uniform_filter(field, 15, mode="nearest"),
    "rbf_gaussian": lambda: rbf("gaussian", (-np.log(0.15)) ** 0.5),
    "rbf_multiquadric": lambda: rbf("inverse_multiquadric", 0.9),
    "png": png,
}[sys.argv[1]]

report = {"ms": 1000 * min(timeit.repeat(work, number=1, repeat=3))}
result = work()
if work is png:
    report["difference"] = np.abs(np.array(Image.open("ours.bin"), "f8") - np.array(Image.open(result))).max() / 65535
    report["bytes"] = len(result.getvalue())
else:
    report["difference"] = float(np.abs(np.fromfile("ours.bin", "<f4") - result.ravel()).max())
print(json.dumps(report))
