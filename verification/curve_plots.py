"""Predicted curves, drawn over what was measured."""

from collections.abc import Callable

import numpy as np

from data_sets import Test, tests_of
from ductilis.io.figures import BLUE, RED, new_figure
from ductilis.members.result import Result
from measures import NAMED
from plots import save
from predictions import Results, Score

Point = tuple[float | None, float | None]  # None where the test gives only the other value
_LABELS = {
    "strain": "strain",
    "drift": "drift",
    "deflection_mm": "deflection [mm]",
    "stress_MPa": "core's stress [MPa]",
    "load_kN": "load [kN]",
    "shear_kN": "lateral force [kN]",
}


def _stub_points(test: Test) -> list[Point]:
    measured, extra = test.member.measured, test.extra
    points = [(extra["peak_strain"], measured.peak_stress), (extra["fracture"], None)]
    return points + [(at, extra[f"at_{at}"]) for at in (0.02, 0.03) if f"at_{at}" in extra]


def _load_points(test: Test) -> list[Point]:
    measured = test.member.measured
    strain = test.extra.get("strain_at_peak_load") or measured.strain_at_peak_load
    points = [(strain, measured.peak_load)]
    if measured.strain_at_drop:
        points.append((measured.strain_at_drop, measured.drop_level * measured.peak_load))
    return points


def _falling_points(peak: float | None, ultimate: float | None) -> list[Point]:
    return [(None, peak), (ultimate, peak and 0.8 * peak)]


def _drift_points(test: Test) -> list[Point]:
    measured = test.member.measured
    return _falling_points(measured.peak_shear, measured.ultimate_drift)


def _beam_points(test: Test) -> list[Point]:
    measured = test.member.measured
    if test.extra["curve"]:
        return test.extra["curve"]
    return _falling_points(measured.peak_load, measured.ultimate_deflection)


def _grid(
    name: str, tests: list[Test], results: Results, points_of: Callable[[Test], list[Point]], y: str
) -> str:
    rows = -(-len(tests) // 4)
    figure, grid = new_figure(rows, 4, size=(10.8, 2.3 * rows), squeeze=False)
    for axes, test in zip(grid.flat, tests, strict=False):
        curve, points = results[id(test)].curve, points_of(test)
        x = next(key for key in _LABELS if key in curve)
        axes.plot(curve[x], curve[y], color=RED)
        for across, up in points:
            if across is not None and up is not None:
                axes.plot(across, up, "o", color=BLUE, markersize=2 if len(points) > 9 else 5)
            elif across or up:
                line = axes.axvline if across else axes.axhline
                line(across or up, color=BLUE, linestyle=":")
        furthest = max((across for across, _ in points if across), default=None)
        end = 2 * furthest if furthest else 4 * curve[x][curve[y].argmax()]
        end = min(end, 1.08 * max(curve[x][-1], furthest or 0.0))
        highest = max(curve[y].max(), *(up for _, up in points if up))
        axes.set(xlabel=_LABELS[x], ylabel=_LABELS[y], xlim=(0, end), ylim=(0, 1.1 * highest))
        axes.locator_params(nbins=4)
        title = test.member.name
        axes.set_title(title if len(title) < 31 else f"{title[:28]}...", fontsize=8, loc="left")
    for axes in grid.flat[len(tests) :]:
        axes.remove()
    return save(figure, f"{name}-curves")


def figures(held: dict, results: Results) -> dict[str, str]:
    """Each figure's Markdown, by its name in a page's template."""

    def ranked(name: str, count: int, only: Callable[[Test], bool] = lambda _: True) -> list[Test]:
        """Evenly spaced from the most overestimated to the most underestimated."""
        found: Score = held[NAMED[name]]
        tests = [found.tests[i] for i in np.argsort(found.ratios) if only(found.tests[i])]
        return [tests[i] for i in np.linspace(0, len(tests) - 1, count).round().astype(int)]

    def is_old(test: Test) -> bool:
        return "on_force" in test.extra and bool(test.member.measured.peak_shear)

    recorded = [
        test
        for test in tests_of("beam-ductility")
        if test.extra["curve"] and isinstance(results[id(test)], Result)
    ]
    spirals = ranked("spiral-stress-at-0.03", 4)
    spirals += ranked("spiral-fracture", 4, lambda test: "at_0.03" not in test.extra)
    drops = ranked("round-drop-strain", 4) + ranked("square-drop-strain", 4)
    cores = ranked("core-tube-peak-strain", 4) + ranked("core-strut-load", 4)
    with_frp = ranked("frp-bar-stub-load", 4) + ranked("frp-bar-strut-load", 4)
    drawn = {
        "old-columns": (ranked("column-drift", 8, is_old), _drift_points, "shear_kN"),
        "walls": (ranked("wall-drift", 8), _drift_points, "shear_kN"),
        "beams": (ranked("small-beam-deflection", 2) + recorded, _beam_points, "load_kN"),
        "tied-stubs": (spirals + ranked("tied-wall-stress", 4), _stub_points, "stress_MPa"),
        "tube-ductility": (drops, _load_points, "load_kN"),
        "core-loaded-tubes": (cores, _load_points, "load_kN"),
        "frp-bar-columns": (with_frp, _load_points, "load_kN"),
    }
    return {
        f"{name.replace('-', '_')}_curves": _grid(name, tests, results, points, y)
        for name, (tests, points, y) in drawn.items()
    }
