"""A pin-ended column with equal end eccentricities and an initial bow."""

import math
from typing import NamedTuple

import numpy as np

from ductilis.geometry.figures import Polygon
from ductilis.hinge.landmarks import at
from ductilis.hinge.response import COLLAPSE, Overloaded, Response, bend, buckle
from ductilis.hinge.solver import Loading, lever_of
from ductilis.jit import entry
from ductilis.laws.law import Array
from ductilis.members.case import Case
from ductilis.members.result import Outcome
from ductilis.sections.assembly import Assembly, assemble
from ductilis.sections.layout import area_properties
from ductilis.sections.resultants import Body, resultants
from ductilis.sections.skew_resultants import skew_resultants
from ductilis.sections.tension_chord import tension_chord
from ductilis.sections.turning import Frame, turned

BOW = 1e-3  # of the length; the usual tolerance on straightness
_ELASTIC_STRAIN = 5e-4
_MORE_LOAD = 1.002, 1.02  # just over a peak, and over all that its steps may have missed of it


def analyse_strut(case: Case) -> Outcome:
    """The least peak of bending with the eccentricity, of buckling across it, and of both."""
    member = case.member
    length, eccentricity = member.member.length or 0.0, member.member.eccentricity
    width, depth = member.section.extent
    assembly = _assembly(case)
    is_free = not (member.member.held_against_turning or assembly.layout.geometry.is_mirrored)
    if member.member.side_eccentricity or is_free:
        way, axis = _skew(case, length)
    else:
        way, axis = _in_plane(case, assembly, length, eccentricity), "depth"
        geometry = assembly.layout.geometry
        is_alike = width == depth and not (isinstance(geometry.outline, Polygon) or member.zones)
        if not is_alike or member.boundary or not all(bar.on_ring for bar in geometry.bars):
            for reverse in (False,) if geometry.is_mirrored else (False, True):
                other = _bow(_assembly(case, reverse=reverse, turned=True), length, 0.0, 0.0)
                if other.peak < way.peak:
                    way, axis = other, "width"
        if eccentricity and _is_weaker_across(case, assembly):
            way, axis = min((way, axis), _skew(case, length), key=lambda each: each[0].peak)

    response = way.response
    deflection = way.levers(response.curvature) - way.loading.eccentricity
    peak = response.marks.peak
    rising = peak == len(deflection) - 1
    if rising and response.limit == COLLAPSE:
        case.notes.warn(
            "peak-not-reached",
            "no equilibrium was found beyond this load, which was still rising; the strut may "
            "carry more, so take this load as a lower bound",
        )
    if _leaps(deflection[: peak + 1], response.force[: peak + 1], BOW * length):
        case.notes.warn(
            "load-leaps",
            "the strut has begun to buckle when its section stiffens and the load leaps; no test "
            "covers that, so look at the curve and do not count on the load after the leap",
        )
    values = {
        "limit": response.limit if rising else "the load peaked as the strut bowed",
        "peak_load_kN": at(response.force, peak) / 1e3,
        "peak_deflection_mm": at(deflection, peak),
        "bows_along": axis,
    }
    curve = {
        "deflection_mm": deflection,
        "load_kN": response.force / 1e3,
        "moment_kNm": response.moment / 1e6,
        "curvature_per_mm": response.curvature,
        "top_strain": response.strain_at(0.0),
    }
    return Outcome(values, curve, response.assembly, bowed=response)


def _leaps(deflection: Array, load: Array, bow: float) -> bool:
    """Whether a tenth of the deflection adds a fifth of the last load, once the bow has doubled.

    That is twice as much as it adds to a straight line.
    """
    gain = load - np.interp(0.9 * deflection, deflection, load)
    return bool(((gain > 0.2 * load[-1]) & (deflection > bow)).any())


def _is_weaker_across(case: Case, assembly: Assembly) -> bool:
    """If so, what bending along the depth cracks and yields hastens its buckling sideways."""
    if case.member.member.held_against_turning or case.method.is_printed:
        return False
    return area_properties(assembly.layout.geometry.turned().outline.bands())[2] < (
        0.99 * assembly.layout.inertia
    )


def _assembly(
    case: Case, *, reverse: bool = False, turned: bool = False, side: float = 0.0
) -> Assembly:
    layout, specimen = case.section(reverse=reverse, turned=turned)
    chord = tension_chord(layout, specimen.concrete, case.method)
    specimen = specimen._replace(length=specimen.zone_length, side_compression=side)
    return assemble(layout, specimen, case.law_name, chord, case.notes)


class _Way(NamedTuple):
    """One way to bow, with the initial bow to that side."""

    loading: Loading
    response: Response

    @property
    def peak(self) -> float:
        return float(self.response.force.max())

    def levers(self, curvature: Array) -> Array:
        return np.array([lever_of(self.loading, k) for k in curvature.tolist()])


def _bow(assembly: Assembly, length: float, eccentricity: float, centre: float) -> _Way:
    """`centre` is where a load would leave the strut's ends straight [mm]."""
    lever = eccentricity + BOW * length, (length / math.pi) ** 2, max(eccentricity - centre, 0.0)
    return _Way(Loading(0.0, 0.0, True, *lever), buckle(assembly, *lever))


def _skew(case: Case, length: float) -> tuple[_Way, str]:
    """The weakest way to bow where the neutral axis may turn, and the axis of its initial bow."""
    held = case.member.member
    load = np.array([held.side_eccentricity, -held.eccentricity])  # in the layout's (x, depth)
    across = load[0] ** 2 / (load @ load) if load.any() else 0.5
    assembly = _assembly(case, side=min(2 * across, 1.0))
    outline = assembly.layout.geometry.outline
    upright = turned(assembly, Frame(outline, (0.0, -1.0))).body
    force, moment, _, _, sideways = skew_resultants(
        upright, _ELASTIC_STRAIN, 0.0, 0.0, np.zeros(len(upright.bars))
    )
    offset = load - np.array([sideways, -moment]) / force  # from where it would stay straight
    ways = []
    for axis, bows in (("depth", ((0, -1), (0, 1))), ("width", ((1, 0), (-1, 0)))):
        for bow in BOW * length * np.array(bows):
            if bow @ offset >= -1e-6 * (bow @ bow):
                towards = (offset + bow) / np.hypot(*(offset + bow))
                frame = Frame(outline, tuple(towards.tolist()))
                side, lever = (frame.axes @ (load + bow)).tolist()
                levers = lever, (length / math.pi) ** 2, max(float(offset @ towards), 0.0)
                response = buckle(turned(assembly, frame), *levers, side)
                ways.append((_Way(Loading(0.0, 0.0, True, *levers), response), axis))
    return min(ways, key=lambda way: way[0].peak)


def _in_plane(case: Case, assembly: Assembly, length: float, eccentricity: float) -> _Way:
    """The weaker way to bow along the depth.

    An unsymmetric section's centre of resistance moves as the load grows. A strut that is loaded
    near it can start to bow one way, straighten, and fail the other way.
    """
    bow = BOW * length
    low, high = _centre_range(assembly.body, np.zeros(len(assembly.body.bars)))
    if eccentricity - bow > high or max(-low, high) < 1e-6 * bow:
        return _bow(assembly, length, eccentricity, high)
    reverse = _bow(_assembly(case, reverse=True), length, -eccentricity, -low)
    if eccentricity + bow < low:
        return reverse
    ways = _bow(assembly, length, eccentricity, high), reverse
    failed = [way for way in ways if not _straightens(way)]
    return min(failed, key=lambda way: way.peak) if failed else max(ways, key=lambda way: way.peak)


@entry
def _centre_range(body: Body, plastic: Array) -> tuple[float, float]:
    """The least and greatest height [mm] above the centroid of a load that causes no bending."""
    squash, squash_strain = 0.0, 0.0
    for strain in body.strain:
        force = resultants(body, strain, 0.0, plastic)[0]
        if force > squash:
            squash, squash_strain = force, strain
    low, high = math.inf, -math.inf
    for strain in body.strain:
        if 0 < strain <= squash_strain:
            force, moment, _, _ = resultants(body, strain, 0.0, plastic)
            low, high = min(low, moment / force), max(high, moment / force)
    return low, high


def _straightens(way: _Way) -> bool:
    """Whether its curve ended without a failure, since some curvature still holds more load."""
    return all(_holds(way, max(more * way.peak, 1.0)) for more in _MORE_LOAD)


def _holds(way: _Way, load: float) -> bool:
    try:
        response = bend(way.response.assembly, load)
    except Overloaded:
        return False
    return bool((response.moment >= load * way.levers(response.curvature)).any())
