"""The half hinge: its length, by each method, and its moment against rotation."""

import math
from collections.abc import Callable

from ductilis.closed_forms.hinge import wedge_length
from ductilis.confinement.specimen import Specimen
from ductilis.hinge.buckling import ThinEnd, reversal_limits, thin_end
from ductilis.hinge.landmarks import at
from ductilis.hinge.response import Overloaded, Response, bend
from ductilis.laws.law import Array
from ductilis.materials.friction import SLIDING_ANGLE
from ductilis.materials.reinforcement import Material
from ductilis.methods import method_of
from ductilis.notes import Notes
from ductilis.records import Record
from ductilis.schema.member import Member
from ductilis.sections.assembly import assemble
from ductilis.sections.bar_restraint import Restraint, restraint_at
from ductilis.sections.compression_zone import block_moment, compression_depths
from ductilis.sections.layout import Layout
from ductilis.sections.parts import Limit
from ductilis.sections.tension_chord import Chord, tension_chord
from ductilis.sections.turning import Frame
from ductilis.sections.web import Web, web_of

LEVER_ARM = 0.8  # of the depth
TESTED_ROTATION = 0.15
_END_OF_TESTS = f"the hinge turned {TESTED_ROTATION} rad, where the tests end"
CRACK_ANGLE = math.radians(35)  # to the axis: Priestley, Calvi and Kowalsky (2007)
COLD_WORKED = 0.025, 0.075  # strains at maximum force of classes A and C: EN 1992-1-1, annex C
_USUAL_SPAN = 3.0  # effective depths, in EN 1992-1-1, 5.6.3(4)


class Extent(Record):
    """How far a half hinge reaches, by the mechanics of the wedge [mm].

    Attributes:
        compression_depth: When the concrete starts to slide.
        wedge: The length of the wedge at the compressed face; it tapers to nothing.
        unloaded_wedge: The same without an axial load, which does not spread the bars' yield.
        shift: How far diagonal cracks carry the bars' force along the member.
        length: Half of that wedge, half a crack spacing and the shift; at most half the span.
        shear: That goes with the moment when the concrete starts to slide [N].
    """

    compression_depth: float
    wedge: float
    unloaded_wedge: float
    shift: float
    length: float
    shear: float = 0.0


class Hinge(Record):
    """A half hinge of a length [mm] under an axial load [N], with the working behind it.

    Attributes:
        response: Of the section that fails.
        gain: The moment at a fixed end over the moment at that section, which lies a little away.
        web: Of its shear span, if it has one.
        compressed, stretched: What holds the top bars and, under cycles, the bottom ones.
        beyond: At each point, the rotation from yield beyond its length, and from a failing web.
        frame, is_held: Of a section that has been turned; whether its neutral axis stays level.
        principal: The hinges along its depth and across it, each with its share of the moment.
    """

    length: float
    load: float
    response: Response
    gain: float = 1.0
    web: Web | None = None
    extent: Extent | None = None
    compressed: Restraint | None = None
    stretched: Restraint | None = None
    thin_end: ThinEnd | None = None
    beyond: Array | float = 0.0
    frame: Frame | None = None
    is_held: bool = False
    principal: tuple[tuple[float, "Hinge"], ...] = ()

    @property
    def moment(self) -> Array:
        """At the end of the member [N mm]."""
        return self.gain * self.response.moment

    @property
    def peak_moment(self) -> float:
        return self.gain * self.response.moment.item(self.response.marks.peak)

    @property
    def rotation(self) -> Array:
        """Of one end face [rad]."""
        return self.response.curvature * self.length + self.beyond


def hinge_of(
    member: Member, layout: Layout, specimen: Specimen, law_name: str, load: float, notes: Notes
) -> Hinge:
    """The hinge of a member's section under an axial load [N]."""
    method, held = method_of(member.analysis), member.member
    chord = tension_chord(layout, specimen.concrete, method)
    web = web_of(layout, specimen, held.moment_span) if held.kind != "hinge" else None

    def of_length(length: float, notes: Notes) -> Hinge:
        assembly = assemble(layout, specimen._replace(length=length), law_name, chord, notes)
        return Hinge(length, load, bend(assembly, load), web=web)

    given = member.analysis.hinge_length
    if method.hinge_length == "empirical":
        usual = _empirical_length(member, layout)
        return of_length(notes.given("analysis.hinge_length", given, usual), notes)
    if method.hinge_length == "cracks":
        if chord and not given:
            return _least_covering(of_length, chord, layout.depth, notes)
        return of_length(given or _extent(layout, specimen, None, None, load).length, notes)

    extent = _extent(layout, specimen, chord, web, load)
    if given:
        extent = extent._replace(length=given)
    specimen = specimen._replace(length=extent.length, compression_depth=extent.compression_depth)
    if web and not specimen.cyclic:
        # A steep moment diagram crowds the sliding, unless cycles have cracked the hinge through.
        specimen = specimen._replace(room=min(math.sqrt(web.span / web.depth / _USUAL_SPAN), 1.0))
    compressed = stretched = end = None
    if method.buckles_bars:
        compressed = restraint_at(layout, specimen, is_top=True)
        stretched = restraint_at(layout, specimen, is_top=False) if specimen.is_worn else None
    buckles_at = compressed.strain if compressed else math.inf
    assembly = assemble(layout, specimen, law_name, chord, notes, buckles_at)
    if web and extent.shift:
        assembly.limits[:] = [within_fan(limit, extent, web) for limit in assembly.limits]
    if stretched:
        end = thin_end(layout, specimen, stretched.layer, extent.length)
        assembly.limits.extend(reversal_limits(layout, stretched, end, bool(specimen.wrap), notes))
    assembly.limits.append(end_of_tests(extent.length))
    gain = 1.0
    if web and held.kind == "cantilever" and not specimen.tube:
        # The footing holds the concrete beside it, so that the wedge forms a little away.
        offset = specimen.constants.wedge_offset * min(extent.wedge, web.span / 2)
        gain = web.span / (web.span - offset)
    return Hinge(
        length=extent.length,
        load=load,
        response=bend(assembly, load),
        gain=gain,
        web=web,
        extent=extent,
        compressed=compressed,
        stretched=stretched,
        thin_end=end,
    )


def within_fan(limit: Limit, extent: Extent, web: Web) -> Limit:
    """Bring forward the fracture of cold-worked bars, which yield along only part of the shift.

    Their force falls there as a parabola, and they have no yield plateau to spread the strain.
    """
    steel = limit.of
    if limit.strain_factor >= 0 or not isinstance(steel, Material) or steel.frp:
        return limit
    low, high = COLD_WORKED
    cold = min(max((high - steel.fracture_strain) / (high - low), 0.0), 1.0)
    reserve = 1 - steel.yield_strength / steel.tensile_strength
    fall = extent.shift / web.span
    strained = 1 - fall / reserve / 3 if fall < reserve else 2 / 3 * math.sqrt(reserve / fall)
    lost = cold * (1 - strained) * min(extent.shift / extent.length, 1.0)
    plastic = max(limit.capacity - steel.yield_strain, 0.0)
    return limit._replace(capacity=limit.capacity - lost * plastic)


def end_of_tests(length: float) -> Limit:
    """The limit to the rotation of a hinge of this length [mm]."""
    return Limit(0.0, length, TESTED_ROTATION, _END_OF_TESTS, is_failure=False)


def _extent(
    layout: Layout, specimen: Specimen, chord: Chord | None, web: Web | None, load: float
) -> Extent:
    tube, strength = specimen.tube, specimen.concrete.strength
    wall = tube.material.yield_strength if tube and tube.composite else 0.0
    depth, unloaded_depth = compression_depths(layout, strength, wall, load)
    wedge = depth / math.tan(SLIDING_ANGLE)
    if chord is None:  # nothing sets the cracks, and near pure tension a wedge has no length
        length = max(wedge, layout.depth / 2)
        return Extent(depth, wedge, wedge, 0.0, length)
    unloaded = unloaded_depth / math.tan(SLIDING_ANGLE)
    shear, shift, longest = 0.0, 0.0, math.inf
    if web:
        # Cracks lean over as the shear nears what the compression zone alone can carry.
        shear = max(block_moment(layout, depth, load), 0.0) / web.span
        shift = LEVER_ARM * layout.depth / 2 / math.tan(CRACK_ANGLE)
        shift *= min(shear / web.zone_shear, 1.0)
        longest = web.span / 2
    # Hao's (n + 1/2) S_cr, averaged over where the cracks may lie, so that it does not jump with n.
    rest = chord.crack_spacing / 2 + shift
    return Extent(
        compression_depth=depth,
        wedge=wedge,
        unloaded_wedge=unloaded,
        shift=shift,
        length=min(unloaded / 2 + rest, longest),
        shear=shear,
    )


def _least_covering(
    of_length: Callable[[float, Notes], Hinge], chord: Chord, depth: float, notes: Notes
) -> Hinge:
    """The least (n + 1/2) S_cr that covers the wedge: Hao (2019), ch. 4, eq. 12."""
    cracks = 0
    while True:
        own = Notes()
        try:
            hinge = of_length((cracks + 0.5) * chord.crack_spacing, own)
        except Overloaded:
            # The longest hinge has the least squash load, which is the limit to tell the user.
            cracks = math.ceil(depth / math.tan(SLIDING_ANGLE) / chord.crack_spacing - 0.5)
            of_length((cracks + 0.5) * chord.crack_spacing, own)
            raise
        if longest_wedge(hinge.response) <= hinge.length:
            notes.absorb(own)
            return hinge
        cracks += 1


def longest_wedge(response: Response) -> float:
    """The longest that the sliding wedge grows up to ultimate [mm]."""
    assembly = response.assembly
    through = (assembly.layout.depth - 2 * assembly.top) / math.tan(SLIDING_ANGLE)
    return float(min(max((wedge_length(*each) for each in wedges(response)), default=0.0), through))


def wedges(response: Response) -> list[tuple[float, float, float, float]]:
    """The arguments of `wedge_length` at each point from the start of sliding to ultimate."""
    assembly, ultimate = response.assembly, response.marks.ultimate
    onset = assembly.specimen.concrete.peak_strain
    top = response.strain_at(assembly.top)
    curvature = response.curvature + response.camber
    states = [(top[i], curvature[i]) for i in range(int(ultimate) + 1)]
    states.append((at(top, ultimate), at(curvature, ultimate)))
    return [(e / k, e, onset, SLIDING_ANGLE) for e, k in states if e > onset and k > 0]


def _empirical_length(member: Member, layout: Layout) -> float:
    """Paulay and Priestley (1992): 0.08 L + 0.022 d_b f_y, at least 0.044 d_b f_y [mm, MPa].

    For ribbed bars. Half the depth where there is no distance L to zero moment, or no steel bar.
    """
    held = member.member
    if held.kind == "hinge" or not layout.layers or layout.layers[-1].material.frp:
        return layout.depth / 2
    penetration = 0.022 * layout.layers[-1].diameter * layout.layers[-1].material.yield_strength
    return max(0.08 * held.moment_span + penetration, 2 * penetration)
