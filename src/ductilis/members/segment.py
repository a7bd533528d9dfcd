"""A hinge by itself: a segment under uniform moment. Beams and cantilevers build on it."""

import math

from ductilis.hinge.curvature import cracking_of, idealised
from ductilis.hinge.key_points import first_yield
from ductilis.hinge.landmarks import YIELD_SECANT, at, crossing
from ductilis.hinge.segment import TESTED_ROTATION, Hinge
from ductilis.laws.law import Array
from ductilis.members.bending import hinge_in_any_direction
from ductilis.members.case import Case
from ductilis.members.hinge_curve import curve_of
from ductilis.members.near_fall import warn_of_near_fall
from ductilis.members.overstrength import overstrength
from ductilis.members.result import Outcome, Values
from ductilis.notes import Notes

LOWER_BOUND = "ultimate is a lower bound"
_LEAST_RESERVE = 1.2  # peak over cracking moment, below which further cracks may not form


def analyse_hinge(case: Case) -> Outcome:
    """Moment against the rotation of one end face of a half hinge."""
    hinge = solved_hinge(case)
    return hinge_outcome(case, hinge, hinge)


def solved_hinge(case: Case) -> Hinge:
    """The member's hinge, bent until it fails."""
    hinge = hinge_in_any_direction(case)
    layout, specimen = hinge.response.assembly.layout, hinge.response.assembly.specimen
    case.notes.add(case.method.beyond_scope(case.member, case.load))
    for layer in layout.layers:
        if layer.material.frp and layer.depth > layout.centroid:
            case.notes.warn(
                "frp-bars-in-tension",
                "every tested beam with FRP bars fell short of its predicted strength, by about a "
                "fifth on average: check the peak moment by a code for FRP bars",
            )
    is_lightly_loaded = case.load <= 0.05 * layout.area * specimen.concrete.strength
    if is_lightly_loaded and layout.layers and not (specimen.tube and specimen.tube.composite):
        peak = hinge.peak_moment
        cracking = cracking_of(hinge).moment
        is_brittle = _LEAST_RESERVE * cracking > peak > 0
        if is_brittle and case.member.tendons and first_yield(hinge) is None:
            case.notes.warn(
                "fails-before-yield",
                "the prestress is so heavy that the concrete crushes about when it cracks, before "
                "any steel yields",
            )
        elif is_brittle:
            case.notes.warn(
                "too-little-steel",
                f"the peak moment is only {peak / cracking:.2f} times the cracking moment of "
                f"{cracking / 1e6:.4g} kNm: with so little steel the member may open a single "
                "crack and fail there, with far less ductility",
            )
    return hinge


def hinge_outcome(case: Case, hinge: Hinge, flexural: Hinge) -> Outcome:
    """The keys and the curve of a hinge, which is the `flexural` one unless its web fails."""
    response = hinge.response
    curve = curve_of(hinge)
    steel, cracking = first_yield(hinge), cracking_of(hinge)
    values = _values(hinge, curve["rotation_rad"], curve["moment_kNm"], steel, case.notes)
    values |= _curvatures(hinge, steel, cracking.moment) | overstrength(flexural)
    if case.member.tendons:
        values["decompression_moment_kNm"] = cracking.decompression / 1e6
        case.notes.remark(
            "deformations are measured from the shape under prestress, without camber"
        )
    if response.side is not None:
        peak = response.marks.peak
        turn = math.atan2(at(response.side, peak), at(response.curvature, peak) + response.camber)
        values["neutral_axis_turn_deg"] = abs(math.degrees(turn))
    if case.member.tendons or response.side is not None:
        what = "prestressed members" if case.member.tendons else "skew bending"
        case.notes.warn(
            "ductility-untested",
            f"no test here covers the ductility of {what}; the strength does not rest on that",
        )
    return Outcome(values, curve, response.assembly, hinge)


def _values(
    hinge: Hinge, rotation: Array, moment: Array, steel: float | None, notes: Notes
) -> Values:
    """`steel` is the place of first yield."""
    response = hinge.response
    marks, chord = response.marks, response.assembly.chord
    ultimate = at(rotation, marks.ultimate)
    yielding = yield_point(at(rotation, marks.secant), ultimate, notes)
    if steel is None:
        notes.remark("no steel yields in tension before ultimate, so there is no first yield")
    if response.is_lower_bound:
        notes.remark(f"{LOWER_BOUND}: {response.limit}")
    if marks.dipped:
        notes.warn(
            "dip", "the moment dips below 80 % of its peak and recovers; ultimate is the last fall"
        )
    if not response.assembly.method.survives_dips:
        warn_of_near_fall(rotation, (moment,), ultimate, notes)
    if ultimate > TESTED_ROTATION * (1 + 1e-6):
        notes.warn(
            "rotation-beyond-tests",
            f"the hinge's ultimate rotation, {ultimate:.2f} rad, is beyond the {TESTED_ROTATION} "
            "of the tests",
        )
    peak = at(moment, marks.peak)
    if peak <= 0:
        notes.warn(
            "no-moment", "under this axial load the section resists no moment in this direction"
        )
    return {
        "limit": response.limit,
        "peak_moment_kNm": peak,
        "yield_moment_kNm": yielding and at(moment, crossing(rotation, yielding) or 0.0),
        "yield_rotation_rad": yielding,
        "ultimate_rotation_rad": ultimate,
        "plastic_rotation_rad": yielding and ultimate - yielding,
        "rotation_ductility": yielding and ultimate / yielding,
        "hinge_length_mm": hinge.length,
        "ultimate_is_lower_bound": response.is_lower_bound,
        "peak_rotation_rad": at(rotation, marks.peak),
        "first_yield_moment_kNm": None if steel is None else at(moment, steel),
        "first_yield_rotation_rad": None if steel is None else at(rotation, steel),
        "neutral_axis_depth_mm": response.neutral_axis_depth(marks.peak),
        "crack_spacing_mm": chord and chord.crack_spacing,
    }


def _curvatures(hinge: Hinge, steel: float | None, cracking_moment: float) -> Values:
    curvature, marks = hinge.response.curvature, hinge.response.marks
    ultimate = at(curvature, marks.ultimate)
    line = None if steel is None else idealised(hinge, steel)
    return {
        "cracking_moment_kNm": cracking_moment / 1e6,
        "first_yield_curvature_per_mm": None if steel is None else at(curvature, steel),
        "effective_stiffness_kNm2": line and line.stiffness / 1e9,
        "plastic_moment_kNm": line and line.plastic_moment / 1e6,
        "yield_curvature_per_mm": line and line.yield_curvature,
        "ultimate_curvature_per_mm": ultimate,
        "curvature_ductility": line and ultimate / line.yield_curvature,
    }


def yield_point(secant: float, ultimate: float, notes: Notes) -> float | None:
    """Yield, from the deformation at 75 % of the peak; None, with a note, if there is none."""
    if secant <= 0:
        notes.remark(
            "the axial load alone gives 75 % of the peak moment, so there is no yield point"
        )
        return None
    if secant > YIELD_SECANT * ultimate * (1 + 1e-9):
        notes.warn(
            "fails-before-yield", "the member fails before it yields, so yield is given at ultimate"
        )
    return min(secant / YIELD_SECANT, ultimate)
