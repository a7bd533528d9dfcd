"""For each kind of member, the calculation's chapters from the section's states to its keys."""

import numpy as np

from ductilis.closed_forms import statics
from ductilis.hinge.landmarks import YIELD_SECANT, at
from ductilis.hinge.segment import Hinge
from ductilis.members.result import Result
from ductilis.members.strut import BOW
from ductilis.report.capacity_steps import curvature_chapter
from ductilis.report.hinge_steps import closed_form_chapters, rotation_chapter
from ductilis.report.items import Chapter, Item, Table, Text, equation, values_table
from ductilis.report.section_steps import equilibrium_chapter
from ductilis.report.shear_steps import axial_failure_chapter, shear_chapter
from ductilis.report.skew_steps import prestress_chapter, skew_equilibrium
from ductilis.report.state import State, hinge_points, hinge_states, replayed


def hinge_chapters(result: Result, units: str) -> list[Chapter]:
    """Equilibrium and rotation, with the web's shear between them where there is a web."""
    hinge, outcome = _hinge(result), result._outcome
    if hinge.frame:
        response, points = (outcome.flexural or hinge).response, hinge_points(outcome)
        cuts = [skew_equilibrium(name, response, point) for point, name in points.items()]
    else:
        states = hinge_states(outcome)
        cuts = [equilibrium_chapter(state, units, i == 0) for i, state in enumerate(states)]
    return [
        *([prestress_chapter(outcome.flexural or hinge)] if result.member.tendons else []),
        *cuts,
        *closed_form_chapters(hinge),
        *([shear_chapter(result, units)] if outcome.envelope else []),
        rotation_chapter(result, hinge),
        curvature_chapter(result, hinge),
    ]


def beam_chapters(result: Result, units: str) -> list[Chapter]:
    """The hinge, the peak load, and the parts of the deflection."""
    hinge, held = _hinge(result), result.member.member
    marks, span = hinge.response.marks, held.length or 0.0
    bent = at(hinge.response.curvature, marks.ultimate), min(hinge.length, span / 2), span
    items = [
        equation("Peak load", statics.beam_load, hinge.peak_moment, held.moment_span),
        equation("The hinge's part of the deflection at ultimate", statics.hinge_deflection, *bent),
        *_deformation(result, "deflection_mm", held.moment_span),
    ]
    return [*hinge_chapters(result, units), Chapter("Load and deflection", items)]


def cantilever_chapters(result: Result, units: str) -> list[Chapter]:
    """The hinge, the parts of the drift, the applied force with P-delta, and axial failure."""
    hinge, curve, length = _hinge(result), result.curve, result.member.member.moment_span
    curvature = at(hinge.response.curvature, hinge.response.marks.ultimate)
    bent = curvature, min(hinge.length, length), length
    most = int(curve["shear_kN"].argmax())
    force = 1e6 * curve["moment_kNm"][most], hinge.load, curve["drift"][most], length
    stability = ("Stability drift", result["stability_drift"], "", "where V has fallen to 80 %")
    items = [
        equation("The hinge's part of the drift at ultimate", statics.hinge_drift, *bent),
        *_deformation(result, "drift", 1.0),
        equation("Peak applied force", statics.applied_force, *force),
        values_table("", [stability]),
    ]
    chapters = [*hinge_chapters(result, units), Chapter("Force and drift", items)]
    if result["axial_failure_drift"] is not None:
        chapters.append(axial_failure_chapter(result, hinge))
    return chapters


def _hinge(result: Result) -> Hinge:
    assert result._outcome.hinge is not None
    return result._outcome.hinge


def _deformation(result: Result, key: str, per_drift: float) -> list[Item]:
    """The parts of a column of the curve, which is `per_drift` times the drift."""
    parts, envelope = result._outcome.parts, result._outcome.envelope
    assert parts and envelope
    name, _, unit = key.partition("_")
    marks, failure = _hinge(result).response.marks, envelope.failure
    places = marks.secant, marks.ultimate
    flexural = [at(failure.places, place) if failure else place for place in places]
    rows = {part.capitalize(): [at(v, place) for place in flexural] for part, v in parts.items()}
    if failure:
        slip = [per_drift * at(failure.slip, place) for place in places]
        rows["Diagonal crack, once the web has failed"] = slip
    totals = [at(result.curve[key], place) for place in places]
    rest = totals - np.sum(list(rows.values()), axis=0)
    if abs(rest).max() > 1e-5 * totals[1]:
        rows["Snap-back left out, and the start under the axial load"] = rest.tolist()
    table = [(part, *values) for part, values in (rows | {"Sum": totals}).items()]
    caption = f"Parts of the {name}" + (f" [{unit}]" if unit else "")
    how = f"the first sum / {YIELD_SECANT}, and at most the second"
    results = [
        (f"Yield {name}", result[f"yield_{key}"], unit, how),
        (f"Ultimate {name}", result[f"ultimate_{key}"], unit, "the second sum"),
    ]
    results.append(("Displacement ductility", result["displacement_ductility"], "", "their ratio"))
    words = (
        "Beyond the hinge, the curvature that the section's rising branch gives for each moment is "
        "integrated along the member. It recovers elastically as the hinge softens. Cracks soften "
        "the member in shear as much as in bending, and further once they turn diagonal."
    )
    headings = ("", "At 75 % of the peak", "At ultimate")
    return [Text(words), Table(caption, headings, table, totals=1), values_table("", results)]


def prism_chapters(result: Result, units: str) -> list[Chapter]:
    """Every part at the one strain of the peak load."""
    assembly, strain = result._outcome.assembly, result["strain_at_peak_load"]
    state = State("the peak load", assembly, strain, 0.0, np.zeros(len(assembly.body.bars)))
    rows = [
        ("Peak load", result["peak_load_kN"], "kN", "the sum of the forces above"),
        ("Strain at the peak load", strain, "", "the profile above"),
        ("Peak stress", result["peak_stress_MPa"], "MPa", "the law's greatest up to ultimate"),
        ("Ultimate strain", result["ultimate_strain"], "", result["limit"]),
    ]
    return [equilibrium_chapter(state, units, True), Chapter("The prism", [values_table("", rows)])]


def strut_chapters(result: Result, units: str) -> list[Chapter]:
    """The section at mid-height under the peak load, and the lever of that load."""
    assembly, curve = result._outcome.assembly, result.curve
    peak, curvature = int(curve["load_kN"].argmax()), curve["curvature_per_mm"]
    response = result._outcome.bowed
    assert response is not None
    if response.side is None:
        state = replayed("the peak load", assembly, response.strain, curvature, peak)
        cut = equilibrium_chapter(state, units, True)
    else:
        cut = skew_equilibrium("the peak load", response, peak)
    moment, deflection = 1e6 * curve["moment_kNm"][peak], curve["deflection_mm"].item(peak)
    lever = moment / (1e3 * curve["load_kN"][peak]) - deflection
    bent = curvature.item(peak), result.member.member.length or 0.0
    sine = equation("Deflection of a sine wave at the peak", statics.strut_deflection, *bent)
    words = (
        "The solver raises the curvature at mid-height, and at each step finds the profile whose "
        f"moment is its force times the lever. The strut bows along its {result['bows_along']}, "
        f"with e = {lever:.5g} mm: the eccentricity that way, and an initial bow of {BOW:g} L."
    )
    if response.side is not None:
        words += " Here e and the deflection are along v, which points to the load and that bow."
    fuller = "(π² / 8 − 1) × the above × the ends' share of the lever, which bends it into a circle"
    rows = [
        ("Added by the end moments", round(deflection - sine.value, 9), "mm", fuller),
        ("Deflection, δ", deflection, "mm", "their sum"),
    ]
    title = "Peak load, which equals the sum of the forces above"
    load = equation(title, statics.strut_load, moment, lever, deflection)
    items: list[Item] = [Text(words), sine, values_table("", rows), load]
    return [cut, Chapter("The strut", items)]
