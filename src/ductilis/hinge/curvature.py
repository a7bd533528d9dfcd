"""A hinge's moment against curvature: cracking, and its elastic-plastic idealisation. N and mm."""

import math

import numpy as np

from ductilis.hinge.landmarks import at
from ductilis.hinge.segment import Hinge
from ductilis.jit import entry
from ductilis.laws.law import Array
from ductilis.records import Record
from ductilis.sections import resultants as rows
from ductilis.sections.layout import area_properties
from ductilis.sections.turning import Frame, moments_of


class Cracking(Record):
    """Where the uncracked, elastic section first reaches the concrete's tensile strength.

    Attributes:
        moment: 0 if the axial load alone cracks it.
        stiffness: Of that section, with its steel transformed [N mm2].
        decompression: The moment at which the concrete first has no compression left.
    """

    moment: float
    stiffness: float
    decompression: float

    @property
    def curvature(self) -> float:
        return self.moment / self.stiffness


class Idealised(Record):
    """The elastic-plastic line through first yield, with the curve's area from there to ultimate.

    As in Caltrans's Seismic Design Criteria. Under axial load or prestress the curve lies above
    the line before first yield; counted too, that area would lift the line above the peak.
    """

    stiffness: float
    plastic_moment: float

    @property
    def yield_curvature(self) -> float:
        return self.plastic_moment / self.stiffness


def cracking_of(hinge: Hinge) -> Cracking:
    """Under the hinge's axial load, which acts at the gross centroid, and its prestress."""
    assembly = hinge.response.assembly
    layout, specimen = assembly.layout, assembly.specimen
    concrete, tube = specimen.concrete, specimen.tube
    ratio = tube.material.modulus / concrete.modulus if tube and tube.composite else 0.0
    if hinge.frame:
        return _skew_cracking(hinge, hinge.frame, ratio)
    area, first, second, bottom = layout.area, 0.0, layout.inertia, layout.depth
    if tube:  # it and its core have one centroid
        core_area, _, core_inertia = area_properties(layout.concrete)
        area = core_area + ratio * (layout.area - core_area)
        second = core_inertia + ratio * (layout.inertia - core_inertia)
        bottom -= tube.thickness
    force, its_moment = hinge.load, 0.0
    for layer in layout.layers:
        added = (layer.material.modulus / concrete.modulus - 1) * layer.area
        lever = layer.depth - layout.centroid
        area, first, second = area + added, first + added * lever, second + added * lever**2
        pull = layer.prestrain * layer.material.modulus * layer.area
        force, its_moment = force + pull, its_moment + pull * lever
    shift = first / area
    inertia = second - area * shift**2
    modulus = inertia / (bottom - layout.centroid - shift)
    decompression = force / area * modulus + its_moment - force * shift
    return Cracking(
        moment=max(decompression + concrete.tensile_strength * modulus, 0.0),
        stiffness=concrete.modulus * inertia,
        decompression=max(decompression, 0.0),
    )


def _skew_cracking(hinge: Hinge, frame: Frame, tube_ratio: float) -> Cracking:
    """The same with a stress that is linear in (1, height, side)."""
    assembly = hinge.response.assembly
    assert assembly.corners is not None
    geometry, concrete, bars = (
        assembly.layout.geometry,
        assembly.specimen.concrete,
        assembly.body.bars,
    )
    section = moments_of(frame.rings(geometry.concrete))
    section += tube_ratio * (moments_of(frame.rings(geometry.outline)) - section)
    places = np.column_stack((np.ones(len(bars)), assembly.corners.bars[:, ::-1]))
    areas, moduli = bars[:, rows.AREA], bars[:, rows.MODULUS]
    section += (areas * (moduli / concrete.modulus - 1) * places.T) @ places
    loads = (bars[:, rows.PRESTRAIN] * moduli * areas) @ places + [hinge.load, 0.0, 0.0]
    free = 2 if hinge.is_held else 3
    corners = frame.corners(geometry.concrete)
    corners = np.column_stack((np.ones(len(corners)), corners[:, ::-1]))[:, :free]
    flexibility = np.linalg.inv(section[:free, :free])
    at_rest, rate = corners @ flexibility @ loads[:free], corners @ flexibility[1]
    moment, decompression = (
        max(float(((at_rest + strength)[rate < 0] / -rate[rate < 0]).min()), 0.0)
        for strength in (concrete.tensile_strength, 0.0)
    )
    return Cracking(moment, concrete.modulus / float(flexibility[1, 1]), decompression)


def idealised(hinge: Hinge, first_yield: float) -> Idealised | None:
    """Given the place of first yield; None if the section has no moment or curvature there."""
    response = hinge.response
    moment, curvature = at(response.moment, first_yield), at(response.curvature, first_yield)
    if moment <= 0 or curvature <= 0:
        return None
    stiffness, last = moment / curvature, at(response.curvature, response.marks.ultimate)
    area = _area(response.curvature, response.moment, response.marks.ultimate)
    area -= _area(response.curvature, response.moment, first_yield)
    reach = last - curvature
    gained = area - moment * reach  # above the level of first yield
    if reach <= 0:
        plastic = moment
    elif gained < 0:
        plastic = area / reach
    else:
        level = math.sqrt(max(reach**2 - 2 * gained / stiffness, 0.0))
        plastic = moment + stiffness * (reach - level)
    return Idealised(hinge.gain * stiffness, hinge.gain * plastic) if plastic > 0 else None


@entry
def _area(xs: Array, ys: Array, end: float) -> float:
    """Under a polyline, up to a fractional index."""
    area = 0.0
    for i in range(math.ceil(end)):
        share = min(end - i, 1.0)
        area += share * (xs[i + 1] - xs[i]) * (ys[i] + share * (ys[i + 1] - ys[i]) / 2)
    return area
