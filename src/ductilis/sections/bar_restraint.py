"""The strain that buckles the bars at a face, from the ties that really hold them. N and mm."""

import math

from ductilis.closed_forms.buckling import buckling_strain, strain_between_ties
from ductilis.confinement.specimen import Specimen
from ductilis.geometry.bars import Bar
from ductilis.records import Record
from ductilis.sections.hoops import Hoop
from ductilis.sections.layout import Layer, Layout

# A straight leg serves a bar at each end, and must hold the core too. The tests hardly fix this
# share; without it, closely tied columns outlast every empirical formula.
_STRAIGHT_LEG = 0.25


class Restraint(Record):
    """How the outermost steel bars at one face are held.

    Attributes:
        share: Legs of tie for each bar. A leg that holds no bar does not count.
        spacing: Of those ties; infinite if there are none.
        spring: Their stiffness against a bar's bowing, for each mm of its length [MPa].
        elastic_strain: That would buckle the bar if it stayed elastic.
        strain: That buckles it.
        free_length: Between the ties that stay anchored, which is more if their hooks open.
        wrap_spring: The same as `spring`, of a wrap.
    """

    layer: Layer
    share: float
    spacing: float
    spring: float
    elastic_strain: float
    strain: float
    free_length: float
    wrap_spring: float


def restraint_at(layout: Layout, specimen: Specimen, *, is_top: bool) -> Restraint | None:
    """Of the top or the bottom bars; None without steel bars, or inside a tube.

    A bar bows either over several ties, which are then its springs, or between two of them, and
    the two flexibilities add. Where hoops overlap, the one that holds it best counts.
    """
    steel = [layer for layer in layout.layers if not (layer.material.frp or layer.prestrain)]
    if not steel or specimen.tube:
        return None
    outermost = steel[0] if is_top else steel[-1]
    # Of unlike bars in one row, the thickest carry the most, and the thin ones may bow unmissed.
    row = [layer for layer in steel if abs(layer.depth - outermost.depth) < outermost.diameter]
    layer = max(row, key=lambda layer: layer.area)
    give = specimen.constants.tie_give * layer.diameter
    share, spacing, spring, elastic = 0.0, math.inf, 0.0, 0.0
    free_length, wrap_spring = math.inf, 0.0
    for hoop in layout.hoops:
        ties, its_share = hoop.ties, _legs_for_each_bar(hoop, layer)
        if its_share:
            apart = ties.spacing / ties.anchorage  # where hooks open, only some ties still hold
            its_spring = its_share * ties.area * ties.material.clamping_stress / (apart * give)
            its_strain = 1 / (
                1 / buckling_strain(its_spring, layer.material.modulus)
                + 1 / strain_between_ties(layer.diameter, apart)
            )
            if its_strain > elastic:
                share, spacing, spring, elastic = its_share, ties.spacing, its_spring, its_strain
                free_length = apart
    if wrap := specimen.wrap:
        bars = sum(each.bars for each in (row if specimen.shape == "rectangle" else steel))
        sides = 2.0 if specimen.shape == "rectangle" else math.tau
        force = wrap.thickness * wrap.material.clamping_stress * specimen.jacket_efficiency
        wrap_spring = sides / max(bars, 2) * force / give
        elastic = math.hypot(elastic, buckling_strain(wrap_spring, layer.material.modulus))
    yielding = layer.material.yield_strain
    strain = specimen.constants.buckling_factor * math.sqrt(elastic * yielding)
    # A bar that nothing holds still needs a reversal from yield one way to yield the other.
    strain = max(strain, 2 * yielding)
    return Restraint(layer, share, spacing, spring, elastic, strain, free_length, wrap_spring)


def _legs_for_each_bar(hoop: Hoop, layer: Layer) -> float:
    """The force that a hoop gives each bar of a layer, over that in one leg."""
    if not _count(hoop.bars, layer):
        return 0.0
    if not hoop.faces:  # a ring's tension turns inwards all the way round
        return math.tau / max(len(hoop.bars), 4)
    face = max(hoop.faces, key=lambda f: (_count(f.bars, layer), f.is_level))
    # An inner bar can sit in the bend of a diamond, which gives it two legs.
    legs = min(hoop.cage.legs if face.is_level else 2.0, 2.0 + 2 * len(face.in_legs))
    return _STRAIGHT_LEG * legs / max(len(face.bars), 2)


def _count(bars: list[Bar], layer: Layer) -> int:
    """How many of the bars lie in the layer's row."""
    count, top, bottom = 0, layer.depth - layer.diameter, layer.depth + layer.diameter
    for bar in bars:
        count += top < bar.depth < bottom
    return count
