"""A body of concrete with whatever confines it: all that a stress-strain law is told."""

import math

from ductilis.materials.concrete import Concrete
from ductilis.materials.constants import FITTED, Constants
from ductilis.materials.friction import SLIDING_ANGLE
from ductilis.materials.reinforcement import Material
from ductilis.records import Record
from ductilis.schema.member import Analysis

USUAL_HARDENING = 0.01  # of the elastic modulus: EN 1993-1-5, C.6


class Arch(Record):
    """The `clear` gap between two held bars, which lie at two depths below the core's top [mm]."""

    clear: float
    top: float
    bottom: float


class Ties(Record):
    """Stirrups, hoops or a spiral [mm]. The core is measured to their centre line."""

    material: Material
    diameter: float
    spacing: float
    legs: float  # parallel to the depth
    cross_legs: float
    core_width: float
    core_depth: float
    round: bool
    spiral: bool = False
    hook_angle: float = 135.0
    bar_area: float = 0.0  # of the longitudinal bars
    bar_diameter: float = 0.0
    arches: tuple[Arch, ...] = ()  # all round a straight-sided hoop

    @property
    def area(self) -> float:
        """Of one leg [mm2]."""
        return math.pi * self.diameter**2 / 4

    @property
    def ratios(self) -> tuple[float, float]:
        """Pressure over tie stress, along the depth and across it: Hao (2019), ch. 4, eq. 47."""
        per_length = self.area / self.spacing
        return (
            self.legs * per_length / self.core_width,
            self.cross_legs * per_length / self.core_depth,
        )

    @property
    def anchorage(self) -> float:
        """The share of its strength that a tie keeps once the cover no longer holds its hooks shut.

        Half for hooks of 90 degrees, as ASCE 41-17, 10.3.4, takes for ties that are not anchored
        in the core. No test here checks it.
        """
        return min(self.hook_angle / 90 - 0.5, 1.0)

    @property
    def effective_ratio(self) -> float:
        """Pressure that confines the core, over tie stress: the geometric mean of both ways."""
        return self.efficiency * math.sqrt(math.prod(self.ratios))

    @property
    def efficiency(self) -> float:
        """The share of the core that the concrete's arches between ties and held bars enclose.

        Parabolic arches that spring at 45 degrees, after Mander et al. (1988).
        From 0 to 1; not divided by the net area of concrete.
        """
        clear = self.spacing - self.diameter
        width, depth = self.core_width, self.core_depth
        between = max(1 - clear / (2 * width), 0.0) * max(1 - clear / (2 * depth), 0.0)
        if self.round:
            return math.sqrt(between) if self.spiral else between
        squares = 0.0
        for arch in self.arches:
            squares += arch.clear * arch.clear
        return between * max(1 - squares / (6 * width * depth), 0.0)

    def around_zone(self, compression_depth: float) -> "Ties":
        """The ties of a core that is compressed only to a depth [mm].

        Only the outer half of that zone swells. The concrete below props its arches as a mirror
        image of them would. The part that counts is never less deep than the core is wide.
        """
        depth = max(compression_depth, self.core_width)
        if self.round or depth >= self.core_depth:
            return self
        arches = []
        for arch in self.arches:
            clear, top, bottom = arch.clear, arch.top, arch.bottom
            if bottom - top < 1e-6:
                arches += [arch] * 2 * (top < self.core_depth / 2)
            elif (share := (min(bottom, depth) - top) / (bottom - top)) > 0:
                arches.append(Arch(math.sqrt(share * clear * min(clear, depth)), top, bottom))
        inner = (self.cross_legs - 2) * depth / self.core_depth
        return self._replace(core_depth=depth, cross_legs=2 + inner, arches=tuple(arches))


class Tube(Record):
    """A steel tube [mm].

    Attributes:
        hardening_strain: The end of its yield plateau, in Hao's printed law.
        hardening: Its hardening modulus over its elastic one, in the others.
        gripped_length: Along which friction loads it, if only its core is loaded.
    """

    material: Material
    thickness: float
    composite: bool  # loaded together with its core
    hardening_strain: float = 0.015
    hardening: float = USUAL_HARDENING
    gripped_length: float = 0.0


class Wrap(Record):
    """An FRP wrap [mm]. Its material breaks at the hoop strain in place."""

    material: Material
    thickness: float
    coupon_strain: float | None = None


class Specimen(Record):
    """Concrete of a given shape and length, with its confinement.

    Attributes:
        shape: "circle", "ellipse" or "rectangle".
        width, depth: Of the concrete inside any tube or wrap [mm].
        length: Over which the strain is measured [mm].
        pressure: Constant, active lateral pressure [MPa].
        bent: Whether it is a hinge's compression zone, which slides along the depth.
        curve, cover_curve: The user's own (strain, stress) points.
        cyclic: Whether it is a hinge whose bending reverses.
        is_printed: Whether Hao's law is to be as he printed it.
        is_worn: Whether those reversals wear the concrete.
        compression_depth: Of a hinge's compression zone [mm], where its method needs that.
        room: The share of that zone's sliding planes for which a short span leaves room.
        side_compression: How fully skew bending compresses a side too, from 0 to 1.
        tie_share: What such bending makes of the ties' pressure.
    """

    concrete: Concrete
    shape: str
    width: float
    depth: float
    length: float
    corner_radius: float = 0.0
    ties: Ties | None = None
    tube: Tube | None = None
    wrap: Wrap | None = None
    pressure: float = 0.0
    bent: bool = False
    analysis: Analysis = Analysis.model_construct()
    curve: tuple[tuple[float, float], ...] | None = None
    cover_curve: tuple[tuple[float, float], ...] | None = None
    constants: Constants = FITTED
    cyclic: bool = False
    is_printed: bool = False
    is_worn: bool = False
    compression_depth: float = math.inf
    room: float = 1.0
    side_compression: float = 0.0
    tie_share: float = 1.0

    @property
    def confinement(self) -> frozenset[str]:
        """Which of "ties", "tube", "wrap" and "pressure" act. Empty for unconfined concrete."""
        return frozenset(k for k in ("ties", "tube", "wrap", "pressure") if getattr(self, k))

    @property
    def size(self) -> float:
        """Diameter [mm] of the circle with the same pressure for the same wall force."""
        return 2 * self.width * self.depth / (self.width + self.depth)

    @property
    def zone_length(self) -> float:
        """Length [mm] along the axis that one sliding plane spans."""
        return self.size / math.tan(SLIDING_ANGLE)

    @property
    def tie_ratio(self) -> float:
        """Pressure that confines the core in the best-estimate law, over tie stress."""
        if self.ties is None:
            return 0.0
        ties = self.ties.around_zone(self.compression_depth)
        ratio = ties.effective_ratio * ties.anchorage * self.tie_share
        # The bars take up some of the core, as in Mander et al. (1988), eq. 10.
        core = self.ties.core_width * self.ties.core_depth * (math.pi / 4 if ties.round else 1.0)
        ratio /= 1 - min(ties.bar_area / core, 0.2)
        if self.is_worn:
            ratio *= ties.efficiency  # reversals break out the concrete outside the arches
        return ratio

    def jacket_ratio(self, thickness: float) -> float:
        """Pressure that confines the core, over the hoop stress in a jacket [mm] of it."""
        return self.jacket_efficiency * 2 * thickness / self.size

    @property
    def jacket_efficiency(self) -> float:
        """The share of the section that a tube or wrap confines, with arches as for ties.

        An ellipse takes the ratio of its axes, which is that of its jacket's least curvature to
        the mean. From 0 to 1.
        """
        width, depth = self.width, self.depth
        if self.shape != "rectangle":
            return min(width, depth) / max(width, depth)
        corners = 2 * self.corner_radius
        unconfined = ((width - corners) ** 2 + (depth - corners) ** 2) / 3
        return max(1 - unconfined / (width * depth), 0.0)
