"""The key points of the two laws that slide on Hao's plane: the passive one, and his as printed."""

import math

from ductilis.closed_forms import passive, sliding
from ductilis.confinement.specimen import Specimen
from ductilis.laws.hao.confined_core import Core, fitted_strength
from ductilis.laws.hao.passive import PassiveWorking
from ductilis.laws.hao.printed import EventWorking
from ductilis.laws.law import Law
from ductilis.materials.concrete import POISSON
from ductilis.materials.friction import HIGH_FRICTION, REFERENCE_SLIP, SLIDING_ANGLE, Friction
from ductilis.report.items import Item, Row, Table, Text, equation, values_table

_STATE = ("Point", "Strain", "Stress [MPa]", "Pressure [MPa]", "Slip S [mm]", "Material strain")
_AT_A_STRESS = ("R", "D")  # the residual stress and none, whose slips are then solved for
_STILL_RISING = "That point is still on the rising curve, short of the plane's strength."
_PLANE = (
    "The concrete slides by S on a plane at the angle α to the load. The plane's shear strength is "
    "(A σ_N + B) S + C σ_N + D, in each range of its normal stress σ_N."
)


def passive_items(law: Law, working: PassiveWorking, specimen: Specimen) -> list[Item]:
    """The core's constants, and its state at each key point put back into the closed forms."""
    core, concrete = working.core, specimen.concrete
    steps: list[Item] = []
    states, seen = [], set()
    for point, mark in zip(law.key_points, working.marks, strict=True):
        pressure, stress, top, material, slip, _, expansion = mark
        states.append((*point, pressure, slip, material, expansion))
        if mark in seen or not point.stress:
            continue
        seen.add(mark)
        where, clamping = f"at point “{point.name}”", pressure + min(pressure, core.wedge_pressure)
        plane = concrete.strength, clamping, HIGH_FRICTION, SLIDING_ANGLE
        strength = equation(f"Plane's strength {where}", passive.sliding_strength, *plane)
        steps.append(strength)
        peak = strength.value
        if slip:
            left = clamping, core.residual_friction, SLIDING_ANGLE
            residual = equation(f"Friction {where}", passive.residual_stress, *left)
            steps.append(residual)
            fall = slip, core.decay_slip, peak, min(residual.value, peak)
            steps.append(equation(f"Stress {where}", passive.softened_stress, *fall))
        else:
            rise = concrete.peak_strain, pressure, concrete.strength, core.strain_gain
            steps.append(equation(f"End of the rise {where}", passive.peak_strain, *rise))
            cracks = concrete.modulus, POISSON, core.peak_expansion, core.cracking_power
            hoop = stress, peak, top, material / top, *cracks
            steps.append(equation(f"Hoop strain {where}", passive.rising_expansion, *hoop))
            if material < top * (1 - 1e-6):
                steps.append(Text(_STILL_RISING))
    words = (
        "Here the law is our extension of Hao's. It rises along Popovics's (1973) curve to the "
        "plane's strength, and never below the unconfined curve. Then the cohesion decays with "
        "slip, until only friction is left. At each step the pressure is iterated until the "
        "confinement gives it back at the core's hoop strain. Strain is the material's, plus what "
        "each step of slip adds."
    )
    twice = f"its first {core.wedge_pressure:.5g} MPa" if core.wedge_pressure else "none of it"
    twice = "all of it" if math.isinf(core.wedge_pressure) else twice
    clamps = (
        "The concrete slides by S on a plane at the angle α to the load. The pressure q that "
        f"clamps the plane is the lateral pressure p with {twice} counted twice, as in a wedge."
    )
    return [
        Text(words),
        values_table("Constants of this core", _constants(core, specimen)),
        Table("Key points", (*_STATE, "Hoop strain"), states),
        Text(clamps),
        *steps,
    ]


def _constants(core: Core, specimen: Specimen) -> list[Row]:
    fitted = specimen.constants
    planes = "the shortening of the planes that go on sliding, over the length"
    if math.isfinite(specimen.compression_depth):
        planes += (
            f"; bending has {fitted.bending_planes:g} times as many, but fewer in a short wedge"
        )
    if specimen.room < 1:
        planes += f" and, by {specimen.room:.4g}, in this short span"
    spread = f"planes slide all over the core, {fitted.plane_spacing:g} mm apart"
    rows: list[Row] = [
        (
            "Slip that leaves 1 / e of the cohesion, S_0",
            core.decay_slip,
            "mm",
            f"{REFERENCE_SLIP:g} mm × (45 / {fitted_strength(specimen.concrete.strength):.5g}) "
            f"to the power {fitted.decay_trend:g}, with f_c taken between 20 and 100 MPa",
        ),
        ("Hoop strain for each mm of slip", core.hoop_per_slip, "1/mm", "the plane's dilation"),
        ("Axial strain for the same, up to a peak", core.spread_per_slip, "1/mm", spread),
        ("Axial strain for the same, past it", core.local_per_slip, "1/mm", planes),
    ]
    for name, ring in (("ties", core.ties), ("wrap", core.wrap)):
        if ring.stiffness:
            how = (
                f"up to {ring.strength:.5g} MPa; fracture at a hoop strain of {ring.breaks_at:.4g}"
            )
            rows.append((f"Pressure of the {name} over hoop strain", ring.stiffness, "MPa", how))
    return rows


def event_items(law: Law, working: EventWorking, specimen: Specimen) -> list[Item]:
    """Each event of the restraints, with the stress and strain that its slip gives."""
    friction, sides = working.linear, working.sides
    points = list(zip(law.key_points, working.states, strict=True))
    words = (
        "The slip and pressure of each point are an event of the confinement, from Hao (2019), "
        "ch. 4, table 1, and ch. 5. The material strain ε_m is read off the rising branch at the "
        "point's stress. Straight lines join the points."
    )
    items: list[Item] = [Text(words), Table("Key points", _STATE, [(*p, *s) for p, s in points])]
    if friction:
        clamps = "as a wedge, from two sides" if sides == 2 else "from one side"
        items += [Text(f"{_PLANE} The pressure p clamps it {clamps}."), _friction_table(friction)]
    for (name, _, stress), (pressure, slip, material) in points:
        where = f"at point “{name}”"
        if friction:
            normal = sliding.plane_normal_stress(stress, pressure, sides, SLIDING_ANGLE)
            plane = (*next(r for r in friction if normal <= r.upper)[:4], sides, SLIDING_ANGLE)
            items.append(
                equation(f"Slip {where}", sliding.slip_at_stress, stress, pressure, *plane)
                if name in _AT_A_STRESS
                else equation(f"Stress {where}", sliding.sliding_stress, pressure, slip, *plane)
            )
        if slip:
            smeared = material, slip, specimen.length, SLIDING_ANGLE
            items.append(equation(f"Strain {where}", sliding.axial_strain, *smeared))
    return items


def _friction_table(friction: Friction) -> Table:
    headings = ("A [1/mm]", "B [MPa/mm]", "C", "D [MPa]", "Up to a normal stress of [MPa]")
    rows = [*friction[:2], (*friction.high[:4], "any")]
    return Table("Shear friction, by Hao (2019), ch. 2, eqs 46 to 58", headings, rows)
