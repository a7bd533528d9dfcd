"""Where a section's concrete, tube and bars are. Depths [mm] run from the compressed face."""

import math
from bisect import insort

from ductilis.confinement.specimen import Ties
from ductilis.geometry.figures import Band, Polygon
from ductilis.geometry.section import Geometry
from ductilis.materials.concrete import concrete_of
from ductilis.materials.reinforcement import Material, material_of
from ductilis.materials.tendon import tendon_steel
from ductilis.methods import method_of
from ductilis.notes import Notes
from ductilis.records import Record
from ductilis.schema.member import Member
from ductilis.schema.placing import geometry_of
from ductilis.schema.tendons import TENDON_MODULUS
from ductilis.sections.hoops import Hoop, hoops_of, stirrups_of
from ductilis.sections.resultants import moments_of_area


class Layer(Record):
    """Like bars at one depth, or a tendon.

    Attributes:
        diameter, bars: Of a tendon, those of ribbed bars that would bond as well.
        prestrain: How far a tendon is stretched while the concrete beside it has no strain.
        places: The x of each bar.
    """

    depth: float
    diameter: float
    material: Material
    bars: float
    area: float
    prestrain: float = 0.0
    places: tuple[float, ...] = ()


class Layout(Record):
    """A section, turned so that its compressed face is on top.

    Attributes:
        width: Of the web, which carries the shear.
        outline: Its outer boundary, a tube included.
        concrete: All of the concrete. The wall of a tube is the outline less this.
        layers: By depth, with like bars at one depth merged.
        hoops: From the top; of those that start together, the best confined first.
        stirrups: The member's `ties`, with all the legs that cross a diagonal crack.
    """

    width: float
    depth: float
    area: float
    centroid: float
    inertia: float
    outline: list[Band]
    concrete: list[Band]
    layers: list[Layer]
    hoops: list[Hoop]
    stirrups: Ties | None
    geometry: Geometry

    @property
    def cover(self) -> float:
        return self.geometry.cover

    @property
    def side_cover(self) -> float:
        return self.geometry.side_cover

    @property
    def cores(self) -> list[Hoop]:
        """The hoops that confine some concrete."""
        return [hoop for hoop in self.hoops if hoop.bands]


def layout_of(member: Member, notes: Notes, *, flipped: bool, turned: bool = False) -> Layout:
    """The layout with the top, or the left side (`turned`), compressed; `flipped` is opposite."""
    geometry = geometry_of(member)
    prestrains = _prestrains(member, geometry) if member.tendons else []
    if geometry.cages:
        notes.given("section.cover", member.section.cover, geometry.cover)
    if turned:
        geometry = geometry.turned()
    if flipped:
        geometry = geometry.flipped()
    outline = geometry.outline.bands()
    area, centroid, inertia = area_properties(outline)
    hoops = hoops_of(member, geometry, notes)
    return Layout(
        width=geometry.web_width,
        depth=geometry.outline.bounds.bottom,
        area=area,
        centroid=centroid,
        inertia=inertia,
        outline=outline,
        concrete=geometry.concrete.bands() if member.tube else outline,
        layers=_layers(member, geometry, prestrains, notes),
        hoops=hoops,
        stirrups=stirrups_of(geometry, hoops),
        geometry=geometry,
    )


def is_symmetric(member: Member, layout: Layout) -> bool:
    """Whether the section is the same upside down, to a thousandth of its depth."""
    close, outline = 1e-3 * layout.depth, layout.geometry.outline
    if member.zones or (
        isinstance(outline, Polygon)
        and not all(
            abs(upper.centre + lower.centre - layout.depth) + abs(upper.width - lower.width) < close
            and abs(upper.taper + lower.taper) < 1e-3
            for upper, lower in zip(layout.outline, reversed(layout.outline), strict=True)
        )
    ):
        return False
    if not member.tendons and all(bar.on_ring for bar in layout.geometry.bars):
        return True
    upright = sorted(layout.layers, key=lambda layer: (_likeness(layer), layer.depth))
    mirrored = sorted(layout.layers, key=lambda layer: (_likeness(layer), -layer.depth))
    return all(
        abs(upper.depth + lower.depth - layout.depth) < close
        for upper, lower in zip(upright, mirrored, strict=True)
    )


def _likeness(layer: Layer) -> tuple[float, Material, float, float]:
    return layer.diameter, layer.material, layer.area, layer.prestrain


def area_properties(bands: list[Band], below: float = 0.0) -> tuple[float, float, float]:
    """Area, depth of the centroid and second moment about it, of what lies below a depth."""
    area = first = second = 0.0
    for top, bottom, width, centre, radius, taper in bands:
        if bottom > below:
            high = moments_of_area(centre - max(top, below), width, radius, taper)
            low = moments_of_area(centre - bottom, width, radius, taper)
            a, q, j = high[0] - low[0], high[1] - low[1], high[2] - low[2]
            area, first = area + a, first + a * centre - q
            second += j - 2 * centre * q + centre * centre * a
    return area, first / area, second - first * first / area


def _layers(
    member: Member, geometry: Geometry, prestrains: list[float], notes: Notes
) -> list[Layer]:
    hardening = method_of(member.analysis).bar_hardening
    materials = [material_of("bars", bars, hardening, notes) for bars in member.bars]
    rows: dict[tuple[float, float, Material], list[float]] = {}
    for bar in geometry.bars:
        rows.setdefault((bar.depth, bar.diameter, materials[bar.group]), []).append(bar.x)
    layers = []
    for (depth, diameter, steel), xs in sorted(rows.items()):
        area = len(xs) * math.pi * diameter * diameter / 4
        layers.append(Layer(depth, diameter, steel, len(xs), area, 0.0, tuple(xs)))
    for bar in geometry.tendons:
        steel, bonding = tendon_steel(member.tendons[bar.group], notes)
        count, area = (bar.diameter / bonding) ** 2, math.pi * bar.diameter**2 / 4
        insort(
            layers, Layer(bar.depth, bonding, steel, count, area, prestrains[bar.group], (bar.x,))
        )
    return layers


def _prestrains(member: Member, geometry: Geometry) -> list[float]:
    """Each tendon's own strain, and the shortening that all of them give the concrete beside it."""
    area, centroid, inertia = area_properties(geometry.outline.bands())
    modulus = concrete_of(member.concrete, Notes()).modulus
    force = sum(keys.area * keys.prestress for keys in member.tendons)
    moment = sum(keys.area * keys.prestress * (keys.depth - centroid) for keys in member.tendons)
    return [
        keys.prestress / (keys.modulus or TENDON_MODULUS)
        + max(force / area + moment * (keys.depth - centroid) / inertia, 0.0) / modulus
        for keys in member.tendons
    ]
