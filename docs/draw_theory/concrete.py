"""The figures of sliding and confinement. Every curve comes from an analysis."""

import math
from itertools import pairwise

import numpy as np
from pen import CONFINED, MOVED, Pen, arch, chart, corners, panels, point

import ductilis
from ductilis.blocks.reducer import polygon_block
from ductilis.closed_forms import passive
from ductilis.io.figures import BLUE, GREEN, GREY, RED
from ductilis.laws.hao.confined_core import DILATION_ANGLE
from ductilis.materials.constants import FITTED
from ductilis.materials.friction import HIGH_FRICTION, REFERENCE_SLIP, SLIDING_ANGLE

TAN = math.tan(SLIDING_ANGLE)
DOWN = complex(math.sin(SLIDING_ANGLE), -math.cos(SLIDING_ANGLE))  # the way that a block slides
NORMAL = 1j * DOWN  # from the plane into that block
PLAIN = {
    "concrete": {"strength": 45},
    "section": {"shape": "circle", "diameter": 300, "cover": 15},
    "member": {"kind": "prism"},
}
TIED = PLAIN | {"ties": {"diameter": 8, "spacing": 70, "yield_strength": 500}}


def law_of(member, **analysis):
    """Strains in per cent, stresses, and the key points by name."""
    result = ductilis.analyse(member | {"analysis": analysis})
    points = result.to_dict()["stress_strain"]["key_points"]
    named = {each["name"]: (100 * each["strain"], each["stress_MPa"]) for each in points}
    return 100 * result.curve["strain"], result.curve["stress_MPa"], named


def _loads(pen, top, shift=0j):
    pen.pressure(top * 1j + 0.15 + shift, top * 1j + 1.85 + shift, -0.6j, 5)
    pen.pressure(0.15, 1.85, 0.6j, 5)
    for at in (1 + (top + 0.85) * 1j + shift, 1 - 0.85j):
        pen.text(at, r"$\sigma$", colour=BLUE)
    for x, push in ((0.0, 0.5), (2.0, -0.5)):
        pen.text(x - 1.5 * push + 2.7j + (shift.real if x else 0), "$p$", colour=BLUE)


def sliding_wedge():
    figure, axes = panels(4.3, 1, 1, 1.15)
    low, high, rise, top = -1.3 - 1.2j, 3.4 + 6.5j, 2 / TAN, 5.4
    pen = Pen(axes[0], low, high, "(a) A single plane, $n_s = 1$")
    left, right, slip = (top + rise) / 2 * 1j, 2 + (top - rise) / 2 * 1j, 0.4 * DOWN
    pen.shape([0, 2, right, left])
    pen.shape(np.array([left, right, 2 + top * 1j, top * 1j]) + slip, MOVED)
    _loads(pen, top, slip)
    pen.pressure(1j, 4.2j, 0.5, 5)
    pen.pressure(2 + slip.real + 1j, 2 + slip.real + 4.2j, -0.5, 5)
    pen.arrow(1 + 3.6j, 1 + 3.6j + 1.2 * DOWN, RED)
    pen.text(1.55 + 3.25j, "$S$", colour=RED)
    pen.angle(left, -1j, DOWN, 1.3, r"$\alpha$")

    pen = Pen(axes[1], low, high, "(b) A wedge all round, $n_s = 2$")
    middle, out = 1 + top / 2 * 1j, 0.14
    cone = np.array([0, 1 + rise / 2 * 1j, 1 + top / 2 * 1j, top / 2 * 1j - 1, rise / 2 * 1j - 1])
    for side in (1, -1):
        pen.shape(middle + side * cone)
        ring = np.array([0, 1 + rise / 2 * 1j, 1 - rise / 2 * 1j]) + out
        pen.shape(middle + side * ring, MOVED)
        pen.arrow(middle + side * 0.45, middle + side * 1.0, RED)
        face = middle + side * (1 + out)
        pen.pressure(face - 1.6j, face + 1.6j, -0.4 * side, 5)
    _loads(pen, top)

    pen = Pen(axes[2], -1.7 - 1.2j, 3.7 + 6.5j, "(c) Stresses on the sliding block")
    foot, head = 2 + 0.5j, (0.5 + rise) * 1j
    pen.shape([foot, 2 + head, head], MOVED)
    pen.pressure(head + 0.15, head + 1.85, -0.6j, 5)
    pen.text(head + 1 + 0.85j, r"$\sigma$", colour=BLUE)
    pen.pressure(foot + 0.4j, head + 2 - 0.4j, -0.5, 5)
    pen.text(3.05 + 2.55j, "$n_s\\,p$", colour=BLUE)
    centre = (foot + head) / 2
    pen.arrow(centre - 1.3 * NORMAL, centre)
    pen.text(centre - 1.65 * NORMAL, r"$\sigma_N$", colour=BLUE)
    pen.arrow(centre - 0.2 * NORMAL - 0.4 * DOWN, centre - 0.2 * NORMAL - 1.8 * DOWN)
    pen.text(centre - 0.5 * NORMAL - 1.1 * DOWN, r"$\tau$", colour=BLUE)
    pen.angle(foot, 1j, -DOWN, 1.1, r"$\alpha$")
    return figure


def planes():
    figure, axes = panels(3.9, 1.35, 1, 1.2)
    pen = Pen(axes[0], -1.5 - 4.6j, 4.6 + 1.4j, "(a) A plane opens as it slides")
    slip = 4 * DOWN
    moved = slip + 4 * math.tan(DILATION_ANGLE) * NORMAL
    pen.shape([-0.9 * DOWN, 4.9 * DOWN, 4.9 * DOWN - 0.5, -0.9 * DOWN - 0.5], edge="none")
    pen.line([-0.9 * DOWN, 4.9 * DOWN])
    for start, end in ((0j, slip), (slip, moved), (0j, moved)):
        pen.arrow(start, end, RED)
    pen.text(2.6 * DOWN + 0.3 * NORMAL, "$S$", colour=RED)
    pen.text((slip + moved) / 2 + 0.2 - 0.35j, r"$S\,\tan\,\psi$", "left", RED)
    pen.angle(0j, DOWN, moved, 1.2, r"$\psi$")
    pen.guide(0j, -2.6j)
    pen.angle(0j, -1j, DOWN, 1.9, r"$\alpha$")
    pen.guide(0j, moved.real + 0.5)
    pen.guide(moved.real + 0.6j, moved, moved + 0.5)
    pen.guide(0j, 0.6j)
    pen.dimension(moved.real + 0.3, moved + 0.3, r"$S_\mathrm{ax}$", 0.45)
    pen.dimension(0.4j, moved.real + 0.4j, "widening", 0.3j)

    for axis, title, reach in ((axes[1], "(b) Up to the peak", 9), (axes[2], "(c) Past it", 1)):
        pen = Pen(axis, -1.5 - 0.4j, 3.5 + 0.9 * (reach == 1) + 7.4j, title)
        pen.shape(corners(0j, 2 + 7j))
        for k in range(-4, 5):
            heights = np.clip([3.5 + 1 / TAN + k * 1.1, 3.5 - 1 / TAN + k * 1.1], 0, 7)
            ends = 1 - (heights - 3.5 - k * 1.1) * TAN + 1j * heights
            pen.line(ends, *((RED, 1.6) if abs(k) <= reach else (GREY, 0.5)))
    pen.dimension(-0.4, -0.4 + 7j, "$L$", -0.35)
    pen.note(2.4 + 4.4j, "a band\ngoes on\nsliding", 1.5 + 3.57j)
    return figure


def confined_law():
    figure, axes = panels(3.7, 1, 1.25)
    left = chart(axes[0], "slip $S$ [mm]", r"stress $\sigma$ [MPa]", "(a) At a constant pressure")
    slips, clamping = np.linspace(0, 10, 60), 5.0
    peak = passive.sliding_strength(45.0, clamping, HIGH_FRICTION, SLIDING_ANGLE)
    rest = passive.residual_stress(clamping, FITTED.residual_friction, SLIDING_ANGLE)
    stress = [passive.softened_stress(slip, REFERENCE_SLIP, peak, rest) for slip in slips]
    left.plot(slips, stress)
    left.fill_between(slips, rest, stress, color=MOVED)
    left.fill_between(slips, rest, color=CONFINED)
    left.text(0.3, 23, "cohesion")
    left.text(0.3, 7, "friction")
    point(left, 0, peak, r"$\sigma_p$", (8, 4))
    left.text(9.9, rest - 4.5, r"$\sigma_r$", ha="right")
    point(left, REFERENCE_SLIP, np.interp(REFERENCE_SLIP, slips, stress), "$S = S_0$", (7, 6))
    left.set(xlim=(0, 10), ylim=(0, 70))

    right = chart(
        axes[1], r"strain $\varepsilon$ [%]", "", "(b) In a tied core, over three lengths"
    )
    right.plot(*law_of(PLAIN, gauge_length=600)[:2], "--", color=GREY, label="no ties, 600 mm")
    for length, colour in ((300, GREEN), (1200, RED), (600, BLUE)):
        strain, stress, named = law_of(TIED, gauge_length=length)
        right.plot(strain, stress, color=colour, label=f"$L$ = {length} mm")
    point(right, *named["peak"], r"sliding starts: $\varepsilon_{cc}$, $\sigma_p$", (6, 10))
    point(right, *named["end"], "ties break", (0, -12))
    handles, labels = right.get_legend_handles_labels()
    order = (1, 3, 2, 0)
    right.legend([handles[i] for i in order], [labels[i] for i in order], frameon=False)
    right.set(xlim=(0, None), ylim=(0, 70))
    return figure


def published_law():
    figure, axes = panels(3.5, 1, 1)
    ties = {"diameter": 8, "spacing": 50, "yield_strength": 400}
    square = {"shape": "rectangle", "width": 300, "depth": 300, "cover": 15}
    tube = {"thickness": 1.5, "yield_strength": 275}
    members = {
        "(a) A tied prism": PLAIN | {"section": square, "ties": ties},
        "(b) A filled tube": PLAIN
        | {"section": {"shape": "circle", "diameter": 300}, "tube": tube},
    }
    for axis, (title, member) in zip(axes, members.items(), strict=True):
        chart(axis, r"strain $\varepsilon$ [%]", r"stress $\sigma$ [MPa]", title)
        strain, stress, named = law_of(member, method="published")
        axis.plot(strain, stress)
        for place in set(named.values()):
            names = ", ".join(name for name in named if named[name] == place)
            offset = {"A": (-4, 9), "K": (0, 11), "C": (0, 11)}.get(names[0], (8, 0))
            point(axis, *place, names.replace("limit", "$S$ = 5 mm"), offset)
        axis.set(xlim=(0, 1.35 * strain[-1]), ylim=(0, 60))
    return figure


def arching():
    figure, axes = panels(4.0, 1, 1.1)
    pen = Pen(axes[0], -1.5 - 0.9j, 5.7 + 5.3j, "(a) Elevation")
    pen.shape(corners(-0.4 + 0j, 4.4 + 5j), edge="none")
    levels, tie = (0.3, 1.75, 3.2, 4.65), 0.07
    for low, high in pairwise(levels):
        low, high = (low + tie) * 1j, (high - tie) * 1j
        pen.shape([*arch(high, low), *arch(4 + low, 4 + high)], CONFINED, BLUE, linewidth=0.9)
    for x in (-0.4, 4.4):
        pen.line([x, x + 5j])
    for level in levels:
        pen.shape(corners((level - tie) * 1j, 4 + (level + tie) * 1j), "black")
    pen.text(2 + 2.47j, "confined")
    pen.dimension(-0.8 + 1.75j, -0.8 + 3.2j, "$s$", -0.3)
    pen.dimension(4.8 + (1.75 + tie) * 1j, 4.8 + (3.2 - tie) * 1j, "$s_c$", 0.35)
    for level in (1.75, 3.2):
        pen.guide(-1 + level * 1j, level * 1j)
    for level in (1.75 + tie, 3.2 - tie):
        pen.guide(4 + level * 1j, 5 + level * 1j)
    pen.dimension(-0.3j, 4 - 0.3j, "$b_c$", -0.3j)
    pen.note(4.6 + 4j, "arch", 3.67 + 3.92j)

    pen = Pen(axes[1], -1.5 - 1.3j, 6.4 + 4.9j, "(b) Plan, at a tie")
    pen.shape(corners(-0.4 - 0.4j, 4.4 + 4.4j))
    places, bar = (0.17, 2.0, 3.83), 0.13
    ring = [*(x + 0j for x in places), *(4 + 1j * y for y in places)]
    ring += [4 + 4j - each for each in ring]
    outline = []
    for face in range(4):
        for start, end in pairwise(ring[3 * face : 3 * face + 3]):
            gap = bar * (end - start) / abs(end - start)
            outline += list(arch(start + gap, end - gap))
    pen.shape(outline, CONFINED, BLUE, linewidth=0.9)
    pen.shape(corners(0j, 4 + 4j), "none", linewidth=2.2)
    for leg in ([2.17, 2.17 + 4j], [1.83j, 4 + 1.83j]):
        pen.line(leg, width=1.6)
    for centre in {complex(x, y) for x in places for y in places} - {2 + 2j}:
        pen.dot(centre, bar)
    pen.text(1.15 + 2.7j, "confined")
    pen.dimension(0.3 + 4.6j, 1.87 + 4.6j, "$w_i$", 0.22j)
    for x in (0.3, 1.87):
        pen.guide(x + 3.85j, x + 4.75j)
    pen.dimension(-0.7j, 4 - 0.7j, "$b_c$", -0.3j)
    pen.dimension(-0.7 + 0j, -0.7 + 4j, "$d_c$", -0.35)
    pen.note(4.7 + 2.9j, "not confined", 3.85 + 2.9j)
    pen.note(4.7 + 1.2j, "held bar", 3.9 + 1.95j)
    pen.note(4.7 + 0.3j, "cover", 4.2 + 0.3j)
    return figure


def tube_wall():
    figure, (axis,) = panels(3.3, 1)
    chart(axis, r"strain $\varepsilon$ [%]", "stress over its own strength")
    wall = {"thickness": 6, "yield_strength": 350}
    member = PLAIN | {"section": {"shape": "circle", "diameter": 300}, "tube": wall}
    law = ductilis.analyse(member)._outcome.assembly.law
    axis.plot(100 * law.strain, law.stress / 45, label=r"the core, $\sigma / f_c$")
    axis.plot(100 * law.strain, law.wall_stress / 350, label=r"the wall along its axis, over $f_y$")
    axis.axhline(1, color=GREY, linewidth=0.7, linestyle="--")
    axis.set(xlim=(0, 4), ylim=(0, 1.9))
    axis.legend(frameon=False, loc="lower right", ncols=2)
    return figure


def stress_block():
    figure, (axis,) = panels(3.3, 1)
    chart(axis, r"strain $\varepsilon$ [%]", r"stress $\sigma$ [MPa]")
    strain, stress, _ = law_of(TIED)
    kept = strain < 0.85
    top = strain[kept][-1]
    block = polygon_block(zip(strain[kept], stress[kept], strict=True), 45.0)
    start, height = (1 - block.gamma) * top, block.alpha * 45
    axis.plot(strain, stress)
    axis.fill_between(strain[kept], stress[kept], color=CONFINED)
    axis.plot([start, start, top, top], [0, height, height, 0], color=RED)
    point(
        axis,
        (start + top) / 2,
        height / 2,
        "the same area $A$, and\nits centroid at $Q / A$",
        (8, 0),
    )
    heads = {"arrowstyle": "<|-|>", "color": GREY, "shrinkA": 0, "shrinkB": 0, "linewidth": 0.7}
    axis.annotate("", (start, 7), (top, 7), arrowprops=heads)
    axis.text((start + top) / 2, 9, r"$\gamma\,\varepsilon_\mathrm{top}$", ha="center")
    axis.annotate("", (top + 0.025, 0), (top + 0.025, height), arrowprops=heads)
    axis.text(top + 0.04, height / 2, r"$\alpha\,f_c$")
    axis.set_xticks([0, 0.25, 0.5, top], ["0", "0.25", "0.5", r"$\varepsilon_\mathrm{top}$"])
    axis.set(xlim=(0, 1.1), ylim=(0, 65))
    return figure


FIGURES = sliding_wedge, planes, confined_law, published_law, arching, tube_wall, stress_block
