"""Plain tables: of numbers in, and of results out."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import chain
from os import PathLike
from pathlib import Path
from typing import Any, BinaryIO

from ductilis.errors import InputError
from ductilis.io import limits
from ductilis.io.grids import Grid, Score, delimited_grid, text_of
from ductilis.io.headers import name_and_unit
from ductilis.io.numbers import style_of
from ductilis.io.text import ZIP, encoding_of, first_bytes, opened
from ductilis.io.workbook import workbook_grids
from ductilis.io.writers import check_table_path, write_table
from ductilis.schema.quantities import number_in
from ductilis.schema.spelling import shown, squashed

__all__ = ["check_table_path", "read_table", "write_table"]


def read_table(
    path: str | PathLike[str], units: Mapping[str, str] | None = None
) -> dict[str, list[float]]:
    """Equally long columns of numbers, by name, from a CSV, TSV or XLSX file.

    Args:
        units: The columns wanted and the unit of each, as in `{"load": "kN", "strain": ""}`.
            `Load [kip]` or `load_kN` then gives "load", in kN, and a column that the file lacks is
            left out. Without it, every column is returned under its header, as written.
    """
    path = Path(path)
    score = _names_in if units is None else partial(_wanted_in, units)
    with opened(path, limits.TABLE_BYTES) as file:
        for grid in grids_in(file, path, score):
            return _numbers(grid, _columns(grid, units))
    names = f" that names {' or '.join(units)}" if units else ""
    raise InputError(f"{path}: no header{names} in the first {limits.TITLE_ROWS} rows")


def grids_in(file: BinaryIO, path: Path, score: Score) -> Iterator[Grid]:
    """The table of a CSV or TSV file, or that of each sheet of a workbook."""
    if first_bytes(file).startswith(ZIP):
        yield from workbook_grids(file, path, score)
    elif grid := delimited_grid(file, path, encoding_of(file, path), score):
        yield grid


def _is_name(cell: Any) -> bool:
    return isinstance(cell, str) and cell.strip(" [(")[:1].isalpha()


def _names_in(cells: Sequence[Any]) -> int:
    filled = [cell for cell in cells if text_of(cell)]
    return len(filled) if all(map(_is_name, filled)) else 0


def _wanted_in(units: Mapping[str, str], cells: Sequence[Any]) -> int:
    return sum(_wanted(units, cell) is not None for cell in cells if _is_name(cell))


def _wanted(units: Mapping[str, str], header: str) -> tuple[str, str] | None:
    """The wanted column that a header names, and the header's unit."""
    names = {squashed(name): name for name in units}
    ways = ((names.get(squashed(name)), unit) for name, unit in name_and_unit(header))
    return next(((name, unit) for name, unit in ways if name), None)


def _columns(grid: Grid, units: Mapping[str, str] | None) -> dict[str, tuple[int, str, str]]:
    """By name: the column's place, the unit of its bare numbers, and the unit wanted."""
    beside: Sequence[Any] = ()
    if units and grid.sample and _names_in([c for c in grid.sample[0][1] if c not in ("-", "%")]):
        beside = grid.sample.pop(0)[1]  # a row of units, as loggers write
    columns = {}
    for at, header in enumerate(grid.header):
        if header and (found := (header, "") if units is None else _wanted(units, header)):
            name, unit = found
            if name in columns:
                raise InputError(f"{grid.place}, row {grid.header_row}: {name} has two columns")
            unit = unit or text_of(beside[at] if at < len(beside) else "").strip("[]()")
            columns[name] = at, unit, units[name] if units else ""
    return columns


def _numbers(grid: Grid, columns: dict[str, tuple[int, str, str]]) -> dict[str, list[float]]:
    places = [at for at, _, _ in columns.values()]
    sample = (cells[at] for _, cells in grid.sample for at in places if at < len(cells))
    style = style_of(sample, grid.is_point_usual)
    table: dict[str, list[float]] = {name: [] for name in columns}
    for count, (number, cells) in enumerate(chain(grid.sample, grid.rest), 1):
        where = f"{grid.place}, row {number}"
        if count * len(columns) > limits.NUMBER_CELLS:
            raise InputError(f"{where}: over the limit of {limits.NUMBER_CELLS:,} numbers")
        if grid.separator and "".join(cells[len(grid.header) :]).strip():
            raise InputError(
                f"{where}: the row has {len(cells)} cells and the header {len(grid.header)}"
            )
        for name, (at, bare, unit) in columns.items():
            cell = cells[at] if at < len(cells) else None
            try:
                text = style.plain(cell.strip()) if isinstance(cell, str) else text_of(cell)
                if not math.isfinite(value := number_in(text, unit, bare)):
                    raise ValueError("must be a finite number")
            except ValueError as error:
                raise InputError(f"{where}: {name} = {shown(text_of(cell))}: {error}") from None
            table[name].append(value)
    return table
