"""A column or beam from its fixed end to the point of zero moment."""

import math

import numpy as np

from ductilis.closed_forms.buckling import bowing_factor
from ductilis.hinge.landmarks import at, landmarks
from ductilis.hinge.segment import Hinge
from ductilis.laws.law import Array
from ductilis.members.axial_failure import axial_failure_drift
from ductilis.members.case import Case
from ductilis.members.deformation import flexibility, outside_hinge, pull_out_rotation, shear_strain
from ductilis.members.result import Outcome
from ductilis.members.segment import hinge_outcome, solved_hinge, yield_point
from ductilis.members.span import warn_of_geometry, with_shear


def analyse_cantilever(case: Case) -> Outcome:
    """Force against drift, with P-delta; under cyclic loading, the envelope."""
    member, notes = case.member, case.notes
    notes.given("member.loading", member.member.loading, "monotonic")
    length = member.member.moment_span
    hinge, parts = with_drift(solved_hinge(case), length)
    drift = sum(parts.values(), np.zeros(1))
    flexural = hinge
    hinge, drift, of_shear, envelope = with_shear(case, hinge, drift - drift[0])
    outcome = hinge_outcome(case, hinge, flexural)
    values, curve, assembly = outcome.values, outcome.curve, outcome.assembly
    force = hinge.moment / length - hinge.load * drift

    marks, applied = hinge.response.marks, landmarks(force)
    ultimate = at(drift, marks.ultimate)
    stability = at(drift, applied.ultimate) if applied.fallen else None
    # A force that is greatest at the start is rounding, or what holds an uneven section straight.
    peak_force = max(at(force, applied.peak), 0.0) if applied.peak else 0.0
    if not peak_force:
        stability = 0.0
        notes.warn(
            "unstable", "under this axial load the member resists no lateral force, and is unstable"
        )
    elif stability is None:
        notes.remark("the applied force does not fall to 80 %, so there is no stability_drift")
    elif stability < ultimate * (1 - 1e-6):
        notes.remark(
            f"P-delta takes 20 % of the applied force at a drift of {stability:.4f}, before "
            "ultimate_drift"
        )
    warn_of_geometry(notes, hinge, length, ultimate)
    yielding = yield_point(at(drift, marks.secant), ultimate, notes)
    values |= {
        "peak_shear_kN": peak_force / 1e3,
        "yield_drift": yielding,
        "ultimate_drift": ultimate,
        "yield_displacement_mm": yielding and yielding * length,
        "ultimate_displacement_mm": ultimate * length,
        "displacement_ductility": yielding and ultimate / yielding,
        "stability_drift": stability,
        "axial_failure_drift": axial_failure_drift(hinge, ultimate, notes),
        **of_shear,
    }
    curve |= {"drift": drift, "shear_kN": force / 1e3}
    return Outcome(values, curve, assembly, hinge, flexural, parts, envelope)


def with_drift(hinge: Hinge, length: float) -> tuple[Hinge, dict[str, Array]]:
    """The hinge with the yield that spreads from it, and what each mechanism adds to the drift."""
    response = hinge.response
    within = min(hinge.length, length)
    beyond = length - within
    outside = outside_hinge(hinge, beyond, length)
    parts = {
        "hinge": response.curvature * within * (1 - within / (2 * length)),
        "bending beyond it": outside.mean * beyond**2 / length,
        "shear": shear_strain(hinge),
    }
    if hinge.load > 0 and (soft := flexibility(response)):
        # P-delta bows the moment diagram. For an elastic member that has a closed form.
        turn = min(length * math.sqrt(hinge.load * soft), math.pi / 2)
        extra = bowing_factor(turn) - 1 if turn > 1e-2 else 0.0
        parts["bowing under axial load"] = extra * response.moment * soft * length / 3
    if response.assembly.method.crack_spacing:
        parts["bar pull-out"] = pull_out_rotation(response)
    return hinge._replace(beyond=outside.mean_plastic * beyond), parts
