"""The figures of the validation pages, as small PNGs."""

from io import BytesIO

import numpy as np
from PIL import Image

from data_sets import ROOT, tests_of
from ductilis.io.figures import BLUE, GREY, RED, as_plain_text, new_figure
from ductilis.members.result import Result
from ductilis.report.verification_plots import error_figure
from ductilis.scoring.parameters import parameters_of
from envelopes import Envelope
from fractiles import DEFORMATIONS, POOLS, TITLES, Classes, over_design
from measures import Measure
from predictions import Results, Score

FOLDER = ROOT / "docs" / "validation"


def save(figure, name: str) -> str:
    """Write the figure with few colours, and return the Markdown that shows it."""
    image = BytesIO()
    as_plain_text(figure).savefig(image, format="png", dpi=85)
    small = Image.open(image).convert("RGB").quantize(32, Image.Quantize.MAXCOVERAGE)
    small.save(FOLDER / f"{name}.png", optimize=True)
    return f"![{name.replace('-', ' ')}]({name}.png)"


def pairs_of(found: Score) -> list[dict]:
    """In the form of the `specimens` that `ductilis.verify` returns."""
    return [
        {
            "measured": measured,
            "predicted": predicted,
            "ratio": measured / predicted,
            "measured_is_lower_bound": False,
            "parameters": parameters_of(test.member),
        }
        for test, measured, predicted in zip(*found[:3], strict=True)
    ]


def design_margins(classes: Classes) -> str:
    """Each test of an ultimate deformation over its design value, class by class."""
    names = [name for pool in DEFORMATIONS for name in POOLS[pool]]
    figure, axes = new_figure(size=(10.8, 5.2))
    random, labels = np.random.default_rng(0), []
    for row, name in enumerate(names):
        margins = np.array(list(over_design(name, classes)))
        rows = row + random.uniform(-0.28, 0.28, len(margins))
        axes.scatter(margins, rows, s=9, c=[RED if m < 1 else BLUE for m in margins], linewidths=0)
        labels.append(TITLES[name])
    axes.axvline(1, color=GREY)
    axes.set(xscale="log", xlabel="measured over design value, both found without the author")
    axes.set_xticks([0.5, 1, 2, 4, 8], ["0.5", "1", "2", "4", "8"])
    axes.set_yticks(range(len(names)), labels)
    axes.minorticks_off()
    axes.invert_yaxis()
    return save(figure, "design-values")


def errors(measure: Measure, pairs: list[dict]) -> str:
    return save(error_figure({measure.name.replace("-", " "): pairs}), measure.name)


def envelope_grid(ranked: list[Envelope]) -> str:
    """Twelve columns evenly spaced in rank, so that the worst is shown as well as the best."""
    figure, grid = new_figure(3, 4, size=(10.8, 7.2))
    for axes, rank in zip(grid.flat, np.linspace(0, len(ranked) - 1, 12).astype(int), strict=True):
        test, sides, predicted = ranked[rank]
        for number, (drift, moment) in enumerate(sides):
            axes.plot(100 * drift, moment, color=BLUE, label=None if number else "measured")
        axes.plot(100 * predicted[0], predicted[1], color=RED, label="predicted")
        label = test.member.name.partition(":")[0]
        mode = test.member.measured.failure_mode
        axes.set_title(f"rank {rank + 1}: {label}, {mode}", fontsize=9, loc="left")
        axes.set(xlabel="drift [%]", ylabel="moment [kNm]", xlim=0, ylim=0)
    grid.flat[0].legend(frameon=False, fontsize=8)
    return save(figure, "column-envelopes")


def triaxial_curves(results: Results) -> str:
    figure, axes = new_figure(size=(7, 4))
    for test in tests_of("triaxial-cylinders"):
        label = f"{test.member.member.lateral_pressure:g} MPa"
        (dots,) = axes.plot(*np.transpose(test.extra["curve"]), "o", markersize=3, label=label)
        if isinstance(result := results[id(test)], Result):
            axes.plot(result.curve["strain"], result.curve["stress_MPa"], color=dots.get_color())
    axes.set(xlabel="axial strain", ylabel="axial stress [MPa]", xlim=(0, 0.06), ylim=0)
    figure.legend(title="pressure", frameon=False, fontsize=9, loc="outside right upper")
    return save(figure, "triaxial-curves")
