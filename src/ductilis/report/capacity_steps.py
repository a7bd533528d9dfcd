"""A report's chapters on curvature, overstrength, damage and the assessment codes' limits."""

import numpy as np

from ductilis.hinge.curvature import cracking_of
from ductilis.hinge.key_points import first_yield
from ductilis.hinge.landmarks import at
from ductilis.hinge.segment import Hinge
from ductilis.members.result import Result
from ductilis.report.assessment_text import how_to_compare
from ductilis.report.damage_text import DEFORMATIONS, damage_tables
from ductilis.report.items import Chapter, Item, Row, Table, Text, values_table
from ductilis.report.labels import definitions_of

_STATES = (
    "Spalling is where the compressed face has lost half its strength, and loss of strength is "
    "ultimate. A state that is not listed is not reached by then. The bars' strain is a mean over "
    "several cracks, and a crack's width is that strain times their spacing."
)


def overview_chapters(result: Result, units: str) -> list[Chapter]:
    """The states of damage, and the codes' limits beside ours; none without a hinge."""
    if not result._outcome.hinge:
        return []
    damage: list[Item] = [Table(*table, digits=4) for table in damage_tables(result, units)]
    damage.append(Text(" ".join([_STATES, DEFORMATIONS, *definitions_of(result, units)])))
    return [Chapter("Damage states", damage), _assessment_chapter(result, units)]


def _assessment_chapter(result: Result, units: str) -> Chapter:
    rows = result.to_dict(units=units)["assessment"]
    items: list[Item] = []
    for code in dict.fromkeys(row["code"] for row in rows):
        own = [row for row in rows if row["code"] == code]
        if reason := own[0]["reason"]:
            items.append(Text(f"{code} gives no limits: {reason}."))
            continue
        table = [(row["name"], row["meaning"], row["value"], row["ours"]) for row in own]
        caption = f"{code}: {own[0]['measure']} [rad]"
        items.append(Table(caption, ("Limit", "Marks", "Code", "Ours"), table, digits=4))
        items.append(Text(f"By {own[0]['basis']}."))
    items.append(Text(" ".join(how_to_compare(result))))
    return Chapter("What the assessment codes allow", items)


def curvature_chapter(result: Result, hinge: Hinge) -> Chapter:
    """Cracking, the equal-area line and the overstrength of one direction of bending."""
    cracking = cracking_of(hinge)
    elastic = "the concrete's modulus × the second moment, with the steel transformed"
    strength = hinge.response.assembly.specimen.concrete.tensile_strength
    cracks = f"that section's stretched face reaches {strength:.5g} MPa of tension"
    rows: list[Row] = [
        ("Uncracked stiffness", cracking.stiffness / 1e9, "kNm²", elastic),
        ("Decompression moment", cracking.decompression / 1e6, "kNm", "its face has no stress"),
        ("Cracking moment", result["cracking_moment_kNm"], "kNm", cracks),
    ]
    items: list[Item] = [values_table("Cracking", rows)]
    if result["plastic_moment_kNm"] is None:
        items.append(Text("The curve has no first yield, and so no elastic-plastic line."))
    else:
        items.append(values_table("The equal-area line", _idealisation(result, hinge)))
    items.append(values_table("Overstrength", _overstrength(result, hinge)))
    return Chapter("Curvature and overstrength", items)


def _idealisation(result: Result, hinge: Hinge) -> list[Row]:
    curvature, end = hinge.response.curvature, hinge.response.marks.ultimate
    start = first_yield(hinge) or 0.0
    places = [start, *range(int(start) + 1, int(end) + 1), end]
    moments, curvatures = ([at(v, place) for place in places] for v in (hinge.moment, curvature))
    area = float(np.diff(curvatures) @ np.add(moments[1:], moments[:-1])) / 2e6
    over = f"the mean over the half hinge's {hinge.length:.5g} mm"
    corner = "the line, rising at EI and then level, has the area A over the same curvatures"
    span = "trapezoids on the cracked curve, from first yield to φ_u"
    return [
        ("First yield moment", result["first_yield_moment_kNm"], "kNm", "steel yields in tension"),
        ("First yield curvature", result["first_yield_curvature_per_mm"], "1/mm", "there"),
        ("Effective stiffness, EI", result["effective_stiffness_kNm2"], "kNm²", "their ratio"),
        ("Ultimate curvature, φ_u", result["ultimate_curvature_per_mm"], "1/mm", over),
        ("Area under the curve, A", area, "kNm/mm", span),
        ("Plastic moment, M_p", result["plastic_moment_kNm"], "kNm", corner),
        ("Yield curvature, φ_y", result["yield_curvature_per_mm"], "1/mm", "M_p / EI"),
        ("Curvature ductility", result["curvature_ductility"], "", "φ_u / φ_y"),
    ]


def _overstrength(result: Result, hinge: Hinge) -> list[Row]:
    flexural = result._outcome.flexural or hinge
    peak = flexural.peak_moment / 1e6
    rule = result["overstrength_rule"]
    rows: list[Row] = [
        ("Peak moment in flexure", peak, "kNm", "which a failure in shear does not lower"),
        ("Overstrength moment", result["overstrength_moment_kNm"], "kNm", rule),
    ]
    if flexural.web:
        how = f"that / the shear span of {flexural.web.span:.5g} mm"
        rows.append(("Overstrength shear", result["overstrength_shear_kN"], "kN", how))
    return rows
