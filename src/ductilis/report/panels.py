"""The charts of one result, each drawn on axes that it is given."""

from collections.abc import Callable
from itertools import cycle
from typing import Any

import numpy as np

from ductilis.codes.sections import Block
from ductilis.hinge.curvature import cracking_of
from ductilis.hinge.landmarks import at
from ductilis.io.figures import BLUE, COLOURS, GREEN, GREY, ORANGE, PINK, RED, SKY
from ductilis.members.damage import damage_places, moment_curvature
from ductilis.members.kinds import KINDS
from ductilis.members.result import Result
from ductilis.report.directions import each_way, governs, name_of
from ductilis.report.labels import hinge_length_of, quantity
from ductilis.report.state import State

Draw = Callable[[Any, Result, str], None]
_MARKERS = "<>ph8dH"
# One marker means one thing in every panel. Ultimate is a frame, round whatever ends the curve.
_STATES: dict[str, dict[str, Any]] = {
    "cracking": {"marker": "v", "color": SKY},
    "first yield": {"marker": "s", "color": GREEN},
    "yield": {"marker": "D", "color": GREY, "ms": 5},
    "sliding": {"marker": "|", "color": GREY, "ms": 9, "mew": 1.5},
    "spalling": {"marker": "o", "color": ORANGE},
    "peak moment": {"marker": "^", "color": BLUE, "ms": 8, "zorder": 3},
    "peak": {"marker": "^", "color": GREEN, "ms": 8},  # of a prism's or a strut's load
    "stability": {"marker": "P", "color": PINK},
    "bar buckling": {"marker": "X", "color": PINK},
    "wall buckling": {"marker": "*", "color": PINK, "ms": 8},
    "fracture": {"marker": "x", "color": RED, "mew": 1.5},
    "the web fails": {"marker": "1", "color": RED, "ms": 11, "mew": 1.5},
    "ultimate": {"marker": "s", "color": RED, "mfc": "none", "ms": 11, "mew": 1.3},
}


class Chart:
    """Axes that take values in the units of two keys, and show them in the user's."""

    def __init__(self, axes: Any, x_key: str, y_key: str, units: str) -> None:
        self.axes = axes
        self._marks: dict[str, Any] = {}
        x, y = quantity(x_key, 1.0, units), quantity(y_key, 1.0, units)
        self.x_scale, self.y_scale = x.value, y.value
        axes.set(xlabel=x.heading, ylabel=y.heading)
        axes.locator_params(axis="x", nbins=6)

    def line(self, x: Any, y: Any, *form: str, **style: Any) -> None:
        x, y = np.multiply(x, self.x_scale), np.multiply(y, self.y_scale)
        self.axes.plot(x, y, *form, **style)

    def mark(self, name: str, x: float, y: float, *, reverse: str = "") -> None:
        """A state, by its own marker; in black, and named, if in the `reverse` direction."""
        style = _STATES[name] | ({"color": "black"} if reverse else {})
        label = f"{name} in {reverse}" if reverse else name
        self.line([x], [y], ls="", label=label, **{"zorder": 4, "ms": 6, **style})

    def mark_law(self, name: str, x: float, y: float) -> None:
        """A point of a law, by a hollow marker that no state of a member has."""
        place, count = f"{x:.4g} {y:.4g}", len(self._marks)
        if same := self._marks.get(place):
            same.set_label(f"{same.get_label()}, {name}")
            return
        marker, colour = _MARKERS[count % len(_MARKERS)], COLOURS[1 + count % 6]
        self.line([x], [y], marker, color=colour, mfc="white", ms=6, label=name, zorder=3)
        self._marks[place] = self.axes.lines[-1]

    def finish(self) -> None:
        """Start the axes at zero where nothing is negative, and add the legend."""
        axes = self.axes
        if axes.dataLim.x0 >= -1e-6 * axes.dataLim.width:
            axes.set_xlim(left=0)
        if axes.dataLim.y0 >= -1e-6 * axes.dataLim.height:
            axes.set_ylim(bottom=0)
        if count := len(axes.get_legend_handles_labels()[0]):
            columns = 1 if count < 6 else 2
            axes.legend(fontsize=8, ncols=columns, framealpha=0.85, edgecolor="none")


def charts_of(result: Result) -> dict[Draw, str]:
    """What draws each of a result's charts, with its caption."""
    kind = KINDS[result["kind"]]
    charts: dict[Draw, str] = {draw_law: "The concrete's law, with its key points and its block."}
    if kind.bends:
        charts[draw_curvature] = "Moment against curvature, with its equal-area idealisation."
        charts[draw_hinge] = "Moment against rotation."
    if "rotation_rad" not in kind.axes:
        charts[draw_member] = f"The response of the whole {result['kind']}."
    return charts


def draw_law(axes: Any, result: Result, units: str) -> None:
    """The concrete's law with its key points and its strength block, and the cover's law."""
    assembly, data = result._outcome.assembly, result.to_dict()
    law, cover = assembly.law, assembly.cover_law
    is_core = assembly.top > assembly.layout.concrete[0].top
    chart = Chart(axes, "strain", "stress_MPa", units)
    chart.line(law.strain, law.stress, color=BLUE, label="core" if is_core else "concrete")
    if cover:
        chart.line(cover.strain, cover.stress, color=GREY, lw=1, label="cover")
    strength = assembly.specimen.concrete.strength
    block = Block(**data["blocks"]["strength"])
    start, stress = (1 - block.gamma) * block.strain, block.alpha * strength
    axes.fill_between(
        [start, block.strain],
        stress * chart.y_scale,
        color=ORANGE,
        alpha=0.3,
        linewidth=0,
        label=f"block: α = {block.alpha:.3f}, γ = {block.gamma:.3f}",
    )
    for point in law.key_points:
        chart.mark_law(point.name, point.strain, point.stress)
    chart.finish()


def draw_curvature(axes: Any, result: Result, units: str) -> None:
    """Moment against curvature up to ultimate, from the uncracked branch on."""
    ways, keys = each_way(result), ("curvature_per_mm", "moment_kNm")
    chart, own = Chart(axes, *keys, units), ways[0]
    length = hinge_length_of(result, units)
    axes.set_xlabel(f"{axes.get_xlabel()}\npast the peak, a mean over {length}")
    axes.ticklabel_format(axis="x", scilimits=(-3, 3), useMathText=False)
    for way, colour in zip(ways, (BLUE, "black"), strict=False):
        assert way._outcome.hinge is not None
        curve = moment_curvature(way._outcome.hinge)
        label, width = name_of(way) if len(ways) > 1 else None, 1.5 if governs(way) else 1.0
        chart.line(curve[keys[0]], curve[keys[1]], color=colour, lw=width, label=label)
    if plastic := own["plastic_moment_kNm"]:
        corners = 0.0, own["yield_curvature_per_mm"], own["ultimate_curvature_per_mm"]
        chart.line(corners, [0.0, plastic, plastic], "-.", color=RED, lw=0.8, label="equal area")
    _mark_damage(chart, ways, *keys)
    chart.finish()


def draw_hinge(axes: Any, result: Result, units: str) -> None:
    """Moment against rotation, with the secant that defines yield."""
    ways = each_way(result)
    result = ways[0]
    flexural, envelope = result._outcome.flexural, result._outcome.envelope
    chart = Chart(axes, "rotation_rad", "moment_kNm", units)
    axes.set_xlabel("Rotation of the half hinge [rad]")
    if flexural and envelope and envelope.failure:
        whole = flexural.rotation, flexural.moment / 1e6
        chart.line(*whole, ":", color=BLUE, lw=1, label="had shear not failed")
    _draw_curves(chart, ways, "rotation_rad", "moment_kNm")
    if yielding := result["yield_rotation_rad"]:
        corners = [0.0, yielding, result["ultimate_rotation_rad"]]
        peak = result["peak_moment_kNm"]
        if yielding < corners[-1]:
            chart.line(
                corners, [0.0, peak, peak], "--", color=GREY, lw=0.8, label="secant to yield"
            )
    _mark_damage(chart, ways, "rotation_rad", "moment_kNm")
    points = result.to_dict()["key_points"]
    for point in points:
        if point["name"] == "sliding" and not point["closed_form"]:
            chart.mark("sliding", point["rotation_rad"], point["moment_kNm"])
    if closed := [(p["rotation_rad"], p["moment_kNm"]) for p in points if p["closed_form"]]:
        rotations, moments = zip(*closed, strict=True)
        chart.line(rotations, moments, "k+", label="closed forms", zorder=4)
    chart.finish()


def draw_member(axes: Any, result: Result, units: str) -> None:
    """Load against the whole member's deformation."""
    kind = KINDS[result["kind"]]
    x_key, y_key = kind.axes
    chart, ways = Chart(axes, x_key, y_key, units), each_way(result)
    _draw_curves(chart, ways, x_key, y_key)
    if kind.bends:
        _mark_damage(chart, ways, x_key, y_key)
    for key in kind.marks:
        # Yield is that of the member's own direction, and the rest are the worse direction's.
        way = next((way for way in ways if way[key] == result[key]), ways[0])
        if not key.startswith("ultimate"):
            _mark(chart, way, x_key, y_key, key, named=way is not ways[0])
    chart.finish()


def _draw_curves(chart: Chart, ways: list[Result], x_key: str, y_key: str) -> None:
    """Both directions are drawn as positive, so that they can be compared."""
    for way, colour in zip(ways, (BLUE, "black"), strict=False):
        label = name_of(way) if len(ways) > 1 else None
        width = {} if governs(way) else {"lw": 1.0}
        chart.line(way.curve[x_key], way.curve[y_key], color=colour, label=label, **width)


def _mark_damage(chart: Chart, ways: list[Result], x_key: str, y_key: str) -> None:
    """The states of the member's own direction, and the ultimate of each."""
    for way in ways:
        hinge, is_own = way._outcome.hinge, way is ways[0]
        assert hinge is not None
        places = damage_places(hinge) if is_own else {}
        places.pop("loss of strength", None)  # which is ultimate
        for name, place in (places | {"ultimate": hinge.response.marks.ultimate}).items():
            x, y = at(way.curve[x_key], place), at(way.curve[y_key], place)
            if name == "cracking" and x_key == "curvature_per_mm":
                x = min(x, cracking_of(hinge).curvature)  # the end of the uncracked branch
            name = "peak moment" if name == "peak" else name
            chart.mark(name, x, y, reverse="" if is_own else way.member.member.bending)


def _mark(chart: Chart, way: Result, x_key: str, y_key: str, key: str, *, named: bool) -> None:
    """Mark a key's value where the curve reaches it; `named` adds the direction."""
    x, y, place = way.curve[x_key], way.curve[y_key], way[key]
    if place is None or place > x.max() * (1 + 1e-9):
        return
    # Where the curve drops vertically, the mark goes at the top of the drop.
    reached = min(int(np.searchsorted(x, place * (1 - 1e-9))) + 1, len(x))
    name = key.removeprefix("strain_at_").split("_")[0]
    reverse = way.member.member.bending if named else ""
    chart.mark(name, place, float(np.interp(place, x[:reached], y[:reached])), reverse=reverse)


def draw_profiles(axes: Any, state: State, units: str) -> None:
    """Strain, concrete stress and, on a third pair of axes, steel stress over the depth."""
    depth = state.assembly.layout.depth
    keys = ("strain", "concrete_stress_MPa", "bar_and_tube_stress_MPa")
    charts = [Chart(*pair, "depth_mm", units) for pair in zip(axes, keys, strict=False)]
    strains = [state.strain_at(0.0), state.strain_at(depth)]
    charts[0].line([0.0, *strains, 0.0], [0.0, 0.0, depth, depth], color=BLUE)
    for part, colour in zip(state.parts(), cycle((BLUE, GREY, RED, ORANGE)), strict=False):
        chart, depths = charts[2 if part.name == "Tube" else 1], part.depths
        outline = np.pad(part.stresses, 1), np.pad(depths, 1, "edge")
        chart.line(*outline, color=colour, lw=1.2, label=part.name.lower())
    for bars in state.bars():
        charts[2].line([0.0, bars.stress], [bars.depth] * 2, "-o", color=RED, ms=4, markevery=[1])
    for chart in charts:
        chart.axes.axvline(0, color="black", lw=0.6)
        if 0 < state.neutral_axis < depth:
            chart.axes.axhline(state.neutral_axis * chart.y_scale, color=GREY, lw=0.6, ls="--")
        chart.axes.set_ylim(1.02 * depth * chart.y_scale, -0.02 * depth * chart.y_scale)
        chart.axes.locator_params(axis="x", nbins=3)
        chart.axes.label_outer()
        if chart.axes.get_legend_handles_labels()[0]:
            chart.axes.legend(fontsize=8, loc="lower right", edgecolor="none")
