"""An interaction diagram as text and as a figure."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from ductilis.io.figures import BLUE, GREY, ORANGE, RED, new_figure
from ductilis.members.case import OPPOSITE
from ductilis.members.diagram import BALANCED, CURVE_NAMES, DIRECTIONS, OWN_LOAD, Curve
from ductilis.members.interaction import Interaction
from ductilis.report.labels import quantity
from ductilis.report.panels import Chart
from ductilis.report.summary import print_table, print_text, wrapped

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_STYLES: dict[str, dict[str, Any]] = {
    "mechanics": {"color": BLUE, "lw": 1.8},
    "aci_318": {"color": ORANGE, "lw": 1.1, "ls": "--"},
    "en_1992": {"color": GREY, "lw": 1.1, "ls": "-."},
}
_SHORT = {"ultimate_is_lower_bound": "Lower bound", "governing_direction": "Fails first"}


def print_interaction(table: Interaction, bending: str, units: str) -> None:
    """Print each curve's named points, and then a row for each load."""
    curves = {key: table.diagram[key] for key in CURVE_NAMES if table.diagram[key]}
    keys = ["axial_load_kN", *(f"{direction}_moment_kNm" for direction in DIRECTIONS)]
    rows = [
        (CURVE_NAMES[key], name, *(quantity(k, curve[k][place], units).value for k in keys))
        for key, curve in curves.items()
        for place, name in enumerate(curve["point"])
        if name
    ]
    headings = [_two_lines(quantity(key, None, units).heading) for key in keys]
    title = "The codes' curves are nominal: the strengths as given, and no factors."
    print_text("")
    print_table(["Curve", "Point", *headings], rows, title=title)
    for note in table.to_dict(units=units)["diagram"]["result_notes"]:
        print_text(wrapped(f"Note: {note}"))
    print_text("")
    _print_loads(table, curves, bending, units)


def _print_loads(table: Interaction, curves: dict[str, Curve], bending: str, units: str) -> None:
    loads, ours = table["axial_load_kN"], curves["mechanics"]
    columns = {}

    def add(key: str, values: list[Any], label: str = "") -> None:
        column = quantity(key, values, units)
        columns[_two_lines(column._replace(label=label or column.label).heading)] = column.value

    def add_moments(curve: Curve, key: str, label: str) -> None:
        by_load = dict(zip(curve["axial_load_kN"], curve.get(key, ()), strict=False))
        if any(values := [by_load.get(load) for load in loads]):
            add(key, values, label)

    add("axial_load_kN", loads)
    add("peak_moment_kNm", table["peak_moment_kNm"])
    if ours["sagging_moment_kNm"] != ours["hogging_moment_kNm"]:
        other = OPPOSITE[bending]
        add_moments(ours, f"{other}_moment_kNm", f"In {other}")
    for key in list(curves)[1:]:
        add_moments(curves[key], f"{bending}_moment_kNm", CURVE_NAMES[key])
    add_moments(ours, f"{bending}_shear_first_kNm", "Shear first at")
    for key in ("ultimate_rotation_rad", *_SHORT, "failure_mode", "limit"):
        if key in table and (key != "failure_mode" or set(table[key]) != {"flexure"}):
            add(key, table[key], _SHORT.get(key, ""))
    title = "Compression is positive; rotation is that of one end face."
    print_table(list(columns), zip(*columns.values(), strict=True), title=title)


def _two_lines(heading: str) -> str:
    return heading.replace(" [", "\n[") if " [" in heading else heading.replace(" ", "\n", 1)


def interaction_figure(table: Mapping[str, Any], units: str) -> "Figure":
    """The closed diagram beside the ultimate rotation. Plain lists give one open side of it."""
    figure, pair = new_figure(1, 2, size=(11.0, 5.4), sharey=True, width_ratios=(3, 2))
    load = np.array(table["axial_load_kN"])
    moments = Chart(pair[0], "moment_kNm", "axial_load_kN", units)
    rotations = Chart(pair[1], "ultimate_rotation_rad", "axial_load_kN", units)
    rotation = np.array(table["ultimate_rotation_rad"])
    rotations.line(rotation, load, color=BLUE)
    if any(bound := table["ultimate_is_lower_bound"]):
        rotations.line(rotation[bound], load[bound], "k>", label="lower bound")
    if diagram := getattr(table, "diagram", None) or table.get("diagram"):
        _draw_diagram(moments, diagram)
        pair[0].set_xlabel(f"{pair[0].get_xlabel()}: hogging to the left, sagging to the right")
        ours = diagram["mechanics"]
        if OWN_LOAD in ours["point"]:
            level = ours["axial_load_kN"][ours["point"].index(OWN_LOAD)] * moments.y_scale
            pair[0].axhline(level, color="black", lw=0.9, ls=":", label=OWN_LOAD)
            pair[1].axhline(level, color="black", lw=0.9, ls=":")
    else:
        moments.line(table["peak_moment_kNm"], load, color=BLUE)
    pair[0].axvline(0, color="black", lw=0.6)
    for chart in (moments, rotations):
        chart.axes.axhline(0, color="black", lw=0.6)
        chart.finish()
        chart.axes.label_outer()
    if pair[0].get_legend():  # the curves fill the panel
        pair[0].legend(
            fontsize=8, ncols=6, frameon=False, loc="lower center", bbox_to_anchor=(0.5, 1.0)
        )
    pair[1].set_xlabel("Ultimate rotation of the half hinge [rad]")
    figure.suptitle("The member's own half hinge under each axial load", size=11)
    return figure


def _draw_diagram(chart: Chart, diagram: Mapping[str, Any]) -> None:
    balanced = []
    for key, name in CURVE_NAMES.items():
        if not (curve := diagram[key]):
            continue
        load, right, left = curve["axial_load_kN"], *_sides(curve, "moment")
        chart.line([*right, *left[::-1]], load + load[::-1], label=name, **_STYLES[key])
        for side, direction in zip((right, left), DIRECTIONS, strict=True):
            balanced += [
                (side[place], load[place])
                for place, point in enumerate(curve["point"])
                if point in (BALANCED, f"{BALANCED} in {direction}")
            ]
    if balanced:
        moments, loads = zip(*balanced, strict=True)
        chart.line(moments, loads, "ko", ms=4, mfc="white", label=BALANCED)
    ours = diagram["mechanics"]
    if "sagging_shear_first_kNm" in ours:
        cut = np.concatenate(_sides(ours, "shear_first"))
        if not np.isnan(cut).all():
            chart.line(cut, 2 * ours["axial_load_kN"], "x", color=RED, ms=5, label="shear first")


def _sides(curve: Curve, what: str) -> tuple[Any, Any]:
    """Sagging to the right and hogging to the left, with gaps where there is no value."""
    sagging, hogging = (np.array(curve[f"{way}_{what}_kNm"], dtype=float) for way in DIRECTIONS)
    return sagging, -hogging
