"""Member files, and tables of members."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, islice
from os import PathLike
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from ductilis.errors import InputError
from ductilis.io import limits
from ductilis.io.defaults import Defaults
from ductilis.io.documents import member_toml, parse_document, read_document
from ductilis.io.grids import Grid, delimited_grid
from ductilis.io.headers import header_of
from ductilis.io.rows import Layout, Row, is_missing, json_row, record_row
from ductilis.io.schedules import Reading, has_keys
from ductilis.io.text import ZIP, check_size, encoding_of, file_text, first_bytes, lines_of, opened
from ductilis.io.us_words import as_typed
from ductilis.io.workbook import workbook_grids
from ductilis.schema.member import Member
from ductilis.schema.parse import parse_member

__all__ = ["Row", "load_member", "member_toml", "raw_rows", "read_document", "read_rows", "rows_of"]

Given = Member | Mapping[str, Any] | str | PathLike[str]  # a member, its keys, or its file


class RawRow(NamedTuple):
    """A row as the file has it. It is cheap to make and to pickle, so a worker can `read` it."""

    reader: Callable[[int, Any], Row]
    number: int
    content: Any

    def read(self) -> Row:
        """The row's data. A fault in it becomes `Row.error`."""
        return self.reader(self.number, self.content)


def load_member(path: str | PathLike[str]) -> Member:
    """Read and check the member in a TOML or JSON file.

    Raises:
        InputError: The file cannot be read, or the member is impossible.
    """
    return member_and_keys(path)[0]


def member_from(given: Given) -> Member:
    """The member that a public function was handed."""
    return member_and_keys(given)[0]


def member_and_keys(given: Given) -> tuple[Member, Any]:
    """The member, and its keys as they were typed. A refusal is in the units that they use."""
    data, start = given, ""
    if type(given) is not dict and isinstance(given, str | PathLike):
        data, start = read_document(given), f"{given}: "
        if isinstance(data, list):
            raise InputError(f"{start}the file holds a list; batch takes many members")
    try:
        return parse_member(data), data
    except InputError as error:
        raise InputError(start + as_typed(str(error), data)) from None


def read_rows(path: str | PathLike[str]) -> Iterator[Row]:
    """The members of a CSV, TSV, XLSX, JSON Lines, JSON or TOML file, one at a time.

    Raises:
        InputError: The file as a whole, or its header, is refused. A bad row raises nothing.
    """
    return map(RawRow.read, raw_rows(path))


def rows_of(records: Iterable[Any]) -> Iterator[Row]:
    """The same for a data frame, or for `Member`s and mappings with nested or dotted keys."""
    if hasattr(records, "iloc"):
        records = _frame_records(records)
    for number, record in enumerate(records, 1):
        yield record_row(
            f"row {number}", record.to_dict() if isinstance(record, Member) else record
        )


def rows_read_with(records: Iterable[Any], reading: Reading) -> Iterator[Row]:
    """The same with defaults. A data frame may have usual headers, as a file's table may."""
    if hasattr(records, "iloc"):
        frame = _with_index(records)
        header = [str(name).strip() for name in frame.columns]
        is_nested = any(isinstance(cell, Mapping) for cell in frame.head(1).to_numpy().flat)
        if any(map(reading.understands, header)) and not is_nested:
            cells = (
                [None if is_missing(v) else v for v in row]
                for row in frame.to_dict("split")["data"]
            )
            grid = Grid("the data frame", "", 0, header, [], list(enumerate(cells, 1)), iter(()))
            layout = Layout(grid, reading)
            if layout.is_renamed:
                return (layout(*row) for row in grid.sample)
    return (_with_defaults(row, reading.defaults) for row in rows_of(records))


def _frame_records(frame: Any) -> Iterable[Any]:
    records: Iterable[Any] = _with_index(frame).to_dict("records")
    return records


def _with_index(frame: Any) -> Any:
    """Pandas' own records leave out the index, and all but the last column of one name."""
    for level in frame.index.names:
        header = header_of(level) if isinstance(level, str) else None
        if header and "." in header.key and level not in frame.columns:
            frame = frame.assign(**{level: frame.index.get_level_values(level)})
    for name in frame.columns[frame.columns.duplicated()]:
        if header := header_of(str(name)):
            raise InputError(f"{header.key} has two columns")
    return frame


def raw_rows(path: str | PathLike[str], reading: Reading | None = None) -> Iterator[RawRow]:
    """The rows of `read_rows`, with the work of reading each left to whoever analyses it."""
    for row in _raw_rows(Path(path), reading):
        if reading and reading.defaults.tables and not isinstance(row.reader, Layout):
            row = row._replace(reader=partial(_completed_row, row.reader, reading.defaults))
        yield row


def _completed_row(
    reader: Callable[[int, Any], Row], defaults: Defaults, number: int, content: Any
) -> Row:
    """The row that `reader` gives, with the defaults for what it leaves out."""
    return _with_defaults(reader(number, content), defaults)


def _with_defaults(row: Row, defaults: Defaults) -> Row:
    """The same for a row that has been read."""
    if row.error or not defaults.tables or not isinstance(row.data, Mapping):
        return row
    try:
        return row._replace(data=defaults.fill(row.data))
    except InputError as error:
        return row._replace(error=str(error))


def _raw_rows(path: Path, reading: Reading | None) -> Iterator[RawRow]:
    with opened(path, limits.TABLE_BYTES) as file:
        if first_bytes(file).startswith(ZIP):
            yield from _table_rows(_sheets(file, path, reading), path, reading)
            return
        encoding = encoding_of(file, path)
        form = _form_of(file, path, encoding)
        if form == "lines":
            reader = partial(json_row, str(path))
            for number, line in _json_lines(file, path, encoding):
                yield RawRow(reader, number, line)
        elif form == "table":
            grid = delimited_grid(file, path, encoding, reading.score if reading else _is_header)
            yield from _table_rows([grid] if grid else [], path, reading)
        else:
            most = limits.HELD_BYTES if form == "json" else limits.DOCUMENT_BYTES
            check_size(file, path, most, "; JSON Lines, one member to a line, may be longer")
            data = parse_document(file_text(file, encoding), path, form == "json")
            records = enumerate(data, 1) if isinstance(data, list) else [(0, data)]
            yield from (RawRow(partial(_parsed_row, str(path)), *record) for record in records)


def _sheets(file: BinaryIO, path: Path, reading: Reading | None) -> Iterator[Grid]:
    """Beside a sheet of dotted keys, one that looks like a schedule is the user's own working."""
    grid = None
    for grid in workbook_grids(file, path, _is_header):
        yield grid
    if reading and grid is None:
        yield from workbook_grids(file, path, reading.score)


def _parsed_row(place: str, number: int, record: Any) -> Row:
    if not number:  # a file of one member has no columns, so no key is the user's own
        return Row(place, record, {})
    return record_row(f"{place}, row {number}", record)


def _form_of(file: BinaryIO, path: Path, encoding: str) -> str:
    """From the content where it shows, since a pipe has no suffix and many a file the wrong one."""
    suffix = path.suffix.lower()
    if path.name.lower().endswith((".toml", ".toml.txt")):  # Notepad adds the .txt
        return "toml"
    start = first_bytes(file).decode(encoding, "ignore").lstrip()
    if start.startswith("[") and start[1:].lstrip()[:1] in ("{", "]", ""):
        return "json"
    if not start.startswith("{") and suffix not in (".jsonl", ".ndjson", ".json"):
        return "table"
    first = [line.strip() for _, line in islice(_json_lines(file, path, encoding), 2)]
    is_spread = first[:1] == ["{"] or (suffix == ".json" and not "".join(first[1:]).startswith("{"))
    return "json" if is_spread else "lines"


def _json_lines(file: BinaryIO, path: Path, encoding: str) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(lines_of(file, path, encoding), 1):
        if line[:1] == "{" or not (line.isspace() or line.lstrip().startswith(("#", "//", "```"))):
            yield number, line


def _is_header(cells: Sequence[Any]) -> bool:
    return has_keys([cell for cell in cells if type(cell) is str and len(cell) < 200])


def _table_rows(grids: Iterable[Grid], path: Path, reading: Reading | None) -> Iterator[RawRow]:
    layout = None
    for grid in grids:
        layout = Layout(grid, reading)
        for number, cells in chain(grid.sample, grid.rest):
            yield RawRow(layout, number, cells)
    if layout is None:
        raise InputError(
            f"{path}: no header in the first {limits.TITLE_ROWS} rows. Its columns are dotted "
            "keys, such as concrete.strength and section.width; `ductilis new table` shows them"
        )
