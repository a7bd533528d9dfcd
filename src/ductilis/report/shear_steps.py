"""The calculation's chapters on a web: its strength in shear, how that falls, and axial failure."""

import math

import numpy as np

from ductilis.closed_forms import shear as forms
from ductilis.hinge.landmarks import ULTIMATE, YIELD_SECANT, at
from ductilis.hinge.segment import Hinge
from ductilis.io.figures import BLUE, RED, new_figure
from ductilis.materials.friction import HIGH_FRICTION, LOW_FRICTION, SLIDING_ANGLE
from ductilis.members.axial_failure import support_of
from ductilis.members.result import Result
from ductilis.members.shear import (
    Envelope,
    Strength,
    drift_at,
    drifts_at,
    strength_of,
    strut_stress,
)
from ductilis.report.items import (
    Chapter,
    Item,
    Picture,
    Table,
    Text,
    equation,
    figure_picture,
    values_table,
)
from ductilis.report.panels import Chart
from ductilis.report.skew_steps import principal_hinges, skew_shear
from ductilis.sections.tension_chord import tension_layers
from ductilis.sections.web import WIDEST_TIES


def shear_chapter(result: Result, units: str) -> Chapter:
    """What each mechanism carries, and the envelope against the hinge's demand."""
    hinge, envelope = result._outcome.flexural, result._outcome.envelope
    assert hinge and envelope
    items: list[Item] = []
    for name, each in principal_hinges(hinge).items():
        items += [Text(f"The web of {name}:"), *_strength(each, strength_of(each))]
    items += skew_shear(result, hinge) if hinge.principal else _strength(hinge, strength_of(hinge))
    demand = f"The hinge's peak moment needs a shear of {envelope.demand / 1e3:.5g} kN. "
    if not result.member.member.check_shear:
        demand += "Shear was not allowed to end the curve, since member.check_shear is false."
    else:
        demand += f"The failure mode is {result['failure_mode']}: {result['limit']}."
        if hinge.response.assembly.specimen.tube:
            items.append(Text("A tube's web yields, so this strength does not fall with drift."))
        elif not hinge.principal and envelope.demand > 0 and envelope.capacity.total > 0:
            items += _envelope(result, hinge, envelope, units)
    return Chapter("Shear", [*items, Text(demand)])


def _strength(hinge: Hinge, strength: Strength) -> list[Item]:
    assembly, web = hinge.response.assembly, hinge.web
    assert web is not None
    concrete, fitted = assembly.specimen.concrete, assembly.specimen.constants
    cohesion = (
        f"{fitted.shear_cohesion:g} × the tensile strength of {concrete.tensile_strength:.5g} MPa "
        f"/ √(1 + d / {fitted.shear_size:g} mm)"
    )
    ties = "area per length × strength; π / 4 of it if round; FRP at a strain of 0.004 at most"
    ties += f"; ties count less from a spacing of {WIDEST_TIES} d, and not at all from twice that"
    angle = f"the lesser of {fitted.web_plasticity:g} √(b f_c / q) and a / (0.9 d)"
    rows = [
        ("Shear span, a", web.span, "mm", ""),
        ("Width of the web, b", web.width, "mm", ""),
        ("Effective depth, d", web.depth, "mm", "the tension bars; 0.8 of the depth if round"),
        ("Cohesion, D", web.cohesion, "MPa", cohesion),
        ("Force of ties and wrap per length, q", web.tie_force, "N/mm", ties),
        ("Slope of the diagonal crack, cot θ", strength.cotangent, "", angle),
    ]
    bars = sum(row.area * row.material.modulus for row in tension_layers(assembly.layout))
    elastic = bars, concrete.modulus, web.width, web.depth
    lever = web.depth - web.cracked_depth / 3
    zone = web.width, web.cracked_depth, web.span, lever, LOW_FRICTION, web.cohesion, SLIDING_ANGLE
    tension = " × (1 − axial tension / the capacity in tension)" if hinge.load < 0 else ""
    strut = "axial load × (depth of the centroid − half the compression zone's, or the kern "
    lean = f"{strut}distance if more) / a"
    if any(layer.prestrain for layer in assembly.layout.layers):
        lean += ", and each tendon's force × (its depth − half that zone's) / a"
    crushing = "of those three together: EN 1992-1-1:2004, eq. 6.9, at 45°"
    tube = "the area of its sides × yield strength / √3"
    parts = [
        ("Compression zone", strength.zone, f"V_c{tension}"),
        ("Inclined axial load", strength.lean, lean),
        ("Ties and wrap", strength.ties, "q × 0.9 d × cot θ"),
        ("Upper limit, as the web crushes", strength.crushing, crushing),
        *([("Tube", strength.tube, tube)] if strength.tube else []),
        ("Shear capacity, V_0", strength.total, "their sum, within that limit"),
    ]
    table = [(name, force / 1e3, "kN", how) for name, force, how in parts]
    return [
        values_table("The web", rows),
        equation("Elastic compression zone", forms.cracked_depth, *elastic),
        equation("Shear that this zone carries, with z = d − c / 3", forms.sliding_shear, *zone),
        values_table("Strength before yield", table)._replace(totals=1),
    ]


def _envelope(result: Result, hinge: Hinge, envelope: Envelope, units: str) -> list[Item]:
    strength, failure, web = strength_of(hinge), envelope.failure, hinge.web
    assert web is not None
    assembly = hinge.response.assembly
    words = (
        "Past the elastic drift, the web loses strength in two ways. The diagonal crack opens and "
        "loses its interlock, until only the ties are left. Or the struts between the cracks "
        "soften and crush, though not while the compression zone alone can carry the shear. For "
        "each shear V, the envelope is the elastic drift plus the further drift that does the "
        "first of these."
    )
    elastic = f"the drift at 75 % of the hinge's peak / {YIELD_SECANT}, × V_0 / its shear if less"
    fitted = assembly.specimen.constants
    halving, opening = fitted.interlock_opening / web.depth, f"{fitted.interlock_opening:g} mm / d"
    rows = [
        ("Elastic drift", envelope.elastic, "", elastic),
        ("Drift that halves the interlock, ψ_h", halving, "", opening),
        ("Left to the ties, V_t", strength.worn_ties / 1e3, "kN", "q × 0.9 d × min(cot θ, 1)"),
    ]
    first = failure.shear if failure else min(strength.total, envelope.demand)
    shears = first, ULTIMATE * first
    opened, crushed, cracked = zip(*(drifts_at(hinge, strength, v) for v in shears), strict=True)
    stresses = [strut_stress(hinge, v) for v in shears]
    further = [drift_at(hinge, strength, v) for v in shears]
    struts = f"Nielsen's (1984) web, with {fitted.strut_axial_share:g} of the axial stress added"
    struts += " in squares"
    table = [
        ("Shear, V [kN]", *(v / 1e3 for v in shears), ""),
        ("Drift that opens the crack", *map(_finite, opened), "ψ_h (V_0 − V) / (V − V_t)"),
        ("Stress in the struts, f [MPa]", *stresses, struts),
        ("Drift that crushes the struts", *crushed, "the equation below"),
        (
            "Drift from which there are struts",
            *cracked,
            "ψ_h (the compression zone's shear / V − 1)",
        ),
        ("Further drift", *further, "the first drift or the later of the other two; at least 0"),
        ("Drift on the envelope", *(envelope.elastic + more for more in further), ""),
    ]
    headings = ("", "At the web's failure" if failure else "At the most", "At 80 % of that", "From")
    strut = stresses[0], float(assembly.law.stress.max())
    items: list[Item] = [
        Text(words),
        _envelope_picture(result, hinge, envelope, units),
        values_table("", rows),
        Table("The envelope", headings, table, totals=1, has_symbols=True),
        equation("Drift that crushes the struts", forms.crushing_crack_strain, *strut),
    ]
    if failure:
        words = (
            f"The hinge's curve meets the envelope at {failure.shear / 1e3:.5g} kN and a drift of "
            f"{failure.drift:.5g}. From there one crack takes all further movement. As the shear "
            f"falls, the member gains {failure.clamped:.4g} times the envelope's further drift: "
            "V_0 over the compression zone's shear, less 1, and from 0.001 to 1."
        )
        items.append(Text(words))
    return items


def _finite(drift: float) -> float | str:
    return drift if math.isfinite(drift) else "never"


def _envelope_picture(result: Result, hinge: Hinge, envelope: Envelope, units: str) -> Picture:
    web, member, strength = hinge.web, result._outcome.hinge, strength_of(hinge)
    assert web and member
    figure, axes = new_figure(size=(7.4, 2.9))
    chart = Chart(axes, "drift", "moment_over_shear_span_kN", units)
    shears = np.linspace(strength.total, 0.5 * min(strength.total, envelope.demand), 200)
    reach = [envelope.elastic + min(drift_at(hinge, strength, v), 1.0) for v in shears.tolist()]
    chart.line([0.0, *reach], np.append(shears[0], shears) / 1e3, color=RED, label="the web")
    demand, failure = hinge.moment / web.span / 1e3, envelope.failure
    chart.line(envelope.drift, demand, ":" if failure else "-", color=BLUE, label="the hinge")
    widest = at(envelope.drift, hinge.response.marks.ultimate)
    if failure:
        drift = np.interp(failure.places, range(len(demand)), envelope.drift) + failure.slip
        chart.line(drift, member.moment / web.span / 1e3, color=BLUE, label="the member")
        chart.mark("the web fails", failure.drift, failure.shear / 1e3)
        widest = drift[-1]
    axes.set_xlim(0, 1.3 * widest or None)
    chart.finish()
    caption = "The web's envelope against the hinge's shear. A beam's drift is its deflection / a."
    return figure_picture(figure, caption, wide=True)


def axial_failure_chapter(result: Result, hinge: Hinge) -> Chapter:
    """How far a column drifts after its web has failed, before it drops its axial load."""
    bars, offset = support_of(hinge), hinge.response.assembly.specimen.constants.bar_offset
    words = (
        "Friction across the diagonal crack carries some of the axial load, and the bars carry the "
        "rest. They weaken as the crack's slip offsets them, until they no longer can."
    )
    rankine = "each bar's squash load and Euler load between two ties, by Rankine's formula"
    drift = "ultimate drift + (s / a) × (N_b / N_r − 1), if N_b is the greater"
    rows = [
        ("Load on the bars, N_r", bars.load / 1e3, "kN", f"axial load − {HIGH_FRICTION} q × 0.9 d"),
        ("Their capacity while straight, N_b", bars.capacity / 1e3, "kN", rankine),
        ("Slip that halves it, s", bars.slip, "mm", f"{offset:g} × the bars' diameter"),
        ("Drift at axial failure", result["axial_failure_drift"], "", drift),
    ]
    return Chapter("Axial failure", [Text(words), values_table("Across the crack", rows)])
