"""`ductilis export`."""

from pathlib import Path
from typing import Annotated

import typer

from ductilis.cli.common import MemberFile, naming


def export(
    file: MemberFile,
    to: Annotated[
        str,
        typer.Option(help="opensees (Python), opensees-tcl, or the untested sap2000 and etabs."),
    ],
    what: Annotated[
        str | None,
        typer.Option(help="hinge (the default), law, cover, a fibre section, or a whole pushover."),
    ] = None,
    whole_hinge: Annotated[
        bool, typer.Option("--whole-hinge", help="A hinge inside a span, which opens twice as far.")
    ] = False,
    units: Annotated[
        str, typer.Option(help="si (kNm, MPa), us (kip-ft, ksi), N-mm, kN-m or kip-in.")
    ] = "si",
    tag: Annotated[int, typer.Option(help="Tag of the OpenSees material.")] = 1,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write here, not to standard output.")
    ] = None,
) -> None:
    """Write a member's hinge, law, section or pushover for OpenSees, SAP2000 or ETABS."""
    import ductilis
    from ductilis.io.members import member_and_keys
    from ductilis.io.output import check_output

    if output:
        check_output(output, [file])
    member, typed = member_and_keys(file)
    with naming(file, typed):
        result = ductilis.analyse(member)
        text = ductilis.export(
            result, output, to=to, what=what, whole_hinge=whole_hinge, units=units, tag=tag
        )
    if not output:
        print(text, end="")


COMMANDS = [export]
