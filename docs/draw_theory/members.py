"""The figures of bars, hinges and members. Every curve comes from an analysis."""

import cmath
import tomllib
from pathlib import Path

import numpy as np
from concrete import TAN, TIED, law_of
from pen import CONFINED, MOVED, Pen, chart, corners, panels, point

import ductilis
from ductilis.closed_forms import hinge as hinge_forms
from ductilis.closed_forms import partial_interaction as slipping
from ductilis.hinge.landmarks import ULTIMATE, YIELD_SECANT
from ductilis.io.figures import BLUE, GREY, RED
from ductilis.materials.friction import SLIDING_ANGLE

COLUMN = tomllib.loads((Path(__file__).parents[2] / "examples/column.toml").read_text("utf-8"))


def slip_at_a_crack():
    figure, (axis,) = panels(4.9, 1)
    pen = Pen(axis, -7.6 - 6.1j, 7.6 + 2.1j)
    half, gap = 4.0, 0.22
    pen.shape(corners(-half + gap - 0.9j, half - gap + 0.9j))
    for side in (1, -1):
        pen.shape(side * np.array(corners(half + gap - 0.9j, half + 1.3 + 0.9j)))
        pen.arrow(side * 5.7 + 0j, side * 6.8 + 0j, width=2)
        pen.text(side * 7.1 + 0j, "$P$", colour=BLUE)
        pen.guide(side * half - 1j, side * half - 5.6j)
        for x, size in ((3.6, 0.85), (2.5, 0.6), (1.5, 0.38)):
            for y in (0.27j, -0.27j):
                pen.arrow(side * x + y, side * (x - size) + y, width=1.0)
    pen.shape(corners(-5.6 - 0.09j, 5.6 + 0.09j), "black", zorder=3)
    pen.text(-2.3 + 0.6j, r"bond $\tau$ on the bar", colour=BLUE)
    pen.dimension(-half + 1.5j, half + 1.5j, "$S_{cr}$", 0.3j)
    pen.dimension(-1.3j, half - 1.3j, "$L$", -0.28j)
    pen.note(4.8 + 1.5j, r"crack, $2\Delta$ wide", half + 0.7j)
    pen.guide(0.9j, -5.6j)

    assembly = ductilis.analyse(COLUMN)._outcome.assembly
    chord, concrete = assembly.chord, assembly.specimen.concrete
    steel, around = chord.stiffness, concrete.modulus * chord.concrete_area
    beta = slipping.bond_compliance(chord.perimeter, steel, around)
    decay = slipping.bond_decay(beta, chord.bond / chord.peak_slip) * chord.crack_spacing / 2
    x = np.linspace(-1, 1, 81)
    slip = np.sinh(decay * x) / np.sinh(decay)
    force = (np.cosh(decay * x) / np.cosh(decay) / steel + 1 / around) / (1 / steel + 1 / around)
    lost = (1 - force) / (1 - force.min())
    pen.shape([-half - 2.9j, *(half * x + 0.9j * slip - 2.9j), half - 2.9j], MOVED, RED)
    pen.text(-4.3 - 2.9j, "slip of the bar", "right")
    pen.text(4.2 - 2.0j, r"$\Delta$", "left", RED)
    curve = half * x + 1j * (-5.6 + 1.1 * lost)
    pen.shape(curve, CONFINED, BLUE)
    pen.text(-4.3 - 5.1j, "tension that bond\nhands to the concrete", "right")
    return figure


def half_hinge():
    figure, (axis,) = panels(3.9, 1)
    pen = Pen(axis, -2.2 - 1.6j, 15.2 + 5.6j)
    length, depth, zone, bars, turn = 5.4, 4.4, 2.0, 0.5, 0.17
    strain, stress, _ = law_of(TIED)
    onset, top = 0.25, 1.0  # per cent
    wedge = hinge_forms.wedge_length(zone, top, onset, SLIDING_ANGLE)
    axis_at = (depth - zone) * 1j
    head, foot = length - turn * zone + depth * 1j, length + turn * (depth - zone) + 0j
    pen.shape([0j, foot, head, depth * 1j])
    pen.shape([depth * 1j, wedge + depth * 1j, (depth - wedge * TAN) * 1j], MOVED, RED)
    pen.angle(wedge + depth * 1j, -1 - 1e-9j, -1 - TAN * 1j, 1.2, r"$\alpha$")
    pen.text(0.55 + 4.05j, "wedge")
    pen.shape([0j, 0.2 + 0j, axis_at], "white", linewidth=0.8)
    pen.crack(length / 1.5 + 0.15 + 0j, length / 1.5 + axis_at, 0.35)
    pen.line([bars * 1j, length + turn * (depth - zone - bars) + bars * 1j], width=3)
    pen.line([-1.3j, 5.3j], GREY, 0.8, "-.")
    pen.guide(length - 1.3j, length + 5j)
    pen.guide(axis_at - 0.9, axis_at + 14.2)
    pen.angle(length + axis_at, -1j, foot - length - axis_at, 2.75, "")
    pen.line([foot, foot + 0.25 * (foot - length - axis_at)], width=0.7)
    pen.text(length + 0.8 - 0.35j, r"$\theta$")
    pen.dimension(-0.4j, length / 1.5 - 0.4j, "$S_{cr}$", -0.27j)
    pen.dimension(-1.1j, length - 1.1j, r"$L_\mathrm{def}$", -0.3j)
    pen.dimension(4.75j, wedge + 4.75j, r"$L_\mathrm{wdg}$", 0.35j)
    pen.dimension(axis_at - 0.6, depth * 1j - 0.6, r"$d_\mathrm{NA}$", -0.55)
    pen.arrow(6.4 + 0.9j, 6.4 + 3.6j, bend=0.45, width=1.8)
    pen.text(6.75 + 3.8j, "$M$", colour=BLUE)

    base, scale = 9.3, 1.2 / zone
    ends = base + scale * zone + depth * 1j, base - scale * (depth - zone) + 0j
    pen.shape([base + 0j, base + depth * 1j, *ends], MOVED, RED)
    pen.text(ends[0] + 0.15, r"$\varepsilon_\mathrm{top}$", "left")
    start = base + axis_at + onset / top * zone * (scale + 1j)
    pen.guide((depth - wedge * TAN) * 1j, start)
    pen.text(start + 0.25, r"$\varepsilon_{c0}$", "left")
    pen.text(base - 0.7j, "mean strain")

    base, levels = 12.6, np.linspace(0, top, 50)
    curve = base + axis_at + np.interp(levels, strain, stress) / 32 + 1j * zone * levels / top
    pen.shape([*curve, base + depth * 1j], CONFINED, BLUE)
    pen.line([base + 0j, base + depth * 1j])
    pen.line([base + bars * 1j, base - 1.8 + bars * 1j], BLUE, 4)
    pen.text(base + 0.2 + bars * 1j, "tension in\nthe bars", "left")
    pen.text(base + 0.7 + 4.8j, "compression")
    pen.text(2 + axis_at + 0.22j, "neutral axis")
    pen.text(base - 0.7j, "stress")
    return figure


def moment_rotation():
    figure, (axis,) = panels(3.6, 1)
    chart(axis, r"rotation $\theta$ [rad]", "moment $M$ [kNm]")
    ties = COLUMN["ties"] | {"spacing": 150}
    result = ductilis.analyse(COLUMN | {"ties": ties, "member": {"axial_load": 1400}})
    rotation, moment = result.curve["rotation_rad"], result.curve["moment_kNm"]
    peak, yielding = result["peak_moment_kNm"], result["yield_rotation_rad"]
    ultimate = result["ultimate_rotation_rad"]
    axis.plot(rotation, moment)
    guide = {"color": GREY, "linewidth": 0.8, "linestyle": "--"}
    axis.plot([0, yielding, yielding], [0, peak, 0], **guide)
    axis.plot([0, rotation[moment.argmax()]], [peak, peak], **guide)
    axis.plot([ultimate, ultimate], [0, ULTIMATE * peak], **guide)
    point(axis, YIELD_SECANT * yielding, YIELD_SECANT * peak, "", (0, 0))
    leader = {"arrowstyle": "-", "color": GREY, "linewidth": 0.7}
    secant = YIELD_SECANT * yielding, YIELD_SECANT * peak
    axis.annotate("75 % of the peak", secant, (1.5 * yielding, 0.55 * peak), arrowprops=leader)
    point(axis, yielding, peak, "yield", (-2, 11))
    point(axis, rotation[moment.argmax()], peak, "peak", (2, 11))
    point(axis, ultimate, ULTIMATE * peak, "ultimate: 80 % of the peak", (0, 18))
    heads = leader | {"arrowstyle": "<|-|>", "shrinkA": 0, "shrinkB": 0}
    axis.annotate("", (yielding, 0.15 * peak), (ultimate, 0.15 * peak), arrowprops=heads)
    axis.text((yielding + ultimate) / 2, 0.18 * peak, "plastic rotation", ha="center")
    axis.set(xlim=(0, 1.25 * ultimate), ylim=(0, 1.15 * peak))
    return figure


def bar_buckling():
    figure, axes = panels(3.3, 1, 1)
    titles = "(a) Over several ties, which stretch", "(b) Between two ties"
    for axis, title, (start, end) in zip(axes, titles, ((0.6, 5.4), (2.4, 3.6)), strict=True):
        pen = Pen(axis, -3.5 - 1.1j, 4.5 + 7.1j, title)
        pen.shape(corners(-2.4 + 0j, -0.12 + 6j), edge="none")
        pen.text(-1.3 + 3j, "core")
        heights = np.linspace(0, 6, 121)
        wave = np.sin(np.pi * np.clip((heights - start) / (end - start), 0, 1))
        bow = 0.9 * wave**2 if end > 4 else 0.4 * wave
        pen.line(bow + 1j * heights, RED, 3.5)
        for level in np.arange(0, 6.1, 1.2):
            reach = np.interp(level, heights, bow)
            coil = np.linspace(-0.9, reach - 0.1, 10) + 1j * level
            coil[1:-1] += 0.13j * (-1) ** np.arange(8) * (reach > 0.05)
            pen.line([-2.4 + 1j * level, *coil, reach + 1j * level], width=1.3)
        pen.arrow(7j, 6.15j, width=1.8)
        pen.arrow(-1j, -0.15j, width=1.8)
        if end > 4:
            pen.note(1.6 + 4.6j, "springs, $k$", 0.1 + 3.7j)
        else:
            pen.dimension(1 + 2.4j, 1 + 3.6j, "$s$", 0.4)
            pen.note(1 + 5j, "bar, $d_b$", 4.5j)
    return figure


def parts_of_drift():
    figure, axes = panels(3.7, 1.35, 1)
    pen = Pen(axes[0], -1.5 - 1.9j, 10 + 6.6j, "(a) Four ways to move")
    y, tip = np.linspace(0, 5, 41), 0.8
    hinge = np.where(y < 1, y**2 / 2, y - 0.5)
    beyond = np.maximum(y - 1, 0) ** 2 * (13 - y)
    shapes = {"hinge": hinge, "bending\nbeyond it": beyond, "shear": y, "bar\npull-out": y}
    for number, (name, shape) in enumerate(shapes.items()):
        base, sway = 2.6 * number, tip * shape / shape[-1]
        slope = np.gradient(sway, y, edge_order=2) * (name != "shear")
        lift = 0.45j * slope[0] * (name == "bar\npull-out")  # it rocks on its toe
        centre, across = base + sway + 1j * y + lift, 0.45 * np.exp(-1j * slope)
        pen.ground(base - 0.9 - 0.45j, base + 0.9 + 0j)
        pen.shape([*(centre - across), *(centre + across)[::-1]])
        if name == "hinge":
            pen.shape([*(centre - across)[:9], *(centre + across)[8::-1]], MOVED)
        pen.guide(base + 0j, base + 5.3j)
        pen.text(base - 1.2j, name)
    pen.line([7.5 - 0.4j, 7.5 + 0.1j, 7.66 + 1.1j], RED, 2)
    pen.arrow(-1.0 + 5j, 0.3 + 5j)
    pen.text(-0.6 + 5.4j, "$V$", colour=BLUE)
    pen.arrow(0.8 + 6.3j, 0.8 + 5.1j)
    pen.text(1.2 + 6j, "$N$", colour=BLUE)
    pen.dimension(-0.75 + 0j, -0.75 + 4.9j, "$L$", -0.35)

    axis = chart(axes[1], r"drift $\psi$ [%]", "parts of the drift [%]", "(b) The example column")
    result = ductilis.analyse(COLUMN)
    parts = {name: 100 * part for name, part in result._outcome.parts.items()}
    axis.stackplot(sum(parts.values()), *parts.values(), labels=parts, alpha=0.8)
    axis.legend(frameon=False, loc="upper left", reverse=True, fontsize=11)
    most = 100 * result["ultimate_drift"]
    axis.set(xlim=(0, most), ylim=(0, 1.25 * most))
    return figure


def shear_span():
    figure, (axis,) = panels(3.7, 1)
    pen = Pen(axis, -2.2 - 2.0j, 13.2 + 4.3j)
    depth, zone, bars = 3.4, 1.1, 0.4
    tip = 7.0 + (depth - zone) * 1j
    top = tip + zone / TAN + zone * 1j
    pen.shape([3.6 + 0j, 11.2 + 0j, 11.2 + depth * 1j, top, tip], "white", GREY, linestyle=":")
    pen.shape([-0.7 + 0j, 3.6 + 0j, tip, top, -0.7 + depth * 1j])
    pen.line([tip, top], RED, 2.5)
    cut = 3.6 + bars / (depth - zone) * 3.4 + bars * 1j
    pen.line([-0.5 + bars * 1j, cut], width=3)
    pen.arrow(cut, cut + 2, width=1.8)
    pen.text(cut + 2.15, "$V_c\\,a / z$", "left", BLUE)
    thrust = top - (top - tip) / 3
    pen.arrow(thrust + 1.7, thrust, width=1.8)
    pen.text(thrust + 1.2 - 0.35j, "$V_c\\,a / z$", colour=BLUE)
    pen.arrow(thrust, thrust - 1.5j, width=1.8)
    pen.text(thrust + 0.35 - 1.3j, "$V_c$", colour=BLUE)
    pen.arrow(-1.3j, 0j, width=1.8)
    pen.text(-0.4 - 0.8j, "$V_c$", colour=BLUE)
    pen.angle(top, -1 - 1e-9j, cmath.rect(1, SLIDING_ANGLE - np.pi), 1.2, r"$\alpha$")
    pen.guide(tip, -1.4 + tip.imag * 1j)
    pen.dimension(-1.1 + tip.imag * 1j, -1.1 + depth * 1j, "$c$", -0.3)
    pen.dimension(11.7 + bars * 1j, 11.7 + thrust.imag * 1j, "$z$", 0.3)
    pen.dimension(12.6 + bars * 1j, 12.6 + depth * 1j, "$d$", 0.3)
    pen.guide(cut + 3.4, 12.8 + bars * 1j)
    pen.guide(thrust + 1.8, 11.9 + thrust.imag * 1j)
    pen.guide(11.2 + depth * 1j, 12.8 + depth * 1j)
    pen.dimension(-1.5j, thrust.real - 1.5j, "$a$", 0.25j)
    pen.guide(thrust - 1.7j, thrust.real - 1.7j)
    pen.note(2.2 + 1.6j, "diagonal crack", (3.6 + tip) / 2)
    pen.note(5.2 + 3.95j, "sliding plane", tip + 0.2 * (top - tip))
    return figure


def shear_envelope():
    figure, (axis,) = panels(3.5, 1)
    chart(axis, r"drift $\psi$ [%]", "moment over shear span [kN]")
    ties = COLUMN["ties"] | {"diameter": 6, "spacing": 150}
    held = COLUMN["member"] | {"length": 1000, "axial_load": 500}
    member = COLUMN | {"ties": ties, "member": held}
    whole = ductilis.analyse(member | {"member": held | {"check_shear": False}})
    result = ductilis.analyse(member)
    envelope = result._outcome.envelope
    strength, failure = envelope.capacity.total, envelope.failure
    shears = np.linspace(strength, 0.4 * strength, 120)
    drifts = [envelope.elastic + envelope.capacity.drift_at(shear) for shear in shears]
    web = 100 * np.append(0, drifts), np.append(strength, shears) / 1e3
    axis.plot(*web, color=RED, label="what the web can carry")
    for each, style, name in ((whole, ":", "the hinge alone"), (result, "-", "the member")):
        shear = each.curve["moment_kNm"] * 1e3 / held["length"]
        axis.plot(100 * each.curve["drift"], shear, style, color=BLUE, label=name)
    point(axis, 100 * envelope.elastic, strength / 1e3, "$V_0$, up to the elastic drift", (6, 9))
    point(axis, 100 * failure.drift, failure.shear / 1e3, "the web fails", (5, 12))
    ultimate = result["ultimate_drift"]
    left = np.interp(ultimate, result.curve["drift"], shear)
    point(axis, 100 * ultimate, left, "ultimate", (-5, -10))
    axis.set(xlim=(0, 150 * ultimate), ylim=(0, 1.15e-3 * strength))
    axis.legend(frameon=False, loc="lower right", ncols=3)
    return figure


FIGURES = (
    slip_at_a_crack,
    half_hinge,
    moment_rotation,
    bar_buckling,
    parts_of_drift,
    shear_span,
    shear_envelope,
)
