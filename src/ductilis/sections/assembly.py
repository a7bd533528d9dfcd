"""Gives each part of a section its law, and lists the strains at which something ends."""

import math

import numpy as np

from ductilis.confinement.specimen import Specimen
from ductilis.geometry import regions
from ductilis.geometry.figures import Figure, Polygon
from ductilis.jit import use_compiled
from ductilis.laws.hao.printed import variant_of
from ductilis.laws.law import Array, Law
from ductilis.laws.registry import build_law, model_named
from ductilis.methods import method_of
from ductilis.methods.method import Method
from ductilis.notes import Notes
from ductilis.records import Record
from ductilis.sections.bar_laws import add_bars
from ductilis.sections.layout import Layout
from ductilis.sections.parts import Limit, Parts, Piece
from ductilis.sections.resultants import Body, body_of
from ductilis.sections.specimens import within
from ductilis.sections.tension_chord import Chord
from ductilis.sections.wall_laws import add_wall

_COVER_STRENGTH = 0.85  # of f_c, in a concentric column: ACI 318-19, 22.4.2.2
_MANY_BANDS = 60  # beyond which compiling pays within one analysis


class Corners(Record):
    """Under a skew neutral axis, the points (side, height) [mm] at which strain may be extreme."""

    outline: Array
    core: Array
    bars: Array


class Assembly(Record):
    """A section that is ready to be loaded.

    Attributes:
        law: Of the confined concrete nearest the compressed face.
        cover_law: Of the concrete outside the ties, if that carries load by a law of its own.
        top: Depth [mm] at which `law` starts.
        names: Of the parts of the concrete, whose laws come first in the body.
        corners: Only where the body has been turned, so that its neutral axis may be skew.
    """

    layout: Layout
    specimen: Specimen
    law: Law
    cover_law: Law | None
    top: float
    chord: Chord | None
    body: Body
    limits: list[Limit]
    names: list[str]
    pieces: list[Piece]
    corners: Corners | None = None

    @property
    def method(self) -> Method:
        return method_of(self.specimen.analysis)


def assemble(
    layout: Layout,
    specimen: Specimen,
    law_name: str,
    chord: Chord | None,
    notes: Notes,
    buckles_at: float = math.inf,
) -> Assembly:
    """The section with its laws, each for the specimen's length.

    Steel bars shed their compression past the strain `buckles_at`.
    """
    parts = Parts(layout.centroid)
    law = build_law(law_name, specimen)
    notes.add(law.warnings)
    cover_law, top = _add_concrete(parts, layout, specimen, law_name, law, notes)
    if specimen.tube and (specimen.tube.composite or law.wall_stress is not None):
        add_wall(parts, layout, specimen, cover_law or law, notes)

    bars = add_bars(parts, layout, specimen, chord, buckles_at)
    if len(layout.concrete) > _MANY_BANDS:
        use_compiled()
    body = body_of(
        parts.regions, bars, parts.strains, parts.stresses, layout.centroid, layout.depth
    )
    return Assembly(
        layout, specimen, law, cover_law, top, chord, body, parts.limits, parts.names, parts.pieces
    )


def _add_concrete(
    parts: Parts, layout: Layout, specimen: Specimen, law_name: str, law: Law, notes: Notes
) -> tuple[Law | None, float]:
    """Returns the cover's law, and the top of the concrete that has `law`."""
    face = specimen.tube.thickness if specimen.tube else 0.0
    is_jacketed = bool(specimen.tube or specimen.wrap or specimen.pressure)
    is_dropped = specimen.is_printed and not is_jacketed and not specimen.cover_curve
    cores, concrete = layout.cores, layout.geometry.concrete
    if (
        not cores
        or (law_name == "tabulated" and not specimen.cover_curve)
        or (is_dropped and not variant_of(specimen).cover_spalls)
    ):
        if specimen.cover_curve:
            notes.warn("ignored-key", "concrete.cover_curve is ignored: the ties enclose no core")
        parts.end_with(law, concrete)
        parts.hosts.append((0.0, layout.depth, parts.add(law.strain, law.stress, [concrete])))
        parts.names.append("Concrete")
        return None, face

    laws = {cores[0].ties: law}
    inside: list[Figure] = []
    for number, hoop in enumerate(cores, 1):
        if (own := laws.get(hoop.ties)) is None:
            own = laws[hoop.ties] = build_law(law_name, within(hoop, specimen, layout))
            notes.add(own.warnings)
        assert hoop.cage.core is not None
        inside.append(hoop.cage.core)
        parts.end_with(own, hoop.cage.line)
        parts.hosts.append((hoop.top, hoop.bottom, parts.add(own.strain, own.stress, inside[-1:])))
        parts.names.append("Core" if len(cores) == 1 else f"Core {number}")
    top, outstands = cores[0].top, _outstands(layout) if is_dropped else []
    if is_dropped and not outstands:
        return None, top

    cover = _cover_law(specimen, law_name)
    strain, stress = cover.strain, cover.stress
    is_hinge = specimen.compression_depth < math.inf
    is_split_off = not (is_jacketed or is_hinge or specimen.cover_curve)
    if is_split_off and method_of(specimen.analysis).is_fitted:
        strain, stress = _split_off(strain, stress)
        cover = cover._replace(strain=strain, stress=stress)
    if is_jacketed:
        parts.end_with(cover, concrete)
    elif stress.item(-1) > 0:  # nothing holds the cover on, so it spalls where its law ends
        strain, stress = np.append(strain, 1.01 * strain[-1]), np.append(stress, 0.0)
    parts.names.append("Cover")
    if is_dropped:
        parts.add(strain, stress, outstands)
    else:
        parts.hosts.append((0.0, layout.depth, parts.add(strain, stress, [concrete], inside)))
    return cover, top


def _split_off(strain: Array, stress: Array) -> tuple[Array, Array]:
    """Without a hinge's bending to hold it on, a cover parts from the ties before it crushes."""
    peak = int(stress.argmax())
    parting = np.interp(_COVER_STRENGTH * stress[peak], stress[: peak + 1], strain[: peak + 1])
    before = strain < parting * (1 - 1e-6)
    return (
        np.append(strain[before], strain[peak:] - strain[peak] + parting),
        np.append(stress[before], _COVER_STRENGTH * stress[peak:]),
    )


def _cover_law(specimen: Specimen, law_name: str) -> Law:
    """The same law without the ties; Hao's if it does not cover that; or the user's own curve."""
    outside = specimen._replace(ties=None)
    if specimen.cover_curve or model_named(law_name).refusal(outside):
        law_name = "tabulated" if specimen.cover_curve else "hao"
        analysis = outside.analysis.model_copy(update={"law_options": None})
        outside = outside._replace(analysis=analysis, curve=specimen.cover_curve)
    return build_law(law_name, outside)


def _outstands(layout: Layout) -> list[Figure]:
    """The concrete that is neither core nor its cover, such as a tee's flanges."""
    concrete = layout.geometry.concrete
    if not isinstance(concrete, Polygon) and [hoop.cage.key for hoop in layout.hoops] == ["ties"]:
        return []
    covered = [
        hoop.cage.line.bounds.inset(
            -layout.side_cover - hoop.cage.diameter / 2, -layout.cover - hoop.cage.diameter / 2
        )
        for hoop in layout.cores
    ]
    left = regions.without(concrete, covered)
    return [left] if left else []
