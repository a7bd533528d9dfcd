"""What an engineer must be told beside a design."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from ductilis.errors import ConvergenceError, DuctilisError, counted
from ductilis.members.analysis import analyse, case_of
from ductilis.members.model_error import model_error
from ductilis.members.result import Outcome, Result, Values
from ductilis.members.tested_classes import in_words
from ductilis.notes import Caution, Said
from ductilis.schema.dotted import value_at, with_value
from ductilis.schema.member import Member
from ductilis.schema.parse import parse_member
from ductilis.sizing.detailing import Check
from ductilis.sizing.jacket import without_wrap
from ductilis.sizing.redistribution import rotation_for
from ductilis.sizing.sizes import CYCLIC_DIAMETERS, ROOMY_SPACING, is_congested, widest_under_cycles
from ductilis.sizing.targets import QUANTITIES, Target
from ductilis.sizing.trials import Place, Trials, margin_of

_FINER = 4  # times the steps, in the second analysis
_MOST_STEPS = 2_000
_NUDGE = 0.02  # far less than any input is known to
_LEAP = 0.8  # of the margin: a fall ten times the nudge


def of_search(trials: Trials, place: Place) -> Iterator[Said]:
    """Where the sizes around a design that works do not behave as one would assume."""
    for key in trials.ladders:
        line = trials.along(place, key)
        at = line.index(place)
        if failing := [other for other in line[at:] if not trials[other].works]:
            size = trials.sizes(failing[0])[key]
            yield Caution(
                "more-is-worse",
                f"more is not always better: {key} = {_size(key, size)} confines more but misses "
                f"the target ({trials[failing[0]].error or trials[failing[0]].limit})",
            )
        if at == 0 and len(trials.ladders) == 1:
            yield f"the lightest size tried already works, so the target does not decide {key}"
        elif at and trials.missed_rules(line[at - 1]) and trials[line[at - 1]].works:
            yield f"the code decides {key}: the target alone would allow less"
    lighter = [
        trial
        for other, trial in trials.done.items()
        if trials.masses[other] < trials.masses[place] and not trials.missed_rules(other)
    ]
    if count := sum(isinstance(trial.error, ConvergenceError) for trial in lighter):
        text = f"the analysis failed for {counted(count, 'lighter size')}, which might have worked"
        yield Caution("sizes-not-analysed", text)
    if any(trial.is_lower_bound for trial in lighter) and _asks_ductility(trials.targets):
        yield "a lighter size might work too: its curve left the model's range before it failed"


def of_spacing(member: Member, standard: list[str]) -> Iterator[Said]:
    """Of ties that are hard to build, or wide for cycles. We spaced the `standard` tables."""
    for table, ties in member.tie_tables.items():
        widest = widest_under_cycles(member, table)
        where = "" if table == "ties" else f" of {table}"
        if table in standard and is_congested(member, table):
            yield Caution(
                "congested-ties",
                f"hoops closer than {ROOMY_SPACING:g} mm are hard to build: vary {table}.diameter "
                f"or {table}.legs too, or enlarge the section",
            )
        if table in standard and widest < math.inf:
            yield (
                f"under cyclic loading no spacing{where} above {CYCLIC_DIAMETERS} bar diameters, "
                f"{widest:.0f} mm, was tried; list wider sizes to try them"
            )
        elif ties.spacing > widest + 1e-6 and not member.wrap:
            yield Caution(
                "wide-ties-under-cycles",
                f"the ties{where} are more than {CYCLIC_DIAMETERS} bar diameters apart, "
                f"{widest:.0f} mm, which few of the cyclic tests behind the factors were",
            )


def of_analysis(result: Result, targets: list[Target]) -> Iterator[Said]:
    """Analyse a design that works again: in finer steps, and without its wrap."""
    member = result.member
    steps = min(_FINER * member.analysis.steps, _MOST_STEPS)
    margin = _margin(with_value(member.to_dict(), "analysis.steps", steps), targets)
    if margin < 0.99:
        yield Caution(
            "too-few-steps",
            f"analysed again in {steps} steps, it reaches only {margin:.0%} of the target: raise "
            "analysis.steps and design again",
        )
    if member.wrap and _margin(bare := without_wrap(member), targets) >= 1:
        law = case_of(parse_member(bare)).law_name
        text = f"under the law '{law}', the member reaches the target with no wrap at all"
        yield Caution("wrap-not-needed", text)


def of_edges(result: Result, targets: list[Target], varied: Iterable[str]) -> Iterator[Said]:
    """Analyse a design that works again with one input nudged, in case its capacity leaps.

    It does where the curve only just clears a level, such as 80 % of its peak, or a mode changes.
    """
    member, margin = result.member, margin_of(result, targets)
    nudges = [] if member.concrete.curve else [("concrete.strength", -1), ("concrete.strength", 1)]
    nudges += [("member.axial_load", 1)] if member.member.axial_load else []
    nudges += [(key, 1) for key in varied if key.endswith("spacing")]
    nudges += [(key, -1) for key in varied if key.endswith("thickness")]
    for key, sign in nudges:
        try:
            nudged = margin_of(analyse(_scaled(member, key, 1 + sign * _NUDGE)), targets)
        except DuctilisError:  # which says nothing about the capacity
            continue
        if nudged < min(_LEAP * margin, 1):
            yield Caution(
                "knife-edge",
                f"with {key} {_NUDGE:.0%} {'greater' if sign > 0 else 'less'}, the capacity falls "
                f"from {margin:.0%} to {nudged:.0%} of the target: do not build this size, but "
                "list heavier ones and design again",
            )
            return


def _scaled(member: Member, key: str, factor: float) -> Member:
    value = factor * value_at(member.model_dump(), key)
    if key == "concrete.strength":  # as a key, it would be refused beside a grade
        concrete = member.concrete.model_copy(update={"strength": value})
        return member.model_copy(update={"concrete": concrete})
    return parse_member(with_value(member.to_dict(), key, value))


def _margin(data: Values, targets: list[Target]) -> float:
    try:
        return margin_of(analyse(data), targets)
    except DuctilisError:
        return 0.0


def of_failure(result: Result, targets: list[Target]) -> Iterator[Said]:
    """What governs the member, where it is not the confined concrete."""
    member, mode = result.member, result.get("failure_mode")
    if mode in ("shear", "flexure-shear"):
        when = "suddenly, before it yields" if mode == "shear" else "after it yields"
        text = f"shear governs: the member fails in shear {when}, and its capacity ends there"
        yield Caution("shear-governs", text)
    elif mode and member.member.check_shear and not member.tube and targets[0].member:
        yield from _of_shear_scatter(result)
    elif result["kind"] == "hinge":
        yield Caution("shear-not-checked", "a hinge has no shear span, so shear is not checked")
    if "buckl" in result["limit"] or result["kind"] == "strut":
        yield f"buckling governs: {result['limit']}"
    stability = result.get("stability_drift")
    if stability is not None and stability < result["ultimate_drift"] * (1 - 1e-6):
        yield from _of_stability(stability, targets)
    if "snap-back" in result["warning_codes"]:
        text = "the member snaps back before ultimate: it will lose strength suddenly"
        yield Caution("snap-back", text)
    if result.get("ultimate_is_lower_bound") and _asks_ductility(targets):
        yield "the model's range ended before anything failed, so the capacity is a lower bound"


def _of_shear_scatter(result: Result) -> Iterator[Said]:
    fractile = model_error(result.member, "shear_capacity_kN", "flexure").fractile
    span = result.member.member.moment_span / 1e3
    share = min(
        fractile * way.values["shear_capacity_kN"] * span / way.values["peak_moment_kNm"]
        for way in result._directions
    )
    if share < 1:
        yield Caution(
            "near-shear",
            f"shear may govern: the 5 % fractile of its capacity is {share:.0%} of the shear at "
            "the peak moment; add the target shear_capacity_kN",
        )


def _of_stability(stability: float, targets: list[Target]) -> Iterator[Said]:
    asked = {target.key: target for target in targets}
    drift = asked.get("ultimate_drift")
    if drift and stability < drift.required and "stability_drift" not in asked:
        yield Caution(
            "unstable-before-target",
            f"P-delta governs: the applied force falls to 80 % at a drift of {stability:.4f}, "
            "before the target; add the target stability_drift",
        )


def of_basis(result: Result, targets: list[Target]) -> Iterator[Said]:
    """Whose scatter was borrowed, or that none was allowed for."""
    if not targets[0].member:
        text = "this is a design for the mean: about half of such members would fall short"
        yield Caution("mean-basis", text)
    for target in targets:
        if (error := target.error(target.governing(result._directions))) and error.borrowed:
            yield Caution(
                "borrowed-scatter",
                f"no tests cover the {in_words(target.key)} of this kind of member, so it borrows "
                f"the scatter of the {error.tests}",
            )


def of_codes(member: Member, checks: list[Check]) -> Iterator[Said]:
    """Which codes are not met, and where."""
    for check in checks:
        if check.is_below:
            faults = [*dict.fromkeys(rule.clause for rule in check.missed), check.barred]
            text = f"below the minimum of {check.name}, {' and '.join(filter(None, faults))}"
            yield Caution("below-code", text)
        elif check.barred:
            yield f"{check.name} does not allow this member: {check.barred}"
    if checks and member.wrap:
        yield "the codes' detailing gives the wrap no credit"


def of_redistribution(result: Result, target: Target, details: Values) -> Iterator[Said]:
    """Where the hinge may not be the support's, has softened too soon, or a code allows less."""
    if result["kind"] == "cantilever":
        yield Caution(
            "hinge-of-fixed-end",
            "a cantilever's hinge is the long one at a fixed end; over a support that does not "
            "clamp the beam, use member.kind = 'beam'",
        )
    ways = result._directions
    further = target._replace(past_peak=True).capacity(ways)
    if not target.past_peak and further > target.capacity(ways) + 0.01:
        yield (
            "redistribution counts on the rotation up to the peak moment; if the span can carry "
            f"what the support loses after it, --past-peak gives {further:.0%}"
        )
    if (held := min(_share_held(way, target) for way in ways)) < 0.95:
        yield Caution(
            "support-softens",
            f"at the rotation demanded the hinge holds {held:.0%} of its peak moment: design "
            "the span for that support moment",
        )
    for code, key in (("ACI 318-19, 6.6.5", "aci_318"), ("EN 1992-1-1, 5.5(4)", "en_1992")):
        if (most := details[f"allowed_by_{key}"]) is not None and most < target.required:
            text = f"{code} allows {most:.0%} redistribution without a check of rotation"
            yield Caution("redistribution-beyond-code", text)


def _share_held(way: Outcome, target: Target) -> float:
    """Of one direction's peak moment, at the rotation that the redistribution demands."""
    values, curve = way.values, way.curve
    if not values["yield_rotation_rad"]:
        return 1.0
    rotation = values["yield_rotation_rad"] + rotation_for(values, target.span, target.required)
    moment = np.interp(rotation, curve["rotation_rad"], curve["moment_kNm"])
    return float(moment / values["peak_moment_kNm"])


def of_fit(member: Member, was: Member) -> Iterator[Said]:
    """Where a thicker tie or wall has moved into the bars, whose depths stay as given."""
    clearance, cover = member.bar_clearance, member.section.cover
    if clearance is not None and cover is not None and _taken(member) > _taken(was):
        overlap = cover + _taken(member) - clearance
        if overlap > 0.5:
            yield Caution(
                "bars-must-move",
                f"the outer bars must move {overlap:.0f} mm inward to clear the ties or the tube: "
                "change their depths and design again",
            )


def _taken(member: Member) -> float:
    tie = member.ties.diameter if member.ties else 0.0
    return tie + (member.tube.thickness if member.tube else 0.0)


def _asks_ductility(targets: list[Target]) -> bool:
    return any(not QUANTITIES[target.key].is_strength for target in targets)


def _size(key: str, size: float) -> str:
    return f"{size:g}" if key.endswith("legs") else f"{size:g} mm"
