"""The closed interaction diagram in both directions, by the mechanics and by two codes.

A curve is equally long lists: `axial_load_kN`, `sagging_moment_kNm`, `hogging_moment_kNm`, and the
name of each `point` that has one. Moments are about the gross centroid, and each is positive in
its own direction, so the two sides meet where one is minus the other.
"""

from collections.abc import Callable, Iterable
from typing import Any

from ductilis.codes import nominal_curves
from ductilis.codes.scope import OutOfScope
from ductilis.codes.sections import Reinforced
from ductilis.errors import DuctilisError
from ductilis.hinge.key_points import first_yield
from ductilis.hinge.landmarks import at
from ductilis.hinge.segment import Hinge
from ductilis.members import code_inputs
from ductilis.members.result import Outcome
from ductilis.schema.member import Member

Ways = Callable[[float], tuple[Outcome, Outcome]]  # in sagging and hogging, under a load [N]
Curve = dict[str, list[Any]]
Named = dict[float, str]  # loads [N] that have a name

CURVE_NAMES = {"mechanics": "Mechanics", "aci_318": "ACI 318", "en_1992": "EN 1992"}
DIRECTIONS = ("sagging", "hogging")
TENSION, SQUASH, OWN_LOAD, BALANCED = "pure tension", "squash", "own load", "balanced"
_CRUSHING = 0.003  # the strain at the face by which the balanced point is usually defined
_BALANCED_WITHIN = 0.002  # of the range of loads


def closed_diagram(
    member: Member, ways: Ways, loads: list[float], ends: tuple[float, float]
) -> dict[str, Any]:
    """The curves of `CURVE_NAMES`, and `result_notes` that say why any is None."""
    notes: list[str] = []
    own = None if member.member.kind in ("prism", "strut") else code_inputs.axial_load(member)
    diagram: dict[str, Any] = {"mechanics": _by_mechanics(member, ways, loads, ends, own, notes)}
    for key, find in (
        ("aci_318", nominal_curves.by_aci_318),
        ("en_1992", nominal_curves.by_en_1992),
    ):
        try:
            diagram[key] = _by_code(find, code_inputs.both_ways(member), loads, own)
        except OutOfScope as reason:
            diagram[key] = None
            notes.append(f"there is no curve by {CURVE_NAMES[key]}: {reason}")
    if diagram["aci_318"]:
        notes.append(
            "ACI 318 also caps the load at 0.80 of its squash load, or 0.85 with a spiral; the "
            "curve is not cut there"
        )
    return diagram | {"result_notes": notes}


def _by_mechanics(
    member: Member,
    ways: Ways,
    loads: list[float],
    ends: tuple[float, float],
    own: float | None,
    notes: list[str],
) -> Curve:
    """The flexural strength. `..._shear_first_kNm` is where the web fails, if that is less."""
    within = _BALANCED_WITHIN * (ends[1] - ends[0])
    named = _balanced_names([_balanced(ways, side, loads, within) for side in (0, 1)])
    if not named:
        notes.append("there is no balanced point, since no steel yields before the face crushes")
    if own is not None:
        try:
            ways(own)
            named[own] = OWN_LOAD
        except DuctilisError as error:
            notes.append(f"the member's own load is not on the curve: {error}")
    inner = sorted({*loads, *named})
    found = [ways(load) for load in inner]
    straight = [_end_moment(found[n], inner[n], end) for n, end in zip((0, -1), ends, strict=True)]
    moments = [(_strength(sagging), _strength(hogging)) for sagging, hogging in found]
    curve = _curve(zip(ends, straight, strict=True), inner, moments, named)
    if "failure_mode" in found[0][0].values and member.member.check_shear:
        for side, direction in enumerate(DIRECTIONS):
            cut = (_moment_at_shear_failure(pair[side]) for pair in found)
            curve[f"{direction}_shear_first_kNm"] = [None, *cut, None]
    return curve


def _by_code(
    find: Callable[[Reinforced], nominal_curves.Curve],
    sections: list[Reinforced],
    loads: list[float],
    own: float | None,
) -> Curve:
    """At the loads of the mechanics that the code's curve reaches, and at its own named ones."""
    sagging, hogging = map(find, sections)
    named = _balanced_names([sagging.balanced, hogging.balanced])
    named |= {} if own is None else {own: OWN_LOAD}
    low, high = sagging.tension[0], sagging.squash[0]
    close = 1e-3 * (high - low)
    inner = sorted(load for load in {*loads, *named} if low + close < load < high - close)
    moments = [(sagging.moment_at(load), hogging.moment_at(load)) for load in inner]
    return _curve((sagging.tension, sagging.squash), inner, moments, named)


def _curve(
    ends: Iterable[tuple[float, float]],
    loads: list[float],
    moments: list[tuple[float, float]],
    named: Named,
) -> Curve:
    """`ends` are the load and the sagging moment in pure tension, and at squash."""
    (tension, low), (squash, high) = ends
    moments = [(low, -low), *moments, (high, -high)]
    curve: Curve = {"axial_load_kN": [load / 1e3 + 0.0 for load in (tension, *loads, squash)]}
    for side, direction in enumerate(DIRECTIONS):  # rounding clears the noise about zero
        curve[f"{direction}_moment_kNm"] = [round(pair[side] / 1e6, 6) + 0.0 for pair in moments]
    return curve | {"point": [TENSION, *map(named.get, loads), SQUASH]}


def _balanced_names(loads: list[Any]) -> Named:
    sagging, hogging = loads
    if None not in loads and abs(sagging - hogging) <= 1e-6 * abs(sagging):
        return {sagging: BALANCED}
    pairs = zip(loads, DIRECTIONS, strict=True)
    return {load: f"{BALANCED} in {direction}" for load, direction in pairs if load is not None}


def _balanced(ways: Ways, side: int, loads: list[float], within: float) -> float | None:
    """The greatest load under which steel yields in tension before the face crushes."""

    def yields_first(load: float) -> bool:
        hinge = _flexural(ways(load)[side])
        place = first_yield(hinge)
        return place is not None and at(hinge.response.strain_at(0.0), place) <= _CRUSHING

    last = max((n for n, load in enumerate(loads[:-1]) if yields_first(load)), default=None)
    if last is None:
        return None
    low, high = loads[last : last + 2]
    while high - low > within:
        middle = (low + high) / 2
        low, high = (middle, high) if yields_first(middle) else (low, middle)
    return (low + high) / 2


def _flexural(outcome: Outcome) -> Hinge:
    hinge = outcome.flexural or outcome.hinge
    assert hinge is not None
    return hinge


def _end_moment(ways: tuple[Outcome, Outcome], load: float, end: float) -> float:
    """At an end the section is straight, so scale its sagging moment under the nearest load."""
    sagging, hogging = (_flexural(way).moment.item(0) for way in ways)
    # One side of a prestressed section starts from no moment, and is not straight there.
    return max(sagging, -hogging, key=abs) * end / load if end * load > 0 else 0.0


def _strength(outcome: Outcome) -> float:
    hinge = _flexural(outcome)
    return hinge.peak_moment


def _moment_at_shear_failure(outcome: Outcome) -> float | None:
    reached: float = outcome.values["peak_moment_kNm"]
    return reached if 1e6 * reached < _strength(outcome) * (1 - 1e-3) > 0 else None
