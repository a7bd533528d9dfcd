"""Sets a written equation as MathML or LaTeX, in the order and grouping that its author gave it.

The equations are lines of Python, which `derivations` proves and stores in `equations.json`.
`a * b / c` is one fraction, and `a * (b / c)` is a factor before a fraction.
"""

import ast
import copy
import json
import math
import operator
from abc import ABC, abstractmethod
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from types import ModuleType
from typing import Any, ClassVar, NamedTuple

DIGITS = 5  # so that four survive a calculator
_GREEK_NAMES = (
    "alpha beta gamma delta epsilon theta lambda mu nu xi pi rho sigma tau phi psi omega Delta"
)
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεθλμνξπρστφψωΔ", strict=True))
# Arguments of the closed forms whose names are not the symbols of the manual.
_SHOWN_AS = {"sides": "n_s", "alpha_s": "alpha", "lambda_": "lambda", "chi": "phi"}
_OPERATORS: dict[type, Any] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}


class Written(NamedTuple):
    """One closed form, as it is shown.

    Attributes:
        arguments, results: The names of the closed form's own, in its order.
        lines: The expression for each result, and for each step on the way to them.
        meanings: What each symbol is, and its unit.
    """

    arguments: list[str]
    results: list[str]
    lines: dict[str, ast.expr]
    meanings: dict[str, tuple[str, str]]
    source: str


@cache
def written_forms() -> dict[str, Written]:
    """By the name of the closed form."""
    text = files("ductilis.report").joinpath("equations.json").read_text(encoding="utf-8")
    forms = {}
    for name, entry in json.loads(text).items():
        sides = (line.split(" = ") for line in entry["lines"])
        lines = {left: ast.parse(right, mode="eval").body for left, right in sides}
        meanings = {symbol: _with_unit(words) for symbol, words in entry["meanings"].items()}
        forms[name] = Written(**entry | {"lines": lines, "meanings": meanings})
    return forms


def _with_unit(words: str) -> tuple[str, str]:
    meaning, _, unit = words.partition(" [")
    return meaning, unit.removesuffix("]")


def value_of(node: ast.expr, values: Mapping[str, Any], library: ModuleType = math) -> Any:
    """Evaluate an expression with the functions of `math`, or of sympy for a proof."""
    match node:
        case ast.Constant(value):
            return value
        case ast.Name(name):
            return library.pi if name == "pi" else values[name]
        case ast.UnaryOp(ast.USub(), operand):
            return -value_of(operand, values, library)
        case ast.Call(ast.Name(function), [argument]):
            return getattr(library, function)(value_of(argument, values, library))
        case ast.BinOp(left, sign, right):
            return _OPERATORS[type(sign)](*(value_of(n, values, library) for n in (left, right)))
    raise ValueError(f"cannot evaluate {ast.unparse(node)}")


def parts_of(name: str) -> tuple[str, str]:
    """The letter of a symbol, by its name if it is Greek, and its subscript."""
    letter, _, subscript = _SHOWN_AS.get(name, name).partition("_")
    return letter, subscript


def _is(node: ast.AST, *signs: type) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, signs)


class Setter(ABC):
    """Decides where brackets and signs go. A subclass gives the marks of its language."""

    FRACTION: str
    POWER: str
    ROOT: str
    FUNCTION: str
    APPLIED: str  # a function, or its power, and its argument
    GROUP: str
    SIGNS: ClassVar[dict[type, str]]
    _slashes = False  # within a fraction or a power, where a stacked fraction would be too small

    @abstractmethod
    def symbol(self, name: str) -> str: ...

    @abstractmethod
    def number(self, value: float) -> str: ...

    @abstractmethod
    def brackets(self, inner: str, pair: str, is_tall: bool) -> str: ...

    def text(self, node: ast.expr) -> str:
        """The whole of an expression."""
        return self.GROUP.format("".join(self.pieces(node)))

    def pieces(self, node: ast.expr) -> list[str]:
        """Its terms and factors, between which a line may break."""
        match node:
            case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
                first, *others = self._terms(right)
                return [*self.pieces(left), self.SIGNS[type(sign)] + first, *others]
            case ast.BinOp(left, ast.Mult(), right):
                first, *others = self._factors(right)
                return [*self._factors(left), self.SIGNS[ast.Mult] + first, *others]
        return [self._unbroken(node)]

    def _factors(self, node: ast.expr) -> list[str]:
        is_slashed = self._slashes and _is(node, ast.Div)
        return [self._bracketed(node)] if is_slashed else self._terms(node)

    def _terms(self, node: ast.expr) -> list[str]:
        needs_brackets = _is(node, ast.Add, ast.Sub) or isinstance(node, ast.UnaryOp)
        return [self._bracketed(node)] if needs_brackets else self.pieces(node)

    def _unbroken(self, node: ast.expr) -> str:
        match node:
            case ast.Constant(int() | float() as value):
                return self.number(value)
            case ast.Name(name):
                return self.symbol(name)
            case ast.UnaryOp(ast.USub(), operand):
                return self.GROUP.format(self.SIGNS[ast.USub] + "".join(self._terms(operand)))
            case ast.Call(ast.Name("sqrt"), [argument]):
                return self.ROOT.format(self.text(argument))
            case ast.Call(ast.Name(function), [argument]):
                return self._applied(self.FUNCTION.format(function), argument)
            case ast.BinOp(left, ast.Div(), right) if self._slashes:
                is_compound = _is(right, ast.Add, ast.Sub, ast.Mult, ast.Div)
                below = self._bracketed(right) if is_compound else self._unbroken(right)
                return "".join([*self._factors(left), self.SIGNS[ast.Div], below])
            case ast.BinOp(left, ast.Div(), right):
                return self.FRACTION.format(self._small(left), self._small(right))
            case ast.BinOp(left, ast.Pow(), right):
                return self._power(left, right)
        raise ValueError(f"cannot set {ast.unparse(node)}")

    def _small(self, node: ast.expr) -> str:
        within = copy.copy(self)
        within._slashes = True
        return within.text(node)

    def _power(self, base: ast.expr, power: ast.expr) -> str:
        raised = self._small(power)
        match base:
            case ast.Call(ast.Name("sin" | "cos" | "tan" as function), [argument]):
                squared = self.POWER.format(self.FUNCTION.format(function), raised)
                return self._applied(squared, argument)
            case ast.Name() | ast.Constant():
                return self.POWER.format(self._unbroken(base), raised)
        return self.POWER.format(self._bracketed(base), raised)

    def _applied(self, function: str, argument: ast.expr) -> str:
        is_bare = isinstance(argument, ast.Name)
        return self.APPLIED.format(function, (self.text if is_bare else self._bracketed)(argument))

    def _bracketed(self, node: ast.expr) -> str:
        """Square brackets go round a sum that holds a bracketed one."""
        inside = list(ast.walk(node))
        products = [n for n in inside if isinstance(n, ast.BinOp) and _is(n, ast.Mult)]
        is_nested = any(_is(side, ast.Add, ast.Sub) for n in products for side in (n.left, n.right))
        is_stacked = not self._slashes and any(_is(n, ast.Div) for n in inside)
        is_tall = is_stacked or any(getattr(n, "id", "") == "sqrt" for n in inside)
        return self.brackets(self.text(node), "[]" if is_nested else "()", is_tall)


class Latex(Setter):
    """For the manual."""

    FRACTION, POWER, ROOT = r"\frac{{{}}}{{{}}}", "{}^{{{}}}", r"\sqrt{{{}}}"
    FUNCTION, APPLIED, GROUP = "\\{}", "{} {}", "{}"
    SIGNS: ClassVar = {
        ast.Add: " + ",
        ast.Sub: " - ",
        ast.USub: "-",
        ast.Mult: r" \, ",
        ast.Div: "/",
    }

    def symbol(self, name: str) -> str:
        letter, subscript = parts_of(name)
        if letter in GREEK:
            letter = {"epsilon": r"\varepsilon", "phi": r"\varphi"}.get(letter, f"\\{letter}")
        if len(subscript) > 2 or subscript in ("NA", "IC"):  # a word, and not a row of indices
            return rf"{letter}_\text{{{subscript}}}"
        return f"{letter}_{{{subscript}}}" if subscript else letter

    def number(self, value: float) -> str:
        return f"{value:g}"

    def brackets(self, inner: str, pair: str, is_tall: bool) -> str:
        return rf"\left{pair[0]} {inner} \right{pair[1]}" if is_tall else inner.join(pair)


class MathML(Setter):
    """For the report, in symbols."""

    FRACTION, POWER, ROOT = "<mfrac>{}{}</mfrac>", "<msup>{}{}</msup>", "<msqrt>{}</msqrt>"
    FUNCTION, GROUP = "<mi>{}</mi>", "<mrow>{}</mrow>"
    APPLIED = '<mrow>{}<mo lspace="0" rspace="0.15em">&#x2061;</mo>{}</mrow>'
    SIGNS: ClassVar = {
        ast.Add: '<mo form="infix">+</mo>',
        ast.Sub: '<mo form="infix">−</mo>',
        ast.USub: "<mo>−</mo>",
        ast.Mult: '<mo lspace="0.08em" rspace="0.08em">&#x2062;</mo>',
        ast.Div: '<mo lspace="0" rspace="0">/</mo>',
    }

    def symbol(self, name: str) -> str:
        letter, subscript = parts_of(name)
        text = "".join(f"<mi>{each}</mi>" for each in GREEK.get(letter, letter))
        if not subscript:
            return self.GROUP.format(text)
        tag = "mn" if subscript.isdigit() else "mi"
        return f"<msub><mrow>{text}</mrow><{tag}>{subscript}</{tag}></msub>"

    def number(self, value: float) -> str:
        if math.isinf(value):
            return "<mn>∞</mn>"
        digits, _, power = f"{value + 0.0:.{DIGITS}g}".partition("e")
        if power == "+05":
            digits, power = f"{value:.0f}", ""
        text = f"<mn>{digits}</mn>"
        if power:
            text += f'<mo lspace="0" rspace="0">×</mo><msup><mn>10</mn><mn>{int(power)}</mn></msup>'
        return text.replace("-", "−")

    def brackets(self, inner: str, pair: str, is_tall: bool) -> str:
        left, right = (f'<mo stretchy="{str(is_tall).lower()}">{each}</mo>' for each in pair)
        return self.GROUP.format(left + inner + right)


class Substituted(MathML):
    """For the report, with a number in place of each symbol. Angles are in degrees."""

    SIGNS: ClassVar = {**MathML.SIGNS, ast.Mult: '<mo form="infix">×</mo>'}

    def __init__(self, values: Mapping[str, float]) -> None:
        self.values = values

    def text(self, node: ast.expr) -> str:
        """A number that stands alone, as above a fraction's bar, needs no brackets."""
        if isinstance(node, ast.Name) and node.id != "pi":
            return self.GROUP.format(self.number(self.values[node.id]))
        return super().text(node)

    def symbol(self, name: str) -> str:
        """In brackets where a sign or a power of ten could bind to something else."""
        if name == "pi":
            return super().symbol(name)
        text = self.number(self.values[name])
        return self.brackets(text, "()", False) if "−" in text or "<msup>" in text else text

    def _applied(self, function: str, argument: ast.expr) -> str:
        if not isinstance(argument, ast.Name):
            return super()._applied(function, argument)
        degrees = f"<mn>{math.degrees(self.values[argument.id]):.{DIGITS}g}°</mn>"
        return self.APPLIED.format(function, degrees)
