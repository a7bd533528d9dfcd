"""The states of damage as a table, for a terminal or a page."""

import textwrap
from typing import Any, NamedTuple

from ductilis.members.damage import damage_table
from ductilis.members.kinds import KINDS
from ductilis.members.result import Result
from ductilis.report.directions import each_way
from ductilis.report.labels import definitions_of, quantity
from ductilis.report.summary import WIDTH, print_table, print_text

_SHORT = {"bar_tensile_strain": "Bar strain", "crack_width_mm": "Crack"}
DEFORMATIONS = "Deformations are those of the cracked curve, at cracking too."


class States(NamedTuple):
    caption: str
    headings: list[str]
    rows: list[list[Any]]


def damage_tables(result: Result, units: str) -> list[States]:
    """One for each direction that differs; none without a hinge."""
    ways, tables = each_way(result), []
    deformation = KINDS[result["kind"]].axes[0]
    wanted = ("moment_kNm", "curvature_per_mm", deformation, "core_strain")
    for way in ways:
        if not (hinge := way._outcome.hinge):
            continue
        keys = [k for k in (*wanted, "bar_tensile_strain", "crack_width_mm") if k in way.curve]
        columns = [quantity(key, None, units) for key in keys]
        headings = [
            column._replace(label=_SHORT.get(key, column.label)).heading
            for key, column in zip(keys, columns, strict=True)
        ]
        rows = [
            [state["name"], *(quantity(key, state[key], units).value for key in keys)]
            for state in damage_table(hinge, way.curve)
        ]
        suffix = f" in {way.member.member.bending}" if len(ways) > 1 else ""
        tables.append(States(f"Damage states{suffix}", ["State", *headings], rows))
    return tables


def print_damage(result: Result, units: str) -> None:
    """Print the states of damage, and how to read the curvatures and the overstrength."""
    for caption, headings, rows in (tables := damage_tables(result, units)):
        print_text("")
        split = [h.replace(" [", "\n[") if "[" in h else h.replace(" ", "\n") for h in headings]
        print_table(split, rows, title=caption)
    if tables:
        words = " ".join([DEFORMATIONS, *definitions_of(result, units)])
        print_text("\n" + textwrap.fill(words, WIDTH))
