"""A derived result with what the code generator and the documents need to know about it."""

from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp


class Written:
    """A formula as an engineer would write it, for the report and the manual.

    Sympy sorts terms by their names and keeps surds, so a person sets out the order and grouping.
    A test proves that these lines equal the derived results.

    Args:
        lines: Each `symbol = expression`, in Python's syntax. One may name a step for the next.
        meanings: Of each symbol, with any unit last in square brackets. Unused ones are left out.
    """

    def __init__(self, *lines: str, **meanings: str) -> None:
        self.lines, self.meanings = lines, meanings


@dataclass(frozen=True)
class Formula:
    """One generated function.

    Attributes:
        name: Name of the function.
        arguments: Its arguments in order. A symbol's name is the argument's.
        results: Each returned quantity's symbol and expression, in order.
        summary: What it gives, with units.
        source: Author, year and equation, and the range in which it holds.
        written: Only where the report or the manual shows it.
    """

    name: str
    arguments: Sequence[sp.Symbol]
    results: dict[sp.Symbol, sp.Expr]
    summary: str
    source: str
    written: Written | None = None
