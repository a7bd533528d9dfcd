"""What a report's chapters are made of: text, tables, charts and equations with their numbers."""

import zlib
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from markupsafe import Markup

from ductilis.io.figures import figure_svg
from ductilis.report.typeset import DIGITS, MathML, Substituted, value_of, written_forms

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Text(NamedTuple):
    text: str


class Table(NamedTuple):
    """The last `totals` rows are sums. A `folded` table opens on a click, and is not printed."""

    caption: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Any]]
    totals: int = 0
    folded: bool = False
    digits: int = DIGITS
    has_symbols: bool = False  # such as f_c; never where a user's text may be

    def numeric_columns(self) -> list[bool]:
        """Which columns are set to the right."""
        return [
            any(isinstance(cell, int | float) and not isinstance(cell, bool) for cell in column)
            for column in zip(*self.rows, strict=True)
        ]


class Picture(NamedTuple):
    caption: str
    svg: Markup
    wide: bool = False


class Line(NamedTuple):
    """One result of an equation. Each list holds pieces of MathML; a line may break between."""

    symbol: Markup
    in_symbols: list[Markup]
    in_numbers: list[Markup]
    value: Markup
    unit: str


class Equation(NamedTuple):
    """`legend` has each symbol with its meaning and unit; `values` are the closed form's."""

    title: str
    legend: list[tuple[Markup, str, str]]
    source: str
    lines: list[Line]
    values: tuple[float, ...]

    @property
    def value(self) -> float:
        return self.values[0]


Item = Text | Table | Picture | Equation
Row = tuple[str, Any, str, str]  # what, value, unit, and where it comes from


class Chapter(NamedTuple):
    title: str
    items: list[Item]


def values_table(caption: str, rows: Sequence[Row]) -> Table:
    """Named values, each with its source."""
    return Table(caption, ("", "Value", "Unit", "From"), rows, has_symbols=True)


def figure_picture(figure: "Figure", caption: str, wide: bool = False) -> Picture:
    """A figure inside the page. Its labels are ours and matplotlib escapes them."""
    return Picture(caption, Markup(figure_svg(figure, f"f{zlib.crc32(caption.encode()):x}")), wide)


def equation(title: str, form: Callable[..., Any], *arguments: float) -> Equation:
    """A closed form in symbols, then with its numbers, then its value.

    The results are the closed form's own. Only the steps on the way to them are worked out here.
    """
    written, found = written_forms()[form.__name__], form(*arguments)
    results = found if isinstance(found, tuple) else (found,)
    values = dict(zip(written.arguments + written.results, arguments + results, strict=True))
    symbols, numbers, lines = MathML(), Substituted(values), []
    for name, expression in written.lines.items():
        if name not in values:
            values[name] = value_of(expression, values)
        line = Line(
            symbol=Markup(symbols.symbol(name)),
            in_symbols=list(map(Markup, symbols.pieces(expression))),
            in_numbers=list(map(Markup, numbers.pieces(expression))),
            value=Markup(numbers.number(values[name])),
            unit=written.meanings[name][1],
        )
        lines.append(line)
    legend = [(Markup(symbols.symbol(name)), *words) for name, words in written.meanings.items()]
    return Equation(title, legend, written.source, lines, results)
