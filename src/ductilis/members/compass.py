"""One member under one axial load, bent in direction after direction.

Directions share their principal hinges, and those that are mirror images are solved once.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ductilis.errors import ConvergenceError
from ductilis.geometry.figures import Figure, Oval, Point
from ductilis.hinge.landmarks import at
from ductilis.hinge.segment import Hinge
from ductilis.members.beam import with_deflection
from ductilis.members.bending import Faces
from ductilis.members.cantilever import with_drift
from ductilis.members.case import Case
from ductilis.sections.layout import Layout

_DIGITS = 3  # of a millimetre, to which mirror images must agree
_CLEAR_MOMENT = 0.002  # of f_c A h; nearer its edge than this, the contour is hard to follow


class Bent(NamedTuple):
    """The flexural peak moment [N mm] and ultimate rotation in one direction.

    Attributes:
        deformation: Of the whole member at ultimate, which says what fails first under cycles.
    """

    moment: float
    rotation: float
    deformation: float
    is_lower_bound: bool
    limit: str


class Symmetry(NamedTuple):
    """Which of a section's opposite sides are mirror images, bars and hoops included."""

    left_right: bool
    top_bottom: bool

    def first_like(self, angle: float) -> float:
        """The direction [deg] that stands for this one and its mirror images."""
        angle %= 360
        if self.top_bottom and 90 < angle < 270:
            angle = (180 - angle) % 360
        if self.left_right and angle > 180:
            angle = 360 - angle
        return round(angle, 9) % 360


def symmetry_of(layout: Layout) -> Symmetry:
    """Of a section as it is drawn."""
    geometry, width = layout.geometry, layout.geometry.outline.bounds.width
    parts: list[tuple[object, list[Point]]] = [("outline", _corners(geometry.outline))]
    for hoop in layout.hoops:
        figures = filter(None, (hoop.cage.line, hoop.cage.core))
        parts += [(hoop.ties, _corners(figure)) for figure in figures]
    for layer in layout.layers:
        like = layer.diameter, layer.material, layer.area / len(layer.places), layer.prestrain
        parts.append((like, [(x, layer.depth) for x in layer.places]))

    def seen(mirror: Callable[[float, float], Point]) -> set[object]:
        return {
            (like, round(x, _DIGITS), round(depth, _DIGITS))
            for like, points in parts
            for x, depth in (mirror(*point) for point in points)
        }

    drawn = seen(lambda x, depth: (x, depth))
    return Symmetry(
        left_right=drawn == seen(lambda x, depth: (width - x, depth)),
        top_bottom=drawn == seen(lambda x, depth: (x, layout.depth - depth)),
    )


def _corners(figure: Figure) -> list[Point]:
    if isinstance(figure, Oval):
        box = figure.bounds
        return [(x, depth) for x in (box.left, box.right) for depth in (box.top, box.bottom)]
    return [point for ring in figure.rings() for point in ring]


class Compass:
    """What a case's hinge gives in any direction [deg]: 0 compresses the top, 90 the right."""

    def __init__(self, case: Case, symmetry: Symmetry | None = None) -> None:
        self.case, self.faces = case, Faces(case)
        self.symmetry = symmetry or symmetry_of(self.faces.layout(0))
        self._found: dict[float, Bent | None] = {}

    def __call__(self, angle: float) -> Bent | None:
        """None where no moment along that line lets the section carry its load.

        Raises:
            InputError: The load is beyond the section's axial range.
        """
        found = self._once(angle)
        if found is None and self._surely_encloses_origin(90.0 if angle % 180 == 0 else 0.0):
            raise ConvergenceError(
                f"the solver lost the section's equilibrium at an angle of {angle:g} degrees under "
                f"{self.case.load / 1e3:g} kN"
            )
        return found

    def _surely_encloses_origin(self, angle: float) -> bool:
        """Judged on one line. If so every line meets the contour, and a gap is the solver's."""
        layout, strength = self.faces.layout(0), self.case.member.concrete.strength
        least = _CLEAR_MOMENT * strength * layout.area * layout.depth
        return all((way := self._once(angle + turn)) and way.moment > least for turn in (0, 180))

    def _once(self, angle: float) -> Bent | None:
        angle = self.symmetry.first_like(angle)
        if angle not in self._found:
            self._found[angle] = self._solved(angle)
        return self._found[angle]

    def _solved(self, angle: float) -> Bent | None:
        try:
            hinge = self.faces.hinge(angle)
        except ConvergenceError:
            return None
        response = hinge.response
        if len(response.moment) < 2 and not all(self.symmetry):
            return None  # it fails on its way to that line
        hinge, deformation = self._in_member(hinge)
        return Bent(
            moment=hinge.peak_moment,
            rotation=at(hinge.rotation, response.marks.ultimate),
            deformation=deformation,
            is_lower_bound=response.is_lower_bound,
            limit=response.limit,
        )

    def _in_member(self, hinge: Hinge) -> tuple[Hinge, float]:
        """The hinge with the yield that spreads along its member, and that member's deformation."""
        held = self.case.member.member
        if held.kind == "cantilever":
            hinge, parts = with_drift(hinge, held.moment_span)
        elif held.kind == "beam":
            hinge, parts = with_deflection(hinge, held.length or 0.0, held.moment_span)
        else:
            parts = {"hinge": hinge.rotation}
        total = np.maximum.accumulate(sum(parts.values(), np.zeros(1)))
        return hinge, at(total - total[0], hinge.response.marks.ultimate)
