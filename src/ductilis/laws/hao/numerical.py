"""Hao's (2019) numerical model, ch. 5, appendix B.4: nonlinear friction, slip by slip."""

from itertools import pairwise

import numpy as np

from ductilis.closed_forms.sliding import axial_strain
from ductilis.confinement.specimen import Specimen
from ductilis.errors import InputError
from ductilis.laws import cautions
from ductilis.laws.hao.active_curves import (
    STANDARD_LENGTH,
    ActiveTest,
    GenericCurves,
    MeasuredCurves,
    active_test,
)
from ductilis.laws.hao.printed import (
    RestraintOptions,
    Restraints,
    first_root,
    pressure_warnings,
    sides_of,
    variant_of,
)
from ductilis.laws.law import Ending, KeyPoint, Law, polyline
from ductilis.laws.registry import Model
from ductilis.materials.friction import SLIDING_ANGLE, range_warnings
from ductilis.notes import Caution, Said
from ductilis.schema.member import Table
from ductilis.schema.quantities import Length, Ratio, Stress, key

_KEY = "analysis.law_options.curves"
_GENERIC_SLIPS, _MEASURED_SLIPS = 70, 600  # a measured curve has corners
_BETWEEN_EVENTS = 8
_SPENT = 1e-3  # of the stress at which sliding starts
_SAME_STRENGTH = 0.05
_TUBE_EVENTS = {"A'": "contact", "C'": "tube yields", "C''": "tube hardens", "E'": "tube breaks"}


class Curve(Table):
    pressure: Stress = key("Constant lateral pressure of the test", "MPa", ge=0, le=1e3)
    points: tuple[tuple[Ratio, Stress], ...] = key(
        "(strain, stress) pairs from the origin to past the peak", max_length=5_000
    )


class Options(RestraintOptions):
    curves: tuple[Curve, ...] = key("The user's own active curves", default=(), max_length=100)
    curve_length: Length | None = key(
        "Height of their cylinders; 200 mm if omitted", "mm", default=None, ge=20, le=20_000
    )


def _build(specimen: Specimen, options: Options) -> Law:
    """MPa and mm. The generic curves are for 20 to 100 MPa."""
    restraints, sides = Restraints(specimen, options), sides_of(specimen)
    curves = _measured(specimen, options) if options.curves else GenericCurves(specimen.concrete)
    states, ending, limit = _slide(restraints, curves, sides)

    points = []
    for name, slip, stress in states:
        material = curves.material_strain(restraints.pressure(slip), stress, sides)
        strain = axial_strain(material, slip, specimen.length, SLIDING_ANGLE)
        points.append(KeyPoint(name, strain, stress))
    rise = curves.rise(specimen.pressure, sides)
    strain_stress = polyline(*zip(*rise, *(point[1:] for point in points), strict=True))

    warnings = _warnings(specimen, options)
    warnings += () if options.curves else cautions.of_slip(states[-1][1])
    warnings += cautions.of_snap_back((point.strain for point in points), noise=1e-7)
    named = tuple(point for point in points if point.name)
    return restraints.finish(Law(*strain_stress, ending, limit, named, specimen.length, warnings))


def _slide(
    restraints: Restraints, curves: GenericCurves | MeasuredCurves, sides: float
) -> tuple[list[tuple[str, float, float]], Ending, str]:
    """(name, slip, stress) from the start of sliding on, and how they end."""

    def covered(slip: float) -> bool:
        return curves.covers(restraints.pressure(slip), slip, sides)

    def stress_at(slip: float) -> float:
        return curves.stress(restraints.pressure(slip), slip, sides)

    last = restraints.last_slip()
    stops = restraints.stops(last)
    names = {slip: _TUBE_EVENTS.get(name, name) for slip, name, _ in stops}
    broken = {slip: p.restraint for slip, name, p in stops if p and name == p.events[-1].name}
    between = (np.linspace(a, b, _BETWEEN_EVENTS + 1) for a, b in pairwise([0.0, *names]))
    count = _GENERIC_SLIPS if isinstance(curves, GenericCurves) else _MEASURED_SLIPS
    graded = last * np.linspace(0.0, 1.0, count) ** 3  # the curve turns fastest at first
    slips = np.unique(np.concatenate([graded, *between])).tolist()

    states = [("sliding", 0.0, stress_at(0.0))]
    floor = _SPENT * states[0][2]
    for before, slip in pairwise(slips):
        if not covered(slip):
            slip = max(first_root(covered, before, slip) - 1e-9, before)
            words = (
                f"the active curves end, at {slip:.2g} mm of slip under "
                f"{restraints.pressure(slip):.3g} MPa"
            )
            return [*states, ("limit", slip, stress_at(slip))], "range", words
        stress = stress_at(slip)
        if stress <= floor:
            slip = first_root(lambda s: stress_at(s) - floor, before, slip)
            states.append(("spent", slip, 0.0))
            return states, "spent", "the concrete slid until its friction was spent"
        states.append((names.get(slip, ""), slip, stress))
        if slip in broken:
            return states, "fracture", f"the {broken[slip]} broke"
    return states, "range", f"the plane slipped {last:.2g} mm, where the friction law ends"


def _measured(specimen: Specimen, options: Options) -> MeasuredCurves:
    length = options.curve_length or STANDARD_LENGTH
    tests: list[ActiveTest] = []
    for number, curve in enumerate(options.curves, 1):
        _check(curve, f"{_KEY}.{number}")
        if any(test.pressure == curve.pressure for test in tests):
            raise InputError(
                f"{_KEY}.{number}.pressure = {curve.pressure:g}: must differ from that of the "
                "other curves; average repeated tests"
            )
        tests.append(active_test(curve.pressure, curve.points, length))
    curves = MeasuredCurves(sorted(tests, key=lambda test: test.pressure))
    sides = sides_of(specimen)
    if not curves.covers(specimen.pressure, 0.0, sides):
        needed = sorted({specimen.pressure * sides / 2, specimen.pressure})
        raise InputError(
            f"{_KEY}: their pressures, {curves.tests[0].pressure:g} to "
            f"{curves.tests[-1].pressure:g} MPa, must include the "
            f"{' to '.join(f'{p:g}' for p in needed)} MPa at which this concrete starts to slide"
        )
    return curves


def _check(curve: Curve, name: str) -> None:
    points = curve.points
    if len(points) < 3 or points[0] != (0, 0) or points[1][1] <= 0:
        raise InputError(
            f"{name}.points: must be three or more that start at [0, 0] and rise, compression "
            "positive"
        )
    for number, ((before, _), (strain, stress)) in enumerate(pairwise(points), 2):
        if not (before < strain <= 0.5 and 0 <= stress <= 5_000):
            raise InputError(
                f"{name}.points.{number} = [{strain:g}, {stress:g}]: the strain must be above the "
                f"{before:g} before it and at most 0.5, and the stress from 0 to 5000 MPa"
            )
    if all(stress < points[-1][1] for _, stress in points[:-1]):
        raise InputError(f"{name}.points: must go past the peak, since sliding starts there")


def _warnings(specimen: Specimen, options: Options) -> tuple[Said, ...]:
    strength, analysis = specimen.concrete.strength, specimen.analysis
    warnings = () if options.curves else range_warnings(strength) + pressure_warnings(specimen)
    if specimen.ties or specimen.wrap:
        warnings += (
            Caution(
                "law-extended",
                "Hao's numerical model is for tubes; with ties or a wrap it is our extension",
            ),
        )
    for curve in options.curves:
        peak = max(stress for _, stress in curve.points)
        if not curve.pressure and abs(peak / strength - 1) > _SAME_STRENGTH:
            warnings += (
                Caution(
                    "check-curve",
                    f"the unconfined curve peaks at {peak:g} MPa and is used as given, though "
                    f"concrete.strength is {strength:g} MPa",
                ),
            )
    if options.curves and not options.curve_length:
        warnings += (
            Caution(
                "check-curve",
                "the active curves are taken to be of 200 mm cylinders; give "
                "analysis.law_options.curve_length",
            ),
        )
    if options.curve_length and not options.curves:
        warnings += (
            Caution(
                "ignored-option",
                "analysis.law_options.curve_length is ignored: there are no curves",
            ),
        )
    if specimen.is_printed and (analysis.rise == "linear" or variant_of(specimen).residual):
        warnings += (
            Caution(
                "ignored-option",
                "the numerical model always has a curved rise and no residual stress",
            ),
        )
    return warnings


MODEL = Model(
    "Hao (2019), ch. 5: the numerical model, on generic active curves or the user's own",
    _build,
    refusal=lambda specimen: None,
    options=Options,
    uses_shrinkage=True,
)
