"""`ductilis.write_report`: one self-contained page from which a calculation can be checked."""

import re
from functools import cache
from os import PathLike
from typing import Any, Protocol

import jinja2
from markupsafe import Markup, escape

from ductilis.errors import InputError
from ductilis.io.figures import new_figure
from ductilis.io.output import replacing
from ductilis.io.units import unit_system
from ductilis.members.kinds import KINDS
from ductilis.members.result import Result
from ductilis.report import capacity_steps, front
from ductilis.report.calculation import chapters_of
from ductilis.report.directions import each_way, governs
from ductilis.report.drawing import draw_section
from ductilis.report.items import Chapter, Item, figure_picture
from ductilis.report.labels import analysis_of, limit_of, notes_of, quantities, worded
from ductilis.report.panels import charts_of
from ductilis.report.summary import shown
from ductilis.report.typeset import GREEK
from ductilis.version import __version__


class Designed(Protocol):
    """What `design` returns."""

    @property
    def result(self) -> Result: ...

    def to_dict(self, *, units: str) -> dict[str, Any]: ...


def write_report(
    subject: Result | Designed, path: str | PathLike[str], *, units: str = "si"
) -> None:
    """Write what `analyse` or `design` returned as an HTML page that needs no other file.

    Args:
        subject: A `Result` or a `Design`.
        path: The .html file to write.
        units: "si" or "us", for inputs, results and charts. The calculation is in N and mm.
    """
    with replacing(path) as temporary:
        temporary.write_text(report_html(subject, units), encoding="utf-8")


def report_html(subject: Result | Designed, units: str = "si") -> str:
    """The page."""
    units = unit_system(units)
    result = subject if isinstance(subject, Result) else getattr(subject, "result", None)
    if not isinstance(result, Result):
        raise InputError("write_report takes what analyse or design returned")
    design = {} if subject is result else subject.to_dict(units=units)
    result = worded(result, units)
    overview = [front.design_chapter(design)] if design else []
    overview += [
        Chapter("Results", [*front.result_tables(result, units), *_pictures(result, units)]),
        *capacity_steps.overview_chapters(result, units),
        front.accuracy_chapter(result, units),
        front.input_chapter(result, units),
    ]
    ways, calculation = each_way(result), []
    for way in ways:
        suffix = f", in {way.member.member.bending}" if len(ways) > 1 else ""
        calculation += [c._replace(title=c.title + suffix) for c in chapters_of(way, units)]
    headlines = KINDS[result["kind"]].headlines
    return _template("page.html").render(
        **_heading(result, units, design),
        headlines=[q for key in headlines for q in quantities(result, key, units)],
        verdict=design and front.verdict_of(design),
        is_short=design.get("status", "ok") != "ok",
        overview=overview,
        calculation=calculation,
        directions=_directions(ways),
        version=__version__,
    )


def _directions(ways: list[Result]) -> str:
    """Which of two calculations each result comes from."""
    if len(ways) == 1:
        return ""
    own, other = (way.member.member.bending for way in ways)
    return (
        f"Cycles bend this member both ways, so it is calculated in {own} and then in {other}. "
        f"The results' strengths and yield are those of {own}. Their ultimate values are those of "
        f"{own if governs(ways[0]) else other}, which fails first."
    )


def notebook_html(result: Result) -> str:
    """The results and the charts, as a fragment that leaves a notebook's own styles alone."""
    tables, pictures = front.result_tables(result, "si"), _pictures(result, "si")
    return _template("notebook.html").render(
        **_heading(result, "si", {}), tables=tables, pictures=pictures
    )


def _heading(result: Result, units: str, design: dict[str, Any]) -> dict[str, Any]:
    return {
        "name": shown(result["name"]) or result["kind"].capitalize(),
        "analysis": analysis_of(result, units),
        "limit": limit_of(result),
        "warnings": list(dict.fromkeys([*design.get("warnings", ()), *result["warnings"]])),
        "notes": list(dict.fromkeys([*design.get("result_notes", ()), *notes_of(result)])),
    }


def _pictures(result: Result, units: str) -> list[Item]:
    figure, axes = new_figure(size=(4.0, 3.1))
    draw_section(axes, result.member, units)
    face = "bottom" if result.member.member.bending == "hogging" else "top"
    caption = "The section, to scale."
    if result.member.member.angle % 360 and result._outcome.hinge:
        caption += " The arrow points to the side that the moment compresses."
    elif result.get("governing_direction"):
        caption += " Cycles compress each face in turn."
    elif result._outcome.hinge:
        caption += f" Its {face} is compressed."
    if any(bars.x is None for bars in result.member.bars):
        caption += " Bars without an x are spread evenly."
    pictures: list[Item] = [figure_picture(figure, caption)]
    for draw, caption in charts_of(result).items():
        figure, axes = new_figure(size=(4.0, 3.1))
        draw(axes, result, units)
        pictures.append(figure_picture(figure, caption))
    return pictures


def _with_symbols(text: str) -> Markup:
    """Our own words, with `epsilon_top` and `f_c` set as symbols. Never a user's text."""
    html = re.sub(rf"\b({'|'.join(GREEK)})(?=\b|_)", lambda m: GREEK[m[1]], str(escape(text)))
    return Markup(re.sub(r"\b([^\W\d_]|EA)_([A-Za-z0-9]{1,3})\b", r"\1<sub>\2</sub>", html))


@cache
def _template(name: str) -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("ductilis.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "shown": shown,
        "symbols": _with_symbols,
        "kind": lambda item: type(item).__name__,
    }
    return environment.get_template(name)
