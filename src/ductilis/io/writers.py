"""Writes tables of results, a row at a time."""

import contextlib
import json
import math
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache, partial
from io import StringIO, TextIOWrapper
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple, TextIO

import msgspec

from ductilis.errors import InputError
from ductilis.io.escaping import as_text, csv_text, latex_text, markdown_text, printable
from ductilis.io.limits import SHEET_ROWS
from ductilis.io.output import check_output, replacing

Rows = Iterable[Mapping[str, Any]]
About = Mapping[str, Any]
_shortest = msgspec.json.Encoder().encode  # the digits of `repr`, in a fifth of its time
_FIGURES = 4  # that a workbook shows; its cells keep them all


class Sheet(NamedTuple):
    """A further table of a workbook."""

    columns: Sequence[str]
    rows: Rows


def write_table(
    path: str | PathLike[str] | None,
    columns: Sequence[str],
    rows: Rows,
    about: About | None = None,
    *,
    inputs: Iterable[str | PathLike[str]] = (),
    sheet: str = "Results",
    more: Mapping[str, Sheet] | None = None,
) -> None:
    """Write `rows` in the format of the path's suffix, or as CSV on standard output for None.

    The path is checked before the first row is drawn, and the file appears only when it is whole.

    Args:
        columns: The keys to write, in order; one that a row lacks is left empty. JSON Lines
            writes each row's own keys.
        about: Names and values that say how the table was made. They become the last sheet, or
            a note under a Markdown or LaTeX table; CSV and JSON Lines hold rows alone.
        inputs: Files that the output must not replace.
        sheet: The name of a workbook's first sheet.
        more: A workbook's further sheets, by name. The other formats hold one table.
    """
    if path is None:
        if isinstance(sys.stdout, TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
        _write_csv(sys.stdout, columns, rows, {})
        return
    check_table_path(path, inputs)
    suffix = Path(path).suffix.lower()
    with replacing(path) as temporary:
        if suffix == ".xlsx":
            _write_xlsx(temporary, {sheet: Sheet(columns, rows), **(more or {})}, about or {})
            return
        # A lone surrogate, which JSON input may hold, goes back out as the escape it came as.
        with temporary.open("w", encoding="utf-8", errors="backslashreplace", newline="") as out:
            _TEXT_WRITERS[suffix](out, columns, rows, about or {})


def check_table_path(path: str | PathLike[str], inputs: Iterable[str | PathLike[str]] = ()) -> None:
    """Refuse a path that `write_table` would refuse, for callers that work long before writing."""
    check_output(path, inputs)
    if Path(path).suffix.lower() not in (".xlsx", *_TEXT_WRITERS):
        raise InputError(f"{path}: a table's name must end in .xlsx, {', '.join(_TEXT_WRITERS)}")


def csv_table(columns: Sequence[str], rows: Rows) -> str:
    """A small table as the text of a CSV file."""
    text = StringIO()
    _write_csv(text, columns, rows, {})
    return text.getvalue()


def _write_csv(
    out: TextIO, columns: Sequence[str], rows: Rows, about: About, separator: str = ","
) -> None:
    """Joined here: csv.writer is twice as slow, scanning each number for what to quote."""
    out.write(separator.join(_csv_cell(column, separator) for column in columns) + "\n")
    for row in rows:
        cells = [
            _shortest(value).decode()
            if type(value) is float and math.isfinite(value)
            else _csv_cell(value if type(value) is str else as_text(value), separator)
            for value in map(row.get, columns)
        ]
        out.write((separator.join(cells) or '""') + "\n")


@lru_cache(maxsize=256)  # most texts, such as the status and the limit, recur
def _csv_cell(text: str, separator: str) -> str:
    text = csv_text(text)
    if separator in text or '"' in text or "\n" in text:
        return '"' + text.replace('"', '""') + '"'
    return text


def _write_json_lines(out: TextIO, columns: Sequence[str], rows: Rows, about: About) -> None:
    encode = json.JSONEncoder(ensure_ascii=True, allow_nan=False, default=_plain).encode
    for row in rows:
        out.write(encode(row) + "\n")


def _plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return dict(value)
    return value.tolist() if hasattr(value, "tolist") else str(value)


def _for_reading(value: Any) -> str:
    """A cell of a printed table: four significant figures, or all those before the point."""
    if isinstance(value, float):
        return f"{value:.0f}" if 1e3 <= abs(value) < 1e12 else f"{value:.4g}"
    return as_text(value)


def _write_markdown(out: TextIO, columns: Sequence[str], rows: Rows, about: About) -> None:
    def line(cells: Iterable[Any]) -> None:
        out.write(f"| {' | '.join(markdown_text(_for_reading(cell)) for cell in cells)} |\n")

    line(columns)
    out.write("|" + "---|" * len(columns) + "\n")
    for row in rows:
        line(map(row.get, columns))
    if about:
        out.write("\n")
    for name, value in about.items():
        out.write(f"- {markdown_text(f'{name}: {as_text(value)}')}\n")


def _write_latex(out: TextIO, columns: Sequence[str], rows: Rows, about: About) -> None:
    def line(cells: Iterable[Any]) -> None:
        out.write(" & ".join(latex_text(_for_reading(cell)) for cell in cells) + " \\\\\n")

    out.write(f"\\begin{{tabular}}{{{'l' * len(columns)}}}\n\\hline\n")
    line(columns)
    out.write("\\hline\n")
    for row in rows:
        line(map(row.get, columns))
    out.write("\\hline\n\\end{tabular}\n")
    for name, value in about.items():
        out.write(f"\n{{\\footnotesize {latex_text(f'{name}: {as_text(value)}')}\\par}}\n")


def _write_xlsx(path: Path, tables: Mapping[str, Sheet], about: About) -> None:
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    try:
        for title, (columns, rows) in tables.items():
            _fill(book.create_sheet(title), _with_warnings_in_front(columns), rows)
    except BaseException:
        for sheet in book:
            with contextlib.suppress(Exception):
                sheet.close()  # or its half-written XML prints a traceback when it is collected
        raise
    if about:
        notes = book.create_sheet("About")
        notes.column_dimensions["A"].width = 32
        for pair in about.items():
            notes.append([_cell(notes, value) for value in pair])
    book.save(path)


def _with_warnings_in_front(columns: Sequence[str]) -> Sequence[str]:
    """Behind some forty numbers, nobody would scroll to them."""
    if "warnings" not in columns or "error" not in columns:
        return columns
    others = [column for column in columns if column != "warnings"]
    others.insert(others.index("error") + 1, "warnings")
    return others


def _fill(sheet: Any, columns: Sequence[str], rows: Rows) -> None:
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    sheet.freeze_panes = "A2"
    for number, column in enumerate(columns, 1):
        least = 36 if column in ("warnings", "key", "limit") else 10
        width = min(max(len(column), least), 40) + 4  # with room for the filter's arrow
        sheet.column_dimensions[get_column_letter(number)].width = width
    header = [_text_cell(sheet, column) for column in columns]
    for cell in header:
        cell.font = Font(bold=True)
    sheet.append(header)
    number = 1
    for number, row in enumerate(rows, 2):
        if number > SHEET_ROWS:
            raise InputError(f"a worksheet holds {SHEET_ROWS:,} rows; write .csv or .jsonl")
        sheet.append([_cell(sheet, value) for value in map(row.get, columns)])
    if columns:
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{number}"


def _cell(sheet: Any, value: Any) -> Any:
    if isinstance(value, float) and math.isfinite(value):
        return _number_cell(sheet, value)
    if value is None or (isinstance(value, int) and abs(value) < 10**15):  # a cell keeps 15 digits
        return value
    return _text_cell(sheet, as_text(value)) if value != [] else None


def _number_cell(sheet: Any, value: float) -> Any:
    from openpyxl.cell import WriteOnlyCell

    if float(f"{value:.{_FIGURES}g}") == value:
        return value
    decimals = _FIGURES - 1 - math.floor(math.log10(abs(value)))
    cell = WriteOnlyCell(sheet, value)
    cell.number_format = "0.000E+00" if decimals > 7 else f"0.{'0' * decimals}".rstrip(".")
    return cell


def _text_cell(sheet: Any, text: str) -> Any:
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(sheet, printable(text))
    cell.data_type = "s"  # openpyxl takes "=..." for a formula and "#N/A" for an error
    return cell


_TEXT_WRITERS: dict[str, Callable[[TextIO, Sequence[str], Rows, About], None]] = {
    ".csv": _write_csv,
    ".tsv": partial(_write_csv, separator="\t"),
    ".jsonl": _write_json_lines,
    ".md": _write_markdown,
    ".tex": _write_latex,
}
