"""`ductilis verify` and `ductilis hinge-from-test`."""

import json
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from ductilis.cli.common import AsJson, check_outputs
from ductilis.errors import counted

_MOST_MESSAGES = 10


def verify(
    files: Annotated[
        list[Path] | None,
        typer.Argument(help="Members with measured values. None: the printed worked examples."),
    ] = None,
    as_json: AsJson = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write a row for each measurement.")
    ] = None,
    plot: Annotated[
        Path | None, typer.Option(help="Plot measured against predicted, and the errors.")
    ] = None,
    method: Annotated[str | None, typer.Option(help="Use this method for every member.")] = None,
    law: Annotated[str | None, typer.Option(help="Use this law for every member.")] = None,
    compare: Annotated[
        bool, typer.Option(help="Score the other methods and the usual formulas too.")
    ] = True,
) -> None:
    """Compare tests with their predictions, or recompute the printed worked examples."""
    import ductilis
    from ductilis.io.figures import save_figure
    from ductilis.io.tables import write_table
    from ductilis.report.verification_plots import verification_figure
    from ductilis.report.verification_text import print_examples, print_verification

    check_outputs(files or [], table=output, plot=plot)
    found = ductilis.verify(files or None, method=method, law=law, compare=compare)
    if plot:
        save_figure(verification_figure(found), plot)
    if output:
        rows = [_flat(row) for row in found["specimens" if files else "examples"]]
        write_table(output, list({key: None for row in rows for key in row}), rows)
    if as_json:
        print(json.dumps(found, allow_nan=False))
    else:
        (print_verification if files else print_examples)(found)
    counts = found.get("warning_counts", {}).items()
    members = counted(found.get("count", 0), "member")
    _tell("warning", [f"{code}, for {n:,} of {members}" for code, n in counts])
    _tell("warning", found.get("skipped", []))
    _tell("error", [f"{each['where']}: {each['error']}" for each in found.get("errors", [])])
    if not found["passed"]:
        raise typer.Exit(1)


def hinge_from_test(
    file: Annotated[Path, typer.Argument(help="The beam, as TOML or JSON.")],
    record: Annotated[
        Path, typer.Argument(help="A table with the columns deflection (midspan) and load (total).")
    ],
    as_json: AsJson = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write the moment-rotation curve.")
    ] = None,
    plot: Annotated[Path | None, typer.Option(help="Plot it beside the predicted one.")] = None,
) -> None:
    """Turn a beam's measured load and deflection into its hinge's moment and rotation."""
    import ductilis
    from ductilis.io.figures import save_figure
    from ductilis.io.tables import read_table, write_table
    from ductilis.report.summary import print_table
    from ductilis.report.verification_plots import measured_hinge_figure

    check_outputs([file, record], table=output, plot=plot)
    member = ductilis.load_member(file)
    columns = read_table(record, {"deflection": "mm", "load": "kN"})
    for name in ("deflection", "load"):
        if name not in columns:
            raise ductilis.InputError(f"{record}: there is no column '{name}'")
    found = ductilis.hinge_from_test(member, deflection=columns["deflection"], load=columns["load"])
    curve, predicted = found["curve"], found["predicted"]
    if plot:
        save_figure(measured_hinge_figure(found), plot)
    if output:
        points = zip(*curve.values(), strict=True)
        write_table(output, list(curve), (dict(zip(curve, p, strict=True)) for p in points))
    if as_json:
        print(json.dumps(found, allow_nan=False))
        return
    print_table(
        ("", "from the test", "predicted"),
        ((k, found[k], v) for k, v in predicted.items() if not isinstance(v, dict | list)),
        title=f"One end face of a half hinge {found['hinge_length_mm']:.0f} mm long",
    )
    for kind, key in (("note", "result_notes"), ("warning", "warnings")):
        _tell(kind, found[key] + [f"prediction: {text}" for text in predicted[key]])


def _flat(row: dict[str, Any]) -> dict[str, Any]:
    plain = {key: value for key, value in row.items() if not isinstance(value, dict)}
    others = {f"predicted by {name}": value for name, value in row.get("others", {}).items()}
    return plain | others | row.get("parameters", {})


def _tell(kind: str, messages: list[str]) -> None:
    for message in messages[:_MOST_MESSAGES]:
        print(f"{kind}: {message}", file=sys.stderr)
    if (more := len(messages) - _MOST_MESSAGES) > 0:
        print(f"{kind}: and {more} more, which --json lists", file=sys.stderr)


COMMANDS = [verify, hinge_from_test]
