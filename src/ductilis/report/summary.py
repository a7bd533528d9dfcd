"""Results as text for a terminal."""

import math
import sys
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any, TextIO

from ductilis.members.kinds import KINDS
from ductilis.members.model_error import own_error
from ductilis.members.result import Result
from ductilis.report.labels import analysis_of, grouped, limit_of, notes_of, quantity, worded

WIDTH = 88


def shown(value: Any, digits: int = 4) -> str:
    """A value for people: a number to so many significant digits, without an exponent if short.

    >>> [shown(value) for value in (1234.56, 0.0123456, 40.0, 2.5e-7, None, True)]
    ['1235', '0.01235', '40', '2.5e-07', '-', 'yes']
    """
    if value is None:
        return "-"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list | tuple):
        texts = ((shown(item, digits), isinstance(item, list | tuple)) for item in value)
        return "; ".join(f"({text.replace(';', ',')})" if inner else text for text, inner in texts)
    if not isinstance(value, float):
        return "".join(c if c.isprintable() or c == "\xa0" else " " for c in str(value))
    if math.isfinite(value) and 10 ** (digits - 1) <= abs(value) < 1e9:
        return f"{value:.0f}"
    return f"{value + 0.0:.{digits}g}"


def wrapped(text: str) -> str:
    """One paragraph, at a terminal's width."""
    return textwrap.fill(shown(text), WIDTH, subsequent_indent="  ", break_on_hyphens=False)


def print_table(
    columns: Sequence[str], rows: Iterable[Iterable[Any]], *, title: str | None = None
) -> None:
    """Print what `table_text` gives."""
    print_text(table_text(columns, rows, title=title))


def table_text(
    columns: Sequence[str], rows: Iterable[Iterable[Any]], *, title: str | None = None
) -> str:
    """Rows under their headings, with numbers to the right.

    Nothing is cut to fit the terminal, and no text is read as markup. A heading may hold newlines.
    """
    table = [list(row) for row in rows]
    height = max(heading.count("\n") for heading in columns) + 1
    printed = []
    for index, heading in enumerate(columns):
        values = [row[index] for row in table]
        head = ([""] * height + [shown(line) for line in heading.split("\n")])[-height:]
        cells = [shown(value) for value in values]
        width = max(map(len, head + cells))
        numeric = any(isinstance(v, int | float) and not isinstance(v, bool) for v in values)
        align = str.rjust if numeric else str.ljust
        printed.append([align(cell, width) for cell in (*head, "-" * width, *cells)])
    lines = ["  ".join(cells).rstrip() for cells in zip(*printed, strict=True)]
    return "\n".join([shown(title), *lines] if title else lines)


def print_text(text: str, file: TextIO | None = None) -> None:
    """Print, escaping what the stream's encoding lacks, as a Windows pipe's may."""
    file = file or sys.stdout
    encoding = getattr(file, "encoding", None) or "utf-8"
    print(text.encode(encoding, "backslashreplace").decode(encoding), file=file)


def result_text(result: Result, units: str = "si", *, brief: bool = True) -> str:
    """A result's quantities, what limits it, its notes and its warnings."""
    result = worded(result, units)
    groups = grouped(result, units, brief=brief)
    label_width = max(len(row.label) for rows in groups.values() for row in rows)
    name = shown(result["name"])
    analysis = analysis_of(result, units)
    lines = [wrapped(f"{name}: {analysis}" if name else analysis)]
    for heading, rows in groups.items():
        lines += ["", heading]
        for label, value, unit in rows:
            unit = "" if value is None else unit
            lines.append(f"  {label:<{label_width}}  {shown(value):>13} {unit}".rstrip())
    lines += ["", "Tests over prediction: mean and coefficient of variation"]
    for key in KINDS[result["kind"]].headlines:
        label, figures = quantity(key, None, units).label, f"{'none yet':>13}"
        if error := own_error(result, key):
            scatter = f"{error.mean:.2f}, {100 * error.cov:2.0f} %"
            among = " predicted to shear" if "to fail in shear" in error.tests else ""
            figures = f"{scatter:>13} ({error.count} tests{among})"
        lines.append(f"  {label:<{label_width}}  {figures}")
    lines += ["", wrapped(f"Limit: {limit_of(result)}")]
    lines += [wrapped(f"Note: {note}") for note in notes_of(result)]
    lines += [wrapped(f"Warning: {warning}") for warning in result["warnings"]]
    return "\n".join(lines)
