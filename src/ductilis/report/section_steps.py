"""The equilibrium of the section at one state, worked again without the solver."""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ductilis.closed_forms.blocks import side_integrals
from ductilis.closed_forms.statics import band_resultants
from ductilis.io.figures import new_figure
from ductilis.laws.law import Array
from ductilis.members.result import polyline_of
from ductilis.report.items import Chapter, Item, Table, Text, equation, figure_picture, values_table
from ductilis.report.panels import draw_profiles
from ductilis.report.state import Part, State
from ductilis.sections import resultants as rows
from ductilis.sections.assembly import Assembly

_STRIPS = 14
_WALL = (
    "The wall yields under its axial and hoop stresses together (von Mises), so its axial law in "
    "compression is found with the core's. Where it buckles locally, only its effective width "
    "counts."
)
_LAYER = ("Depth [mm]", "Area [mm²]", "Strain", "Stress [MPa]")
_BAR_HEADINGS = (*_LAYER, "Concrete displaced [MPa]", "Force [kN]")


def equilibrium_chapter(state: State, units: str, is_first: bool) -> Chapter:
    """The profile, the force of each part by a second route, and their sums."""
    layout, parts, bars = state.assembly.layout, state.parts(), state.bars()
    has_steel = bool(bars) or parts[-1].name == "Tube"
    figure, axes = new_figure(1, 2 + has_steel, size=(7.4, 2.7), sharey=True)
    draw_profiles(axes, state, units)
    caption = f"Strain and stress over the depth at {state.name}. Compression is positive."
    items: list[Item] = [figure_picture(figure, caption, wide=True)]
    profile = [("Strain at the centroid, ε_g", state.strain, "", "the solver")]
    if state.curvature:
        profile += [
            ("Curvature, φ", state.curvature, "1/mm", "the solver"),
            ("Strain at the top", state.strain_at(0.0), "", "ε_g + φ × depth of the centroid"),
            ("Neutral axis depth", state.neutral_axis, "mm", "that strain / φ"),
        ]
    items.append(values_table("The profile to be checked", profile))
    if state.curvature:
        items += _concrete_and_wall(state, parts, is_first)
    if is_first and parts[-1].name == "Tube":
        law = polyline_of(state.assembly, parts[-1].regions[0, rows.REGION_LAW])
        points = list(zip(law[0].tolist(), law[1].tolist(), strict=True))
        caption = "The wall's axial law, before any loss to local buckling"
        if state.assembly.law.wall_stress is not None:
            items.append(Text(_WALL))
        items.append(Table(caption, ("Strain", "Stress [MPa]"), points))
    if bars:
        if is_first:
            items += _bar_laws(state.assembly)
        items.append(Table("Bars", _BAR_HEADINGS, [(*layer, layer.force / 1e3) for layer in bars]))

    sums = [(part.name, part.force, part.moment) for part in parts]
    for layer in bars:
        moment = layer.force * (layout.centroid - layer.depth)
        sums.append((f"Bars at {layer.depth:.4g} mm", layer.force, moment))
    table: list[tuple[object, ...]] = [
        (name, force / 1e3, moment / force if force else None, moment / 1e6)
        for name, force, moment in sums
    ]
    force, moment = sum(row[1] for row in sums), sum(row[2] for row in sums)
    table.append(("Sum", round(force / 1e3, 3), None, round(moment / 1e6, 6)))
    headings = ("Part", "Force [kN]", "Lever above the centroid [mm]", "Moment [kNm]")
    items.append(Table("Equilibrium: the forces add up to the axial load", headings, table, 1))
    if not state.curvature:
        uniform = [(p.name, p.area, p.force / p.area, p.force / 1e3) for p in parts]
        headings = ("Part", "Area [mm²]", "Mean stress [MPa]", "Force [kN]")
        items.insert(2, Table("Each part at that strain", headings, uniform))
    return Chapter(f"Equilibrium at {state.name}", items)


def _concrete_and_wall(state: State, parts: list[Part], is_first: bool) -> list[Item]:
    """Rectangles of concrete exactly, from their law's integrals; other shapes in strips."""
    items: list[Item] = []
    bands, steps = [], []
    for part in parts:
        if part.name == "Tube" or part.regions[:, [rows.RADIUS, rows.TAPER]].any():
            items += [_strips(state, part)] if part.area > 0 else []
            continue
        for top, bottom, width, _, _, _, law in part.regions.tolist():
            high, low = (max(state.strain_at(depth), 0.0) for depth in (top, bottom))
            if high > 0:
                integrals = _integrals(*polyline_of(state.assembly, law), low, high)
                profile = width, state.curvature, state.strain, *integrals
                steps.append(equation("The first band", band_resultants, *profile))
                force, moment = steps[-1].values
                name = f"{part.name}, {top:.4g} to {bottom:.4g} mm"
                bands.append((name, width, high, low, *integrals, force / 1e3, moment / 1e6))
    if not bands:
        return items
    headings = ["Band", "b [mm]", "Top strain", "Bottom strain", "A [MPa]", "Q [MPa]"]
    items.insert(0, Table("Concrete", [*headings, "Force [kN]", "Moment [kNm]"], bands))
    if is_first:
        words = (
            "Concrete carries no tension. For each band, read A and Q from its law's table at the "
            "strains of its top and bottom, adding the part of a side as for the block, and take "
            "the differences. A negative width takes the core out of the cover."
        )
        items[:0] = [Text(words), steps[0]]
    return items


def _integrals(strain: Array, stress: Array, low: float, high: float) -> tuple[float, float]:
    corners = [low, *strain[(strain > low) & (strain < high)].tolist(), high]
    points = zip(corners, np.interp(corners, strain, stress).tolist(), strict=True)
    sides = [side_integrals(*start, *end) for start, end in pairwise(points)]
    return sum(side[0] for side in sides), sum(side[1] for side in sides)


class _Strip(NamedTuple):
    """A slice of a part, taken at the stress of its centroid, and how far that is from exact."""

    top: float
    bottom: float
    depth: float
    area: float
    force: float
    miss: float


def _strip(state: State, part: Part, top: float, bottom: float) -> _Strip:
    regions = part.regions.copy()
    for column, depth in ((rows.TOP, top), (rows.BOTTOM, bottom)):
        regions[:, column] = np.clip(depth, part.regions[:, rows.TOP], part.regions[:, rows.BOTTOM])
    body = state.assembly.body._replace(regions=regions, bars=state.assembly.body.bars[:0])
    pieces = []
    for high, low, width, centre, radius, taper, law in regions.tolist():
        upper, lower = (
            rows.moments_of_area(centre - edge, width, radius, taper) for edge in (high, low)
        )
        area = upper[0] - lower[0]
        pieces.append((int(law), area, area * centre - upper[1] + lower[1]))
    # Further laws only take stress away from the same area, as local buckling does.
    area, first_moment = np.sum([piece[1:] for piece in pieces if piece[0] == pieces[0][0]], 0)
    depth = first_moment / area if area > 1e-6 else top
    strain = state.strain_at(depth)
    force = sum(own * rows.stress_at(body, law, strain)[0] for law, own, _ in pieces)
    exact, moment, _, _ = rows.resultants(body, state.strain, state.curvature, state.plastic)
    miss = abs(force - exact) + abs(force * (body.centroid - depth) - moment) * 2 / body.depth
    return _Strip(top, bottom, float(depth), float(area), float(force), miss)


def _strips(state: State, part: Part) -> Table:
    """Halves whichever strip misses most, so that a few come near the exact integral."""
    top, bottom = part.depths[0], part.depths[-1]
    edges = np.unique([top, np.clip(state.neutral_axis, top, bottom), bottom]).tolist()
    if part.name != "Tube":
        edges = edges[:2]
    strips = [_strip(state, part, *pair) for pair in pairwise(edges)]
    while len(strips) < _STRIPS:
        worst = max(strips, key=lambda strip: (strip.miss, strip.bottom - strip.top))
        strips.remove(worst)
        halves = pairwise((worst.top, (worst.top + worst.bottom) / 2, worst.bottom))
        strips += [_strip(state, part, *pair) for pair in halves]
    centroid = state.assembly.layout.centroid
    table: list[tuple[Any, ...]] = [
        (
            f"{top:.4g} to {bottom:.4g}",
            *(depth, area, state.strain_at(depth), force / area),
            *(force / 1e3, force * (centroid - depth) / 1e6),
        )
        for top, bottom, depth, area, force, _ in sorted(strips)
        if area > 1e-6
    ]
    table.append(("Sum", *[""] * 4, *(sum(row[i] for row in table) for i in (-2, -1))))
    table.append(("Exact", *[""] * 4, part.force / 1e3, part.moment / 1e6))
    headings = ("Strip [mm]", "Centroid [mm]", *_LAYER[1:], "Force [kN]", "Moment [kNm]")
    return Table(f"{part.name}, in strips as a check on the exact integral", headings, table, 2)


def _bar_laws(assembly: Assembly) -> list[Item]:
    bars = assembly.body.bars
    table = []
    for law in dict.fromkeys(bars[:, rows.BAR_LAW].tolist()):
        layer = assembly.layout.layers[int(np.flatnonzero(bars[:, rows.BAR_LAW] == law)[0])]
        strain, stress = polyline_of(assembly, law)
        name = "tendon" if layer.prestrain else f"{layer.diameter:g} mm bars"
        table.append((f"{name}: strain", *strain.tolist()))
        table.append(("stress [MPa]", *stress.tolist()))
    longest = max(map(len, table))
    words = (
        "A bar's stress at a crack follows the mean strain along it by these straight lines. A bar "
        "whose strain has turned back since it yielded has unloaded elastically, and lies "
        "inside. A law that falls in compression is that of a buckled bar."
    )
    padded = [(*row, *[""] * (longest - len(row))) for row in table]
    return [Text(words), Table("The bars' laws", (), padded, digits=4)]
