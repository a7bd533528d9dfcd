"""Columns that a study may `include`: what the mechanics gives, beside what design codes allow."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ductilis.blocks.codes import code_blocks
from ductilis.calibration.formulas import Lookup
from ductilis.codes import en_1992
from ductilis.codes.scope import OutOfScope
from ductilis.codes.sections import Reinforced
from ductilis.errors import InputError
from ductilis.members import code_inputs
from ductilis.members.assessment import assessment
from ductilis.members.model_error import model_error
from ductilis.members.result import Outcome, Result
from ductilis.notes import Notes
from ductilis.running.task import Values
from ductilis.schema.member import Member
from ductilis.sizing.code_redistribution import code_redistribution
from ductilis.sizing.redistribution import permissible_redistribution

_CODES = {"aci_318": "ACI 318", "en_1992": "EN 1992", "as_3600": "AS 3600", "csa_a23": "CSA A23.3"}
_FAR_ABOVE = 1.5  # our fractile over EN 1992's allowable rotation


class Comparison(NamedTuple):
    """Some columns, from a result, the study's names and the notes of its row.

    Attributes:
        needs: The names that the study must vary or tie for it.
    """

    values: Callable[[Result, Lookup, Notes], Values]
    needs: tuple[str, ...] = ()


def _code_blocks(result: Result, lookup: Lookup, notes: Notes) -> Values:
    """Each code's alpha and gamma for the strength as given; null outside the code's range."""
    blocks = code_blocks(result.member.concrete.strength)
    values: Values = {}
    for name, code in _CODES.items():
        block = blocks.get(code)
        values |= {f"{name}_alpha": block and block.alpha, f"{name}_gamma": block and block.gamma}
    return values


def _rotation(result: Result, lookup: Lookup, notes: Notes) -> Values:
    """A code's rotation is of a whole hinge, which opens twice as far as a result's half."""
    ways = [(way.values, factor) for way, factor in _ways(result, notes)]

    def whole(key: str, *, reduced: bool = True) -> float | None:
        if any(way["yield_rotation_rad"] is None for way, _ in ways):
            return None
        halves = ((f if reduced else 1.0) * way[key] - way["yield_rotation_rad"] for way, f in ways)
        return 2 * max(min(halves), 0.0)

    to_ultimate, to_peak = whole("ultimate_rotation_rad"), whole("peak_rotation_rad")
    plastic = result["plastic_rotation_rad"]
    values = {
        "whole_plastic_rotation_rad": plastic and 2 * plastic,
        "whole_plastic_rotation_fractile_rad": to_ultimate,
        "whole_plastic_rotation_at_peak_rad": whole("peak_rotation_rad", reduced=False),
        "whole_plastic_rotation_at_peak_fractile_rad": to_peak,
    }
    _say_which_strengths(result, notes)
    if any(map(_has_earlier_peak, result._directions)):
        notes.warn(
            "twin-peaks",
            "an earlier peak of the moment is within 1 % of the greatest, so a small change of "
            "input may make the rotation at the peak far less",
        )
    ratio = allowed = None
    try:
        sections = code_inputs.as_bent(result.member)
        ratio = max(map(en_1992.depth_ratio, sections))
        allowed = min(_allowed_rotation(result.member, section) for section in sections)
        notes.remark("en_1992_rotation_rad is a reconstruction of the code's graph")
    except OutOfScope as reason:
        notes.remark(f"EN 1992 gives no plastic rotation: {reason}")
    if allowed and to_ultimate and to_ultimate > _FAR_ABOVE * allowed:
        _warn_above_code(result, to_ultimate / allowed, (to_peak or 0.0) / allowed, notes)
    return values | {"en_1992_depth_ratio": ratio, "en_1992_rotation_rad": allowed}


def _has_earlier_peak(way: Outcome) -> bool:
    """Whether the moment turns down within 1 % of its peak, and well before it."""
    rotation, moment = way.curve["rotation_rad"][:-1], way.curve["moment_kNm"]
    is_high = moment[:-1] > 0.99 * way.values["peak_moment_kNm"]
    is_early = rotation < 0.8 * way.values["peak_rotation_rad"]
    return bool((is_high & is_early & (moment[1:] < moment[:-1])).any())


def _warn_above_code(result: Result, at_ultimate: float, at_peak: float, notes: Notes) -> None:
    """Each ratio is of our fractile over the code's allowable rotation."""
    text = f"the fractile of the plastic rotation is {at_ultimate:.1f} times EN 1992's"
    if at_peak <= _FAR_ABOVE:
        notes.warn(
            "above-code-past-peak",
            f"{text}, because it runs to a loss of 20 % and the code's only to the peak; up to the "
            f"peak it is {at_peak:.1f} times",
        )
        return
    hinge = result._outcome.hinge
    assert hinge is not None
    response = hinge.response
    bars = -response.strain_at(response.assembly.layout.layers[-1].depth)[response.marks.peak]
    notes.warn(
        "above-code-at-peak",
        f"{text}, and {at_peak:.1f} times up to the peak, where the bars' mean strain is "
        f"{bars:.3f}. The code counts under a quarter of their class's fracture strain, and no "
        "gain from ties; no test here confirms the excess",
    )


def _allowed_rotation(member: Member, section: Reinforced) -> float:
    slenderness = None
    if member.member.kind in ("beam", "cantilever"):
        slenderness = member.member.moment_span / section.effective_depth
    ratio, steel = en_1992.depth_ratio(section), code_inputs.bar_class(member)
    return en_1992.plastic_rotation(section.strength, ratio, steel, slenderness)


def _redistribution(result: Result, lookup: Lookup, notes: Notes) -> Values:
    ways, span = _ways(result, notes), lookup("span")
    if span <= 2 * result["hinge_length_mm"]:
        raise InputError(f"span = {span:g}: must be in mm, and longer than its two half hinges")
    _say_which_strengths(result, notes)
    limits = code_redistribution(result.member, notes)
    values = {}
    for name, past_peak in (("redistribution", False), ("redistribution_past_peak", True)):
        share = partial(permissible_redistribution, span=span, past_peak=past_peak)
        values[name] = min(share(way) for way, _ in ways)
        values[f"{name}_fractile"] = min(share(way, factor=factor) for way, factor in ways)
    return values | {
        "en_1992_depth_ratio": limits.neutral_axis_ratio,
        "en_1992_redistribution": limits.en_1992,
        "aci_318_redistribution": limits.aci_318,
    }


def _assessment(result: Result, lookup: Lookup, notes: Notes) -> Values:
    """The limits of ASCE 41 and EN 1998-3, after our own figure for ASCE's a."""
    rows = assessment(result.member, result)
    for row in rows:
        if row["reason"]:
            notes.remark(f"{row['code']} gives no limits: {row['reason']}")
    ours = next(row["ours"] for row in rows if row["name"] == "a")
    return {"plastic_chord_rotation_rad": ours} | {row["key"]: row["value"] for row in rows}


def _ways(result: Result, notes: Notes) -> list[tuple[Outcome, float]]:
    """Each way of bending, with the 5 % fractile of its rotation's model error."""
    if "ultimate_rotation_rad" not in result:
        raise InputError(f"include: a {result['kind']} has no hinge to compare with a code's")
    ways = []
    for way in result._directions:
        error = model_error(result.member, "ultimate_rotation_rad", way.values.get("failure_mode"))
        if error.borrowed:
            notes.warn("borrowed-scatter", f"the fractile borrows the model error of {error.tests}")
        ways.append((way, min(error.fractile, 1.0)))
    return ways


def _say_which_strengths(result: Result, notes: Notes) -> None:
    if result.member.analysis.strengths == "mean" and not result.member.concrete.grade:
        notes.remark("the codes' limits take these mean strengths as specified ones")


COMPARISONS = {
    "code-blocks": Comparison(_code_blocks),
    "rotation": Comparison(_rotation),
    "assessment": Comparison(_assessment),
    "redistribution": Comparison(_redistribution, needs=("span",)),
}
