"""`ductilis analyse` and `ductilis interaction`."""

import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ductilis.cli.common import (
    AsJson,
    MemberFile,
    PlotFile,
    ReportFile,
    System,
    Units,
    check_outputs,
    naming,
)
from ductilis.cli.points import state_at
from ductilis.errors import InputError

if TYPE_CHECKING:
    from ductilis.schema.member import Member


ShowAll = Annotated[bool, typer.Option("--all", help="Show every result, and the damage states.")]
CurveFile = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="CURVE.csv", help="Write the curve; also .xlsx."),
]
Points = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME=VALUE", help="Show the state there, as in drift=2% or moment=300."),
]
Assess = Annotated[bool, typer.Option("--assess", help="Show what ASCE 41 and EN 1998-3 allow.")]


def analyse(
    file: MemberFile,
    as_json: AsJson = False,
    output: CurveFile = None,
    report: ReportFile = None,
    plot: PlotFile = None,
    at: Points = None,
    assess: Assess = False,
    show_all: ShowAll = False,
    units: Units = System.si,
) -> None:
    """Analyse one member."""
    import ductilis
    from ductilis.io.members import member_and_keys
    from ductilis.io.units import in_units
    from ductilis.report.assessment_text import print_assessment, print_state
    from ductilis.report.curve_file import write_curve
    from ductilis.report.damage_text import print_damage
    from ductilis.report.summary import print_text, result_text

    check_outputs([file], table=output, plot=plot, report=report)
    _, typed = member_and_keys(file)
    with naming(file):
        result = ductilis.analyse(typed)
    if assess and not result._outcome.hinge:
        raise InputError(f"--assess: a {result['kind']} has no hinge; give a beam or a cantilever")
    states = {asked: state_at(result, asked, units.value) for asked in at or ()}
    if output:
        write_curve(result, output, units.value)
    if report:
        ductilis.write_report(result, report, units=units.value)
    if plot:
        ductilis.plot(result, plot, units=units.value)
    if as_json:
        asked_for = in_units({"states_at": list(states.values())}, units.value) if states else {}
        print(json.dumps(result.to_dict(units=units.value) | asked_for, allow_nan=False))
        return
    print_text(result_text(result, units.value, brief=not show_all))
    if show_all:
        print_damage(result, units.value)
    if assess:
        print_assessment(result, units.value)
    for asked, state in states.items():
        print_state(asked, state, units.value)


def interaction(
    file: MemberFile,
    as_json: AsJson = False,
    plot: PlotFile = None,
    units: Units = System.si,
    points: Annotated[int, typer.Option(help="How many axial loads.")] = 24,
    biaxial: Annotated[
        bool, typer.Option("--biaxial", help="The contour of two moments at the member's load.")
    ] = False,
    directions: Annotated[int, typer.Option(help="How many directions a contour has.")] = 48,
    surface: Annotated[bool, typer.Option("--surface", help="A contour at each load.")] = False,
    loads: Annotated[
        Path | None,
        typer.Option(metavar="TABLE", help="Check combinations of N, Mx, My, or of P, M2, M3."),
    ] = None,
) -> None:
    """Axial load against moment and rotation, with the curves of ACI 318 and EN 1992."""
    import ductilis
    from ductilis.io.figures import save_figure
    from ductilis.io.members import member_and_keys
    from ductilis.io.us_words import is_typed_in_us
    from ductilis.members.biaxial import Biaxial
    from ductilis.report.biaxial import print_biaxial
    from ductilis.report.interaction import print_interaction

    check_outputs([file], plot=plot)
    member, typed = member_and_keys(file)
    with naming(file, typed):
        table = ductilis.interaction(
            member,
            points=points,
            biaxial=biaxial,
            directions=directions,
            surface=surface,
            loads=loads,
        )
    if isinstance(table, Biaxial):
        if plot:
            ductilis.plot(table, plot, units=units.value)
        if as_json:
            print(json.dumps(table.to_dict(units=units.value), allow_nan=False))
        else:
            print_biaxial(table, units.value)
        return
    if plot:
        figure = ductilis.plot(table, units=units.value)
        figure.suptitle("\n".join(_which_hinge(member)), size=10)
        save_figure(figure, plot)
    if as_json:
        print(json.dumps(table.to_dict(units=units.value), allow_nan=False))
    else:
        print(*_which_hinge(member), sep="\n")
        print_interaction(table, member.member.bending, units.value)
    _warn_of_slips(member, in_us=units == System.us or is_typed_in_us(typed))


def _warn_of_slips(member: "Member", *, in_us: bool) -> None:
    """An interaction table has no warnings of its own, yet a wrong unit spoils all of it."""
    from ductilis.io.us_words import in_us_words
    from ductilis.members.slips import warn_of_slips
    from ductilis.notes import Notes
    from ductilis.report.summary import print_text

    unloaded, notes = member.member.model_copy(update={"axial_load": 0.0}), Notes()
    warn_of_slips(member.model_copy(update={"member": unloaded}), notes)
    for text in notes.warnings.values():
        print_text(f"warning: {in_us_words(text) if in_us else text}", sys.stderr)


def _which_hinge(member: "Member") -> list[str]:
    """Sentences that say what an interaction table shows."""
    held = member.member
    places = {"cantilever": "at the cantilever's fixed end", "beam": "at the beam's midspan"}
    lines = [f"The half hinge {places.get(held.kind, 'under uniform moment')}, in {held.bending}."]
    if held.angle % 360:
        lines.append(f"Sagging compresses the side at member.angle = {held.angle:g} degrees.")
    if held.loading == "cyclic":
        lines.append("Under cycles, the rotation is that of the worse direction.")
    if held.kind in places and held.check_shear:
        lines.append("Moment and rotation are flexural, even where shear would come first.")
    return lines


COMMANDS = [analyse, interaction]
