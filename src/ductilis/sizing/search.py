"""The way in to a design."""

from collections.abc import Mapping
from functools import partial
from typing import Literal

from ductilis import jit
from ductilis.codes.scope import OutOfScope
from ductilis.codes.ties import Rule
from ductilis.errors import InputError
from ductilis.io.members import Given
from ductilis.members.analysis import analyse
from ductilis.members.result import Result, Values
from ductilis.notes import Notes
from ductilis.schema.member import Member
from ductilis.sizing import cautions
from ductilis.sizing.answer import Design
from ductilis.sizing.code_redistribution import code_redistribution
from ductilis.sizing.detailing import Check, Code, check_code, detailing
from ductilis.sizing.jacket import morans_jacket
from ductilis.sizing.redistribution import rotation_for
from ductilis.sizing.sizes import USUAL_PLY, Vary, ladders, starting_member, varied
from ductilis.sizing.targets import QUANTITIES, Target, positive, targets_of
from ductilis.sizing.trials import Place, Trials

_WORTH_COMPILING = 20  # trials
_THINNEST_PLY, _THICKEST_PLY = 0.02, 15.0


def design(
    member: Given,
    *,
    targets: Mapping[str, float | str],
    vary: Vary,
    basis: Literal["fractile", "mean"] = "fractile",
    sizes: Literal["metric", "us"] = "metric",
    ply: float | str | None = None,
    span: float | str | None = None,
    code: Code | None = None,
    past_peak: bool = False,
) -> Design:
    """The lightest confinement, in sizes that can be built, that reaches every target.

    If none does, the design is the nearest one, and its `reached` is false.

    Args:
        member: A `Member`, a member file, or a mapping in the form of one. It may leave out the
            keys to vary.
        targets: Least values, such as `{"ultimate_drift": 0.04, "peak_moment_kNm": 250}`.
        vary: A key such as "ties.spacing", several, or a mapping of each to the sizes to try
            (None for the standard ones).
        basis: "fractile" designs for the 5 % fractile of the model's error against tests, and
            "mean" for the prediction itself.
        sizes: The series of standard bars, spacings and walls.
        ply: The thickness of one ply of a wrap [mm].
        span: Of the continuous beam [mm], for the target "redistribution". A beam's own length
            by default.
        code: "aci-318", "en-1998" (class DCM) or "en-1998-dch". The answer then meets that code's
            detailing too, and no other code is shown.
        past_peak: Lets redistribution count on rotation past the hinge's peak moment. The span
            must then be able to carry the moment that the support loses, up to a fifth.

    Raises:
        InputError: The member, a target or a key is refused, or no size can be analysed.
    """
    notes = Notes()
    own = varied(vary)
    start = starting_member(member, own)
    wanted = targets_of(targets, start, basis, span, past_peak=past_peak)
    ply = _ply(ply, own.get("wrap.thickness", ()) is None, notes)
    standard = [table for table in start.tie_tables if own.get(f"{table}.spacing", ()) is None]
    if code is not None:
        check_code(start, sizes, code)
    trials = Trials(
        start,
        ladders(start, own, sizes, ply or USUAL_PLY),
        wanted,
        checks=partial(detailing, sizes=sizes, code=code) if code else None,
        standard=standard,
    )
    if len(trials.masses) > _WORTH_COMPILING:
        jit.use_compiled()

    found = trials.lightest()
    place = found[0] if found else trials.nearest()
    result = analyse(trials.member(place))
    checks, rows = _checks(result.member, sizes, code, notes), _target_rows(result, wanted)
    details: Values = {"basis": basis, "code": code, "mass_kg_per_m": trials.masses[place]}
    if ply:
        details["plies"] = round(trials.sizes(place)["wrap.thickness"] / ply)
    details |= {
        "limit": result["limit"] if found else _stopped_by(trials, place, rows, checks),
        "targets": rows,
        "model_error": _error_rows(result, wanted),
        "alternatives": [_alternative(trials, other) for other in found],
        "detailing": [_rule_row(check, rule) for check in checks for rule in check.rules],
        "codes_not_met": [check.name for check in checks if check.is_below],
    }
    if found:
        notes.add([*cautions.of_search(trials, place), *cautions.of_analysis(result, wanted)])
        notes.add(cautions.of_edges(result, wanted, trials.ladders))
    else:
        what = "both the target and the code" if code else "the target"
        text = f"no size reaches {what}: this member is the nearest, and falls short"
        notes.warn("not-reached", text)
    notes.add(cautions.of_codes(result.member, checks))
    notes.add(cautions.of_failure(result, wanted))
    notes.add(cautions.of_spacing(result.member, standard))
    notes.add([*cautions.of_fit(result.member, start), *cautions.of_basis(result, wanted)])
    for target in wanted:
        if target.key == "redistribution":
            shed = details["redistribution"] = _redistribution(result, target, notes)
            notes.add(cautions.of_redistribution(result, target, shed))
    if result.member.wrap and (jacket := morans_jacket(result, wanted)):
        details["moran_jacket"] = jacket
    details |= notes.result_keys()
    return Design(bool(found), trials.sizes(place), result, tuple(details["warnings"]), details)


def _ply(given: float | str | None, in_plies: bool, notes: Notes) -> float | None:
    """The thickness of a ply [mm], if the wrap varies in whole plies."""
    if not in_plies:
        if given is not None:
            raise InputError(f"ply = {given}: it needs wrap.thickness to vary in standard sizes")
        return None
    if given is None:
        text = f"a ply is taken as {USUAL_PLY} mm, as in dry carbon sheet; give yours with --ply"
        notes.warn("ply-assumed", text)
        return USUAL_PLY
    ply = positive("ply", given, "mm")
    if not _THINNEST_PLY <= ply <= _THICKEST_PLY:
        raise InputError(f"ply = {ply:g}: must be from {_THINNEST_PLY} to {_THICKEST_PLY:g} mm")
    return ply


def _checks(member: Member, sizes: str, code: Code | None, notes: Notes) -> list[Check]:
    if code == "aci-318" and member.member.loading != "cyclic" and not member.tube:
        notes.remark("ACI's rules for special moment frames are applied only under cyclic loading")
    if code == "en-1998":
        notes.remark("the rules are those of ductility class DCM; the code en-1998-dch is DCH")
    try:
        return detailing(member, sizes, code)
    except OutOfScope as reason:
        notes.remark(f"no code's detailing is checked: {reason}")
        return []


def _target_rows(result: Result, targets: list[Target]) -> list[Values]:
    ways = result._directions
    return [
        {
            "target": target.key,
            "required": target.required,
            "predicted": target.predicted(ways),
            "factor": target.factor(target.governing(ways)),
            "capacity": target.capacity(ways),
            "met": target.capacity(ways) / target.required >= 1,
        }
        for target in targets
    ]


def _error_rows(result: Result, targets: list[Target]) -> list[Values]:
    errors = ((target, target.error(target.governing(result._directions))) for target in targets)
    return [{"target": target.key, **error._asdict()} for target, error in errors if error]


def _alternative(trials: Trials, place: Place) -> Values:
    margin, limit = trials[place][:2]
    return {
        **trials.sizes(place),
        "mass_kg_per_m": trials.masses[place],
        "margin": margin,
        "limit": limit,
    }


def _rule_row(check: Check, rule: Rule) -> Values:
    return {
        "code": check.name,
        "clause": rule.clause,
        "rule": rule.size.value,
        "required_mm": float(rule.required),
        "provided_mm": float(rule.provided),
        "met": rule.met,
        "confirmed": rule.confirmed,
    }


def _stopped_by(trials: Trials, place: Place, rows: list[Values], checks: list[Check]) -> str:
    """Why the nearest design gets no further, in words."""
    trial = trials[place]
    reasons = []
    if trials.missed_rules(place):
        missed = (
            f"{check.name}, {rule.clause} ({rule.size.value} {rule.required:.4g} mm)"
            for check in checks
            for rule in check.missed
        )
        reasons.append(f"no size tried meets {' and '.join(missed)}, so vary another key too")
        if trial.works:
            return reasons[0]
    if any(not row["met"] and not QUANTITIES[row["target"]].is_strength for row in rows):
        reasons.append(trial.limit)
        if trial.is_lower_bound:
            reasons.append("the member may go further than the model can show")
    if ends := [key for key in trials.ladders if trials.along(place, key)[-1] == place]:
        reasons.append(f"the sizes of {' and '.join(ends)} go no further")
    else:
        reasons.append("more confinement does no better")
    return "; ".join(reasons)


def _redistribution(result: Result, target: Target, notes: Notes) -> Values:
    codes = code_redistribution(result.member, notes)
    worse = target.governing(result._directions).values
    return {
        "span_mm": target.span,
        "past_peak": target.past_peak,
        "plastic_rotation_demanded_rad": worse["yield_rotation_rad"]
        and rotation_for(worse, target.span, target.required),
        "allowed_by_aci_318": codes.aci_318,
        "allowed_by_en_1992": codes.en_1992,
    }
