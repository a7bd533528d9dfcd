"""What beams and cantilevers share: a hinge at the end of a shear span, whose web may fail."""

import math
from typing import NamedTuple

import numpy as np

from ductilis.hinge.key_points import first_yield
from ductilis.hinge.landmarks import YIELD_SECANT, at, crossing, landmarks
from ductilis.hinge.segment import TESTED_ROTATION, Hinge
from ductilis.laws.law import Array
from ductilis.members.case import Case
from ductilis.members.code_inputs import is_wall
from ductilis.members.code_shear import code_shears
from ductilis.members.result import Values
from ductilis.members.shear import Envelope, Failure, capacity_of
from ductilis.notes import Notes

_NEAR_SHEAR = 0.8  # of the strength; about the 5 % fractile of the beams that failed in shear
_FLEXURAL_SHEAR = 0.6  # of it, up to which a failure is flexural: ASCE 41-13, table 10-11
_FALL = np.linspace(1.0, 0.6, 21).tolist()  # the shares of a shear at which its envelope is found
_SNAP_BACK = 0.01  # of the drift; a smaller step back would not show on the curve
_SQUAT_WALL, _SHORT_SPAN = 1.5, 2.0  # shear span over a wall's length; over an effective depth


class Span(NamedTuple):
    """A hinge up to where its member ends, the chord rotation at each point, and why it ends."""

    hinge: Hinge
    drift: Array
    values: Values
    envelope: Envelope


def with_shear(case: Case, hinge: Hinge, drift: Array) -> Span:
    """The lesser, at each drift, of what the hinge and what its web can carry."""
    notes, web = case.notes, hinge.web
    assert web is not None
    held = drift[: int(hinge.response.marks.ultimate) + 1]
    if (np.maximum.accumulate(held) - held).max() > _SNAP_BACK * abs(held).max():
        notes.warn(
            "snap-back", "the member snaps back as its hinge softens, so its curve drops vertically"
        )
    drift = np.maximum.accumulate(drift)
    capacity = capacity_of(hinge)
    demand = hinge.peak_moment / web.span
    share = min(capacity.total, demand) / demand if demand > 0 else 0.0
    elastic = share * at(drift, hinge.response.marks.secant) / YIELD_SECANT
    envelope = Envelope(capacity, demand, drift, elastic)
    mode = "flexure"
    if not case.member.member.check_shear:
        notes.remark("shear was not checked, since member.check_shear is false")
    elif demand > 0 and (failing := _failing_web(hinge, envelope)):
        hinge, drift, has_yielded, failure = failing
        envelope = envelope._replace(failure=failure)
        if not has_yielded:
            mode, limit = "shear", "the member failed in shear"
        elif demand > _FLEXURAL_SHEAR * capacity.total:
            mode, limit = "flexure-shear", "the member failed in shear after it yielded"
        else:
            limit = "the cracked web of the hinge crushed"
        if hinge.response.marks.fallen:
            hinge = hinge._replace(
                response=hinge.response._replace(limit=limit, is_lower_bound=False)
            )
    elif hinge.response.marks.fallen and demand > max(
        _NEAR_SHEAR * capacity.total, capacity.total - capacity.zone
    ):
        # The compression zone was needed for the shear too, so it does not fail in flexure alone.
        mode = "flexure-shear"
        limit = "the compression zone slid under moment and shear together"
        hinge = hinge._replace(response=hinge.response._replace(limit=limit))
    if mode != "flexure":
        notes.warn(
            "shear-governs",
            f"shear governs: the hinge alone would need {demand / 1e3:.4g} kN, against a strength "
            f"of {capacity.total / 1e3:.4g} kN that falls as the cracks open",
        )
    elif case.member.member.check_shear and demand > _NEAR_SHEAR * capacity.total:
        notes.warn(
            "near-shear",
            f"the shear reaches {demand / capacity.total:.0%} of its capacity, which is within "
            "the scatter of tests; a failure in shear would come at far less deformation",
        )
    ties = hinge.response.assembly.layout.stirrups
    if ties and ties.spacing > web.depth and demand > web.zone_shear:
        notes.warn(
            "wide-stirrups",
            f"the ties are {ties.spacing / web.depth:.1f} effective depths apart, so a crack can "
            "pass between them; they count only in part, and from 1.5 depths not at all",
        )
    _warn_if_short(case, hinge)
    values = {"failure_mode": mode, "shear_capacity_kN": capacity.total / 1e3}
    return Span(hinge, drift, values | code_shears(case, hinge), envelope)


def _failing_web(hinge: Hinge, envelope: Envelope) -> tuple[Hinge, Array, bool, Failure] | None:
    """The hinge and drift where the web gives way before ultimate, and whether it had yielded."""
    response, web = hinge.response, hinge.web
    assert web is not None
    capacity, demand, drift, elastic, _ = envelope
    marks, shear = response.marks, hinge.moment / web.span
    most = min(capacity.total, demand)
    if most == demand and elastic + capacity.drift_at(most) >= at(drift, marks.ultimate):
        return None
    levels = np.array([capacity.total] * (capacity.total > most) + [most * s for s in _FALL])
    reach = np.array([min(capacity.drift_at(level), 1.0) for level in levels.tolist()])
    reach = elastic + np.maximum.accumulate(reach) + 1e-9 * np.arange(len(reach))

    # The web fails where the two curves first meet. Points are added so that both are straight.
    places = _places_with(drift, reach)
    fine_drift, fine_shear = _resampled(drift, places), _resampled(shear, places)
    place = crossing(fine_shear - np.interp(fine_drift, reach, levels), 0.0)
    if place is None or (failure := at(places, place)) > marks.ultimate:
        return None
    start, peak = at(fine_drift, place), at(fine_shear, place)

    # From there one crack takes all further movement, and the faster, the less clamps it.
    clamped = capacity.clamping
    levels = peak * np.array(_FALL)
    first = min(capacity.drift_at(peak), 1e3)
    further = np.array([min(capacity.drift_at(v), 1e3) - first for v in levels.tolist()])
    reach = start + clamped * np.maximum.accumulate(further) + 1e-9 * np.arange(len(levels))
    places = np.union1d(_places_with(drift, reach[reach > start]), failure)
    fine_drift = _resampled(drift, places)
    kept = fine_drift <= reach[-1] + 1e-10
    places, fine_drift = places[kept], fine_drift[kept]
    moment = _resampled(response.moment, places)
    left = np.interp(fine_drift, reach, levels) * web.span / hinge.gain
    moment = np.where(places > failure, np.minimum(moment, left), moment)
    own = landmarks(moment)
    frozen = np.minimum(places, failure)
    failed = response.resampled(frozen)._replace(moment=moment, marks=own)
    beyond = _resampled(hinge.beyond + np.zeros(len(drift)), frozen)
    slip = np.maximum(fine_drift - start, 0.0)
    yielding = first_yield(hinge)
    has_yielded = failure >= min(marks.peak, math.inf if yielding is None else yielding)
    record = Failure(
        place=failure, shear=peak, drift=start, clamped=clamped, places=frozen, slip=slip
    )
    return hinge._replace(response=failed, beyond=beyond + slip), fine_drift, has_yielded, record


def _places_with(drift: Array, further: Array) -> Array:
    """The curve's own points, and the fractional ones at which it reaches further drifts."""
    own = np.arange(len(drift), dtype=float)
    return np.union1d(own, np.interp(further[further < drift[-1]], drift, own))


def _resampled(values: Array, places: Array) -> Array:
    return np.interp(places, np.arange(len(values)), values)


def _warn_if_short(case: Case, hinge: Hinge) -> None:
    web, depth = hinge.web, hinge.response.assembly.layout.depth
    assert web is not None
    if is_wall(case.member):
        if web.span < _SQUAT_WALL * depth * (1 - 1e-9):
            case.notes.warn(
                "squat-wall",
                f"the wall's shear span is {web.span / depth:.2f} lengths, and its tests have at "
                f"least {_SQUAT_WALL}: it may slide or fail in shear, so use a strut-and-tie model",
            )
    elif web.span < _SHORT_SPAN * web.depth:
        case.notes.warn(
            "short-span",
            "the shear span is under two effective depths, where plane sections and the shear "
            "model are rough: use a strut-and-tie model too",
        )


def warn_of_geometry(notes: Notes, hinge: Hinge, length: float, chord_rotation: float) -> None:
    """Warn where a member of this length [mm] to its hinge leaves the range of the analysis."""
    if hinge.length > length:
        notes.warn(
            "hinge-cut",
            f"the hinge, {hinge.length:.0f} mm long, does not fit the member and is cut",
        )
    if chord_rotation > TESTED_ROTATION:
        notes.warn(
            "rotation-beyond-tests",
            f"the chord rotation at ultimate, {chord_rotation:.2f}, is beyond the "
            f"{TESTED_ROTATION} of the tests, and rotations are taken as small",
        )
