"""What the commands share: their usual options, and the checks before and around their work."""

import contextlib
from collections.abc import Iterator, Sequence
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from ductilis.errors import ConvergenceError, InputError


class System(StrEnum):
    si = "si"
    us = "us"


MemberFile = Annotated[Path, typer.Argument(help="A member, as TOML or JSON.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print everything as JSON.")]
Units = Annotated[System, typer.Option(case_sensitive=False, help="Units of the output.")]
PlotFile = Annotated[
    Path | None, typer.Option(metavar="OUT.png", help="Draw the curves, as PNG, SVG or PDF.")
]
ReportFile = Annotated[
    Path | None, typer.Option(metavar="OUT.html", help="Write a calculation for a checker.")
]


@contextlib.contextmanager
def naming(file: Path, typed: Any = None) -> Iterator[None]:
    """Start the message of an analysis that fails with its file's name, in the units `typed`."""
    from ductilis.io.us_words import as_typed

    try:
        yield
    except InputError as error:
        raise InputError(f"{file}: {as_typed(str(error), typed)}") from None
    except ConvergenceError as error:
        raise ConvergenceError(f"{file}: {error}") from None


def check_outputs(
    inputs: Sequence[Path],
    *,
    table: Path | None = None,
    plot: Path | None = None,
    member: Path | None = None,
    report: Path | None = None,
) -> None:
    """Refuse a bad name before any work is done or any file is written."""
    from ductilis.io.figures import figure_format
    from ductilis.io.output import check_output
    from ductilis.io.writers import check_table_path

    if table:
        check_table_path(table, inputs)
    for path in filter(None, (plot, member, report)):
        check_output(path, inputs)
    if plot:
        figure_format(plot)
    if member and member.suffix.lower() != ".toml":
        raise InputError(f"{member}: the designed member's file must end in .toml")
    # The others' names differ by their suffixes, but a report's may be anything.
    for what, other in (("table", table), ("plot", plot), ("member", member)):
        if report and other and other.resolve() == report.resolve():
            raise InputError(f"{report}: the {what} and the report need different names")
