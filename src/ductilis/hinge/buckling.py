"""How cycles end a hinge: bars that were stretched buckle when the bending reverses."""

from ductilis.closed_forms.buckling import sideways_strain
from ductilis.confinement.specimen import Specimen
from ductilis.notes import Notes
from ductilis.records import Record
from ductilis.sections.bar_restraint import Restraint
from ductilis.sections.layout import Layer, Layout
from ductilis.sections.parts import Limit

_TESTED_SPACING = 20  # bar diameters; about the most among the columns behind the fit


class ThinEnd(Record):
    """The stretched end of a section, which may buckle sideways as a whole [mm].

    Attributes:
        steel_ratio: The strength of its bars over that of its concrete.
        strain: The range of strain that buckles it.
    """

    thickness: float
    steel_ratio: float
    strain: float


def thin_end(layout: Layout, specimen: Specimen, layer: Layer, length: float) -> ThinEnd | None:
    """The end whose bars yield over a `length` [mm]; None in a round section."""
    if specimen.shape != "rectangle":
        return None
    thickness = max(right - left for left, right in layout.geometry.concrete.chords(layer.depth))
    reach = min(2 * thickness, layout.depth / 2)
    force = sum(
        row.area * row.material.yield_strength
        for row in layout.layers
        if row.depth >= layout.depth - reach
    )
    ratio = force / (thickness * reach * specimen.concrete.strength)
    strain = sideways_strain(thickness, length, min(ratio, 2.0), layer.material.yield_strain)
    return ThinEnd(thickness, ratio, strain)


def reversal_limits(
    layout: Layout, stretched: Restraint, end: ThinEnd | None, is_wrapped: bool, notes: Notes
) -> list[Limit]:
    """The strains of the bottom bars from which they would not come back straight.

    Until its cracks close, a stretched bar alone carries the compression of the next half cycle.
    """
    layer = stretched.layer
    if stretched.spacing > _TESTED_SPACING * layer.diameter and not is_wrapped:
        notes.warn(
            "ties-wider-than-tested",
            f"no tie holds the bars within {_TESTED_SPACING} diameters, as in the tests behind "
            "the limit of bar buckling",
        )
    lever = layer.depth - layout.centroid
    limits = [Limit(-1.0, lever, stretched.strain, "the bars buckled", of=layer.material)]
    if end:
        across = 2 * layer.depth - layout.depth  # to where the same bars are in the reverse
        limits.append(Limit(0.0, across, end.strain, "the end of the section buckled sideways"))
    return limits
