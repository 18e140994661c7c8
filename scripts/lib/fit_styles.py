"""Prints src/project/fitted_octaves.hpp. See scripts/fit."""

import json
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from PIL import Image

SPACINGS = [2**index for index in range(11)]
# The surveys that each style is fitted to. One whose name ends in "-beside" is the land next to that place.
STYLES = {
    "river": ["tujunga", "montana", "montana-beside", "pozo", "rhine-flank"],
    "glacial": ["alps", "alps-beside", "highlands", "highlands-beside", "aiguestortes", "tyrol", "rhine-flank"],
    "folded": ["perdido", "sheep-mountain", "rhine-flank"],
    "canyon": ["canyon", "zion", "pozo", "rhine-flank"],
    "volcanic": ["helens", "hawaii", "tyrol", "rhine-flank"],
    "hills": ["wales", "wales-beside", "dales", "dales-beside", "gabilan"],
    "uplands": ["wales", "wales-beside", "tyrol", "gabilan"],
    "dales": ["dales", "dales-beside", "tyrol", "gabilan"],
    "badlands": ["pozo", "tujunga"],
}
# A place has only the octaves that its own surveys hold. The rest are its style's.
PLACES = {
    "highlands": ("glacial", ["highlands", "highlands-beside"]),
    "alps": ("glacial", ["alps", "alps-beside"]),
    "utah": ("canyon", ["zion"]),
}

Rows = dict[int, list[float]]


def unpack(samples: Path, folder: Path) -> dict[str, list[str]]:
    """Writes each survey as floats. Returns the words that name each to fit_surveys."""
    surveys = {}
    for index in samples.glob("*/index.json"):
        for entry in json.loads(index.read_text(encoding="utf-8")):
            for name, span in [(entry["name"], entry), (entry["name"] + "-beside", entry.get("beside"))]:
                if span is None:
                    continue
                shares = np.asarray(Image.open(index.parent / f"{name}.png"), float) / 65535
                (span["low"] + shares * (span["high"] - span["low"])).astype("<f4").tofile(folder / name)
                surveys[name] = [str(folder / name), str(len(shares)), str(entry["cell"])]
    return surveys


def fit(program: list[str], style: str, surveys: list[list[str]]) -> Rows:
    printed = subprocess.check_output([*program, style, *(word for survey in surveys for word in survey)], text=True)
    rows = [[float(word) for word in line.split()] for line in printed.splitlines()]
    return {int(row[0]): row[1:] for row in rows}


def braced(numbers: list[float], suffix: str = "") -> str:
    return "{" + ", ".join(f"{number + 0.0:5.2f}{suffix}" for number in numbers) + "}"


def style_source(name: str, rows: Rows) -> str:
    nearest = [rows[min(rows, key=lambda own: abs(own - spacing))] for spacing in SPACINGS]
    lines = [f"    {braced(row, 'F')},  // {spacing} m\n" for spacing, row in zip(SPACINGS, nearest)]
    return f"constexpr Octaves k{name.title()} = {{{{\n{''.join(lines)}}}}};\n"


def place_source(name: str, rows: Rows) -> str:
    lines = [f"    {braced([spacing, *row])},\n" for spacing, row in sorted(rows.items())]
    return f"constexpr std::array<ExampleRow, {len(rows)}> k{name.title()} = {{{{\n{''.join(lines)}}}}};\n"


def main() -> None:
    samples, *program = sys.argv[1:]
    wanted = {name: (name, names) for name, names in STYLES.items()} | PLACES
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(2) as pool:
        surveys = unpack(Path(samples), Path(folder))
        fits = {
            name: pool.submit(fit, program, style, [surveys[own] for own in names])
            for name, (style, names) in wanted.items()
        }
        tables = [(style_source if name in STYLES else place_source)(name, fits[name].result()) for name in wanted]
    print("#pragma once\n// Written by scripts/fit. The columns are the members of Octave.\n// clang-format off\n")
    print('#include "project/octaves.hpp"\n\nnamespace upland::fitted {\n')
    print("\n".join(tables))
    print("}  // namespace upland::fitted")


if __name__ == "__main__":
    main()
