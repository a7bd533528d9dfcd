"""Many members in, and one row of results out for each, in order."""

import hashlib
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ductilis.errors import InputError
from ductilis.io.defaults import defaults_from
from ductilis.io.members import RawRow, Row, member_from, raw_rows, rows_read_with
from ductilis.io.schedules import Reading
from ductilis.io.tables import check_table_path
from ductilis.io.units import in_units, unit_system
from ductilis.io.us_words import in_us_words
from ductilis.io.writers import Sheet
from ductilis.members.analysis import analyse_checked
from ductilis.running.runner import run
from ductilis.running.table import Table
from ductilis.running.task import Values, failure, merged_columns
from ductilis.schema.dotted import flatten, value_at
from ductilis.schema.member import Member

if TYPE_CHECKING:
    import pandas as pd

_OWN = "own:"  # marks a user's column until it is known whether a result has the same name
_INPUTS = "inputs:"  # holds a row's member on its way to a workbook


def batch(
    members: "str | PathLike[str] | pd.DataFrame | Iterable[Member | Mapping[str, Any]]",
    *,
    output: str | PathLike[str] | None = None,
    units: str = "si",
    jobs: int | None = None,
    scheduler: str | None = None,
    defaults: str | PathLike[str] | Mapping[str, Any] | None = None,
) -> "pd.DataFrame":
    """Analyse many members. One that fails gets a row with `status` "error", and the others run.

    The frame's `attrs["passed_through"]` lists the columns that were taken as your own, if any.
    How a schedule's headers were read is printed on standard error, and kept in `attrs["read_as"]`.

    Args:
        members: A file of members, a data frame with dotted keys as columns, or members.
        output: A table to write besides. With one, a stopped run resumes.
        units: "si" or "us".
        jobs: How many processes; by default, one for each core.
        scheduler: The address of a dask.distributed scheduler, to run on instead.
        defaults: A file or mapping of the keys that rows leave out, and under "headers" the key
            that each of your headers stands for.

    Returns:
        A data frame with a row of results for each member, in order.

    Raises:
        InputError: The file as a whole, or an argument, is refused.
    """
    with batch_table(members, output, units, jobs, scheduler, defaults) as table:
        if output is not None:
            table.write(output, table.about)
        frame = table.frame()
    if hasattr(members, "iloc"):
        frame.index = members.index  # type: ignore[union-attr]
    return frame


@contextmanager
def batch_table(
    members: Any,
    output: str | PathLike[str] | None,
    units: str,
    jobs: int | None,
    scheduler: str | None,
    defaults: str | PathLike[str] | Mapping[str, Any] | None = None,
) -> Iterator[Table]:
    """The results, on disk, for the block to write to `output`."""
    is_workbook = output is not None and Path(output).suffix.lower() == ".xlsx"
    task = _Members(unit_system(units), is_workbook)
    path = Path(members) if isinstance(members, str | PathLike) else None
    if output is not None:
        check_table_path(
            output, [Path(each) for each in (members, defaults) if isinstance(each, str | PathLike)]
        )
    reading = Reading(defaults_from(defaults), lambda text: print(text, file=sys.stderr))
    given = [] if path else list(_rows_in_memory(members, reading))
    with run(
        task,
        raw_rows(path, reading) if path else given,
        identity=lambda: f"{task} {reading.defaults} {_digest(path) if path else given}",
        total=lambda: _line_count(path) if path else len(given),
        output=None if output is None else Path(output),
        jobs=jobs,
        scheduler=scheduler,
    ) as table:
        if not table.members:
            raise InputError(f"{path}: no members found" if path else "no members were given")
        read_as = {"read_as": reading.said} if reading.said else {}
        table = table._replace(record=table.record | read_as)
        yield _with_own_names(_with_inputs_apart(table) if is_workbook else table)


class _Members(NamedTuple):
    units: str
    keeps_inputs: bool
    analyses_per_row: int = 1

    def prepared(self, item: Row | RawRow) -> tuple[Row, Member]:
        item = _read(item)
        if item.error:
            raise InputError(item.error)
        return item, member_from(item.data)

    def row(self, prepared: tuple[Row, Member]) -> Values:
        item, member = prepared
        values = analyse_checked(member, item.data)._values
        values = values if self.units == "si" else in_units(values, self.units)
        for code, text in item.cautions:
            values["warnings"] = [*values["warnings"], text]
            values["warning_codes"] = [*values["warning_codes"], code]
        values |= self._inputs(item)
        return {"name": values["name"], **_own(item), **values} if item.extras else values

    def failed_row(self, item: Row | RawRow, message: str) -> Values:
        try:
            item = _read(item)
        except Exception:  # reading it is what failed
            item = Row(f"row {item[1]}", {}, {})
        name = value_at(item.data, "name")
        name = str(name) if isinstance(name, str | int | float) else ""
        message = message if self.units == "si" else in_us_words(message)
        failed = failure(f"{item.where}: {message}", item.data)
        return {"name": name, **_own(item), **failed, **self._inputs(item)}

    def _inputs(self, item: Row) -> Values:
        if not self.keeps_inputs:
            return {}
        given = flatten(item.data) if isinstance(item.data, Mapping) else {}
        with suppress(ValueError, TypeError):  # a refused row may hold anything
            given = in_units(given, self.units)
        return {_INPUTS: given}


def _with_inputs_apart(table: Table) -> Table:
    def inputs() -> Sheet:
        layouts = dict.fromkeys(("name", *row.get(_INPUTS, ())) for row in table.rows())
        rows = ({**row.get(_INPUTS, {}), "name": row["name"]} for row in table.rows())
        return Sheet(merged_columns(tuple(dict.fromkeys(keys)) for keys in layouts), rows)

    def results() -> Iterable[Values]:
        return ({key: v for key, v in row.items() if key != _INPUTS} for row in table.rows())

    columns = [column for column in table.columns if column != _INPUTS]
    return table._replace(columns=columns, rows=results, inputs=inputs)


def _read(item: Row | RawRow) -> Row:
    return item.read() if isinstance(item, RawRow) else item


def _own(item: Row) -> Values:
    return {f"{_OWN}{name}": value for name, value in item.extras.items()}


def _with_own_names(table: Table) -> Table:
    """The user's columns get their names back, or `NAME_input` where a result has that name."""
    columns = table.columns
    names = {column: column for column in columns}
    taken = {column.removeprefix(_OWN) for column in columns}
    for column in columns:
        if column.startswith(_OWN):
            name = column.removeprefix(_OWN)
            if name in names:
                while name in taken:
                    name += "_input"
            names[column] = name
            taken.add(name)

    def rows() -> Iterable[Values]:
        if list(names.values()) == columns:
            return table.rows()
        return ({names[key]: value for key, value in row.items()} for row in table.rows())

    own = [column.removeprefix(_OWN) for column in columns if column.startswith(_OWN)]
    record = table.record | ({"passed_through": own} if own else {})
    return table._replace(columns=list(names.values()), rows=rows, record=record)


def _rows_in_memory(members: Any, reading: Reading) -> Iterator[Row]:
    if isinstance(members, Mapping | Member):
        raise InputError("batch takes many members; give a list, or use analyse for one")
    return rows_read_with(members, reading)


def _digest(path: Path) -> str:
    """The name counts too, since error rows quote it."""
    if not path.is_file():  # a pipe cannot be read twice, so its run never resumes
        from secrets import token_hex

        return token_hex()
    with path.open("rb") as file:
        return f"{path} {hashlib.file_digest(file, 'sha256').hexdigest()}"


def _line_count(path: Path) -> int | None:
    """About how many rows a text file has."""
    headings = {".csv": 1, ".tsv": 1, ".jsonl": 0}.get(path.suffix.lower())
    if headings is None or not path.is_file():
        return None
    with path.open("rb") as lines:
        return sum(not line.isspace() for line in lines) - headings
