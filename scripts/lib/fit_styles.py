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
MAIN_VALLEYS = 0  # Their row has this for its spacing.
FLANKS = ["tyrol", "rhine-flank"]
# The surveys that each style is fitted to: those for its large forms, and those for its forms up to a spacing. One
# whose name ends in "-beside" is the land next to that place.
STYLES = {
    "river": (["tujunga", "montana"], ["pozo", "rhine-flank"], 8),
    "glacial": (["aiguestortes", "highlands", "highlands-beside", "alps"], FLANKS, 8),
    "folded": (["perdido", "sheep-mountain"], FLANKS, 8),
    "canyon": (["canyon", "zion"], ["pozo", "rhine-flank"], 8),
    "volcanic": (["helens", "hawaii"], ["pozo", "rhine-flank"], 8),
    "hills": (["wales", "wales-beside", "dales", "dales-beside"], ["gabilan"], 8),
    "uplands": (["wales", "wales-beside"], ["gabilan", "tyrol"], 8),
    "dales": (["dales", "dales-beside"], ["gabilan", "tyrol"], 8),
    "badlands": (["tujunga"], ["pozo"], 32),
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


def valleys_source(name: str, rows: Rows) -> str:
    if MAIN_VALLEYS not in rows:
        return ""
    return f"constexpr MainValleys k{name.title()}Valleys = {braced(rows[MAIN_VALLEYS], 'F')};\n"


def style_source(name: str, rows: Rows) -> str:
    """Spacings that no survey holds lie between the two nearest that one does."""
    known = sorted(rows.keys() - {MAIN_VALLEYS})
    columns = [np.interp(np.log2(SPACINGS), np.log2(known), column) for column in zip(*(rows[own] for own in known))]
    # Dissection is the costliest process, so it is left out of fine octaves where it was not measured.
    columns[0][[spacing <= 16 and spacing not in rows for spacing in SPACINGS]] = 0
    lines = [f"    {braced(list(row), 'F')},  // {spacing} m\n" for spacing, row in zip(SPACINGS, zip(*columns))]
    return f"constexpr Octaves k{name.title()} = {{{{\n{''.join(lines)}}}}};\n{valleys_source(name, rows)}"


def place_source(name: str, rows: Rows) -> str:
    lines = [f"    {braced([spacing, *row])},\n" for spacing, row in sorted(rows.items()) if spacing != MAIN_VALLEYS]
    octaves = f"constexpr std::array<ExampleRow, {len(lines)}> k{name.title()} = {{{{\n{''.join(lines)}}}}};\n"
    return octaves + valleys_source(name, rows)


def main() -> None:
    samples, *program = sys.argv[1:]
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(2) as pool:
        surveys = unpack(Path(samples), Path(folder))

        def rows_of(style: str, names: list[str]) -> Rows:
            return fit(program, style, [surveys[name] for name in names])

        def style_table(name: str) -> str:
            large, small, up_to = STYLES[name]
            fine = {spacing: row for spacing, row in rows_of(name, small).items() if 0 < spacing <= up_to}
            return style_source(name, rows_of(name, large) | fine)

        tables = [
            *pool.map(style_table, STYLES),
            *pool.map(lambda name: place_source(name, rows_of(*PLACES[name])), PLACES),
        ]
    print("#pragma once\n// Written by scripts/fit. The columns are the members of Octave and of MainValleys.")
    print("// clang-format off\n")
    print('#include "project/octaves.hpp"\n\nnamespace upland::fitted {\n')
    print("\n".join(tables))
    print("}  // namespace upland::fitted")


if __name__ == "__main__":
    main()
