"""Hao's (2019) passive law as published: the restraints' events, joined by straight lines.

Slip, not strain, is the parameter. The friction law holds to 5 mm of slip. While a restraint is
still elastic the law follows it a little further, with a warning, as Hao's example SCP-4-2 does;
otherwise it ends there.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from ductilis.closed_forms import sliding
from ductilis.closed_forms.friction_fits import bilinear_slip, bilinear_stress
from ductilis.confinement.paths import CENTRE, Path, paths_of
from ductilis.confinement.specimen import Specimen
from ductilis.laws import cautions
from ductilis.laws.hao.bonded_tube import with_bonded_tube
from ductilis.laws.law import Ending, KeyPoint, Law, polyline
from ductilis.materials import friction
from ductilis.materials.concrete import confined_peak_strain, popovics_stress
from ductilis.materials.friction import SLIDING_ANGLE, SLIP_LIMIT
from ductilis.materials.friction_fits import Fit, fitted_friction
from ductilis.notes import Caution, Said
from ductilis.schema.member import Table
from ductilis.schema.quantities import Ratio, key

RESIDUAL = 0.4  # of the peak: Li et al. (2001), in Hao (2019), ch. 4, eq. 54
_LAST_SLIP = 7.5  # mm; the friction law of strong concrete has a pole not far beyond
_RISE_POINTS = 24
_TESTED_PRESSURE = 0.2  # over f_c; the most in the tubes of ch. 5, tables 2 and 3
_WIDENING = sliding.lateral_slip(1.0, SLIDING_ANGLE)


class RestraintOptions(Table):
    """The settings that all of Hao's laws share."""

    plane_position: Ratio = key(
        "Where the plane cuts a straight leg, as a share of its length", default=CENTRE, gt=0, lt=1
    )
    bonded_tube: bool = key("A tube loaded on its core shortens with it", default=False)


class EventOptions(RestraintOptions):
    friction: Fit = key("Which of Hao's four fits of friction", default="linear")


class Variant(NamedTuple):
    """The assumptions of one of the six analyses in Hao (2019), ch. 4, fig. 17."""

    confined: bool
    popovics: bool
    residual: bool
    cover_spalls: bool


class Slid(NamedTuple):
    """The plane at one key point [MPa, mm]."""

    pressure: float
    slip: float
    material_strain: float


class EventWorking(NamedTuple):
    """The plane at each key point. `linear` is its friction, if that alone gave the stresses."""

    linear: friction.Friction | None
    sides: float
    states: list[Slid]


_VARIANTS = {
    1: Variant(confined=False, popovics=False, residual=False, cover_spalls=False),
    2: Variant(confined=True, popovics=False, residual=False, cover_spalls=True),
    3: Variant(confined=True, popovics=False, residual=True, cover_spalls=True),
    4: Variant(confined=True, popovics=True, residual=True, cover_spalls=True),
    5: Variant(confined=True, popovics=True, residual=False, cover_spalls=True),
    6: Variant(confined=True, popovics=True, residual=True, cover_spalls=False),
}


def variant_of(specimen: Specimen) -> Variant:
    """The chosen variant, by default the second, with `rise` and `residual_stress` laid over it."""
    analysis = specimen.analysis
    variant = _VARIANTS[analysis.variant or 2]
    if not specimen.is_printed:
        return variant
    if analysis.rise:
        variant = variant._replace(popovics=analysis.rise == "popovics")
    if analysis.residual_stress is not None:
        variant = variant._replace(residual=analysis.residual_stress)
    return variant


def sliding_of(specimen: Specimen) -> str:
    """The chosen way of sliding; by default circles as a wedge and rectangles on a plane."""
    return specimen.analysis.sliding or ("plane" if specimen.shape == "rectangle" else "wedge")


def sides_of(specimen: Specimen) -> float:
    """How many times the plane feels the pressure: once if single, twice in a wedge."""
    return 2.0 if sliding_of(specimen) == "wedge" else 1.0


def pressure_warnings(specimen: Specimen) -> tuple[Said, ...]:
    """A warning if a yielded tube or a constant pressure confines more than in Hao's study."""
    tube, pressure = specimen.tube, specimen.pressure
    if tube:
        pressure += 2 * tube.thickness * tube.material.yield_strength / specimen.size
    share = pressure / specimen.concrete.strength
    if share <= _TESTED_PRESSURE:
        return ()
    return (
        Caution(
            "pressure-outside-range",
            f"the pressure reaches {share:.2f} f_c, beyond the {_TESTED_PRESSURE} f_c that Hao "
            "studied; there his laws can overestimate the strength by 40 %",
        ),
    )


class Restraints:
    """All that clamps one specimen's sliding plane, against its slip [mm]."""

    def __init__(self, specimen: Specimen, options: RestraintOptions) -> None:
        self.specimen, self.options = specimen, options
        confined = variant_of(specimen).confined
        self.paths = paths_of(specimen, options.plane_position) if confined else []

    def pressure(self, slip: float) -> float:
        """Lateral pressure [MPa]."""
        return self.specimen.pressure + sum(p.pressure(slip * _WIDENING) for p in self.paths)

    def last_slip(self) -> float:
        """Where the friction law ends."""
        elastic = max((p.elastic_until for p in self.paths), default=0.0) / _WIDENING
        return min(max(elastic, SLIP_LIMIT), _LAST_SLIP)

    def stops(self, last: float) -> list[tuple[float, str, Path | None]]:
        """Slip, name and restraint of each event up to the slip `last`, which is the last stop."""
        stops: list[tuple[float, str, Path | None]] = [
            (event.widening / _WIDENING, event.name, path)
            for path in self.paths
            for event in path.events
        ]
        stops = sorted([*stops, (last, "limit", None)], key=lambda stop: stop[0])
        return [stop for stop in stops if stop[0] <= last]

    def finish(self, law: Law) -> Law:
        """The law with what its shape and these options add."""
        specimen, options, warnings = self.specimen, self.options, law.warnings
        if specimen.shape == "ellipse":
            warnings += (
                Caution(
                    "law-extended", "Hao does not cover ellipses; this one is treated as a circle"
                ),
            )
        if options.plane_position != CENTRE and self.paths in ([], paths_of(specimen)):
            warnings += (
                Caution(
                    "ignored-option",
                    "analysis.law_options.plane_position is ignored: it acts only on straight legs "
                    "or faces that are too short to debond",
                ),
            )
        law = law._replace(warnings=warnings)
        return with_bonded_tube(law, specimen) if options.bonded_tube else law


class _Plane(Restraints):
    """The state of one specimen's sliding plane at any slip."""

    def __init__(self, specimen: Specimen, options: EventOptions) -> None:
        super().__init__(specimen, options)
        self.popovics = variant_of(specimen).popovics
        self.friction = fitted_friction(specimen.concrete.strength, options.friction)
        self.sides = sides_of(specimen)
        self.states: list[Slid] = []
        # Chapter 5 reads a tube's material strain off the unconfined rise, to be safe.
        self.unconfined_rise = bool(specimen.tube) and not self.popovics

    def stress(self, slip: float) -> float:
        return self.friction.stress(self.pressure(slip), slip, self.sides)

    def slip_at_stress(self, pressure: float, stress: float) -> float:
        return self.friction.slip_at_stress(pressure, stress, self.sides)

    def peak(self, pressure: float) -> tuple[float, float]:
        """Strain and stress at the peak of the active curve: ch. 4, eqs 29 and 30."""
        return (
            confined_peak_strain(self.specimen.concrete, pressure),
            self.friction.stress(pressure, 0.0, self.sides),
        )

    def point(self, name: str, slip: float, stress: float) -> KeyPoint:
        clamping = self.pressure(slip)
        pressure = self.specimen.pressure if self.unconfined_rise else clamping
        peak_strain, peak = self.peak(pressure)
        material = stress * peak_strain / peak
        if self.popovics and 0 < stress < peak:
            modulus = self.specimen.concrete.modulus
            material = first_root(
                lambda e: stress - popovics_stress(e, peak_strain, peak, modulus), 0, peak_strain
            )
        strain = sliding.axial_strain(material, slip, self.specimen.length, SLIDING_ANGLE)
        self.states.append(Slid(clamping, slip, material))
        return KeyPoint(name, strain, stress)

    def last_slip(self) -> float:
        return min(super().last_slip(), 0.9 * self.friction.pole)


class _BilinearPlane(_Plane):
    """The same where each active curve falls in a straight line: ch. 5, eqs 13 to 17 and 37."""

    def __init__(self, specimen: Specimen, options: EventOptions) -> None:
        super().__init__(specimen, options)
        self.unconfined_rise = False

    def _fall(self, pressure: float) -> tuple[float, float, float]:
        """The peak, and stress and slip at M: at 5 mm, or sooner where the friction is spent."""
        spent = self.friction.slip_at_stress(pressure, 0.0, self.sides)
        slip = min(SLIP_LIMIT, 0.9 * self.friction.pole, spent)
        return self.peak(pressure)[1], self.friction.stress(pressure, slip, self.sides), slip

    def stress(self, slip: float) -> float:
        return bilinear_stress(slip, *self._fall(self.pressure(slip)))

    def slip_at_stress(self, pressure: float, stress: float) -> float:
        peak, last, slip = self._fall(pressure)
        return bilinear_slip(stress, peak, last, slip) if last < peak else math.inf


def first_root(excess: Callable[..., float], low: float, high: float) -> float:
    """Where `excess`, which is positive at `low` and not at `high`, stops being positive.

    By bisection, since importing scipy would double the time of one analysis.
    """
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if excess(middle) > 0 else (low, middle)
    return high


def event_law(specimen: Specimen, options: EventOptions, *, bilinear: bool = False) -> Law:
    """Hao (2019), ch. 4, eqs 52 to 54, and ch. 5, eqs 46 to 49. MPa and mm; 20 to 100 MPa."""
    variant = variant_of(specimen)
    plane = (_BilinearPlane if bilinear else _Plane)(specimen, options)
    residual = RESIDUAL if variant.residual and variant.confined and specimen.ties else 0.0
    peak_strain, peak = plane.peak(specimen.pressure)
    plane.states.append(Slid(specimen.pressure, 0.0, peak_strain))
    points, ending, limit, slip = _slide(plane, KeyPoint("A", peak_strain, peak), residual)

    rise = [(0.0, 0.0)]
    if variant.popovics:
        strains = (peak_strain * i / _RISE_POINTS for i in range(1, _RISE_POINTS))
        modulus = specimen.concrete.modulus
        rise += [(e, popovics_stress(e, peak_strain, peak, modulus)) for e in strains]
    strain, stress = polyline(*zip(*rise, *(p[1:] for p in points), strict=True), thin=False)

    warnings = friction.range_warnings(specimen.concrete.strength) + cautions.of_slip(slip)
    warnings += cautions.of_snap_back(point.strain for point in points)
    linear = None if bilinear or plane.friction.curvature else plane.friction.linear
    working = EventWorking(linear, plane.sides, plane.states)
    return plane.finish(
        Law(
            strain, stress, ending, limit, tuple(points), specimen.length, warnings, working=working
        )
    )


def _slide(
    plane: _Plane, start: KeyPoint, residual: float
) -> tuple[list[KeyPoint], Ending, str, float]:
    """Key points from the start of sliding on, how they end, and the last slip."""
    last = plane.last_slip()
    points, before = [start], 0.0
    for slip, name, path in plane.stops(last):
        floor = residual * max(point.stress for point in points)
        stress = plane.stress(slip)
        if stress <= floor:
            slip = first_root(lambda s, floor=floor: plane.stress(s) - floor, before, slip)
            points.append(plane.point("R" if residual else "D", slip, floor))
            return points, "spent", "the concrete slid until its friction was spent", slip
        if path or slip > before:
            points.append(plane.point(name, slip, stress))
        if path and name == path.events[-1].name:
            return points, "fracture", f"the {path.restraint} broke", slip
        before = slip
    if residual:
        slip = plane.slip_at_stress(plane.pressure(last), floor)
        if last < slip < math.inf:
            points.append(plane.point("R", slip, floor))
            plane.states[-1] = plane.states[-1]._replace(pressure=plane.pressure(last))
            return points, "spent", "the concrete slid to its residual stress", slip
    return points, "range", f"the plane slipped {last:.2g} mm, where the friction law ends", last
