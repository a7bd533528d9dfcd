"""The web of a section: the sizes and forces that carry shear across a diagonal crack. N and mm."""

import math

from ductilis.closed_forms.shear import cracked_depth, sliding_shear
from ductilis.confinement.specimen import Specimen
from ductilis.materials.friction import LOW_FRICTION, SLIDING_ANGLE
from ductilis.records import Record
from ductilis.sections.layout import Layout
from ductilis.sections.tension_chord import tension_layers

_ROUND_DEPTH = 0.8  # of the diameter; the effective depth of a round section
WIDEST_TIES = (
    0.75  # of the effective depth: EN 1992-1-1, 9.2.2(6). At twice that they count nothing
)
_LEVER_ARM = 0.9  # of the effective depth


class Web(Record):
    """A web within one shear span.

    Attributes:
        depth: Of the tension bars' centroid; 0.8 of the whole depth if round, or without bars.
        cracked_depth: Of the compression zone, while the cracked section is elastic.
        cohesion: Of that zone [MPa].
        zone_shear: What that zone carries before it slides.
        tie_force: Of the ties and a wrap, for each mm of length that a crack spans.
    """

    span: float
    width: float
    depth: float
    cracked_depth: float
    cohesion: float
    zone_shear: float
    tie_force: float

    @property
    def lever_arm(self) -> float:
        return _LEVER_ARM * self.depth


def web_of(layout: Layout, specimen: Specimen, span: float) -> Web:
    """The web between a hinge and the point of zero moment, a `span` away."""
    concrete, fitted, layers = specimen.concrete, specimen.constants, tension_layers(layout)
    depth = _ROUND_DEPTH * layout.depth
    if layers and specimen.shape == "rectangle":
        depth = sum(row.area * row.depth for row in layers) / sum(row.area for row in layers)
    stiffness = sum(row.area * row.material.modulus for row in layers)
    zone = cracked_depth(stiffness, concrete.modulus, layout.width, depth)
    cohesion = fitted.shear_cohesion * concrete.tensile_strength
    cohesion /= math.sqrt(1 + depth / fitted.shear_size)
    return Web(
        span=span,
        width=layout.width,
        depth=depth,
        cracked_depth=zone,
        cohesion=cohesion,
        zone_shear=sliding_shear(
            layout.width, zone, span, depth - zone / 3, LOW_FRICTION, cohesion, SLIDING_ANGLE
        ),
        tie_force=_tie_force(layout, specimen, depth),
    )


def _tie_force(layout: Layout, specimen: Specimen, depth: float) -> float:
    """Round ties and wraps cross a crack at an angle, so only a part of their force counts."""
    ties, wrap, force = layout.stirrups, specimen.wrap, 0.0
    if ties:
        # A crack can pass between ties that are too far apart.
        crossed = min(max(2 - ties.spacing / (WIDEST_TIES * depth), 0.0), 1.0)
        area = crossed * ties.legs * ties.area / ties.spacing
        force += area * ties.material.clamping_stress * (math.pi / 4 if ties.round else 1.0)
    if wrap:
        sides = 2.0 if specimen.shape == "rectangle" else math.pi / 2
        force += sides * wrap.thickness * wrap.material.clamping_stress
    return force
