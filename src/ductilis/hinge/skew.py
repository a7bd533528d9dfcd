"""A hinge that bends in any direction, with its neutral axis turned as equilibrium needs.

The section itself is integrated exactly. What the mechanics gives only along the depth or across
it is blended between those two hinges: the length, the confinement, the bars' bond and buckling.
Each counts by the square of the share of its own strength that the moment uses, so a wall that is
bent only a little across its thickness already behaves much as it does that way.
"""

import math
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from msgspec.structs import astuple

from ductilis.confinement.specimen import Specimen
from ductilis.geometry.figures import Point
from ductilis.hinge.buckling import reversal_limits
from ductilis.hinge.response import bend
from ductilis.hinge.segment import Extent, Hinge, end_of_tests, within_fan
from ductilis.notes import Notes
from ductilis.sections.assembly import Assembly, assemble
from ductilis.sections.bar_restraint import Restraint
from ductilis.sections.parts import Limit
from ductilis.sections.tension_chord import Chord
from ductilis.sections.turning import Frame, turned

Blended = TypeVar("Blended", Chord, Extent)


class Principal(NamedTuple):
    """A hinge whose top is one face of the section, and where the moment points in its layout."""

    hinge: Hinge
    towards: Point

    @property
    def share(self) -> float:
        """Of the moment, which bends it its own way."""
        return -self.towards[1]

    @property
    def usage(self) -> float:
        return self.share / max(self.hinge.peak_moment, 1.0)


class _Blend:
    """Weighs one or two principal hinges, the heavier first."""

    def __init__(self, ways: list[Principal]) -> None:
        self.ways = sorted(ways, key=lambda way: -way.usage)
        total = sum(way.usage**2 for way in ways)
        self.weights = [(way.usage**2 / total, way.hinge) for way in self.ways]
        self.main = self.ways[0].hinge

    def __call__(self, value: Callable[[Hinge], float]) -> float:
        return sum(weight * value(hinge) for weight, hinge in self.weights)

    def record(self, of: Callable[[Hinge], Blended | None]) -> Blended | None:
        """Every field of a record that each has."""
        records = [record for _, hinge in self.weights if (record := of(hinge))]
        if len(records) < len(self.weights):
            return None
        fields = (
            sum(weight * value for (weight, _), value in zip(self.weights, values, strict=True))
            for values in zip(*map(astuple, records), strict=True)
        )
        return type(records[0])(*fields)

    def restraint(self, of: Callable[[Hinge], Restraint | None]) -> Restraint | None:
        own = of(self.main)
        return own and own._replace(strain=self(lambda hinge: (of(hinge) or own).strain))

    def specimen(self, length: float) -> Specimen:
        def of(hinge: Hinge) -> Specimen:
            return hinge.response.assembly.specimen

        own = of(self.main)
        blended = own._replace(
            length=length,
            compression_depth=self(lambda hinge: of(hinge).compression_depth),
            room=self(lambda hinge: of(hinge).room),
            side_compression=2 * (1 - self.weights[0][0]),
        )
        if not blended.tie_ratio:
            return blended
        ratio = self(lambda hinge: of(hinge).tie_ratio)
        return blended._replace(tie_share=ratio / blended.tie_ratio)

    def combined(self, strength: Callable[[Hinge], float]) -> float:
        """A strength or stiffness in the moment's direction, by an ellipse through the two."""
        return 1 / math.hypot(*(way.share / max(strength(way.hinge), 1e-9) for way in self.ways))


def skew_hinge(ways: list[Principal], law_name: str, is_held: bool, notes: Notes) -> Hinge:
    """The hinge under the moment that lies between those of one or two principal ones."""
    blend = _Blend(ways)
    main, length = blend.main, blend(lambda hinge: hinge.length)
    layout = main.response.assembly.layout
    frame = Frame(layout.geometry.outline, blend.ways[0].towards)
    compressed = blend.restraint(lambda hinge: hinge.compressed)
    stretched = blend.restraint(lambda hinge: hinge.stretched)
    specimen = blend.specimen(length)
    assembly = assemble(
        layout,
        specimen,
        law_name,
        blend.record(lambda hinge: hinge.response.assembly.chord),
        notes,
        compressed.strain if compressed else math.inf,
    )
    extent = blend.record(lambda hinge: hinge.extent)
    if main.web and extent and extent.shift:
        assembly.limits[:] = [within_fan(limit, extent, main.web) for limit in assembly.limits]
    if stretched:
        assembly.limits.extend(reversal_limits(layout, stretched, None, bool(specimen.wrap), notes))
        assembly.limits.extend(_sideways_limits(blend, frame))
    if main.extent:
        assembly.limits.append(end_of_tests(length))
    softness = sum(way.share**2 / way.hinge.response.assembly.layout.inertia for way in ways)
    assembly = turned(assembly, frame)._replace(layout=layout._replace(inertia=1 / softness))
    zone = blend.combined(lambda hinge: hinge.web.zone_shear if hinge.web else 1.0)
    return Hinge(
        length=length,
        load=main.load,
        response=bend(assembly, main.load, is_held=is_held),
        gain=blend(lambda hinge: hinge.gain),
        web=main.web and main.web._replace(zone_shear=zone),
        extent=extent,
        compressed=compressed,
        stretched=stretched,
        frame=frame,
        is_held=is_held,
        principal=tuple((way.share, way.hinge) for way in blend.ways),
    )


def _sideways_limits(blend: _Blend, frame: Frame) -> list[Limit]:
    """A thin end buckles by the part of the curvature that bends its own hinge."""
    across = math.copysign(1.0, blend.ways[0].towards[0])
    limits = []
    for way, towards in zip(blend.ways, ((0.0, -1.0), (across, 0.0)), strict=False):
        side, height = (frame.axes @ towards).tolist()
        own: Assembly = way.hinge.response.assembly
        limits += [
            limit._replace(lever=limit.lever * height, side_lever=limit.lever * side)
            for limit in own.limits
            if limit.of is None and limit.is_failure
        ]
    return limits
