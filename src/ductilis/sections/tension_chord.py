"""Bars in cracked concrete: the spacing of the cracks, and the bars' stress against mean strain."""

import math

from ductilis.closed_forms import partial_interaction as slipping
from ductilis.materials.bond import bar_bond, uniform_bond
from ductilis.materials.concrete import Concrete
from ductilis.materials.reinforcement import Material
from ductilis.methods.method import Method
from ductilis.records import Record
from ductilis.sections.layout import Layer, Layout, area_properties

# Bar diameters on each side of a crack that have no bond. The fib Model Code 2010, 6.1.1.3, lets
# bond fade evenly to nothing over two.
_DEBONDED = 1.0


class Chord(Record):
    """The tension bars with the concrete around them [mm].

    Attributes:
        stiffening: Stress at a crack over modulus times mean strain, while elastic; 1 or more.
        stiffness: The axial stiffness of the bars [N].
        bond: Their bond strength [MPa], which they reach at the `peak_slip`.
    """

    crack_spacing: float
    stiffening: float
    depth: float
    area: float
    concrete_area: float
    diameter: float
    perimeter: float
    stiffness: float
    bond: float
    peak_slip: float


def tension_layers(layout: Layout) -> list[Layer]:
    """The layers below mid-depth, or else the deepest."""
    deepest = layout.layers[-1].depth if layout.layers else 0.0
    below = min(layout.depth / 2 * (1 + 1e-6), deepest)
    return [layer for layer in layout.layers if layer.depth >= below]


def tension_chord(layout: Layout, concrete: Concrete, method: Method) -> Chord | None:
    """The chord of the tension layers; None without bars, or where they do not slip.

    Its concrete reaches as far above the bars' centroid as the face lies below it.
    """
    if not (layout.layers and method.crack_spacing):
        return None
    area = first_moment = perimeter = stiffness = bond_force = 0.0
    for layer in tension_layers(layout):
        own, around = layer.area, layer.bars * math.pi * layer.diameter
        law = bar_bond(concrete.strength, layer.diameter, layer.material.frp)
        area, first_moment = area + own, first_moment + own * layer.depth
        perimeter, bond_force = perimeter + around, bond_force + around * law.strength
        stiffness += own * layer.material.modulus
    depth, bond = first_moment / area, bond_force / perimeter
    concrete_area = area_properties(layout.outline, max(2 * depth - layout.depth, 0.0))[0]
    concrete_stiffness = concrete.modulus * concrete_area
    beta = slipping.bond_compliance(perimeter, stiffness, concrete_stiffness)
    if method.crack_spacing == "zhang":
        cracking = concrete.tensile_strength * concrete_area
        spacing = _zhang_spacing(area / concrete_area, cracking / bond_force, law.peak_slip)
    else:
        cracking = concrete.tensile_strength / concrete.modulus
        spacing = slipping.crack_spacing(
            beta, bond, law.peak_slip, cracking, stiffness, concrete_stiffness
        )
        spacing /= 2  # secondary cracks form between the primary ones before the bars yield
    decay = slipping.bond_decay(beta, bond / law.peak_slip)
    stiffening = spacing / 2 / slipping.crack_face_slip(1.0, 1.0, decay, spacing / 2)
    return Chord(
        crack_spacing=spacing,
        stiffening=stiffening,
        depth=depth,
        area=area,
        concrete_area=concrete_area,
        diameter=4 * area / perimeter,
        perimeter=perimeter,
        stiffness=stiffness,
        bond=bond,
        peak_slip=law.peak_slip,
    )


def _zhang_spacing(ratio: float, transfer_length: float, peak_slip: float) -> float:
    """Crack spacing [mm]: the fit of Zhang et al. (2014), in Hao (2019), ch. 4, eq. 9."""
    return (
        29.1
        * ratio**0.207
        * (1.4 * transfer_length * (peak_slip / math.sqrt(2)) ** 0.4) ** (1 / 1.4)
    )


def hardening_modulus(material: Material) -> float:
    """Slope [MPa] from yield to the tensile strength."""
    gain = material.tensile_strength - material.yield_strength
    return gain and gain / (material.fracture_strain - material.yield_strain)


def hardening_points(
    material: Material, diameter: float, spacing: float, concrete: Concrete
) -> list[tuple[float, float]]:
    """(Mean strain beyond yield, stress at the crack [MPa]) up to fracture.

    Bond confines hardening to a length beside each crack, so the bar breaks at a mean strain
    below its own fracture strain.
    """
    modulus, strength = hardening_modulus(material), material.yield_strength
    bond = uniform_bond(concrete.strength)[1]
    free = min(2 * _DEBONDED * diameter / spacing, 1.0)
    points = []
    for share in (0.15, 0.4, 1.0):
        at_crack = share * (material.fracture_strain - material.yield_strain)
        stress, bonded = strength + modulus * at_crack, 0.0
        if modulus:
            length = min(slipping.yielded_length(stress, strength, diameter, bond), spacing / 2)
            bonded = slipping.plastic_extension(stress, strength, modulus, diameter, bond, length)
        points.append((free * at_crack + (1 - free) * 2 * bonded / spacing, stress))
    return points
