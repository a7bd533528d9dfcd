"""Key points of a hinge: those read off its curve, and Hao's closed forms for a rectangle."""

import math
from typing import NamedTuple

import numpy as np

from ductilis.blocks.reducer import law_block
from ductilis.closed_forms import hinge as forms
from ductilis.codes.sections import Block
from ductilis.hinge.landmarks import at, crossing, fall_to
from ductilis.hinge.segment import Hinge
from ductilis.laws.law import Array
from ductilis.materials.tendon import PROOF_OFFSET
from ductilis.sections import resultants as rows
from ductilis.sections.layout import Layer
from ductilis.sections.resultants import bar_stress, commit_bars


class HingePoint(NamedTuple):
    """A named state [rad, N mm, mm].

    Attributes:
        datum: The depth at which the top strain is read, and from which the neutral axis is
            measured: the compressed face, but for Hao's closed forms, which start at the core.
        arguments: Of the closed form that gave its neutral axis.
    """

    name: str
    rotation: float
    moment: float
    top_strain: float
    neutral_axis_depth: float
    block: Block | None = None  # of a closed form
    datum: float = 0.0
    arguments: tuple[float, ...] = ()


def first_yield(hinge: Hinge) -> float | None:
    """The place on the curve where a bar or a loaded tube first yields in tension, if any does."""
    response = hinge.response
    assembly = response.assembly
    tube, stiffening = assembly.specimen.tube, assembly.chord.stiffening if assembly.chord else 1.0
    layers = assembly.layout.layers
    # Of the layers that yield at one strain, the deepest does so first.
    depths = {_yielding(layer, stiffening): layer.depth for layer in layers}
    places = []
    if assembly.corners and layers:
        each = [_yielding(layer, stiffening) for layer in layers for _ in layer.places]
        usage = response.strains_at(assembly.corners.bars) / -np.array(each)
        places, depths = [crossing(usage.max(1), 1.0)], {}
    if tube and tube.composite:
        depths[tube.material.yield_strain] = assembly.layout.depth
    for strain, depth in depths.items():
        places.append(fall_to(response.strain_at(depth), -strain))
    ultimate = response.marks.ultimate
    return min([place for place in places if place is not None and place <= ultimate], default=None)


def _yielding(layer: Layer, stiffening: float) -> float:
    """The tensile strain of the section, beside a layer, at which that yields."""
    steel = layer.material
    if layer.prestrain:
        return steel.yield_strain + PROOF_OFFSET - layer.prestrain
    return math.inf if steel.frp else steel.yield_strain / stiffening


def curve_points(hinge: Hinge) -> list[HingePoint]:
    """The start of sliding, first yield, the peak and ultimate, where they exist, by rotation."""
    response = hinge.response
    top, core = response.strain_at(0.0), response.strain_at(response.assembly.top)
    places = {
        "sliding": crossing(core, response.assembly.specimen.concrete.peak_strain),
        "first yield": first_yield(hinge),
        "peak": response.marks.peak,
        "ultimate": response.marks.ultimate,
    }
    points = []
    for name, place in places.items():
        if place:
            depth, strain = response.neutral_axis_depth(place) or 0.0, at(top, place)
            moment = at(hinge.moment, place)
            points.append(HingePoint(name, at(hinge.rotation, place), moment, strain, depth))
    return sorted(points, key=lambda point: point.rotation)


def closed_form_points(hinge: Hinge) -> list[HingePoint]:
    """Hao's (2019) points, ch. 4, figs 15 and 16: one for each key point of the law, and H.

    Only for one rectangle of concrete with bars that do not harden or displace it. A point that
    the curve does not reach, or whose neutral axis leaves the concrete, is left out.
    """
    response = hinge.response
    assembly = response.assembly
    body, law = assembly.body, assembly.law
    if (
        not assembly.method.is_printed
        or len(body.regions) > 1
        or assembly.corners
        or body.bars[:, rows.PRESTRAIN].any()
        or body.regions[0, rows.RADIUS]
        or body.regions[0, rows.TAPER]
        or (body.bars[:, rows.HOST_LAW] >= 0).any()
    ):
        return []
    top = response.strain_at(assembly.top)
    found = [_yield_point(hinge)]
    for name, strain, _ in law.key_points:
        place = crossing(top, strain * (1 - 1e-6))
        # A top strain that the curve jumps over belongs to an unstable branch.
        if place and np.diff(top)[int(np.ceil(place)) - 1] < 0.25 * strain:
            plastic = np.zeros(len(body.bars))
            for i in range(int(place) + 1):
                commit_bars(body, response.strain[i], response.curvature[i], plastic)
            block = law_block(law, min(strain, law.strain[-1]), assembly.specimen.concrete.strength)
            found.append(_block_point(hinge, name, block, plastic, at(response.curvature, place)))
    return sorted((point for point in found if point), key=lambda point: point.rotation)


def _bar_sums(hinge: Hinge, top_strain: float, depth: float, plastic: Array) -> list[float]:
    """F, K and K_d of the closed forms, and the bars' moment, for a neutral axis depth."""
    assembly = hinge.response.assembly
    body = assembly.body
    sums = np.zeros(4)
    for layer, (level, area) in enumerate(body.bars[:, :2]):
        strain = top_strain * (1 - (level - assembly.top) / depth)
        stress, slope = bar_stress(body, layer, strain, plastic[layer])
        arm = body.centroid - level
        sums += area * np.array(
            [stress - slope * strain, slope, slope * (level - assembly.top), stress * arm]
        )
    return list(sums.tolist())


def _point(
    hinge: Hinge, name: str, block: Block, depth: float, bars: float, arguments: tuple[float, ...]
) -> HingePoint | None:
    assembly = hinge.response.assembly
    top, bottom, width = assembly.body.regions[0, :3].tolist()
    if not 0 < depth <= bottom - top:
        return None
    strength, centroid = assembly.specimen.concrete.strength, assembly.layout.centroid - top
    _, moment = forms.block_resultants(*block[:2], strength, width, depth, centroid)
    rotation = forms.rotation(block.strain, depth, hinge.length)
    return HingePoint(name, rotation, moment + bars, block.strain, depth, block, top, arguments)


def _block_point(
    hinge: Hinge, name: str, block: Block, plastic: Array, curvature: float
) -> HingePoint | None:
    """Assume which layers have yielded, solve, and repeat until that holds."""
    assembly = hinge.response.assembly
    strength, width = assembly.specimen.concrete.strength, assembly.body.regions[0, rows.WIDTH]
    depth = block.strain / curvature
    for _ in range(len(plastic) + 3):
        force, stiffness, moment, bars = _bar_sums(hinge, block.strain, depth, plastic)
        assumed = depth
        arguments = (
            *block[:2],
            strength,
            width,
            block.strain,
            force,
            stiffness,
            moment,
            hinge.load,
        )
        depth = float(forms.neutral_axis_depth(*arguments))
        if depth <= 0:
            break
        if abs(depth - assumed) < 1e-9 * depth:
            return _point(hinge, name, block, depth, bars, arguments)
    return None


def _yield_point(hinge: Hinge) -> HingePoint | None:
    """Point H, where the deepest bars yield while the concrete is still on a straight rise."""
    assembly = hinge.response.assembly
    body, law, layers = assembly.body, assembly.law, assembly.layout.layers
    if not layers or layers[-1].material.frp:
        return None
    yielding = body.bars[-1, rows.STRENGTH] / body.bars[-1, rows.TENSION_MODULUS]
    place = fall_to(hinge.response.strain_at(layers[-1].depth), -yielding)
    if not place or place > hinge.response.marks.ultimate:
        return None
    on_curve = at(hinge.response.strain_at(assembly.top), place)
    if not 0 < on_curve < law.strain[1]:
        return None
    plastic = np.zeros(len(body.bars))
    level = body.bars[-1, rows.DEPTH] - assembly.top
    depth = on_curve / at(hinge.response.curvature, place)
    modulus, width = law.stress[1] / law.strain[1], body.regions[0, rows.WIDTH]
    force, stiffness, moment, _ = _bar_sums(hinge, on_curve, depth, plastic)
    arguments = (modulus, width, yielding, level, force, stiffness, moment, hinge.load)
    depth = float(forms.first_yield_depth(*arguments))
    strain = float(yielding * depth / (level - depth))
    block = law_block(law, strain, assembly.specimen.concrete.strength)
    return _point(hinge, "H", block, depth, _bar_sums(hinge, strain, depth, plastic)[3], arguments)
