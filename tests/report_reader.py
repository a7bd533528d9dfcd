"""Reads a report as a checker would: only what is printed, with a calculator."""

import html
import math
import re
from xml.etree import ElementTree

_SIGNS = str.maketrans({"−": "-", "×": "*", "π": "pi", "∞": "inf", "[": "(", "]": ")"})
_APPLIED = "\N{FUNCTION APPLICATION}"
_KEYS = {name: getattr(math, name) for name in dir(math)}


def typed(mathml):
    """The keys to press for some MathML."""
    text = re.sub(r"&(?![lg]t;)\w+;", lambda match: html.unescape(match[0]), mathml)
    return _typed(ElementTree.fromstring(f"<mrow>{text}</mrow>")).translate(_SIGNS)


def _typed(node):
    parts = [_typed(child) for child in node]
    forms = {"mfrac": "(({})/({}))", "msup": "({})**({})"}
    if node.tag in forms:
        return forms[node.tag].format(*parts)
    if parts[1:2] == [_APPLIED]:  # such as sin² 26°
        function, _, power = parts[0].partition("**")
        return f"{function.strip('()')}({parts[2]})**{power or 1}"
    if node.tag == "msqrt":
        return f"sqrt({''.join(parts)})"
    text = (node.text or "").strip()
    return f"radians({text[:-1]})" if text.endswith("°") else text + "".join(parts)


def worked(mathml):
    """What a calculator makes of it."""
    return eval(typed(mathml).removeprefix("="), dict(_KEYS))


def sums_in(page):
    """(Title, what the printed numbers give, the printed answer) for every equation."""
    for step in page.split('<div class="step">')[1:]:
        title = re.search("<h3>(.*?)</h3>", step)[1]
        pattern = r'<span class="numbers">(.*?)</span>\s*<span class="value">(.*?</math>)'
        for sides in re.findall(pattern, step, re.DOTALL):
            yield title, *map(worked, sides)


def tables_in(page, caption):
    """The rows of each table with this caption, with numbers as numbers."""
    found = re.findall(
        rf"<caption>{caption}[^<]*</caption>.*?<tbody>(.*?)</tbody>", page, re.DOTALL
    )
    return [
        [list(map(_cell, re.findall("<td.*?>(.*?)</td>", row))) for row in body.split("</tr>")[:-1]]
        for body in found
    ]


def _cell(text):
    try:
        return float(text)
    except ValueError:
        return html.unescape(re.sub("<.*?>", "", text))
