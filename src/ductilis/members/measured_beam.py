"""A beam analysed in reverse: from its measured load and deflection to its hinge's rotation."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ductilis.errors import ConvergenceError, InputError, counted
from ductilis.hinge.landmarks import YIELD_SECANT, at, landmarks
from ductilis.hinge.segment import Hinge
from ductilis.io.members import Given, member_from
from ductilis.laws.law import Array
from ductilis.members.analysis import case_of
from ductilis.members.beam import with_deflection
from ductilis.members.segment import hinge_outcome, solved_hinge
from ductilis.notes import Notes

_MOST_POINTS = 300
_KEYS = ("peak_moment_kNm", "yield_rotation_rad", "ultimate_rotation_rad", "plastic_rotation_rad")


def hinge_from_test(
    member: Given, *, deflection: Iterable[float], load: Iterable[float]
) -> dict[str, Any]:
    """The moment-rotation curve of the half hinge that a tested beam's record implies.

    Hao (2019), ch. 4, eq. 15, solved for the rotation. The parts beside the hinge climb the same
    measured curve and unload as it softens, so only the hinge's length comes from the model.

    Args:
        member: A member of kind "beam", its file, or a mapping in the form of one.
        deflection: At midspan [mm], in the order of the test.
        load: The total load [kN] at each deflection.

    Returns:
        A hinge's keys and `curve` for the test, and the same for the model under `predicted`.
    """
    member = member_from(member)
    held = member.member
    if held.kind != "beam":
        raise InputError(f"member.kind = '{held.kind}': a load-deflection test needs a 'beam'")
    span, notes = held.length or 0.0, Notes()
    shear_span = held.moment_span
    deflections, loads = _envelope(deflection, load, span, notes)
    case = case_of(member)
    hinge = with_deflection(solved_hinge(case), span, shear_span)[0]
    outcome = hinge_outcome(case, hinge, hinge)
    values, curve = outcome.values, outcome.curve

    moment = loads * 1e3 * shear_span / 2
    tested = _tested_hinge(hinge, span, shear_span, deflections, moment)
    curvature, rotation, marks = tested.response.curvature, tested.rotation, landmarks(moment)
    peak, ultimate = at(moment, marks.peak) / 1e6, at(rotation, marks.ultimate)
    yielding = min(at(rotation, marks.secant) / YIELD_SECANT, ultimate)
    if yielding <= 0:
        raise InputError("load: reaches 75 % of its peak before the beam has deflected")
    if not marks.fallen:
        notes.remark("the load does not fall to 80 % of its peak, so ultimate is a lower bound")
    if not 2 / 3 < (ratio := peak / values["peak_moment_kNm"]) < 1.5:
        notes.warn(
            "peak-unlike-prediction",
            f"the measured peak is {ratio:.3g} times the predicted one; the load must be the "
            "total, in kN, and the beam must have failed in flexure",
        )
    return {
        "name": member.name,
        "hinge_length_mm": hinge.length,
        **dict(zip(_KEYS, (peak, yielding, ultimate, ultimate - yielding), strict=True)),
        "rotation_ductility": ultimate / yielding,
        "ultimate_is_lower_bound": not marks.fallen,
        **notes.result_keys(),
        "curve": {
            "deflection_mm": deflections.tolist(),
            "load_kN": loads.tolist(),
            "rotation_rad": rotation.tolist(),
            "moment_kNm": (moment / 1e6).tolist(),
            "curvature_per_mm": curvature.tolist(),
        },
        "predicted": {
            **{key: values[key] for key in (*_KEYS, "rotation_ductility")},
            "ultimate_is_lower_bound": values["ultimate_is_lower_bound"],
            **case.notes.result_keys(),
            "curve": {key: curve[key].tolist() for key in ("rotation_rad", "moment_kNm")},
        },
    }


def _numbers(name: str, values: Iterable[float]) -> Array:
    try:
        array = np.array(list(values), dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"{name}: must be a list of numbers") from None
    if array.ndim != 1 or len(array) < 3 or not np.isfinite(array).all():
        raise InputError(f"{name}: must be a list of at least 3 finite numbers")
    if array.max() <= -array.min():
        raise InputError(f"{name}: must be positive in the direction of loading")
    return array


def _envelope(
    deflection: Iterable[float], load: Iterable[float], span: float, notes: Notes
) -> tuple[Array, Array]:
    """The record from the origin, without unloading, and short enough to solve for at once."""
    deflections, loads = _numbers("deflection", deflection), _numbers("load", load)
    if len(deflections) != len(loads):
        raise InputError(
            f"load has {counted(len(loads), 'value')}: deflection has {len(deflections)}"
        )
    if deflections.max() > span / 2:
        raise InputError(
            f"deflection = {deflections.max():g}: must be at most {span / 2:g} mm (half the span)"
        )
    onward = (deflections >= np.maximum.accumulate(deflections)) & (deflections > 0)
    if back := int((~onward & (deflections > 0)).sum()):
        points = counted(back, "point is", "points are")
        notes.warn("points-left-out", f"{points} left out, where the deflection had gone back")
    deflections, loads = np.append(0.0, deflections[onward]), np.append(0.0, loads[onward])
    if loads.max() <= 0:
        raise InputError("load: is never above 0 while the deflection grows")
    if len(loads) > _MOST_POINTS:
        notes.remark(f"the record is thinned to about {_MOST_POINTS} points, its peak kept")
        evenly = np.linspace(0, len(loads) - 1, _MOST_POINTS // 2).astype(int)
        stops = np.linspace(0, deflections[-1], _MOST_POINTS // 2)
        kept = np.unique([*evenly, *np.searchsorted(deflections, stops), loads.argmax()])
        deflections, loads = deflections[kept], loads[kept]
    return deflections, loads


def _tested_hinge(
    hinge: Hinge, span: float, shear_span: float, deflection: Array, moment: Array
) -> Hinge:
    """The hinge with the curvatures for which the beam's own analysis gives these deflections."""
    # A dip before the peak is a crack or noise. Read as softening, it would put all the
    # deflection into the hinge and take it back at the next rise.
    steady, peak = moment.copy(), int(moment.argmax())
    records = np.flatnonzero(np.diff(np.maximum.accumulate(moment), prepend=-1.0) > 0)
    steady[:peak] = np.interp(np.arange(peak), records, moment[records])
    model = hinge.response
    curvature = deflection / span**2 * 10
    response = model._replace(moment=steady, marks=landmarks(steady))

    def bent(curvature: Array) -> tuple[Hinge, dict[str, Array]]:
        strain = np.interp(curvature, model.curvature, model.strain)  # says where sliding starts
        trial = hinge._replace(response=response._replace(curvature=curvature, strain=strain))
        return with_deflection(trial, span, shear_span)

    def misfit(curvature: Array) -> Array:
        return sum(bent(curvature)[1].values(), -deflection)

    step = 1e-6 * curvature.max()
    for _ in range(30):  # the equations are linear but for their kinks
        error = misfit(curvature)
        if np.abs(error).max() < 1e-6 * deflection.max():
            curvature[0] = 0.0
            return bent(curvature)[0]
        slopes = [(misfit(curvature + step * unit) - error) / step for unit in np.eye(len(error))]
        move = np.linalg.lstsq(np.transpose(slopes), error, rcond=None)[0]
        trials = (curvature - share * move for share in (1.0, 0.5, 0.2))
        curvature = min(trials, key=lambda trial: float(np.linalg.norm(misfit(trial))))
    raise ConvergenceError("no hinge rotation reproduces these deflections")
