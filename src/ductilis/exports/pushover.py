"""A whole OpenSees model of a beam or a cantilever, whose push follows the member's own curve.

The element is elastic, and one spring takes the rest of the deflection. Tested in openseespy 3.7.1.
"""

import numpy as np

from ductilis.errors import DuctilisError, InputError
from ductilis.exports.backbone import reverse_of
from ductilis.exports.header import Units, commented, consistent, origin_of
from ductilis.exports.opensees import number, wrapped
from ductilis.hinge.landmarks import at
from ductilis.laws.law import Array
from ductilis.members.case import OPPOSITE
from ductilis.members.result import Outcome, Result

_ELEMENT_SHARE = 0.9  # of the least flexibility, so that the spring always turns onwards
_LEAST_TURN = 1e-7  # of the whole; points must still differ once they are printed

_MODEL = '''

def push(direction):
    """Rows of {columns} up to ultimate, in "sagging" or "hogging"."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for node, x in enumerate([0.0, *STATIONS], 1):
        ops.node(node, x, 0.0)
    tip = len(STATIONS) + 1
    ops.fix(1, 1, 1, 1)
    ops.fix(2, 1, 1, 0)
    ops.uniaxialMaterial("ElasticMultiLinear", {tag}, "-strain", *ROTATIONS, "-stress", *MOMENTS)
    ops.element("zeroLength", 1, 1, 2, "-mat", {tag}, "-dir", 6)
    ops.geomTransf("PDelta", 1)
    for node in range(2, tip):
        ops.element("elasticBeamColumn", node, node, node + 1, EA, 1.0, EI, 1)

    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("FullGeneral")
    ops.test("NormDispIncr", 1e-10 * STATIONS[-1], 100)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(tip, -AXIAL_LOAD, 0.0, 0.0)
    if ops.analyze(1):
        raise RuntimeError("the axial load found no equilibrium")

    ops.setTime(0.0)
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
{loads}
    # The spring's rotation leads, since it goes on growing where the force drops vertically.
    sign = {{"sagging": 1, "hogging": -1}}[direction]
    rows = [({deformation}, 0.0)]
    for rotation in ROTATIONS[::sign]:
        step = rotation - ops.nodeDisp(2, 3)
        if sign * step > 1e-12:
            ops.integrator("DisplacementControl", 2, 3, step)
            if ops.analyze(1):
                raise RuntimeError(f"no equilibrium at a rotation of {{rotation}}")
            rows.append(({deformation}, ops.getLoadFactor(2)))
    return rows


if __name__ == "__main__":
    print("direction,{heading}")
    for direction in DIRECTIONS:
        for deformation, force in push(direction):
            print(f"{{direction}},{{deformation:.6g}},{{force:.6g}}")
'''


def pushover_script(result: Result, units: Units, tag: int) -> str:
    """Python that builds the member, pushes it each way, and prints its curves."""
    if result["kind"] not in ("beam", "cantilever"):
        raise InputError(
            f"what = 'pushover': a {result['kind']} has no shear span to push; set member.kind to "
            "'cantilever' or 'beam'"
        )
    held, units, is_beam = result.member.member, consistent(units), result["kind"] == "beam"
    arm = held.moment_span
    length = (held.length or 0.0) / 2 if is_beam else arm
    ways, warnings = _each_way(result)
    curves = {way: _deflections(outcome, length) for way, outcome in ways.items()}
    flexibility = _ELEMENT_SHARE * min(_least_flexibility(*curve) for curve in curves.values())
    # The deflection that a unit moment gives a unit stiffness; for a cantilever, L^2 / 3.
    stiffness = (length**2 / 2 - arm**2 / 6) / flexibility
    rotation, moment = _spring(curves, flexibility, length)

    hinge = result._outcome.hinge
    assert hinge is not None
    assembly = hinge.response.assembly
    modulus, layout = assembly.specimen.concrete.modulus, assembly.layout
    force, size = units.of("force") / 1e3, units.of("length")
    stations = sorted({0.0, max(round(length - arm, 6), 0.0), length})
    place = (
        "Half the span lies along X, from midspan to the support, and the spring is AT MIDSPAN. "
        "In a model of the whole span, one spring there turns twice as far."
        if is_beam
        else "The member lies along X, from its fixed end to its point of zero moment, and the "
        "spring is AT THE FIXED END. P-delta is included."
    )
    comments = [
        origin_of(result),
        f"Units are {units.force}, {units.length} and rad. {place} The top face is up, and "
        "positive is sagging.",
        f"The element is elastic, with {stiffness / (modulus * layout.inertia):.3g} times the "
        "gross concrete section's stiffness. The spring has all the rest: cracking, the hinge, "
        "shear strain and any bar pull-out. So the two belong together, and hold for this length "
        "and axial load only. This is not the spring of --what hinge.",
        "The spring ends at ultimate, beyond which OpenSees extends its last slope and means "
        "nothing. It unloads along its own curve, so use it for a push, not for cycles.",
        *(f"In {way}, {outcome.values['limit']}." for way, outcome in ways.items()),
    ]
    loads = ["    ops.load(tip, 0.0, 1.0, 0.0)"]
    if is_beam:
        loads = ["    ops.load(tip, 0.0, 0.5, 0.0)  # the support's reaction"]
        loads += ["    ops.load(tip - 1, 0.0, -0.5, 0.0)  # half of the load"]
    names = ("deflection", "total load") if is_beam else ("drift", "applied force")
    first = f"{names[0]} [{units.length}]" if is_beam else names[0]
    lines = [
        "# A pushover for OpenSees",
        "#",
        *commented(comments, warnings, units),
        "import openseespy.opensees as ops",
        "",
        f"DIRECTIONS = {list(ways)}".replace("'", '"'),
        f"STATIONS = [{', '.join(number(x * size) for x in stations)}]  # of the elements' nodes",
        f"AXIAL_LOAD = {number(hinge.load * force)}  # compression is positive",
        f"EA = {number(modulus * layout.area * force)}",
        f"EI = {number(stiffness * force * size**2)}",
    ]
    for name, values in (("ROTATIONS", rotation), ("MOMENTS", moment * force * size)):
        lines += [f"{name} = [", *wrapped(", ".join(map(number, values.tolist())) + ","), "]"]
    model = _MODEL.format(
        tag=tag,
        columns=f"({', '.join(names)})",
        loads="\n".join(loads),
        deformation="ops.nodeDisp(tip, 2)" + ("" if is_beam else " / STATIONS[-1]"),
        heading=f"{first},{names[1]} [{units.force}]",
    )
    return "\n".join(lines) + "\n" + model


def _each_way(result: Result) -> tuple[dict[str, Outcome], list[str]]:
    """The outcome of each direction in which the member resists a moment, and the warnings."""
    own = result.member.member.bending
    ways: dict[str, Outcome] = {own: result._outcome}
    try:
        ways[OPPOSITE[own]], added = reverse_of(result)
    except DuctilisError as error:
        added = [f"{OPPOSITE[own]} could not be analysed ({error}), and is left out"]
    warnings = [*result["warnings"], *added]
    for way, outcome in list(ways.items()):
        if outcome.values["peak_moment_kNm"] <= 0 or not outcome.values["ultimate_rotation_rad"]:
            if way == own:
                raise InputError(f"under its axial load the hinge resists no {way} moment")
            del ways[way]
            warnings.append(f"the member resists no {way} moment, so that is left out")
    return ways, warnings


def _deflections(outcome: Outcome, length: float) -> tuple[Array, Array]:
    """Deflection [mm] and the hinge's moment [N mm], up to ultimate."""
    curve, hinge = outcome.curve, outcome.hinge
    assert hinge is not None
    end = hinge.response.marks.ultimate
    deflection = curve["drift"] * length if "drift" in curve else curve["deflection_mm"]
    deflection, moment = (
        np.append(values[: int(np.ceil(end))], at(values, end))
        for values in (deflection, hinge.moment)
    )
    return deflection, moment


def _least_flexibility(deflection: Array, moment: Array) -> float:
    """Of any rising piece of the curve that moves at all [mm / N mm]."""
    run, rise = np.diff(deflection), np.diff(moment)
    rising = (rise > 1e-4 * moment.max()) & (run > 1e-9 * deflection[-1])
    return float((run[rising] / rise[rising]).min())


def _spring(
    curves: dict[str, tuple[Array, Array]], flexibility: float, length: float
) -> tuple[Array, Array]:
    """Rotations that grow from hogging's ultimate to sagging's, with their moments."""
    points: list[tuple[float, float]] = []
    for way, sign in (("hogging", -1), ("sagging", 1)):
        if way in curves:
            deflection, moment = (sign * values[::sign] for values in curves[way])
            points += zip((deflection - flexibility * moment) / length, moment, strict=True)
    rotation, moment = np.transpose(points)
    before = np.append(-np.inf, np.maximum.accumulate(rotation)[:-1])
    onwards = rotation > before + _LEAST_TURN * np.ptp(rotation)
    return rotation[onwards], moment[onwards]
