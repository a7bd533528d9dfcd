"""What a section is put together from: laws over figures, and the strains that end its curve."""

from collections.abc import Sequence

from ductilis.geometry.figures import Figure
from ductilis.laws.law import Law
from ductilis.materials.reinforcement import Material
from ductilis.records import Record
from ductilis.sections.resultants import Points


class Limit(Record):
    """The curve ends when strain_factor * strain + lever * curvature reaches the capacity.

    Attributes:
        is_failure: Or only the end of the model's range.
        of: The figure, or the material of the bars, whose strain it limits. Under a skew neutral
            axis it holds at each corner of that figure, or at each of those bars.
        side_lever: On the sideways curvature, under such an axis.
        law: Where it holds only for the bars that have one law, since bond depends on their size.
    """

    strain_factor: float
    lever: float
    capacity: float
    words: str
    is_failure: bool = True
    of: Figure | Material | None = None
    side_lever: float = 0.0
    law: int | None = None


class Piece(Record):
    """A figure that has a law, or that is taken away from those that have it."""

    law: int
    figure: Figure
    is_removed: bool


class Parts:
    """Collects polylines with their regions, and limits.

    Attributes:
        names: Of the parts of the concrete, whose laws come first.
        hosts: The depths that each of them spans, and its law.
    """

    def __init__(self, centroid: float) -> None:
        self.centroid = centroid
        self.pieces: list[Piece] = []
        self.regions: list[float] = []
        self.strains: list[Points] = []
        self.stresses: list[Points] = []
        self.limits: list[Limit] = []
        self.names: list[str] = []
        self.hosts: list[tuple[float, float, int]] = []

    def add(
        self,
        strain: Points,
        stress: Points,
        figures: Sequence[Figure] = (),
        less: Sequence[Figure] = (),
    ) -> int:
        """Add a law over some figures, and return its number."""
        number = len(self.strains)
        self.strains.append(strain)
        self.stresses.append(stress)
        for figure in figures:
            self.pieces.append(Piece(number, figure, False))
            for band in figure.bands():
                self.regions += (*band, number)
        for figure in less:
            self.pieces.append(Piece(number, figure, True))
            for band in figure.bands():
                self.regions += (*band.removed(), number)
        return number

    def host(self, depth: float) -> int:
        """The law of the concrete that a bar at this depth displaces, or -1."""
        for top, bottom, law in self.hosts:
            if top <= depth <= bottom:
                return law
        return -1

    def end_at(
        self,
        of: Figure | Material,
        depth: float,
        strain: float,
        words: str,
        is_failure: bool = True,
    ) -> None:
        """End the curve at a strain of a figure or of some bars, whose worst depth is given."""
        sign = 1.0 if strain > 0 else -1.0
        lever = sign * (self.centroid - depth)
        self.limits.append(Limit(sign, lever, abs(strain), words, is_failure, of))

    def break_next_law(self, steel: Material, depth: float, strain: float, words: str) -> None:
        """The same for just those bars whose law is added next."""
        self.end_at(steel, depth, strain, words)
        self.limits[-1] = self.limits[-1]._replace(law=len(self.strains))

    def end_with(self, law: Law, figure: Figure) -> None:
        """End the curve where the top of a figure reaches the end of its law."""
        if law.ending != "spent":
            last, is_failure = law.strain.item(-1), law.ending == "fracture"
            self.end_at(figure, figure.bounds.top, last, law.limit, is_failure)
