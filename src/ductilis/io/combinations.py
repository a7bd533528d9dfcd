"""Load combinations, as a frame program exports them or in our own N, Mx and My."""

import re
from collections.abc import Sequence
from itertools import chain
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from ductilis.errors import InputError
from ductilis.io import limits
from ductilis.io.grids import Cells, Grid, text_of
from ductilis.io.headers import name_and_unit
from ductilis.io.numbers import style_of
from ductilis.io.tables import grids_in
from ductilis.io.text import opened
from ductilis.notes import Caution, Said
from ductilis.schema.quantities import number_in, unit_factor
from ductilis.schema.spelling import shown, squashed

_MOST_ROWS = 100_000
_UNITS = ("kN", "kNm", "kNm")
_MEMBERS = ("story", "frame", "column", "beam", "pier", "member", "label", "uniquename")
_CASES = ("name", "combination", "combo", "outputcase", "loadcasecombo", "loadcase", "case", "load")
_NAMING = (*_MEMBERS, *_CASES, "steptype", "station", "location")


class _Convention(NamedTuple):
    """The columns that give our N, Mx and My, and the sign of each."""

    names: tuple[str, str, str]
    signs: tuple[int, int, int]
    words: str


_OURS = _Convention(
    ("N", "Mx", "My"),
    (1, 1, 1),
    "N is positive in compression; Mx compresses the top face when positive, and My the right",
)
# CSI's help, "Frame Element Internal Forces": positive moments compress the positive
# 2 and 3 faces. With axis 2 up and axis 1 towards the viewer, axis 3 points to the left.
_CSI = _Convention(
    ("P", "M3", "M2"),
    (-1, 1, -1),
    "ETABS and SAP2000's: P is positive in tension, axis 2 points to the top face and "
    "axis 3 to the left, so N = -P, Mx = M3 and My = -M2",
)
_KNOWN = {name.lower(): name for name in (*_OURS.names, *_CSI.names)}
_EITHER = "N, Mx and My (compression positive), or P, M2 and M3 (tension positive)"


class Combinations(NamedTuple):
    """A table of loads.

    Attributes:
        rows: Each one's number in the file, its name, and N, Mx and My [kN, kNm].
        convention: The signs and units that were taken, in words.
    """

    rows: list[tuple[int, str, float, float, float]]
    convention: str
    has_local_axes: bool
    said: list[Said]


def read_combinations(path: str | PathLike[str]) -> Combinations:
    """From a CSV, TSV or XLSX file, whose header says which convention it has."""
    path = Path(path)
    with opened(path, limits.TABLE_BYTES) as file:
        grids = grids_in(file, path, _score)
        if (grid := next(grids, None)) is None:
            raise InputError(f"{path}: no header in the first rows names {_EITHER}")
        table = _read(grid)
        if other := next(grids, None):
            raise InputError(f"{other.place}: a second sheet of loads; keep only this member's")
    return table


def _force(header: Any) -> tuple[str, str] | None:
    """The force or moment that a header names, and the header's unit."""
    ways = name_and_unit(header) if isinstance(header, str) else ()
    return next(((_KNOWN[squashed(n)], unit) for n, unit in ways if squashed(n) in _KNOWN), None)


def _score(cells: Sequence[Any]) -> int:
    count = len({found[0] for cell in cells if (found := _force(cell))})
    return count if count > 1 else 0  # a row of units may hold an N


def _columns(grid: Grid) -> tuple[_Convention, list[int], list[str]]:
    """The convention, and the place and unit of each of its columns."""
    where = f"{grid.place}, row {grid.header_row}"
    named = [(at, *found) for at, header in enumerate(grid.header) if (found := _force(header))]
    names = [name for _, name, _ in named]
    convention = next((way for way in (_OURS, _CSI) if sorted(way.names) == sorted(names)), None)
    if convention is None:
        raise InputError(
            f"{where}: the columns {', '.join(names)} do not say which signs are meant; they must "
            f"be {_EITHER}"
        )
    named.sort(key=lambda column: convention.names.index(column[1]))
    places, units = [at for at, _, _ in named], [unit for _, _, unit in named]
    below = [_cell(grid.sample[0][1], at).strip("[]()") for at in places] if grid.sample else []
    if below and all(text[:1].isalpha() for text in below):
        number = grid.sample.pop(0)[0]
        if any(unit and unit != text for unit, text in zip(units, below, strict=True)):
            raise InputError(f"{grid.place}, row {number}: these units differ from the header's")
        units = below
    if not all(units) and (any(units) or convention is _CSI):
        raise InputError(
            f"{where}: {convention.names[units.index('')]} has no unit; give each in a row under "
            f"the header, or as in '{convention.names[1]} [kN-m]'"
        )
    return convention, places, units


def _read(grid: Grid) -> Combinations:
    convention, places, written = _columns(grid)
    units = [re.sub("(?i)tonf", "tf", unit) for unit in written]  # metric, in these programs
    for name, unit, target in zip(convention.names, units, _UNITS, strict=True):
        try:
            if re.search("(?i)ton", unit):
                raise ValueError(f"{shown(unit)} may be metric or not; write tf, or use kip")
            unit_factor(unit, target)
        except ValueError as error:
            raise InputError(f"{grid.place}: the unit of {name}: {error}") from None
    sample = (cells[at] for _, cells in grid.sample for at in places if at < len(cells))
    style = style_of(sample, grid.is_point_usual)
    headers = [squashed(name_and_unit(header)[-1][0]) for header in grid.header]
    naming = [at for at, name in enumerate(headers) if name in _NAMING]
    naming = naming or [0] * (0 not in places)
    rows: list[tuple[int, str, float, float, float]] = []
    members, has_envelope = set(), False
    for number, cells in chain(grid.sample, grid.rest):
        where, values = f"{grid.place}, row {number}", []
        if len(rows) == _MOST_ROWS:
            raise InputError(f"{where}: over the limit of {_MOST_ROWS:,} combinations")
        if grid.separator and "".join(cells[len(grid.header) :]).strip():
            raise InputError(f"{where}: {len(cells)} cells, and the header has {len(grid.header)}")
        for index, at in enumerate(places):
            text = _cell(cells, at)
            try:
                plain = style.plain(text) if text and isinstance(cells[at], str) else text
                if not abs(value := number_in(plain, _UNITS[index], units[index])) < 1e12:
                    raise ValueError(f"must be less than 1e12 {_UNITS[index]} in size")
            except ValueError as error:
                name = convention.names[index]
                raise InputError(f"{where}: {name} = {shown(text)}: {error}") from None
            values.append(convention.signs[index] * value + 0.0)
        words = [_cell(cells, at) for at in naming]
        members.add(tuple(_cell(cells, at) for at in naming if headers[at] in _MEMBERS))
        has_envelope |= any(re.search(r"\b(Max|Min)$", word) for word in words)
        rows.append((number, " ".join(filter(None, words)), values[0], values[1], values[2]))
    if not rows:
        raise InputError(f"{grid.place}: there are no loads under the header")

    taken = ", ".join(
        f"{name} in {unit or usual}"
        for name, unit, usual in zip(convention.names, written, _UNITS, strict=True)
    )
    taken += "" if all(written) else ", since the header names no units"
    said = _doubts([row[2] for row in rows], len(members), has_envelope)
    return Combinations(rows, f"{convention.words}. {taken}.", convention is _CSI, said)


def _doubts(loads: list[float], members: int, has_envelope: bool) -> list[Said]:
    said: list[Said] = []
    if min(loads) < 0 and max(loads) <= 0:
        text = "no row is in compression: check the sign of the axial loads"
        said.append(Caution("load-sign", text))
    if has_envelope:
        text = "Max and Min rows pair extremes that do not act together, and may miss the worst"
        said.append(Caution("load-envelope", text))
    if members > 1:
        said.append(f"the table names {members} members, and all are checked with this one section")
    return said


def _cell(cells: Cells, at: int) -> str:
    return text_of(cells[at]) if at < len(cells) else ""
