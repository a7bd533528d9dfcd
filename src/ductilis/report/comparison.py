"""A comparison of laws, as text and as one figure."""

import textwrap
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ductilis.io.figures import COLOURS, as_plain_text, new_figure
from ductilis.io.us_words import in_us_words
from ductilis.members.comparison import Comparison
from ductilis.members.kinds import KINDS
from ductilis.members.result import Result
from ductilis.report.directions import each_way, governs
from ductilis.report.labels import load_of, notes_of, quantity
from ductilis.report.panels import Chart
from ductilis.report.summary import WIDTH, shown, table_text

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LOWER_BOUND = "ultimate_is_lower_bound"
_DASHES = ("-", "--", ":", "-.")


def _title(comparison: Comparison, units: str) -> str:
    member = comparison.member
    load = load_of(next(iter(comparison.values())), units)
    kind = f"{member.member.kind} with {load}" if load else member.member.kind
    what = f"{kind}, {member.analysis.method} method, under each law"
    name = textwrap.shorten(shown(member.name), 60, placeholder="...")
    return f"{name}: {what}" if name else what


def comparison_text(comparison: Comparison, units: str = "si") -> str:
    """The table, what ended each curve, the notes and warnings, and why other laws are left out."""
    results = comparison.values()
    keys = KINDS[comparison.member.member.kind].compared
    headings = ["\n".join(textwrap.wrap(quantity(key, 0.0, units).heading, 11)) for key in keys]
    rows = [[r["law"], *(quantity(key, r[key], units).value for key in keys)] for r in results]
    if any(result.get(_LOWER_BOUND) for result in results):
        headings.append("Ultimate is a\nlower bound")
        rows = [[*row, result[_LOWER_BOUND]] for row, result in zip(rows, results, strict=True)]
    if any(len(result._directions) > 1 for result in results):
        headings.append("Governing\ndirection")
        rows = [[*row, r["governing_direction"]] for row, r in zip(rows, results, strict=True)]
    parts = {
        "What ends the curve": {law: [result["limit"]] for law, result in comparison.items()},
        "Notes": {law: notes_of(result) for law, result in comparison.items()},
        "Warnings": {law: result["warnings"] for law, result in comparison.items()},
        "Failed": {law: [error] for law, error in comparison.failed.items()},
        "Not applicable": {law: [reason] for law, reason in comparison.not_applicable.items()},
    }
    blocks = [_title(comparison, units), table_text(["Law", *headings], rows)]
    for heading, remarks in parts.items():
        if lines := _remarks(remarks, list(comparison), units):
            blocks.append("\n".join([heading, *lines]))
    return "\n\n".join(blocks)


def _remarks(by_law: Mapping[str, list[str]], every: list[str], units: str) -> list[str]:
    """Each remark once, after the laws that make it."""
    laws: dict[str, list[str]] = {}
    for law, remarks in by_law.items():
        for remark in remarks:
            laws.setdefault(in_us_words(remark) if units == "us" else remark, []).append(law)
    return [
        textwrap.fill(
            f"{'every law' if names == every else ', '.join(names)}: {shown(remark)}",
            WIDTH,
            initial_indent="  ",
            subsequent_indent="    ",
            break_on_hyphens=False,
        )
        for remark, names in laws.items()
    ]


def comparison_figure(comparison: Comparison, units: str) -> "Figure":
    """Every law's confined concrete, beside the member's response in its worse direction."""
    kind = comparison.member.member.kind
    x_key, y_key = KINDS[kind].axes
    figure, (left, right) = new_figure(1, 2, size=(11.5, 4.2))
    concrete, response = (
        Chart(left, "strain", "stress_MPa", units),
        Chart(right, x_key, y_key, units),
    )
    for number, (name, result) in enumerate(comparison.items()):
        cycle, place = divmod(number, len(COLOURS))
        style: dict[str, Any] = {"color": COLOURS[place], "ls": _DASHES[cycle % len(_DASHES)]}
        style |= {"lw": 1.3} if number else {"lw": 2.4, "zorder": 3}
        law = result._outcome.assembly.law
        concrete.line(law.strain, law.stress, **style)
        way = next(way for way in each_way(result) if governs(way))
        if len(result._directions) > 1:
            name = f"{name}, {way.member.member.bending}"
        response.line(way.curve[x_key], way.curve[y_key], label=name, **style)
    figure.legend(loc="outside right center", fontsize=9, frameon=False)
    concrete.finish()
    response.finish()
    right.get_legend().remove()
    # A law that softens slowly would squeeze the others against the axis.
    widest = 1.15 * max(map(_useful_strain, comparison.values()))
    for axes in (left, right) if x_key == "strain" else (left,):
        axes.set_xlim(0, min(widest, axes.get_xlim()[1]))
    left.set_title("Confined concrete", size=10)
    right.set_title(kind.capitalize(), size=10)
    figure.suptitle(_title(comparison, units), size=11)
    return as_plain_text(figure)


def _useful_strain(result: Result) -> float:
    """The strain at which the law last holds a third of its peak."""
    law = result._outcome.assembly.law
    held = (law.stress >= law.stress.max() / 3).nonzero()[0][-1]
    return float(law.strain[min(held + 1, len(law.strain) - 1)])
