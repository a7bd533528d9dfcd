"""A simply supported beam under one central load or two equal loads. Self-weight is left out."""

import numpy as np

from ductilis.hinge.landmarks import at
from ductilis.hinge.segment import Hinge
from ductilis.laws.law import Array
from ductilis.members.case import Case
from ductilis.members.deformation import outside_hinge, shear_strain
from ductilis.members.result import Outcome
from ductilis.members.segment import hinge_outcome, solved_hinge, yield_point
from ductilis.members.span import warn_of_geometry, with_shear


def analyse_beam(case: Case) -> Outcome:
    """Total load against midspan deflection, through softening."""
    held, notes = case.member.member, case.notes
    span = held.length or 0.0
    shear_span = notes.given("member.shear_span", held.shear_span, held.moment_span)
    flexural, parts = with_deflection(solved_hinge(case), span, shear_span)
    hinge, drift, of_shear, envelope = with_shear(
        case, flexural, sum(parts.values(), np.zeros(1)) / shear_span
    )
    outcome = hinge_outcome(case, hinge, flexural)
    values, curve, assembly = outcome.values, outcome.curve, outcome.assembly
    marks, deflection, load = (
        hinge.response.marks,
        drift * shear_span,
        2 * hinge.moment / shear_span,
    )
    ultimate = at(deflection, marks.ultimate)
    warn_of_geometry(notes, hinge, span / 2, 2 * ultimate / span)
    yielding = yield_point(at(deflection, marks.secant), ultimate, notes)
    values |= {
        "peak_load_kN": at(load, marks.peak) / 1e3,
        "yield_deflection_mm": yielding,
        "ultimate_deflection_mm": ultimate,
        "displacement_ductility": yielding and ultimate / yielding,
        **of_shear,
    }
    curve |= {"deflection_mm": deflection, "load_kN": load / 1e3}
    return Outcome(values, curve, assembly, hinge, flexural, parts, envelope)


def with_deflection(hinge: Hinge, span: float, shear_span: float) -> tuple[Hinge, dict[str, Array]]:
    """The hinge with the yield that spreads from it, and what each mechanism deflects [mm].

    The hinge's own part is that of Hao (2019), ch. 4, eq. 15.
    """
    within = min(hinge.length, span / 2)
    edge = span / 2 - within
    sloping = min(edge, shear_span)
    outside = outside_hinge(hinge, sloping, shear_span)
    parts = {
        "hinge": hinge.response.curvature * within * (span - within) / 2,
        "bending beyond it": outside.mean * sloping**2
        + outside.uniform * (edge**2 - sloping**2) / 2,
        "shear": shear_strain(hinge) * shear_span,
    }
    spread = outside.mean_plastic * sloping + outside.uniform_plastic * (edge - sloping)
    return hinge._replace(beyond=spread), parts
