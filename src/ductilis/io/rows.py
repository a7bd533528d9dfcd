"""Turns a row of cells, or a record of keys, into the data of a member."""

import json
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache, partial
from itertools import zip_longest
from typing import Any, NamedTuple

from ductilis.errors import InputError, counted
from ductilis.io import limits
from ductilis.io.documents import json_problem, parse_json
from ductilis.io.escaping import as_text
from ductilis.io.grids import Cells, Grid, text_of
from ductilis.io.headers import (
    OWN,
    check_own,
    checked_unit,
    header_of,
    is_common_unit,
    is_plainly_own,
    kind_of,
    table_names,
)
from ductilis.io.numbers import NumberStyle, style_of
from ductilis.io.own_columns import review_own
from ductilis.io.schedules import Completion, Reading
from ductilis.io.workbook import RECALCULATE, UNCOMPUTED
from ductilis.notes import Caution
from ductilis.schema.bar_sizes import callout_in
from ductilis.schema.dotted import LISTS, flatten, value_at, with_value
from ductilis.schema.member import Member
from ductilis.schema.parse import keys
from ductilis.schema.spelling import closest, shown, squashed

_EMPTY = frozenset(("", "-", "–", "—"))
_TOP_KEYS = frozenset(Member.model_fields)


class Row(NamedTuple):
    """One member of a table, not yet validated.

    Attributes:
        where: The file and row, to start an error message with.
        data: In the form of a member file; only the name, if the row could not be read.
        extras: The user's own columns, which pass through to the output.
        error: Why the row could not be read.
        cautions: Warnings of own columns that the member seems to need.
    """

    where: str
    data: dict[str, Any]
    extras: dict[str, Any]
    error: str | None = None
    cautions: tuple[Caution, ...] = ()


class _Column(NamedTuple):
    at: int
    key: str
    kind: str
    unit: str
    table: str  # the key's path, split once so that each row need not
    layer: int
    name: str


class Layout:
    """The meaning of each column of a table. It is small, and can be sent to a worker process."""

    def __init__(self, grid: Grid, reading: Reading | None = None) -> None:
        """With a `reading`, usual headers are understood too, and its defaults apply."""
        self.is_renamed = False  # whether the reading gave any header its meaning
        self._completion: Completion | None = None
        self._marked: set[str] = set()  # own columns that the user has vouched for
        self._place, self._separator = grid.place, grid.separator
        self._columns: list[_Column] = []
        self._own: dict[str, int] = {}
        self._own_units: dict[str, str] = {}
        try:
            self._read_header(grid, reading)
        except InputError as error:
            raise InputError(f"{grid.place}, row {grid.header_row}: {error}") from None
        numbers = [column.at for column in self._columns if column.kind == "number"]
        self._style = style_of(
            (cells[at] for _, cells in grid.sample for at in numbers if at < len(cells)),
            grid.is_point_usual,
        )
        self._least = 1 + max((column.at for column in self._columns), default=0)
        self._width = max(len(grid.header), 1 + max(self._own.values(), default=0))

    def _read_header(self, grid: Grid, reading: Reading | None) -> None:
        if UNCOMPUTED in grid.header:
            raise InputError(
                f"the header of column {grid.header.index(UNCOMPUTED) + 1} {RECALCULATE}"
            )
        found = {at: header for at, text in enumerate(grid.header) if (header := header_of(text))}
        if reading:
            named, own, self._completion = reading.meaning(grid.header, partial(_unit_beside, grid))
            self.is_renamed, found = named != found or bool(own), named
            self._marked = {" ".join(grid.header[at].split()) for at in own}
        given = [header.key for header in found.values()]
        self._name_own_columns(
            grid, [at for at in range(len(grid.header)) if at not in found], given
        )
        numbers = {
            at: header.key for at, header in found.items() if kind_of(header.key) == "number"
        }
        units = _units_in(grid.sample[0][1], numbers) if grid.sample else {}
        beside = grid.sample.pop(0)[1] if units else grid.above
        units = units or _units_in(beside, numbers)
        self._own_units = {
            name: text_of(beside[at]).strip("[]() ")
            for name, at in self._own.items()
            if at < len(beside)
        }
        for at, (key, unit) in found.items():
            if given.count(key) > 1:
                raise InputError(f"{key} has two columns")
            stated = {checked_unit(key, text) for text in (unit, units.get(at)) if text}
            if len(stated) > 1:
                raise InputError(f"{key} is in {unit} by its header, but in {units[at]} beside it")
            table, _, name = key.rpartition(".")
            table, _, number = table.partition(".") if key.startswith(LISTS) else (table, "", "0")
            layer = int(number)
            self._columns.append(
                _Column(at, key, kind_of(key), "".join(stated), table, layer, name)
            )

    def _name_own_columns(self, grid: Grid, own: list[int], given: list[str]) -> None:
        if not grid.separator:  # in text, cells past the header are a sign of a stray separator
            own += range(len(grid.header), max((len(c) for _, c in grid.sample), default=0))
        for at in own:
            name = " ".join(grid.header[at].split()) if at < len(grid.header) else ""
            if name:
                check_own(OWN if name in self._marked else name, given)
            elif any(at < len(cells) and text_of(cells[at]) for _, cells in grid.sample):
                name = f"column {at + 1}"
            if name:
                self._own[f"{name} (column {at + 1})" if name in self._own else name] = at

    def __call__(self, number: int, cells: Cells) -> Row:
        where, count = f"{self._place}, row {number}", len(cells)
        if count < self._width:
            cells = cells + [None] * (self._width - count)
        extras = {name: _own_cell(cells[at]) for name, at in self._own.items()}
        try:
            if self._separator and count != self._width:
                self._check_count(cells, count)
            data = self._data(cells)
            doubtful = {name: extras[name] for name in extras if name not in self._marked}
            cautions = review_own(data, doubtful, self._own_units)
            data = self._completion(data) if self._completion else data
            return Row(where, data, extras, None, cautions)
        except InputError as error:
            name = "".join(text_of(cells[c.at]) for c in self._columns if c.key == "name")
            return Row(where, {"name": name}, extras, str(error))

    def _check_count(self, cells: Cells, count: int) -> None:
        """A lost or a stray separator moves values to the wrong keys."""
        if count < self._least or "".join(cells[self._width :]).strip():
            cause = "; a comma in a number or a name needs quotes" if self._separator == "," else ""
            raise InputError(
                f"the row has {counted(count, 'cell')} and the header {self._width}"
                + (cause if count > self._width else "; keep the separators of empty cells")
            )

    def _data(self, cells: Cells) -> dict[str, Any]:
        data: dict[str, Any] = {}
        style, trusts_point = self._style, self._style.trusts_point
        for at, key, kind, unit, table, layer, name in self._columns:
            value = cells[at]
            if value == "" or value is None:
                continue
            if kind == "number" and not unit and type(value) is str:
                try:  # nearly every cell, so it is spared the calls below
                    is_plain = trusts_point or "." not in value
                    value = float(value) if is_plain else cell_value(key, value, unit, style)
                except ValueError:
                    value = cell_value(key, value, unit, style)
            else:
                value = cell_value(key, value, unit, style)
            if value is None:
                continue
            if layer:
                layers = data.setdefault(table, [])
                if len(layers) < layer:
                    layers += [None] * (layer - len(layers))
                if layers[layer - 1] is None:
                    layers[layer - 1] = {}
                layers[layer - 1][name] = value
            elif kind == "any":
                data = with_value(data, key, value)
            elif table:
                data.setdefault(table, {})[name] = value
            else:
                data[name] = value
        return data


def _unit_beside(grid: Grid, at: int) -> str | None:
    """A column's unit from the row below or above its header; None if it has no bare number."""
    cells = [text_of(row[at]) for _, row in grid.sample if at < len(row)]
    for text in (*cells[:1], *map(text_of, grid.above[at : at + 1])):
        if is_common_unit(unit := text.strip("[]() ")):
            return unit
    return "" if any(re.fullmatch(r"[-+]?[\d.,' ]*[1-9][\d.,' ]*", c[:40]) for c in cells) else None


def _units_in(cells: Cells, numbers: Mapping[int, str]) -> dict[int, str]:
    """The units of the columns of numbers, if this row holds units in place of any number."""
    texts = {at: text_of(cells[at]).strip("[]() ") for at in numbers if at < len(cells)}
    texts = {at: text for at, text in texts.items() if text not in _EMPTY}
    if any(text.lstrip("+-.,")[:1].isdigit() for text in texts.values()):
        return {}
    units = {at: text for at, text in texts.items() if not numbers[at].endswith(("count", "legs"))}
    return units if any(map(is_common_unit, units.values())) else {}


def _own_cell(cell: Any) -> Any:
    if type(cell) is str:
        return cell.strip() or None
    return str(cell) if type(cell) is float and not math.isfinite(cell) else cell


def cell_value(key: str, cell: Any, unit: str, style: NumberStyle) -> Any:
    """A cell as its key takes it, or None if it is empty. A number keeps its unit as text."""
    kind = kind_of(key)
    if type(cell) is not str:
        if kind == "text" and isinstance(cell, int | float):
            return as_text(cell).removesuffix(".0")
        is_one_bar = key.endswith(".x") and isinstance(cell, int | float)
        return _with_unit([cell] if is_one_bar else cell, unit)
    text = cell.strip()
    if text in _EMPTY:
        return None
    if text == UNCOMPUTED:
        raise InputError(f"{key} {RECALCULATE}")
    if kind in ("word", "text"):
        return text
    try:
        if key.endswith(".diameter") and callout_in(text):
            return text
        if kind != "list":
            return _number(text, unit, style)
        if key.endswith(".x") and not text.startswith("["):
            return [_number(part.strip(), unit, style) for part in re.split("[;|]", text)]
        return _with_unit(parse_json(text), unit)
    except json.JSONDecodeError as error:
        raise InputError(f"{key} = {shown(text)}: {json_problem(error)}") from None
    except ValueError as error:
        raise InputError(f"{key} = {shown(text)}: {error}") from None


def _with_unit(value: Any, unit: str) -> Any:
    """A header's unit goes to each bare number, through any depth of lists."""
    if unit and isinstance(value, list | tuple):
        return [_with_unit(item, unit) for item in value]
    return f"{value} {unit}" if unit and isinstance(value, int | float) else value


@lru_cache(maxsize=4096)
def _number(text: str, unit: str, style: NumberStyle) -> float | str:
    text = style.plain(text)
    try:
        number = float(text)
    except ValueError:
        return f"{text} {unit}" if unit and "/" in text and text[-1].isdigit() else text
    return f"{text} {unit}" if unit else number


def json_row(place: str, number: int, line: str) -> Row:
    """The row of one line of JSON Lines."""
    where = f"{place}, row {number}"
    try:
        return record_row(where, parse_json(line.rstrip().removesuffix(",")))
    except json.JSONDecodeError as error:
        return Row(where, {}, {}, f"{shown(line.strip())}: {json_problem(error)}")
    except InputError as error:
        return Row(where, {}, {}, str(error))


def record_row(where: str, record: Any) -> Row:
    """The row of one mapping, whose keys may be nested or dotted, and may be the user's own."""
    if type(record) is dict and _TOP_KEYS.issuperset(record):
        return Row(where, record, {})
    if not isinstance(record, Mapping):
        return Row(where, {}, {}, f"{shown(record)}: a member must be a table of keys")
    extras = {key: value for key, value in record.items() if key not in _TOP_KEYS}
    try:
        # Most members have only a label or two of the user's, and are spared the full work.
        if type(record) is dict and all(
            type(value) in (str, int) and is_plainly_own(key) for key, value in extras.items()
        ):
            data = {key: record[key] for key in record if key not in extras}
        else:
            data, extras = {}, {}
            _split(record, data, extras)
        return Row(where, data, extras, None, review_own(data, extras, {}))
    except InputError as error:
        name = record.get("name")
        return Row(where, {"name": name} if isinstance(name, str) else {}, extras, str(error))


def _split(record: Mapping[Any, Any], data: dict[str, Any], extras: dict[str, Any]) -> None:
    if len(record) > limits.COLUMNS:
        raise InputError(f"the member is over the limit of {limits.COLUMNS:,} keys")
    dotted = []
    for given, value in record.items():
        name = str(given)
        top = name if name in _TOP_KEYS else squashed(name)
        if top in table_names() and isinstance(value, Mapping | list | tuple):
            if top in data:
                raise InputError(f"{top} is given twice, once as {shown(name)}")
            data[top] = value
        elif header := header_of(name):
            dotted.append((header, value))
        elif not (top in table_names() and is_missing(value)):
            extras[name] = value
    for (key, unit), value in dotted:
        if not is_missing(value):
            value = cell_value(key, value, checked_unit(key, unit), NumberStyle("", True))
            if value is not None:
                _put(data, key, value)
    for name, value in extras.items():
        extras[name] = _own_value(value)
    for name in extras:
        _check_own_key(name, record.get(name), data)


def is_missing(value: Any) -> bool:
    """None, or a data frame's mark of an empty cell."""
    if isinstance(value, float):
        return math.isnan(value)
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def _put(data: dict[str, Any], key: str, value: Any) -> None:
    if value_at(data, key) is not None:
        raise InputError(f"{key} is given twice")
    table = key.partition(".")[0]
    if key.startswith(LISTS) and isinstance(layers := data.get(table, []), Sequence):
        gaps = range(int(key.split(".")[1]))
        data[table] = [layer for layer, _ in zip_longest(layers, gaps)]
    data.update(with_value(data, key, value))


def _own_value(value: Any) -> Any:
    """A value that every format can write."""
    if is_missing(value):
        return None
    if isinstance(value, str | bool):
        return value
    try:
        json.dumps(value, allow_nan=False)
    except (TypeError, ValueError):
        return as_text(value)
    return value


def _check_own_key(name: str, value: Any, data: dict[str, Any]) -> None:
    if isinstance(value, list) and value:
        value = value[0]
    if isinstance(value, Mapping) and "." not in name:
        alike = (  # such as "stirrups", holding the keys of "ties"
            table
            for table in sorted(table_names() - data.keys())
            if len(value) > 1 and all(f"{table}.{inner}" in keys() for inner in value)
        )
        if table := closest(squashed(name), table_names(), 0.7) or next(alike, None):
            raise InputError(f"unknown key {shown(name)}; did you mean '{table}'?")
    check_own(name, _keys_of(data))


def _keys_of(data: dict[str, Any]) -> Iterator[str]:
    yield from flatten(data)  # put off until a key looks like a near miss, which few do
