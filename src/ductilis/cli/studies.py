"""`ductilis batch` and `ductilis calibrate`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ductilis.errors import counted

Output = Annotated[
    Path | None,
    typer.Option(
        "--output",
        "-o",
        help="The table to write: .csv, .tsv, .xlsx, .jsonl, .md or .tex. With one, a stopped run "
        "resumes.",
        show_default="CSV on standard output",
    ),
]
Jobs = Annotated[
    int | None,
    typer.Option("--jobs", "-j", help="How many processes.", show_default="one for each core"),
]
Scheduler = Annotated[
    str | None,
    typer.Option(metavar="ADDRESS", help="Run on a dask.distributed scheduler's workers instead."),
]


def batch(
    file: Annotated[
        Path, typer.Argument(help="Members or a schedule, as CSV, XLSX or JSON Lines.")
    ],
    output: Output = None,
    units: Annotated[str, typer.Option(metavar="si|us", help="Units of the results.")] = "si",
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    defaults: Annotated[
        Path | None,
        typer.Option(metavar="FILE.toml", help="Keys that rows leave out, and what headers mean."),
    ] = None,
) -> None:
    """Analyse many members: one row of results each, in order."""
    from ductilis.io.own_columns import passed_through_in_words
    from ductilis.running.batch import batch_table

    with batch_table(file, output, units, jobs, scheduler, defaults) as table:
        table.write(output, table.about)
    if own := table.record.get("passed_through"):
        print(passed_through_in_words(own), file=sys.stderr)
    if "warnings" in table.record:
        print(table.record["warnings"], file=sys.stderr)
    _finish(table.members, table.failures, table.first_error)


def calibrate(
    study: Annotated[Path, typer.Argument(help="A study, as TOML or JSON.")],
    output: Output = None,
    columns: Annotated[
        str,
        typer.Option(
            metavar="A,B", help="Keep only the varied keys and these.", show_default=False
        ),
    ] = "",
    across: Annotated[
        str | None,
        typer.Option(metavar="KEY", help="Pivot: spread this varied key across the page."),
    ] = None,
    chart: Annotated[
        Path | None, typer.Option(help="Draw design charts: .png, .svg or .pdf.")
    ] = None,
    units: Annotated[str, typer.Option(metavar="si|us", help="Units of the results.")] = "si",
    jobs: Jobs = None,
    scheduler: Scheduler = None,
) -> None:
    """A table of results over a grid of members, with charts, fitted equations and reliability."""
    from ductilis.calibration.calibrate import calibration_table
    from ductilis.calibration.fitting import fit_in_words
    from ductilis.report.summary import print_text

    kept = [name.strip() for name in columns.split(",") if name.strip()]
    with calibration_table(study, output, kept, across, chart, jobs, scheduler, units) as table:
        if output is None:
            table.write(None, table.about)
    fits = table.record.get("fits", [])
    for report in fits:
        print_text("\n  ".join(fit_in_words(report)), sys.stdout if output else sys.stderr)
    if "units" in table.record:
        print_text(f"units: {table.record['units']}", sys.stderr)
    if "warnings" in table.record:
        print_text(table.record["warnings"], sys.stderr)
    _finish(table.members, table.failures, table.first_error)
    if any("error" in report for report in fits):
        raise typer.Exit(1)


def _finish(rows: int, failures: int, first_error: str) -> None:
    if failures:
        failed = f"{failures:,} of {counted(rows, 'row')} failed"
        print(f"{failed}. The first: {first_error}", file=sys.stderr)
        raise typer.Exit(1)


COMMANDS = [batch, calibrate]
