"""Fills the theory's pages from the derivations and constants: `python docs/generate_theory.py`.

It writes the places between `<!-- equations NAMES -->` or `<!-- constants -->` and `<!-- end -->`,
and the number wherever the text has a fitted constant's name in backquotes, ` = ` and a number.
"""

import re
from pathlib import Path

from ductilis.materials.constants import FITTED, MEANINGS
from ductilis.report.typeset import GREEK, Latex, written_forms

PAGES = sorted(Path(__file__).with_name("theory").glob("*.md"))
_PLACE = re.compile(r"<!-- (equations|constants)([^\n]*) -->\n.*?<!-- end -->", re.DOTALL)
_QUOTED = re.compile(rf"(`({'|'.join(FITTED._fields)})`\s=\s)\d+(?:\.\d+)?")
_SYMBOL = re.compile(rf"\b(?:{'|'.join(GREEK)})(?:_\w+)?\b|\b[A-Za-z]_\w+")
_LATEX = Latex()


def filled(text: str) -> str:
    """A page with every marked place written anew."""
    text = _QUOTED.sub(lambda found: f"{found[1]}{getattr(FITTED, found[2]):g}", text)
    return "".join(map(_filled_section, re.split(r"(?m)^(?=## )", text)))


def _filled_section(text: str) -> str:
    explained: set[tuple[str, str, str]] = set()

    def fill(place: re.Match[str]) -> str:
        lines = _constants() if place[1] == "constants" else _equations(place[2].split(), explained)
        return "\n".join([f"<!-- {place[1]}{place[2]} -->", "", *lines, "", "<!-- end -->"])

    return _PLACE.sub(fill, text)


def _constants() -> list[str]:
    rows = [
        f"| `{k}` | {v:g} | {_with_symbols(MEANINGS[k])} |" for k, v in FITTED._asdict().items()
    ]
    return ["| constant | value | meaning |", "|---|---|---|", *rows]


def _equations(names: list[str], explained: set[tuple[str, str, str]]) -> list[str]:
    """The equations, the symbols that the section has not yet `explained`, and the sources."""
    forms, lines, rows = [written_forms()[name] for name in names], [], []
    for form in forms:
        for symbol, expression in form.lines.items():
            lines += ["```math", f"{_LATEX.symbol(symbol)} = {_LATEX.text(expression)}", "```", ""]
        for symbol, words in form.meanings.items():
            if (row := (_LATEX.symbol(symbol), *words)) not in explained:
                explained.add(row)
                rows.append("| ${}$ | {} | {} |".format(*row))
    if rows:
        lines += ["| symbol | meaning | unit |", "|---|---|---|", *rows, ""]
    if len(forms) == 1:
        return [*lines, f"> Source: {_with_symbols(forms[0].source)}"]
    sources = [
        f"> Source of ${_LATEX.symbol(form.results[0])}$: {_with_symbols(form.source)}"
        for form in forms
    ]
    return [*lines, "\n>\n".join(sources)]


def _with_symbols(words: str) -> str:
    return _SYMBOL.sub(lambda found: f"${_LATEX.symbol(found[0])}$", words)


if __name__ == "__main__":
    for page in PAGES:
        page.write_text(filled(page.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
