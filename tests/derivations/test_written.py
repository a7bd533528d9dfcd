"""The equations that the report and the manual show: right, and easy to read."""

import ast
import copy
import importlib
import random
import re

import pytest
import sympy as sp
from report_reader import worked

from ductilis.closed_forms.passive import sliding_strength
from ductilis.derivations.generate import COMMAND, EQUATIONS, equations, formulas
from ductilis.materials.friction import HIGH_FRICTION, SLIDING_ANGLE, friction_of, sliding_stress
from ductilis.report.items import equation
from ductilis.report.typeset import GREEK, Latex, parts_of, value_of, written_forms

SHOWN = {f.name: (m, f) for m, members in formulas().items() for f in members if f.written}
ROUNDED = {"crack_spacing": 2e-5}  # its factor is a surd, shown to five digits


def parsed(text):
    return ast.parse(text, mode="eval").body


def exactly(node, values):
    """In sympy, with each decimal as the fraction that it spells."""
    node = copy.deepcopy(node)
    for each in ast.walk(node):
        if isinstance(each, ast.Constant):
            each.value = sp.Rational(str(each.value))
    return value_of(node, values, sp)


def is_proved(formula, lines, rounding=0):
    values = {symbol.name: symbol for symbol in formula.arguments}
    for name, expression in lines.items():
        assert name not in values
        values[name] = exactly(expression, values)
    for symbol, derived in formula.results.items():
        shown, derived = values[symbol.name], sp.nsimplify(derived, rational=True)
        if rounding:
            ratio = sp.simplify(shown / derived)
            if not (ratio.is_number and abs(ratio - 1) < rounding):
                return False
        elif sp.expand(shown - derived) != 0 and sp.simplify(shown - derived) != 0:
            return False
    return True


def test_the_stored_equations_are_fresh():
    assert EQUATIONS.read_text("utf-8") == equations(), f"run {COMMAND}"


@pytest.mark.parametrize("name", SHOWN)
def test_what_is_shown_equals_what_was_derived(name):
    assert is_proved(SHOWN[name][1], written_forms()[name].lines, ROUNDED.get(name))


def test_a_slip_of_the_pen_is_not_proved():
    assert not is_proved(SHOWN["applied_force"][1], {"V": parsed("M / L + N * psi")})
    lines = written_forms()["crack_spacing"].lines
    wrong = lines | {"S_p": parsed(ast.unparse(lines["S_p"]).replace("2.5837", "2.59"))}
    assert not is_proved(SHOWN["crack_spacing"][1], wrong, ROUNDED["crack_spacing"])


@pytest.mark.parametrize("name", SHOWN)
def test_a_calculator_gets_each_value_from_the_typeset_numbers(name):
    module, formula = SHOWN[name]
    form = getattr(importlib.import_module(f"ductilis.closed_forms.{module}"), name)
    draw = random.Random(name)
    arguments = [round(draw.uniform(0.1, 0.9), 2) for _ in formula.arguments]
    for line in equation("", form, *arguments).lines:
        assert worked("".join(line.in_numbers)) == pytest.approx(worked(line.value), rel=2e-3)


@pytest.mark.parametrize("strength", [20.0, 45.0, 100.0])
@pytest.mark.parametrize("pressure", [0.0, 2.0, 60.0])
def test_the_short_form_of_the_peak_is_what_the_friction_law_gives(strength, pressure):
    assert sliding_strength(strength, pressure, HIGH_FRICTION, SLIDING_ANGLE) == pytest.approx(
        sliding_stress(friction_of(strength), pressure, 0.0, 1.0)
    )


def faults(expression):
    """What an engineer would not write."""
    for node in ast.walk(expression):
        match node:
            case ast.Name(name) if name not in ("sin", "cos", "tan", "tanh", "exp", "sqrt"):
                letter, subscript = parts_of(name)
                if not (letter in GREEK or re.fullmatch("[A-Za-z]|EA", letter)) or subscript[3:]:
                    yield "a word for a symbol"
            case ast.BinOp(ast.Constant(), ast.Pow()) | ast.Call(_, [ast.Constant()]):
                yield "a surd"
            case ast.BinOp(ast.Constant(), ast.Div(), ast.Constant(int(below))) if below > 4:
                yield "a fraction for a decimal"
            case ast.BinOp(ast.UnaryOp(), ast.Add() | ast.Sub() | ast.Mult() | ast.Div()):
                yield "a leading minus"
            case ast.BinOp(_, ast.Mult(), ast.Constant()):
                yield "a number after a symbol"
            case ast.BinOp(left, ast.Mult(), right):
                is_product = isinstance(left, ast.BinOp) and isinstance(left.op, ast.Mult)
                last, following = map(ast.unparse, (left.right if is_product else left, right))
                if last.startswith("sqrt") and following.startswith("sqrt"):
                    yield "a split root"
                if re.match("sin|cos|tan", last) and not re.match("sin|cos|tan", following):
                    yield "a factor that reads as part of an angle"
    if sum(isinstance(node, ast.Name) for node in ast.walk(expression)) > 17:
        yield "too long to take in"


@pytest.mark.parametrize("name", SHOWN)
def test_an_equation_reads_as_an_engineer_would_write_it(name):
    written = written_forms()[name]
    for symbol, expression in written.lines.items():
        assert [*faults(ast.Name(symbol)), *faults(expression)] == []
    shown = [parts_of(symbol) for symbol in written.meanings]
    assert len(set(shown)) == len(shown)
    assert not re.search("[_`]", " ".join(meaning for meaning, _ in written.meanings.values()))


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("p * held", "a word for a symbol"),
        ("10**(2/7) * beta", "a surd"),
        ("f - 2/425", "a fraction for a decimal"),
        ("(-C + a) / S_ref", "a leading minus"),
        ("p * 2", "a number after a symbol"),
        ("sqrt(pi) * sqrt(E)", "a split root"),
        ("sin(alpha) * p", "a factor that reads as part of an angle"),
        (str(*SHOWN["neutral_axis_depth"][1].results.values()), "too long to take in"),
    ],
)
def test_what_sympy_would_print_is_found_ugly(text, fault):
    assert fault in faults(parsed(text))


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("sides * p * cos(alpha)**2", r"n_{s} \, p \, \cos^{2} \alpha"),
        ("a - (b - c)", "a - (b - c)"),
        ("a / (b / c * d - e / (f * g))", r"\frac{a}{(b/c) \, d - e/(f \, g)}"),
        ("a * (b / c)", r"a \, \frac{b}{c}"),
        ("(a * (b + c) + d) * e", r"[a \, (b + c) + d] \, e"),
        ("(a / b)**(1 / 1.4)", r"\left( \frac{a}{b} \right)^{1/1.4}"),
        ("exp(-(S / S_ref))", r"\exp \left( -\frac{S}{S_\text{ref}} \right)"),
    ],
)
def test_latex_keeps_the_order_and_grouping(text, latex):
    assert Latex().text(parsed(text)) == latex
