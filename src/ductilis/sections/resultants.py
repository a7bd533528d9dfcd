"""Force and moment of a section under a plane strain profile, exactly and without fibres.

N and mm. Strain is `strain` at the gross centroid and grows upwards by `curvature`.
"""

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ductilis.closed_forms import regions
from ductilis.closed_forms.blocks import side_integrals
from ductilis.jit import entry, kernel, table
from ductilis.laws.law import Array

TOP, BOTTOM, WIDTH, CENTRE, RADIUS, TAPER, REGION_LAW = range(7)
DEPTH, AREA, MODULUS, TENSION_MODULUS, STRENGTH, BAR_LAW, HOST_LAW, PRESTRAIN, SIDE = range(9)
SLOPE, LAW_AREA, LAW_MOMENT, KINK = range(4)
_NO_EDGES = np.empty((0, 5))
Points = Sequence[float] | Array
Moments = tuple[float, float, float]  # an area, and its first and second moments


class Body(NamedTuple):
    """A section as arrays.

    Attributes:
        regions: A row for each band, with its law. A negative width takes the band away.
        bars: A row for each layer. Its host is the law of the concrete that it displaces, or -1.
        strain, stress: All polylines end to end. Each keeps its end stresses beyond its ends.
        starts: Where each polyline starts, and where the last one ends.
        pieces: A column for each point: the slope that leads to it, its law's area and moment so
            far, and by how much the slope changes there.
        edges: None, unless the neutral axis may turn; see `sections.skew_resultants`.
    """

    regions: Array
    bars: Array
    strain: Array
    stress: Array
    starts: NDArray[np.int64]
    centroid: float
    depth: float
    pieces: Array
    edges: Array


def body_of(
    regions: list[float],
    bars: list[float],
    strains: Sequence[Points],
    stresses: Sequence[Points],
    centroid: float,
    depth: float,
) -> Body:
    """The body of these rows, end to end. Its laws are numbered in the order of the polylines."""
    starts = [0, *accumulate(map(len, strains))]
    points = np.concatenate((*strains, *stresses), dtype=float)
    body = Body(
        table(regions, 7),
        table(bars, 9),
        points[: starts[-1]],
        points[starts[-1] :],
        np.fromiter(starts, np.int64, len(starts)),
        centroid,
        depth,
        np.empty((4, starts[-1])),
        _NO_EDGES,
    )
    _measure(body.strain, body.stress, body.starts, body.pieces)
    return body


@entry
def _measure(strain: Array, stress: Array, starts: NDArray[np.int64], pieces: Array) -> None:
    for law in range(len(starts) - 1):
        for row in range(len(pieces)):
            pieces[row, starts[law]] = 0.0
        for i in range(starts[law] + 1, starts[law + 1]):
            run = strain[i] - strain[i - 1]
            slope = (stress[i] - stress[i - 1]) / run if run > 0 else 0.0
            area, moment = side_integrals(strain[i - 1], stress[i - 1], strain[i], stress[i])
            pieces[SLOPE, i] = slope
            pieces[LAW_AREA, i] = pieces[LAW_AREA, i - 1] + area
            pieces[LAW_MOMENT, i] = pieces[LAW_MOMENT, i - 1] + moment
            pieces[KINK, i - 1], pieces[KINK, i] = slope - pieces[SLOPE, i - 1], -slope


@kernel
def moments_of_area(height: float, width: float, radius: float, taper: float) -> Moments:
    """Antiderivatives of a band's area and its two moments, at a height above its centre."""
    if radius > 0:
        return regions.circle_moments(min(max(height / radius, -1.0), 1.0), width, radius)
    return regions.trapezoid_moments(height, width, taper)


@kernel
def next_point(body: Body, law: int, strain: float) -> int:
    low, high = body.starts[law], body.starts[law + 1]
    if body.strain[low] > strain:  # as for all cracked concrete
        return low
    while low < high:
        middle = (low + high) // 2
        if body.strain[middle] > strain:
            high = middle
        else:
            low = middle + 1
    return low


@kernel
def law_line(body: Body, law: int, point: int, strain: float) -> tuple[float, float]:
    """Stress at a strain, and slope, of the piece of a law that ends at a point."""
    if point == body.starts[law + 1]:
        return body.stress[point - 1], 0.0
    slope = body.pieces[SLOPE, point]
    return body.stress[point] + slope * (strain - body.strain[point]), slope


@kernel
def stress_at(body: Body, law: int, strain: float) -> tuple[float, float]:
    """Stress and tangent modulus of a law."""
    return law_line(body, law, next_point(body, law, strain), strain)


@kernel
def bar_stress(body: Body, layer: int, strain: float, plastic: float) -> tuple[float, float]:
    """Stress and tangent modulus of a layer with a plastic strain: elastic within its law."""
    law, strength = int(body.bars[layer, BAR_LAW]), body.bars[layer, STRENGTH]
    strain -= body.bars[layer, PRESTRAIN]
    if strain >= plastic:
        modulus = body.bars[layer, MODULUS]
        reached = max(strain, strength / modulus)
    else:
        modulus = body.bars[layer, TENSION_MODULUS]
        reached = min(strain, -strength / modulus)
    elastic = modulus * (strain - plastic)
    bound, slope = math.copysign(strength, reached), 0.0
    if reached == strain:
        bound, slope = stress_at(body, law, strain)
    return (elastic, modulus) if abs(elastic) < abs(bound) else (bound, slope)


@kernel
def commit_bars(
    body: Body, strain: float, curvature: float, plastic: Array, side: float = 0.0
) -> float:
    """Make a profile part of the bars' history.

    Returns the stress of the most stretched bar that is like those of the deepest layer. Tendons
    are passed over.
    """
    least, its_stress, like = np.inf, 0.0, -1.0
    for layer in range(len(body.bars)):
        if body.bars[layer, PRESTRAIN] == 0:
            like = body.bars[layer, BAR_LAW]
    for layer in range(len(body.bars)):
        own = strain + curvature * (body.centroid - body.bars[layer, DEPTH])
        own += side * body.bars[layer, SIDE]
        stress, _ = bar_stress(body, layer, own, plastic[layer])
        modulus = body.bars[layer, MODULUS if stress > 0 else TENSION_MODULUS]
        plastic[layer] = own - body.bars[layer, PRESTRAIN] - stress / modulus
        if own <= least and body.bars[layer, BAR_LAW] == like:
            least, its_stress = own, stress
    return its_stress


@kernel
def _region(
    body: Body, row: int, strain: float, curvature: float
) -> tuple[float, float, float, float]:
    """The resultants of one band about its own centre, where the strain is `strain`.

    The law's piece at the bottom is taken over the whole band. Each corner of the law above that
    adds a ramp of stress, from its own height to the top.
    """
    law, centre = int(body.regions[row, REGION_LAW]), body.regions[row, CENTRE]
    width, radius = body.regions[row, WIDTH], body.regions[row, RADIUS]
    taper = body.regions[row, TAPER]
    bottom, top = centre - body.regions[row, BOTTOM], centre - body.regions[row, TOP]
    point = next_point(body, law, strain + curvature * bottom)
    last = next_point(body, law, strain + curvature * top)
    if radius == 0 and taper == 0:
        return _rectangle(body, law, point, last, strain, curvature, width, bottom, top)
    above = moments_of_area(top, width, radius, taper)
    stress, slope = law_line(body, law, point, strain)
    whole = _piece(stress, slope, curvature, moments_of_area(bottom, width, radius, taper), above)
    if point == last:
        return whole
    strains, kinks = body.strain[point:last], body.pieces[KINK, point:last]
    if radius > 0:
        ramps = _round_ramps(strains, kinks, strain, curvature, width, radius, above)
        return whole[0] + ramps[0], whole[1] + ramps[1], whole[2] + ramps[2], whole[3] + ramps[3]
    force, moment, stiffness, coupling = whole
    for i in range(len(strains)):
        past = strains[i] - strain
        below = regions.trapezoid_moments(past / curvature, width, taper)
        ramp = _piece(-kinks[i] * past, kinks[i], curvature, below, above)
        force, moment = force + ramp[0], moment + ramp[1]
        stiffness, coupling = stiffness + ramp[2], coupling + ramp[3]
    return force, moment, stiffness, coupling


@kernel
def _round_ramps(
    strains: Array,
    kinks: Array,
    strain: float,
    curvature: float,
    width: float,
    radius: float,
    above: Moments,
) -> tuple[float, float, float, float]:
    """The same ramps over an oval. They are summed on a unit circle, which takes less time."""
    per_strain, scale = 1 / (curvature * radius), width * radius
    top = above[0] / scale, above[1] / (scale * radius), above[2] / (scale * radius * radius)
    force = moment = stiffness = coupling = 0.0
    for i in range(len(strains)):
        height = min(max((strains[i] - strain) * per_strain, -1.0), 1.0)
        below = regions.circle_moments(height, 1.0, 1.0)
        ramp = _piece(-kinks[i] * height, kinks[i], 1.0, below, top)
        force, moment = force + ramp[0], moment + ramp[1]
        stiffness, coupling = stiffness + ramp[2], coupling + ramp[3]
    bent = scale * curvature * radius
    return force * bent, moment * bent * radius, stiffness * scale, coupling * scale * radius


@kernel
def _piece(
    stress: float, slope: float, curvature: float, below: Moments, above: Moments
) -> tuple[float, float, float, float]:
    """The same between two heights, of a straight piece with this stress at the centre."""
    area, first, second = above[0] - below[0], above[1] - below[1], above[2] - below[2]
    force, moment = regions.piece_resultants(stress, slope * curvature, area, first, second)
    return force, moment, slope * area, slope * first


@kernel
def _rectangle(
    body: Body,
    law: int,
    point: int,
    last: int,
    strain: float,
    curvature: float,
    width: float,
    bottom: float,
    top: float,
) -> tuple[float, float, float, float]:
    """A rectangle takes all the whole pieces between the two at its ends at once."""
    below = regions.trapezoid_moments(bottom, width, 0.0)
    above = regions.trapezoid_moments(top, width, 0.0)
    stress, slope = law_line(body, law, last, strain)
    if point == last:
        return _piece(stress, slope, curvature, below, above)
    end = last - 1
    start = regions.trapezoid_moments((body.strain[end] - strain) / curvature, width, 0.0)
    upper = _piece(stress, slope, curvature, start, above)
    stop = regions.trapezoid_moments((body.strain[point] - strain) / curvature, width, 0.0)
    stress, slope = law_line(body, law, point, strain)
    lower = _piece(stress, slope, curvature, below, stop)
    area = body.pieces[LAW_AREA, end] - body.pieces[LAW_AREA, point]
    first = body.pieces[LAW_MOMENT, end] - body.pieces[LAW_MOMENT, point]
    force, moment = regions.run_resultants(area, first, strain, curvature, width)
    # The same for the law's slope, whose area and moment follow by parts.
    first = body.stress[end] * body.strain[end] - body.stress[point] * body.strain[point]
    rise = body.stress[end] - body.stress[point]
    stiffness, coupling = regions.run_resultants(rise, first - area, strain, curvature, width)
    return (
        lower[0] + force + upper[0],
        lower[1] + moment + upper[1],
        lower[2] + stiffness + upper[2],
        lower[3] + coupling + upper[3],
    )


@kernel
def resultants(
    body: Body, strain: float, curvature: float, plastic: Array
) -> tuple[float, float, float, float]:
    """Force, moment about the gross centroid, and their derivatives by `strain`."""
    force = moment = stiffness = coupling = 0.0
    for row in range(len(body.regions)):
        arm = body.centroid - body.regions[row, CENTRE]
        own, about_centre, slope, its_moment = _region(
            body, row, strain + curvature * arm, curvature
        )
        force, moment = force + own, moment + about_centre + own * arm
        stiffness, coupling = stiffness + slope, coupling + its_moment + slope * arm
    for layer in range(len(body.bars)):
        arm, area = body.centroid - body.bars[layer, DEPTH], body.bars[layer, AREA]
        own = strain + curvature * arm
        stress, slope = bar_stress(body, layer, own, plastic[layer])
        if own > 0 and body.bars[layer, HOST_LAW] >= 0:
            displaced, its_slope = stress_at(body, int(body.bars[layer, HOST_LAW]), own)
            stress, slope = stress - displaced, slope - its_slope
        force, moment = force + stress * area, moment + stress * area * arm
        stiffness, coupling = stiffness + slope * area, coupling + slope * area * arm
    return force, moment, stiffness, coupling


@entry
def uniform_forces(body: Body, strains: Array, plastic: Array, forces: Array) -> None:
    """Fill `forces` with the axial force at each uniform strain."""
    for i in range(len(strains)):
        forces[i] = resultants(body, strains[i], 0.0, plastic)[0]
