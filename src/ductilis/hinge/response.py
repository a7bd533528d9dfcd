"""Loads an assembled section, and says what came of it."""

import math

import numpy as np

from ductilis.errors import ConvergenceError, InputError
from ductilis.hinge import solver
from ductilis.hinge.landmarks import Landmarks, at, crossing, landmarks, until_deep_dip
from ductilis.jit import entry, table
from ductilis.laws.law import Array
from ductilis.records import Record
from ductilis.sections.assembly import Assembly
from ductilis.sections.layout import area_properties
from ductilis.sections.parts import Limit

COLLAPSE = "the section could no longer carry its axial load"
_LAST_RANGE = 0.5, "the rotation left the model's range", False  # curvature times depth


class Response(Record):
    """The states of a section as its curvature grows [N, mm].

    Attributes:
        strain: At the gross centroid.
        curvature: In the direction of the moment, from the section's shape without one.
        bar_stress: Of the deepest bars, tendons aside; tension is negative.
        limit: What ended the curve, in words.
        is_lower_bound: Whether the model's range ended before anything failed.
        camber: The curvature that prestress alone gives.
        side: The curvature at right angles to the moment, where the neutral axis may be skew.
    """

    assembly: Assembly
    curvature: Array
    strain: Array
    force: Array
    moment: Array
    bar_stress: Array
    marks: Landmarks
    limit: str
    is_lower_bound: bool
    camber: float = 0.0
    side: Array | None = None

    def strain_at(self, depth: float) -> Array:
        """The mean strain at a depth [mm].

        Under a skew neutral axis, a depth stands for the outline, the core or the bars, and the
        strain is the extreme one among them.
        """
        assembly, layout = self.assembly, self.assembly.layout
        if assembly.corners is None:
            strains = np.empty(len(self.strain))
            _fill_strains(
                self.strain, self.curvature, self.camber, layout.centroid - depth, strains
            )
            return strains
        points = assembly.corners.bars
        if depth in (0.0, layout.depth):
            points = assembly.corners.outline
        elif depth == assembly.top:
            points = assembly.corners.core
        strains = self.strains_at(points)
        is_deepest = layout.layers and depth == layout.layers[-1].depth
        return strains.min(1) if is_deepest or depth > layout.centroid else strains.max(1)

    def strains_at(self, points: Array) -> Array:
        """Under a skew neutral axis: a column for each point (side, height)."""
        assert self.side is not None
        return self.strain[:, None] + np.column_stack(
            (self.side, self.curvature + self.camber)
        ) @ np.transpose(points)

    def neutral_axis_depth(self, place: float) -> float | None:
        """From the most compressed fibre [mm], at a fractional index; None without curvature."""
        side = 0.0 if self.side is None else at(self.side, place)
        curvature = at(self.curvature, place) + self.camber
        gradient = math.hypot(curvature, side)
        if not gradient:
            return None
        if self.side is None:
            bent = math.copysign(self.assembly.layout.centroid, curvature)
            return at(self.strain, place) / gradient + bent
        return at(self.strain_at(0.0), place) / gradient

    def resampled(self, places: Array) -> "Response":
        """Its states at fractional indices. Its landmarks are left as they were."""
        own = np.arange(len(self.strain))
        return self._replace(
            curvature=np.interp(places, own, self.curvature),
            strain=np.interp(places, own, self.strain),
            force=np.interp(places, own, self.force),
            moment=np.interp(places, own, self.moment),
            bar_stress=np.interp(places, own, self.bar_stress),
            side=None if self.side is None else np.interp(places, own, self.side),
        )


@entry
def _fill_strains(strain: Array, curvature: Array, camber: float, lever: float, out: Array) -> None:
    for i in range(len(out)):
        out[i] = strain[i] + (curvature[i] + camber) * lever


def tension_capacity(assembly: Assembly) -> float:
    """The force [N] that yields every bar and a loaded tube, or breaks the first FRP bar."""
    layout, tube = assembly.layout, assembly.specimen.tube
    breaks = [layer.material.yield_strain for layer in layout.layers if layer.material.frp]
    force = sum(
        layer.area * layer.material.modulus * min([layer.material.yield_strain, *breaks])
        for layer in layout.layers
    )
    if tube and tube.composite:
        wall = layout.area - area_properties(layout.concrete)[0]
        force += wall * tube.material.yield_strength
    return force


class Overloaded(InputError):
    """An axial load above the squash load, which `capacity` gives [N]."""

    capacity = 0.0


class Unbalanced(InputError, ConvergenceError):
    """A tension that no state of the section carries without a sideways moment."""


def bend(assembly: Assembly, load: float, *, is_held: bool = False) -> Response:
    """The response to bending under a constant axial load [N].

    A section that has been turned lets its neutral axis go skew, unless it `is_held`.
    """
    doubtful = load < 0 or (load == 0 and not assembly.layout.layers)
    if doubtful and -load >= (capacity := tension_capacity(assembly)):
        if not capacity:
            raise InputError(
                f"member.axial_load = {load / 1e3:g}: must be above 0 kN, since nothing in this "
                "section carries tension; a hinge needs bars, a composite tube or compression"
            )
        raise InputError(
            f"member.axial_load = {load / 1e3:g}: must be above {-capacity / 1e3:.6g} kN "
            "(the capacity in pure tension)"
        )
    tolerance = _tolerance(assembly)
    if assembly.corners and not is_held:
        tolerance *= 1e-4  # a long wall then bends across its thickness, under a small moment
    return _respond(assembly, solver.Loading(load, tolerance, is_held=is_held))


def buckle(
    assembly: Assembly,
    eccentricity: float,
    deflection: float,
    end_lever: float = 0.0,
    side_eccentricity: float = 0.0,
) -> Response:
    """The response to a strut's load, whose lever grows as `solver.lever_of` says."""
    tolerance = _tolerance(assembly) * 1e-3  # a lever can be a small part of the depth
    loading = solver.Loading(
        0.0, tolerance, True, eccentricity, deflection, end_lever, side_eccentricity
    )
    return _respond(assembly, loading)


def _tolerance(assembly: Assembly) -> float:
    return 1e-8 * assembly.layout.area * assembly.specimen.concrete.strength


def _respond(assembly: Assembly, loading: solver.Loading) -> Response:
    body, steps = assembly.body, assembly.specimen.analysis.steps
    limits = [*assembly.limits, Limit(0.0, body.depth, *_LAST_RANGE)]
    rows: list[float] = []
    for each in limits:
        rows += each.strain_factor, each.lever, each.side_lever, each.capacity
    curve, plastic = np.empty((6, 20 * steps + 600)), np.zeros(len(body.bars))
    count, ending = solver.trace(body, loading, table(rows, 4), steps, plastic, curve)
    if ending == solver.OVERLOADED:
        raise _overloaded(assembly, loading.load, float(curve[solver.FORCE, 0]))
    if ending == solver.UNBALANCED and loading.load < 0:
        raise Unbalanced(
            f"member.axial_load = {loading.load / 1e3:g}: the steel on one side is too weak to "
            "carry this tension at the centroid. Reduce it, add steel there, or set "
            "member.held_against_turning"
        )
    if ending in (solver.UNFINISHED, solver.UNBALANCED):
        raise ConvergenceError("the solver lost the section's equilibrium")
    camber = 0.0
    if assembly.layout.geometry.tendons:
        curve, camber = _from_no_moment(curve[:, :count])
        count = curve.shape[1]
    if not assembly.method.survives_dips:
        count = until_deep_dip(curve[solver.FORCE if loading.is_strut else solver.MOMENT, :count])
    curve = curve[:, :count].copy()  # indexed below, since unpacking an array is slow
    curvature, strain, force, moment, bar_stress = curve[0], curve[1], curve[2], curve[3], curve[4]
    marks = landmarks(force if loading.is_strut else moment)
    if marks.fallen or ending == solver.FELL:
        what = "load" if loading.is_strut else "moment"
        limit, is_failure = f"the {what} fell to 80 % of its peak as the concrete slid", True
    elif ending == solver.COLLAPSED:
        limit, is_failure = COLLAPSE, True
        if not (loading.load > 0 or loading.is_strut):
            limit = "the compression zone gave way"
    else:
        limit, is_failure = limits[ending].words, limits[ending].is_failure
    return Response(
        assembly,
        curvature,
        strain,
        force,
        moment,
        bar_stress,
        marks,
        limit,
        not is_failure,
        camber,
        curve[solver.SIDE_CURVATURE] if assembly.corners else None,
    )


def _from_no_moment(curve: Array) -> tuple[Array, float]:
    """A prestressed section's curve from its camber on, and that curvature.

    The solver starts from a straight section, which already needs a moment.
    """
    curvature, moment = curve[solver.CURVATURE], curve[solver.MOMENT]
    if moment[0] > 0 and len(moment) > 1 and moment[1] > moment[0]:
        place, rest = -moment[0] / (moment[1] - moment[0]), curve  # back along its elastic line
    elif moment[0] < 0 and (place := crossing(moment, 0.0) or 0.0):
        rest = curve[:, int(place) + 1 :]
    else:
        return curve, 0.0
    before = max(min(int(place), len(curvature) - 2), 0)
    start = curve[:, before] + (place - before) * (curve[:, before + 1] - curve[:, before])
    camber = float(start[solver.CURVATURE])
    start[solver.MOMENT] = 0.0
    curve = np.column_stack((start, rest))
    curve[solver.CURVATURE] -= camber
    return curve, camber


def _overloaded(assembly: Assembly, load: float, capacity: float) -> Overloaded:
    why = "the squash load"
    specimen = assembly.specimen
    if specimen.is_printed and assembly.top > 0 and (specimen.confinement == {"ties"}):
        why += " of the core alone, since the published method drops the cover"
    error = Overloaded(
        f"member.axial_load = {load / 1e3:g}: must be below {capacity / 1e3:.6g} kN ({why})"
    )
    error.capacity = capacity
    return error
