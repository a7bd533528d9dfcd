"""The wall of a tube that carries axial stress: its law, what it sheds by buckling, and its end."""

import math

import numpy as np

from ductilis.confinement.specimen import Specimen, Tube
from ductilis.confinement.wall import (
    Steel,
    WallState,
    effective_width,
    first_buckle,
    free_wall,
    held_wall,
    plate_buckling_strain,
    shell_buckling_strain,
    steel_of,
)
from ductilis.geometry.figures import Box
from ductilis.jit import entry
from ductilis.laws.law import Array, Law
from ductilis.materials.reinforcement import STEEL_POISSON
from ductilis.methods import method_of
from ductilis.notes import Notes
from ductilis.sections.layout import Layout
from ductilis.sections.parts import Parts
from ductilis.sections.resultants import Points

_BEYOND_YIELD = 0.0, 0.01, 0.025, 0.05, 0.1, 0.2, 0.4, 0.7, 1.0
_SUBSTEPS = 4
WALL_LIMIT = 0.025  # the strain that tears a buckled wall in cycles: Brown et al. (2015)


def add_wall(parts: Parts, layout: Layout, specimen: Specimen, law: Law, notes: Notes) -> None:
    """Add a tube that carries axial stress, beside concrete of that law."""
    tube, outline = specimen.tube, layout.geometry.outline
    assert tube is not None
    is_followed = law.wall_stress is not None
    parts.add(
        *wall_law(tube, law, WALL_LIMIT, is_followed),
        [layout.geometry.outline],
        [layout.geometry.concrete],
    )
    buckles_at = _add_wall_buckling(parts, layout, specimen, law) if is_followed else math.inf
    words = "the tube's wall reached the strain at which its tests end"
    if specimen.is_worn and buckles_at < WALL_LIMIT:
        parts.end_at(outline, layout.depth, -WALL_LIMIT, "the tube's wall buckled and then tore")
    else:
        parts.end_at(outline, layout.depth, -WALL_LIMIT, words, is_failure=False)
    if is_followed and law.ending == "spent":  # the wall outlasts its core's law
        parts.end_at(outline, 0.0, max(WALL_LIMIT, law.strain.item(-1)), words, is_failure=False)
    if not is_followed:
        parts.end_at(outline, 0.0, WALL_LIMIT, words, is_failure=False)
        if specimen.curve is None:
            notes.warn(
                "wall-counted-twice",
                "this law gives the core the wall's full hoop strength, and the wall also takes "
                "its full axial strength; that overestimates tests, often by 30 to 60 %",
            )


def _add_wall_buckling(parts: Parts, layout: Layout, specimen: Specimen, law: Law) -> float:
    """Take away what the wall sheds, and return the strain at which its top starts to."""
    assert specimen.tube is not None
    t, depth = specimen.tube.thickness, layout.depth
    stretch = max(depth / specimen.compression_depth - 1, 0.0) if specimen.is_worn else 0.0
    if specimen.shape != "rectangle":
        if not method_of(specimen.analysis).is_fitted:
            return math.inf
        flattest = max(specimen.width, specimen.depth) ** 2 / min(specimen.width, specimen.depth)
        strain = shell_buckling_strain(flattest, t)
        parts.add(
            *buckling_loss(law, strain, stretch),
            [layout.geometry.outline],
            [layout.geometry.concrete],
        )
        return first_buckle(strain)
    corners = 2 * specimen.corner_radius
    flat, side = max(specimen.width - corners, 1e-3), max(specimen.depth - corners, 1e-3)
    width, left = layout.geometry.outline.bounds.width, (specimen.width - flat) / 2 + t
    flanges = [Box(left, top, left + flat, top + t) for top in (0.0, depth - t)]
    parts.add(*buckling_loss(law, plate_buckling_strain(flat, t), stretch), flanges)
    # Under bending along the depth, the side walls are only partly compressed, and stay flat.
    if share := specimen.side_compression if specimen.bent else 1.0:
        top = (depth - side) / 2
        webs = [Box(left, top, left + t, top + side) for left in (0.0, width - t)]
        strains, loss = buckling_loss(law, plate_buckling_strain(side, t), stretch)
        parts.add(strains, share * loss, webs)
    return first_buckle(plate_buckling_strain(flat, t))


def wall_law(tube: Tube, law: Law, last_strain: float, held: bool) -> tuple[Points, Points]:
    """The wall's polyline through tension and compression.

    In compression it is that of a law which follows the wall, else uniaxial. In tension a `held`
    wall cannot neck, since the core is in the way, which raises its strength by up to 15 %.
    """
    uniaxial = np.empty((2, 2 * len(_BEYOND_YIELD) + 1))
    _both_ways(steel_of(tube), last_strain, held, uniaxial)
    strain, stress = uniaxial.tolist()
    if law.wall_stress is not None:
        strain[len(_BEYOND_YIELD) :] = law.strain.tolist()
        stress[len(_BEYOND_YIELD) :] = law.wall_stress.tolist()
    return strain, stress


def buckling_loss(law: Law, buckling_strain: float, stretch: float) -> tuple[Array, Array]:
    """The stress, as a negative one, that a wall sheds by buckling outwards.

    A wall that a reversal has first stretched, by `stretch` times its present strain, must shorten
    by that much more.
    """
    assert law.wall_stress is not None and law.wall_strain is not None
    loss = np.empty(len(law.strain))
    _shed(law.strain, law.wall_stress, law.wall_strain, stretch, buckling_strain, loss)
    return law.strain, loss


@entry
def _both_ways(steel: Steel, last_strain: float, held: bool, out: Array) -> None:
    """Fill two rows with strains and stresses, from the most tension to the most compression."""
    fresh = state = WallState(0.0, 0.0, 0.0, 0.0, 0.0)
    middle, yielding = len(_BEYOND_YIELD), steel.yield_strength / steel.modulus
    out[0, middle] = out[1, middle] = 0.0
    before = yielding
    for i in range(middle):
        strain = yielding + _BEYOND_YIELD[i] * max(last_strain - yielding, yielding)
        free = free_wall(steel, fresh, strain).axial
        for step in range(1, _SUBSTEPS + 1):
            reached = before + (strain - before) * step / _SUBSTEPS
            state = held_wall(steel, state, -reached, STEEL_POISSON * yielding)
        out[0, middle + 1 + i], out[1, middle + 1 + i] = strain, free
        out[0, middle - 1 - i], out[1, middle - 1 - i] = -strain, state.axial if held else -free
        before = strain


@entry
def _shed(
    strain: Array, stress: Array, local: Array, stretch: float, buckling_strain: float, loss: Array
) -> None:
    for i in range(len(stress)):
        share = effective_width(buckling_strain, local[i] + stretch * strain[i])
        loss[i] = stress[i] * (share - 1)
