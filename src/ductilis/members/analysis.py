"""The way in to every analysis."""

from math import isfinite
from typing import Any

from ductilis.blocks.codes import missing_blocks
from ductilis.errors import ConvergenceError, InputError
from ductilis.io.members import Given, member_and_keys
from ductilis.io.us_words import as_typed, in_us_words, is_typed_in_us
from ductilis.laws.defaults import with_law_defaults
from ductilis.materials.constants import FITTED, Constants
from ductilis.materials.strengths import with_mean_strengths
from ductilis.members.case import Case
from ductilis.members.directions import both_ways
from ductilis.members.kinds import KINDS
from ductilis.members.result import Result
from ductilis.members.unused import warn_of_unused
from ductilis.methods import method_of
from ductilis.notes import Notes
from ductilis.schema.member import Member


def analyse(member: Given) -> Result:
    """Analyse one member, given as a `Member`, a member file, or a mapping in the form of one.

    Bare numbers are mm, MPa and kN, and compression is positive. The results are means, without
    safety factors. Read their `"warnings"` before you use them.

    Raises:
        InputError: The member is impossible, or its law does not cover it.
        ConvergenceError: No equilibrium was found.
    """
    return analyse_checked(*member_and_keys(member))


def analyse_checked(member: Member, typed: Any) -> Result:
    """The same for a checked member, with its messages in the units of the keys as `typed`."""
    try:
        result = analyse_with(member, FITTED)
    except InputError as error:
        error.args = (as_typed(str(error), typed),)
        raise
    if result["warnings"] and is_typed_in_us(typed):
        result._values["warnings"] = list(map(in_us_words, result["warnings"]))
    return result


def analyse_with(member: Member, constants: Constants) -> Result:
    """The same with other fitted constants, for refitting them."""
    case = case_of(member, constants)
    warn_of_unused(case)
    return analyse_case(case)


def analyse_case(case: Case) -> Result:
    """The result of a member whose law and load are settled."""
    member, notes = case.member, case.notes
    kind = KINDS[member.member.kind]
    if case.load < 0:
        notes.remark(f"the axial load is a tension of {-case.load / 1e3:g} kN")
    if kind.bends:
        found, directions = both_ways(case, kind.analyse)
    else:
        directions = (kind.analyse(case),)
        found = directions[0].values
    for key, value in found.items():
        if isinstance(value, float) and not isfinite(value):
            raise ConvergenceError(f"{key} has no finite value for this member")
    notes.add(missing_blocks(case.given.concrete.strength))
    values = {
        "name": member.name,
        "status": "ok",
        "error": None,
        "kind": member.member.kind,
        "method": member.analysis.method,
        "law": case.law_name,
        "axial_load_kN": case.load / 1e3 if kind.bends else None,
        **found,
        **notes.result_keys(),
    }
    return Result(case.given, values, notes.defaults, directions)


def case_of(member: Member, constants: Constants = FITTED) -> Case:
    """The member with its strengths converted and its law chosen."""
    notes, held = Notes(), member.member
    method = method_of(member.analysis)
    usual_law = "tabulated" if member.concrete.curve else method.usual_law(member)
    law_name = notes.given("analysis.law", member.analysis.law, usual_law)
    mean = with_law_defaults(with_mean_strengths(member, notes), law_name, notes)
    if held.clear_height:
        notes.remark(
            f"fixed at both ends, the column is two cantilevers of {held.length:g} mm. It has "
            "their drift and shear, and sways twice as far as one"
        )
    load = 1e3 * held.axial_load if "axial_load" in KINDS[held.kind].reads else 0.0
    return Case(mean, law_name, constants, notes, member, load, method)
