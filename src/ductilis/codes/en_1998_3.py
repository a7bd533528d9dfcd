"""EN 1998-3:2005 with its corrigendum of 2010, annex A: chord rotations of existing members.

N, mm and MPa, with mean strengths. For rectangular beams, columns and walls under cyclic load,
whose ribbed bars run straight and are not lapped in the hinge.
"""

import math
from typing import NamedTuple

from ductilis.codes import en_1992
from ductilis.codes.scope import OutOfScope
from ductilis.codes.sections import Bars, Reinforced, Web, root
from ductilis.codes.ties import Tied

NAME = "EN 1998-3"
SIGNIFICANT_DAMAGE = 0.75  # of the ultimate rotation: A.3.2.3
PRIMARY_FACTOR = 1.5  # gamma_el of a primary seismic member
WALL_ASPECT = 4.0  # the depth over width above which a member is a wall: EN 1998-1, 5.1.2
_MOST_SLENDER = 9.0  # L_V / h; unconfirmed, but the safer reading: see docs/codes.md
_EDGE_SHARE = 0.2  # of the depth; the code does not say where the web's bars begin


class ShearSpan(NamedTuple):
    """A member from its end section to the point of zero moment.

    Attributes:
        tied: What confines the compressed edge, if anything does.
        is_cold_worked: Whether the bars are of brittle steel.
    """

    section: Reinforced
    width: float
    length: float
    tied: Tied | None
    is_wall: bool
    is_cold_worked: bool


def ultimate_rotation(span: ShearSpan, gamma_el: float = 1.0) -> float:
    """Theta_um [rad], eq. A.1 of A.3.2.2. With gamma_el = 1 it is the mean.

    It is reduced for a wall, for cold-worked bars, and for lack of seismic detailing, by which we
    mean that there are no closed ties with hooks of 135 degrees.
    """
    section, tied, strength = span.section, span.tied, span.section.strength
    compressed = _edge_bars(section, top=True)
    depth = _mean_depth(_edge_bars(section, top=False))
    compression = tension = 0.0  # the web's bars count as tension bars
    for bars in section.bars:
        ratio = bars.area * bars.strength / (span.width * depth * strength)
        if bars in compressed:
            compression += ratio
        else:
            tension += ratio
    rotation = (
        0.016
        * 0.3 ** (section.load / (section.area * strength))
        * (strength * max(compression, 0.01) / max(tension, 0.01)) ** 0.225
        * min(span.length / section.depth, _MOST_SLENDER) ** 0.35
        * 25 ** (_confining_stress(tied, span.width) / strength if tied else 0.0)
    )
    rotation *= 0.58 if span.is_wall else 1.0
    rotation /= 1.6 if span.is_cold_worked else 1.0
    rotation /= 1.0 if tied and tied.has_seismic_hooks else 1.2
    return float(rotation / gamma_el)


def yield_rotation(span: ShearSpan) -> float:
    """Theta_y [rad] of A.3.2.4: eq. A.10a for a beam or column, and eq. A.11a for a wall."""
    section, length = span.section, span.length
    pulled, compressed = _edge_bars(section, top=False), _edge_bars(section, top=True)
    depth, area = _mean_depth(pulled), sum(bars.area for bars in pulled)
    # With no compression bars, d' is taken as the cover of the tension bars.
    lever = depth - (_mean_depth(compressed) if compressed else section.depth - depth)
    curvature, moment = _first_yield(section, span.width)
    web = Web(section.strength, span.width, depth, section.area, area, section.load)
    cracks_in_shear = moment > length * en_1992.concrete_shear(web)
    shift = cracks_in_shear * (0.8 * section.depth if span.is_wall else lever)
    shear = 0.0013 if span.is_wall else 0.0014 * (1 + 1.5 * section.depth / length)
    stretch = sum(b.area * b.diameter * b.strength**2 / b.modulus for b in pulled) / area
    slip = stretch / (6 * math.sqrt(section.strength))
    return curvature * (length + shift) / 3 + shear + slip / lever


def _confining_stress(tied: Tied, width: float) -> float:
    """Alpha rho_sx f_yw, with alpha by eq. A.2."""
    arching = tied.arching_in_plan
    for side in (tied.core_width, tied.core_depth):
        arching *= max(1 - tied.spacing / (2 * side), 0.0)
    return arching * tied.legs * tied.leg_area / (width * tied.spacing) * tied.tie_strength


def _edge_bars(section: Reinforced, *, top: bool) -> list[Bars]:
    """The outermost bars of one half of the section, with any others near that face."""
    half = [b for b in section.bars if b.depth < section.depth / 2] if top else section.tension_bars
    inset = [bars.depth if top else section.depth - bars.depth for bars in half]
    reach = max(min(inset, default=0.0), _EDGE_SHARE * section.depth)
    return [bars for bars, own in zip(half, inset, strict=True) if own <= reach]


def _mean_depth(group: list[Bars]) -> float:
    return sum(bars.area * bars.depth for bars in group) / sum(bars.area for bars in group)


def _first_yield(section: Reinforced, width: float) -> tuple[float, float]:
    """The curvature and moment of the cracked, elastic section at yield.

    The code leaves these to the user. As in Panagiotakos and Fardis (2001), on whose tests it
    rests, yield is that of the deepest bars or else a concrete strain of 1.8 f_c / E_c.
    """
    modulus = en_1992.concrete_modulus(section.strength)
    deepest = max(section.bars, key=lambda bars: bars.depth)

    def state(axis: float) -> tuple[float, float, float]:
        curvature = min(
            deepest.strength / deepest.modulus / (deepest.depth - axis),
            1.8 * section.strength / modulus / axis,
        )
        force = modulus * curvature * width * axis**2 / 2
        moment = force * (section.centroid - axis / 3)
        for bars in section.bars:
            own = bars.area * bars.modulus * curvature * (axis - bars.depth)
            force, moment = force + own, moment + own * (section.centroid - bars.depth)
        return force - section.load, curvature, moment

    low, high = 1e-6 * deepest.depth, (1 - 1e-6) * deepest.depth
    if not state(low)[0] < 0 < state(high)[0]:
        raise OutOfScope("under its axial load the section does not yield in bending")
    return state(root(lambda axis: state(axis)[0], low, high))[1:]
