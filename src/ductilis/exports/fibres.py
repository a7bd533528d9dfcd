"""A fibre section for OpenSees, with the laws of the analysis. Tested with openseespy 3.7.1."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from ductilis.exports.header import Units, commented, consistent, origin_of
from ductilis.exports.opensees import INNER_TAG, Script, Words, number
from ductilis.geometry.figures import Figure
from ductilis.hinge.landmarks import at
from ductilis.laws.law import Array
from ductilis.materials.concrete import POISSON
from ductilis.members.result import Result, polyline_of
from ductilis.sections import resultants as rows
from ductilis.sections.assembly import Assembly
from ductilis.sections.turning import Frame, moments_of

_ROWS, _COLUMNS = 48, 16
_FAR = 10.0  # a strain that nothing reaches; the material would extend its last slope
_BEYOND = 1.001  # so that a push to the very end does not break a bar

Table = tuple[Array, Array]  # strain and stress [MPa], with compression positive
Fibre = tuple[float, float, float, int]  # height, side [mm], area [mm2] and material


def section_script(result: Result, units: Units, tag: int, *, in_tcl: bool) -> str:
    """The materials, numbered from `tag`, and then the section of that tag."""
    outcome, units = result._outcome, consistent(units)
    assembly, hinge = outcome.assembly, outcome.flexural or outcome.hinge
    layout = assembly.layout
    frame = (hinge and hinge.frame) or Frame(layout.geometry.outline, (0.0, -1.0))
    laws = sorted({piece.law for piece in assembly.pieces})
    materials = [
        _material(tag + i, polyline_of(assembly, law), units) for i, law in enumerate(laws)
    ]
    names = [*(name.lower() for name in assembly.names), "the tube's wall"]
    names += ["what that wall sheds by buckling"] * len(laws)
    key = [f"{tag + i} is {name}" for i, name in enumerate(names[: len(laws)])]
    fibres = [(*f, tag + i) for i, law in enumerate(laws) for f in _mesh(assembly, law, frame)]
    bars, own = _bars(assembly, frame, units, tag + len(laws))
    if bars:
        key.append(f"those from {tag + len(laws)} to {max(bar[3] for bar in bars)} are the steel")

    comments = [
        origin_of(result),
        f"Section {tag}, in {units.force}, {units.length} and {units.stress}, for a 2D or a 3D "
        "model. Its y runs from the gross centroid to the side that the analysis compresses, so "
        f"a positive curvature about z is the member's own. Of the materials, {'; '.join(key)}.",
        "The laws are those of the analysis, point for point, for that direction. Concrete has no "
        "tension, and bars have any tension stiffening and prestrain, less any concrete that "
        "they displace. Each unloads along its own curve, so use them for a push, not for cycles. "
        "GJ is only a rough elastic value.",
    ]
    if hinge:
        response = hinge.response
        ultimate = at(response.curvature, response.marks.ultimate) / units.of("length")
        comments.append(
            f"The laws hold for a hinge {units.text('length', hinge.length)} long, under "
            f"{units.text('force', hinge.load / 1e3)} of axial compression: give the softening "
            f"integration point that length. STOP AT A CURVATURE OF {ultimate:.4g} "
            f"1/{units.length}, where {response.limit}: the fibres do not know every limit, and "
            "know nothing of shear or bar pull-out."
        )
        if hinge.gain != 1:
            comments.append(
                f"The result's moments are {hinge.gain:.4g} times this section's, since they are "
                "those at the fixed end, and the section that fails lies a little away from it."
            )
    script = Script(
        "A fibre section for OpenSees",
        commented(comments, result["warnings"], units),
        materials + own,
    )
    size, torsion = units.of("length"), _torsion(assembly, frame) * units.of("force") / 1e3
    stiffness = number(torsion * size**2)
    cells = [
        (number(round(y, 4) * size), number(round(z, 4) * size), number(area * size**2), str(its))
        for y, z, area, its in (*fibres, *bars)
    ]
    if in_tcl:
        head = f"section Fiber {tag} -noCentroid -GJ {stiffness} {{"
        lines = [head, *(f"    fiber {' '.join(cell)}" for cell in cells), "}"]
    else:
        head = f'ops.section("Fiber", {tag}, "-noCentroid", "-GJ", {stiffness})'
        lines = [head, *(f"ops.fiber({', '.join(cell)})" for cell in cells)]
    return "\n".join([script.tcl() if in_tcl else script.python(), *lines]) + "\n"


def _material(tag: int, table: Table, units: Units) -> list[Words]:
    """With tension positive, and level beyond both ends."""
    strain, stress = -table[0][::-1], -table[1][::-1] * units.of("stress")
    distinct = np.append(True, np.diff(strain) > 1e-8 * np.abs(strain[1:]) + 1e-12)
    strain, stress = strain[distinct], stress[distinct]
    # OpenSees takes its first stiffness from the piece at zero strain, which must not be the
    # level one of cracked concrete.
    if strain[-1] == 0:
        strain, stress = (
            np.append(strain, -1e-6 * strain[-2]),
            np.append(stress, -1e-6 * stress[-2]),
        )
    return [
        ["ElasticMultiLinear", tag],
        ["-strain", -_FAR, *strain.tolist(), _FAR],
        ["-stress", *np.pad(stress, 1, "edge").tolist()],
    ]


def _mesh(assembly: Assembly, law: int, frame: Frame) -> Iterator[tuple[float, float, float]]:
    """What a grid cuts from the figures of one law. Rows are thinner near the faces."""
    import shapely

    kept, removed = (
        shapely.union_all(
            [_shape(p.figure, frame) for p in assembly.pieces if (p.law, p.is_removed) == (law, no)]
        )
        for no in (False, True)
    )
    left, bottom, right, top = _shape(assembly.layout.geometry.outline, frame).bounds
    heights = bottom + (top - bottom) * (1 - np.cos(np.linspace(0, np.pi, _ROWS + 1))) / 2
    grid = [
        shapely.box(start, low, end, high)
        for low, high in pairwise(heights)
        for start, end in pairwise(np.linspace(left, right, _COLUMNS + 1))
    ]
    for cell in shapely.intersection(grid, kept.difference(removed)):
        if cell.area > 1e-9 * assembly.layout.area:
            yield cell.centroid.y, cell.centroid.x, cell.area


def _shape(figure: Figure, frame: Frame) -> Any:
    import shapely

    rings = [shapely.Polygon(ring) for ring in frame.rings(figure)]
    solids, holes = ([r for r in rings if r.exterior.is_ccw == is_solid] for is_solid in (1, 0))
    return shapely.union_all(solids).difference(shapely.union_all(holes))


def _bars(
    assembly: Assembly, frame: Frame, units: Units, tag: int
) -> tuple[list[Fibre], list[list[Words]]]:
    """A fibre for each bar and tendon, and their materials from `tag` on."""
    fibres: list[Fibre] = []
    materials: list[list[Words]] = []
    tags: dict[tuple[int, int, float], int] = {}
    row = 0
    for layer in assembly.layout.layers:
        law, host = (int(assembly.body.bars[row, i]) for i in (rows.BAR_LAW, rows.HOST_LAW))
        row += len(layer.places) if assembly.corners else 1  # a turned body lists each bar
        if (like := (law, host, layer.prestrain)) not in tags:
            own = tags[like] = tag + len(tags)
            strain, stress = polyline_of(assembly, law)
            strain = strain + layer.prestrain
            breaks = -strain.item(0) / (2 if layer.material.frp else 1)  # FRP's law runs on
            if host >= 0:
                concrete = polyline_of(assembly, host)
                both = np.union1d(strain, concrete[0])
                strain, stress = both, np.interp(both, strain, stress) - np.interp(both, *concrete)
            materials.append(_material(own + INNER_TAG, (strain, stress), units))
            materials.append([["MinMax", own, own + INNER_TAG, "-max", _BEYOND * breaks]])
        for side, height in frame.points([(x, layer.depth) for x in layer.places]).tolist():
            fibres.append((height, side, layer.area / len(layer.places), tags[like]))
    return fibres, materials


def _torsion(assembly: Assembly, frame: Frame) -> float:
    """G J [N mm2] by Saint-Venant's approximation for solid sections, J = A^4 / (40 I_p)."""
    moments = moments_of(frame.rings(assembly.layout.geometry.outline))
    constant = moments[0, 0] ** 4 / (40 * (moments[1, 1] + moments[2, 2]))
    return float(assembly.specimen.concrete.modulus / (2 * (1 + POISSON)) * constant)
