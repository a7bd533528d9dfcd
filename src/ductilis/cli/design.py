"""`ductilis design`."""

import json
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ductilis.cli.common import AsJson, MemberFile, ReportFile, System, Units, check_outputs, naming
from ductilis.errors import InputError


class Basis(StrEnum):
    fractile = "fractile"
    mean = "mean"


class Sizes(StrEnum):
    metric = "metric"
    us = "us"


class Code(StrEnum):
    aci_318 = "aci-318"
    en_1998 = "en-1998"
    en_1998_dch = "en-1998-dch"


Targets = Annotated[
    list[str],
    typer.Option(
        metavar="KEY=VALUE",
        help="A least value, such as ultimate_drift=0.04, plastic_rotation_rad=0.02, "
        "rotation_ductility=6, redistribution=20% or peak_moment_kNm=250. Repeat for several.",
    ),
]
Varied = Annotated[
    list[str],
    typer.Option(
        metavar="KEY",
        help="ties.spacing, ties.diameter, ties.legs, ties.cross_legs, wrap.thickness or "
        "tube.thickness; boundary or zones.1 may stand for ties. KEY=A,B,C tries only those "
        "sizes. Repeat for several.",
    ),
]
Ply = Annotated[str | None, typer.Option(metavar="MM", help="Thickness of one ply of a wrap.")]
Span = Annotated[
    str | None, typer.Option(metavar="MM", help="Span of the continuous beam, for redistribution.")
]
PastPeak = Annotated[
    bool,
    typer.Option(
        "--past-peak",
        help="Let redistribution count on rotation past the peak moment. The span must then carry "
        "what the support loses, up to a fifth.",
    ),
]
ToCode = Annotated[
    Code | None,
    typer.Option(help="Meet this code's detailing too, and show no other. en-1998 is class DCM."),
]
Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="OUT.toml", help="Write the designed member's file."),
]


def design(
    file: MemberFile,
    target: Targets,
    vary: Varied,
    basis: Annotated[
        Basis, typer.Option(help="The 5 % fractile of capacity, or the prediction itself.")
    ] = Basis.fractile,
    sizes: Annotated[Sizes, typer.Option(help="The series of standard sizes.")] = Sizes.metric,
    code: ToCode = None,
    ply: Ply = None,
    span: Span = None,
    past_peak: PastPeak = False,
    as_json: AsJson = False,
    output: Output = None,
    report: ReportFile = None,
    units: Units = System.si,
) -> None:
    """Find the least confinement that reaches a target."""
    import ductilis
    from ductilis.io.members import member_toml, read_document
    from ductilis.io.output import replacing
    from ductilis.io.units import member_in_units
    from ductilis.report.design_text import design_text, shortfall
    from ductilis.report.summary import print_text

    targets, varied = _pairs("--target", target), _pairs("--vary", vary)
    if bare := [key for key, value in targets.items() if not value]:
        raise InputError(f"--target {bare[0]}: give KEY=VALUE, as in ultimate_drift=0.04")
    check_outputs([file], member=output, report=report)
    data = read_document(file)
    with naming(file, data):
        found = ductilis.design(
            data,
            targets=targets,
            vary={key: own.split(",") if own else None for key, own in varied.items()},
            basis=basis.value,
            sizes=sizes.value,
            ply=ply,
            span=span,
            past_peak=past_peak,
            code=code.value if code else None,
        )
    if report:
        ductilis.write_report(found, report, units=units.value)
    if output and found.reached:
        text = member_toml(member_in_units(found.member.to_dict(), units.value))
        with replacing(output, [file]) as temporary:
            temporary.write_text(text, encoding="utf-8")
    if as_json:
        print(json.dumps(found.to_dict(units=units.value), allow_nan=False))
    else:
        print_text(design_text(found, units.value))
    if not found.reached:
        print_text(f"error: {shortfall(found, units.value)}", sys.stderr)
        raise typer.Exit(1)


def _pairs(option: str, items: list[str]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for item in items:
        key, _, value = (part.strip() for part in item.partition("="))
        if key in pairs:
            raise InputError(f"{option} {key} is given twice")
        pairs[key] = value
    return pairs


COMMANDS = [design]
