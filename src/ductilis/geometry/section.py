"""A whole cross-section: its outline, its bars, and the cages that hold them."""

from collections import defaultdict

from ductilis.geometry.bars import Bar
from ductilis.geometry.cages import Cage
from ductilis.geometry.figures import Box, Figure, Move, Oval, Point, Polygon
from ductilis.geometry.regions import Limbs, inner_ring, limbs_of
from ductilis.records import Record


class Geometry(Record):
    """Lengths are in mm, from the top left corner of the outline's bounding box.

    Attributes:
        outline: A tube included.
        concrete: The outline less a tube's wall.
        cages: No two of their cores overlap.
        cover, side_cover: Clear, at the top and bottom and at the sides.
    """

    outline: Figure
    concrete: Figure
    bars: list[Bar]
    cages: list[Cage]
    cover: float
    side_cover: float
    tendons: tuple[Bar, ...] = ()

    def flipped(self) -> "Geometry":
        """Upside down."""
        depth = self.outline.bounds.bottom
        return self._mirrored(lambda x, y: (x, depth - y), is_turned=False)

    def turned(self) -> "Geometry":
        """With its left side on top."""
        turned = self._mirrored(lambda x, y: (y, x), is_turned=True)
        return turned._replace(cover=self.side_cover, side_cover=self.cover)

    def _mirrored(self, move: Move, is_turned: bool) -> "Geometry":
        return self._replace(
            outline=self.outline.moved(move),
            concrete=self.concrete.moved(move),
            bars=[
                bar if bar.on_ring else Bar(*move(bar.x, bar.depth), bar.diameter, bar.group)
                for bar in self.bars
            ],
            cages=[cage.moved(move, is_turned) for cage in self.cages],
            tendons=tuple(Bar(*move(t.x, t.depth), t.diameter, t.group) for t in self.tendons),
        )

    @property
    def web_width(self) -> float:
        """The width that carries shear: the least over the middle half of the depth.

        A solid round section counts its diameter, as the codes do.
        """
        outline, box = self.outline, self.outline.bounds
        if not isinstance(outline, Polygon):
            return box.width - (outline.hole if isinstance(outline, Oval) else 0.0)
        high, low = box.depth / 4, 3 * box.depth / 4
        bands = outline.bands()
        narrowest = min(
            band.width + band.taper * (band.centre - depth)
            for band in bands
            if band.top < low and band.bottom > high
            for depth in (max(band.top, high), min(band.bottom, low))
        )
        limbs = limbs_of(outline)
        # A flange may reach past the middle half, and still leave only the web below it.
        webs = sum(web.bounds.width for web in limbs.webs)
        # Of a sloping or a stepped web, only a sliver may be solid from top to bottom.
        is_upright = all(x0 == x1 or y0 == y1 for (x0, y0), (x1, y1) in outline.sides())
        if not webs or not is_upright or limbs.is_hollow:
            return narrowest
        return min(narrowest, max(webs, min(band.width for band in bands)))

    @property
    def is_mirrored(self) -> bool:
        """Whether its left and right are alike, so that bending leaves the neutral axis level."""
        box = self.outline.bounds
        middle = box.width / 2
        if isinstance(self.outline, Polygon) and not limbs_of(self.outline).is_mirrored:
            return False
        offsets: dict[float, float] = defaultdict(float)  # first moments of the bars, by depth
        steel = sideways = 0.0
        for bar in (*self.bars, *self.tendons):
            steel += (size := bar.diameter * bar.diameter)
            if not bar.on_ring:
                offsets[(bar.depth + 0.5) // 1] += size * (bar.x - middle)
        for cage in self.cages:
            if cage.core:
                sideways += cage.core.bounds.left + cage.core.bounds.width / 2 - middle
        allowed = 0.01 * box.width
        return sum(map(abs, offsets.values())) <= allowed * steel and abs(sideways) < allowed


def limbs(figure: Figure) -> Limbs:
    """The convex parts of any figure."""
    if isinstance(figure, Polygon):
        return limbs_of(figure)
    if isinstance(figure, Oval) and figure.hole:
        return Limbs(Oval(figure.bounds), (), (), is_hollow=True, is_mirrored=True)
    return Limbs(figure, (figure,), (), False, True)


def web_count(figure: Figure) -> int:
    """How many webs carry shear, sloping ones included."""
    return len(figure.chords(figure.bounds.depth / 2))


def tie_cages(
    concrete: Figure, inset: Point, diameter: float, legs: float, cross_legs: float
) -> list[Cage]:
    """Where a member's ties go, with their centre line at an `inset` from the sides and the top.

    Each web gets a closed tie if there are two legs for each. So do the flanges of a hollow
    section, if there are two cross legs for each; further legs then pass through its walls. With
    fewer, one tie runs round the outside. It holds bars and carries shear, but it confines
    nothing, since the concrete is free to move away from it.
    """
    if isinstance(concrete, Box) and is_open(line := concrete.inset(*inset)):
        return [Cage("ties", line, line, diameter, legs, cross_legs)]
    parts = limbs(concrete)
    webs, flanges = parts.webs, parts.flanges if parts.is_hollow else ()
    is_closed = len(webs) == 1 and not parts.is_hollow
    if webs and len(webs) < web_count(concrete):  # the others slope
        is_closed = False
    elif len(webs) > 1 and (flanges or not parts.is_hollow):
        is_closed = legs >= 2 * len(webs) and cross_legs >= 2 * len(flanges)
    if is_closed:
        each = 2.0 if flanges else legs / len(webs)
        ties = [(flange, legs, 2.0) for flange in flanges] + [(w, each, cross_legs) for w in webs]
        lines = [limb.inset(*inset) for limb, _, _ in ties]
        if all(map(is_open, lines)):
            return [
                Cage("ties", line, line, diameter, along, across)
                for line, (_, along, across) in zip(lines, ties, strict=True)
            ]
    outer = parts.hull.inset(*inset)
    if not parts.is_convex and (ring := inner_ring(concrete, inset[1])):
        outer = Polygon((ring,))
    return [Cage("ties", outer, None, diameter, legs, cross_legs)]


def is_open(line: Figure) -> bool:
    """Whether a figure that was moved inwards still encloses something."""
    if isinstance(line, Polygon) and len(line.corners) < 3:
        return False
    box = line.bounds
    return box.right > box.left and box.bottom > box.top
