"""A study's table cut down for print: a few columns, or one varied key spread across the page."""

from collections.abc import Iterator, Sequence

from ductilis.calibration.grid import Grid
from ductilis.calibration.us_units import Shown
from ductilis.errors import InputError, counted
from ductilis.running.axes import Axis
from ductilis.running.table import Table
from ductilis.running.task import Values

MOST_ACROSS = 200


def axis_named(grid: Grid, name: str, where: str) -> Axis:
    """The axis of a varied key."""
    for axis in grid.axes:
        if axis.name == name:
            return axis
    varied = ", ".join(axis.name for axis in grid.axes)
    raise InputError(f"{where} = {name!r}: must be one of the varied keys, {varied}")


def label(value: object) -> str:
    """An axis's value in a heading or a legend."""
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def check_layout(grid: Grid, columns: Sequence[str], across: str | None) -> int:
    """Refuse a layout that cannot be made, and return how many rows it has."""
    if across is None:
        return grid.size
    axis = axis_named(grid, across, "across")
    if not columns:
        raise InputError("across needs columns, to say what the cells hold")
    if axis.size > MOST_ACROSS:
        raise InputError(
            f"across = {across!r}: has {axis.size:,} values; the most is {MOST_ACROSS}"
        )
    if len({label(axis.at(place)) for place in range(axis.size)}) < axis.size:
        raise InputError(f"across = {across!r}: lists a value twice")
    return grid.size // axis.size


def laid_out(
    table: Table, grid: Grid, columns: Sequence[str], across: str | None, shown: Shown
) -> Table:
    """The varied keys and `columns`, with a set of them for each value of `across` if given."""
    if shown.units != "si":
        table, columns = _converted(table, shown), [shown.name(column) for column in columns]
    if not columns:
        return table
    table = table._replace(record=table.record | _left_out(table), csv_blocks=None)
    keys = [shown.name(axis.name) for axis in grid.axes if axis.name != across]
    if across is None:
        kept = list(dict.fromkeys([*keys, *columns]))
        long = table.rows
        return table._replace(
            columns=kept, rows=lambda: ({key: row.get(key) for key in kept} for row in long())
        )
    axis = axis_named(grid, across, "across")
    stride = grid.stride(axis)
    places = [label(shown.value(across, axis.at(place))) for place in range(axis.size)]
    headings = {
        column: [f"{column} at {shown.name(across)} = {place}" for place in places]
        for column in columns
    }
    wide = [*keys, *(heading for some in headings.values() for heading in some)]

    def rows() -> Iterator[Values]:
        # The grid is regular, so only one stride of lines is unfinished at a time.
        lines: dict[int, Values] = {}
        for index, row in enumerate(table.rows()):
            place = index // stride % axis.size
            if place == 0:
                lines[index % stride] = {key: row.get(key) for key in wide}
            lines[index % stride] |= {some[place]: row.get(name) for name, some in headings.items()}
            if place == axis.size - 1:
                yield lines.pop(index % stride)

    return table._replace(columns=wide, rows=rows)


def for_print(table: Table, across: str) -> Table:
    """A pivoted table with headings short enough for a page, and a note that explains them."""
    names = {column: column.replace(f" at {across} = ", " at ") for column in table.columns}
    return table._replace(
        columns=list(names.values()),
        rows=lambda: ({names[key]: value for key, value in row.items()} for row in table.rows()),
        record={"columns": f"at each value of {across}", **table.record},
    )


def _converted(table: Table, shown: Shown) -> Table:
    names = {column: shown.name(column) for column in table.columns}

    def rows() -> Iterator[Values]:
        for row in table.rows():
            yield {names[key]: shown.value(key, value) for key, value in row.items()}

    first_error = shown.value("error", table.first_error)
    return table._replace(
        columns=list(names.values()), rows=rows, first_error=first_error, csv_blocks=None
    )


def _left_out(table: Table) -> Values:
    """What a table without its column of errors must still say."""
    if not table.failures:
        return {}
    return {"errors": f"{counted(table.failures, 'member')} failed. The first: {table.first_error}"}
