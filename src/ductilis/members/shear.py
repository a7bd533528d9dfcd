"""The shear that a web carries, and how much of it is left as the member drifts. N and mm.

It is lost in two ways. The diagonal crack opens until the concrete's share is gone, or the struts
between such cracks soften until they crush. docs/theory/shear.md gives the reasons.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ductilis.closed_forms import shear as forms
from ductilis.codes import en_1992
from ductilis.hinge.response import tension_capacity
from ductilis.hinge.segment import Hinge
from ductilis.laws.law import Array
from ductilis.sections.compression_zone import compression_depths

_YIELDING_DRIFT = 100.0  # so large that the envelope of a tube is level


class Strength(NamedTuple):
    """The shear that each mechanism carries before the member has yielded.

    Attributes:
        lean: Of the axial load, from the centroid at zero moment to the compression zone.
        ties: Those that a crack crosses at its `cotangent` to the axis, a wrap included.
        crushing: The most that the web's concrete can carry, which caps those three together.
        worn_ties: What the ties carry once the crack has lost its interlock and is at 45 degrees.
    """

    zone: float
    lean: float
    ties: float
    tube: float
    cotangent: float
    crushing: float
    worn_ties: float

    @property
    def total(self) -> float:
        return min(self.zone + self.lean + self.ties, self.crushing) + self.tube


class Failure(NamedTuple):
    """Where a web gives way: the `place` on the flexural curve, and the shear and drift there.

    Attributes:
        clamped: The share of the envelope's further drift that the member gets as it falls.
        places: On the flexural curve, of each point of the member's. They stop at `place`.
        slip: The drift that the diagonal crack has added, at each of those points.
    """

    place: float
    shear: float
    drift: float
    clamped: float
    places: Array
    slip: Array


class Envelope(NamedTuple):
    """How a web's strength falls with drift, against the `demand` of the hinge's peak moment.

    Attributes:
        drift: At each point of the flexural curve.
        elastic: The drift at which the strength starts to fall.
    """

    capacity: "Capacity"
    demand: float
    drift: Array
    elastic: float
    failure: Failure | None = None


class Capacity(NamedTuple):
    """The shear that a web can carry in the direction of the load.

    Attributes:
        zone: The part of its `total` that the compression zone carries.
        drift_at: The drift beyond the elastic one at which it can carry no more than a shear.
    """

    total: float
    zone: float
    drift_at: Callable[[float], float]

    @property
    def clamping(self) -> float:
        """What the ties and the load carry, over what that zone does; at most 1."""
        return min(max(self.total / max(self.zone, 1e-9) - 1, 1e-3), 1.0)


def capacity_of(hinge: Hinge) -> Capacity:
    """Under skew bending, the strengths along the depth and across it lie on an ellipse."""
    if not hinge.principal:
        own = strength_of(hinge)
        return Capacity(own.total, own.zone, partial(drift_at, hinge, own))
    ways = [(share, each, strength_of(each)) for share, each in hinge.principal]
    usages = [share / max(own.total, 1e-9) for share, _, own in ways]
    total = 1 / math.hypot(*usages)
    weighed = [((usage * total) ** 2, *way[1:]) for usage, way in zip(usages, ways, strict=True)]

    def drift(shear: float) -> float:
        rates = (
            weight / max(drift_at(each, own, shear / total * own.total), 1e-12)
            for weight, each, own in weighed
        )
        return 1 / max(sum(rates), 1e-12)

    zone = total * sum(weight * own.zone / max(own.total, 1e-9) for weight, _, own in weighed)
    return Capacity(total, zone, drift)


def strength_of(hinge: Hinge) -> Strength:
    """The strength of a hinge's shear span."""
    assembly, web = hinge.response.assembly, hinge.web
    assert web is not None
    layout, specimen = assembly.layout, assembly.specimen
    strength, tube = specimen.concrete.strength, specimen.tube
    zone, lean, in_tube = web.zone_shear, 0.0, 0.0
    if hinge.load < 0:  # tension cracks the section through as it nears its capacity
        zone *= 1 + hinge.load / tension_capacity(assembly)
    elif hinge.load > 0:
        depth = hinge.extent and hinge.extent.compression_depth
        depth = depth or compression_depths(layout, strength, 0.0, hinge.load)[0]
        # Within the kern nothing has cracked, and the load leans as far as the moment needs.
        kern = layout.inertia / (layout.area * (layout.depth - layout.centroid))
        lean = hinge.load * max(layout.centroid - depth / 2, kern) / web.span
    if pulls := [layer for layer in layout.layers if layer.prestrain]:
        # A tendon's force leans likewise, from its own depth at zero moment.
        depth = compression_depths(layout, strength, 0.0, hinge.load)[0]
        moment = sum(
            layer.prestrain * layer.material.modulus * layer.area * (layer.depth - depth / 2)
            for layer in pulls
        )
        lean = max(lean + moment / web.span, 0.0)
    if tube:
        sides = 2.0 if specimen.shape == "rectangle" else math.pi / 2
        area = sides * tube.thickness * specimen.depth
        in_tube = area * tube.material.yield_strength / math.sqrt(3)
    # The fewer the ties, the flatter the crack that yields them, as in a plastic truss.
    cotangent = web.span / web.lever_arm
    if web.tie_force:
        plastic = math.sqrt(web.width * strength / web.tie_force)
        cotangent = min(cotangent, specimen.constants.web_plasticity * plastic)
    return Strength(
        zone=zone,
        lean=lean,
        ties=web.tie_force * web.lever_arm * cotangent,
        tube=in_tube,
        cotangent=cotangent,
        crushing=en_1992.crushing_shear(
            min(strength, en_1992.STRONGEST), web.width, web.depth, 1.0
        ),
        worn_ties=web.tie_force * web.lever_arm * min(cotangent, 1.0),
    )


def strut_stress(hinge: Hinge, shear: float) -> float:
    """The stress [MPa] in the web's struts under a shear, with their share of the axial load."""
    assembly, web = hinge.response.assembly, hinge.web
    assert web is not None
    width = web.width * (1.0 if assembly.specimen.shape == "rectangle" else math.pi / 4)
    ties = assembly.layout.stirrups
    depth = ties.core_depth if ties else web.lever_arm  # the struts outlast the cover
    stress, pressure = shear / (width * depth), web.tie_force / width
    slenderness = web.span / depth
    if stress <= pressure:
        in_strut = 2 * stress  # the ties are elastic, and the struts lie at 45 degrees
    elif stress <= pressure * (slenderness + math.hypot(1.0, slenderness)):
        in_strut = forms.truss_strut_stress(stress, pressure)
    else:
        in_strut = forms.arch_strut_stress(stress, pressure, slenderness)
    axial = assembly.specimen.constants.strut_axial_share * max(hinge.load, 0.0)
    return math.hypot(in_strut, axial / assembly.layout.area)


def drift_at(hinge: Hinge, strength: Strength, shear: float) -> float:
    """The drift beyond the elastic one at which the web can carry no more than a shear.

    That drift opens the cracks by its product with the effective depth, and strains the struts
    crosswise by its own value. A tube's web yields, and keeps its strength.
    """
    if strength.tube:
        return _YIELDING_DRIFT * (1 - shear / strength.total)
    opened, crushed, cracked = drifts_at(hinge, strength, shear)
    return max(min(opened, max(crushed, cracked)), 0.0)


def drifts_at(hinge: Hinge, strength: Strength, shear: float) -> tuple[float, float, float]:
    """Those at which the crack has opened too far, the struts crush, and there first are struts."""
    assembly, web = hinge.response.assembly, hinge.web
    assert web is not None
    halving = assembly.specimen.constants.interlock_opening / web.depth
    opened = math.inf
    if shear > strength.worn_ties:
        opened = halving * (strength.total - shear) / (shear - strength.worn_ties)
    crushed = forms.crushing_crack_strain(strut_stress(hinge, shear), assembly.law.stress.max())
    # There are no struts to crush while the compression zone alone carries the shear.
    cracked = halving * (strength.zone / shear - 1)
    return opened, crushed, cracked
