"""Writes the C++ tables of formats/epsg.cpp from PROJ's copy of the EPSG dataset: epsg_tables.py SQL_FOLDER OUTPUT."""
import math
import pathlib
import re
import sqlite3
import sys
from typing import Any

Row = tuple[Any, ...]
LARGEST_CODE = 32766  # That a GeoTIFF key can hold.
SEXAGESIMAL = "9110"  # DDD.MMSSsss


def read_table(folder: pathlib.Path, name: str) -> list[Row]:
    """The rows that the file inserts, without their authority."""
    text = (folder / f"{name}.sql").read_text(encoding="utf-8")
    rows = re.findall(rf"^INSERT INTO \"{name}\" VALUES\('EPSG',(.*?)\);$", text, re.MULTILINE | re.DOTALL)
    with sqlite3.connect(":memory:") as database:
        return [database.execute(f"SELECT {values}").fetchone() for values in rows]


def main(folder: pathlib.Path, output: pathlib.Path) -> None:
    def by_code(name: str) -> dict[str, Row]:
        return {row[0]: row for row in read_table(folder, name)}

    units, datums, ellipsoids = by_code("unit_of_measure"), by_code("geodetic_datum"), by_code("ellipsoid")
    axes = {row[5]: row for row in read_table(folder, "axis") if row[6] == 1}  # The first of each coordinate system.

    def in_si(value: float, unit: str) -> float:
        if unit != SEXAGESIMAL:
            return value * float(units[unit][3])
        degrees, digits = f"{abs(value):.9f}".split(".")
        return math.copysign(math.radians(int(degrees) + int(digits[:2]) / 60 + int(digits[2:]) / 3.6e8), value)

    def shape(row: Row) -> tuple[float, float]:
        return in_si(row[5], row[7]), 1 / row[8] if row[8] else 1 - row[9] / row[5]

    def has_size(system: str) -> bool:
        return system in axes and axes[system][8] in units and units[axes[system][8]][3] is not None

    names: dict[str, int] = {}

    def numbered(name: str) -> int:
        return names.setdefault(name, len(names))

    def conversion(row: Row) -> tuple[int, str, str]:
        given = [row[at : at + 6] for at in range(6, len(row) - 1, 6) if row[at] is not None]
        return (
            numbered(row[5]),
            "{" + ",".join(str(numbered(own[2])) for own in given) + "}",
            "{" + ",".join(repr(in_si(own[3], own[5])) for own in given) + "}",
        )

    numbered("")
    geographic = [row for row in read_table(folder, "geodetic_crs") if row[3].startswith("geographic")]
    tables: dict[str, list[Row]] = {
        "Unit": [(row[0], row[3]) for row in units.values() if row[3] is not None],
        "Ellipsoid": [(row[0], *shape(row)) for row in ellipsoids.values()],
        "Datum": [(row[0], row[4]) for row in datums.values()],
        "Geographic": [(row[0], row[7], axes[row[5]][8]) for row in geographic],
        "Conversion": [(row[0], *conversion(row)) for row in read_table(folder, "conversion") if row[5]],
        "Projected": [
            (row[0], row[6], row[8], axes[row[4]][8]) for row in read_table(folder, "projected_crs") if has_size(row[4])
        ],
        "Vertical": [
            (row[0], axes[row[4]][8], int(axes[row[4]][3] == "down")) for row in read_table(folder, "vertical_crs")
        ],
    }
    text = "constexpr std::array kEpsgNames = {" + ",".join(f'"{name}"' for name in names) + "};\n"
    for name, rows in tables.items():
        lines = ["{" + ",".join(map(str, row)) + "},\n" for row in rows if int(row[0]) <= LARGEST_CODE]
        text += (
            f"constexpr std::array<Epsg{name}, {len(lines)}> kEpsg{name}Table = " + "{{\n" + "".join(lines) + "}};\n"
        )
    output.write_text(text, encoding="utf-8")


main(pathlib.Path(sys.argv[1]), pathlib.Path(sys.argv[2]))
