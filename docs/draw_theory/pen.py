"""What the figures are drawn with. A point is a complex number, x + iy, with y upwards."""

import cmath

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle, FancyArrowPatch, Polygon

from ductilis.io.figures import BLUE, COLOURS, GREY

CONCRETE, MOVED, CONFINED = "#e8e8e8", "#fbe3d0", "#c9e1f0"
WIDTH = 9.0  # inches


def panels(height, *widths):
    """A figure, and one axes of each relative width."""
    figure = Figure(figsize=(WIDTH, height), layout="constrained")
    return figure, figure.subplots(1, len(widths), width_ratios=widths, squeeze=False)[0]


def chart(axes, x, y, title=""):
    """Make axes ready for curves."""
    axes.set(xlabel=x, ylabel=y)
    axes.set_title(title, size=12)
    axes.set_prop_cycle(color=COLOURS)
    axes.spines[["top", "right"]].set_visible(False)
    return axes


def point(axes, x, y, words, offset, colour="black"):
    """A named point of a curve. The `offset` of its name is in points."""
    axes.plot(x, y, "o", color=colour, markersize=5, zorder=5, clip_on=False)
    side = {-1: "right", 0: "center", 1: "left"}[np.sign(offset[0])]
    axes.annotate(words, (x, y), offset, textcoords="offset points", ha=side, va="center")


def _xy(points):
    return [(each.real, each.imag) for each in points]


def corners(low, high):
    return [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]


class Pen:
    """Draws to scale between two corners. Forces are blue, and dimensions grey."""

    def __init__(self, axes, low, high, title=""):
        self.axes = axes
        axes.set(xlim=(low.real, high.real), ylim=(low.imag, high.imag), aspect=1, anchor="N")
        axes.set_title(title, size=12)
        axes.axis("off")

    def line(self, points, colour="black", width=1.1, style="-"):
        self.axes.plot(np.real(points), np.imag(points), style, color=colour, linewidth=width)

    def guide(self, *points):
        self.line(points, GREY, 0.7, "--")

    def shape(self, points, fill=CONCRETE, edge="black", **style):
        self.axes.add_patch(Polygon(_xy(points), facecolor=fill, edgecolor=edge, **style))

    def dot(self, centre, radius):
        self.axes.add_patch(Circle(*_xy([centre]), radius, color="black", zorder=4))

    def ground(self, low, high):
        self.shape(corners(low, high), "white", GREY, hatch="////", linewidth=0.7)

    def text(self, at, words, side="center", colour="black", **style):
        self.axes.text(at.real, at.imag, words, ha=side, va="center", color=colour, **style)

    def arrow(self, start, end, colour=BLUE, heads="-|>", width=1.3, bend=0.0):
        style = {"shrinkA": 0, "shrinkB": 0, "mutation_scale": 7 + 3 * width, "zorder": 4}
        style |= {"arrowstyle": heads, "connectionstyle": f"arc3,rad={bend}"}
        self.axes.add_patch(
            FancyArrowPatch(*_xy([start, end]), color=colour, linewidth=width, **style)
        )

    def pressure(self, start, end, push, count):
        """A row of arrows, each the vector `push`, whose tips lie along a face."""
        for tip in np.linspace(start, end, count):
            self.arrow(tip - push, tip, width=1.0)

    def dimension(self, start, end, words, offset):
        """With its words at an `offset` from its middle."""
        self.arrow(start, end, GREY, "<|-|>", 0.7)
        self.text((start + end) / 2 + offset, words)

    def angle(self, apex, first, second, radius, words, beyond=0.3):
        """Between two directions."""
        turns = np.linspace(cmath.phase(first), cmath.phase(second), 21)
        self.line(apex + radius * np.exp(1j * turns), width=0.7)
        self.text(apex + cmath.rect(radius + beyond, turns[10]), words)

    def note(self, at, words, target, side="left"):
        """Words with a leader to what they name."""
        leader = {"arrowstyle": "-", "color": GREY, "linewidth": 0.7, "shrinkB": 0}
        self.axes.annotate(words, *_xy([target, at]), ha=side, va="center", arrowprops=leader)

    def crack(self, mouth, tip, opening):
        across = 1j * (tip - mouth) / abs(tip - mouth) * opening / 2
        self.shape([mouth - across, tip, mouth + across], "white", linewidth=0.8)


def arch(start, end):
    """The parabola that springs at 45 degrees, on the left of the way from `start` to `end`."""
    share = np.linspace(0, 1, 25)
    return start + (end - start) * (share + 1j * share * (1 - share))
