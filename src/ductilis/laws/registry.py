"""Finds laws by name, and loads only the one that is asked for."""

import difflib
from collections.abc import Callable, Mapping
from functools import cache
from pkgutil import resolve_name
from typing import Any, Literal

from ductilis.confinement.specimen import Specimen
from ductilis.errors import InputError
from ductilis.laws.law import Law
from ductilis.records import Record
from ductilis.schema.member import Table
from ductilis.schema.parse import parse

Property = Literal["vanishing confinement", "step", "range"]

_HOMES = {
    "aci-440": "lam_teng.aci_440:MODEL",
    "binici": "binici.model:MODEL",
    "chen": "chen.model:MODEL",
    "en-1992": "en_1992:MODEL",
    "hao": "hao.models:MODEL",
    "hao-bilinear": "hao.models:BILINEAR",
    "hao-closed-form": "hao.models:CLOSED_FORM",
    "hao-numerical": "hao.numerical:MODEL",
    "lam-teng": "lam_teng.model:MODEL",
    "leung-burgoyne": "binici.leung_burgoyne:MODEL",
    "mander": "mander:MODEL",
    "moran": "moran.model:MODEL",
    "tabulated": "tabulated:MODEL",
    "teng-2009": "lam_teng.teng_2009:MODEL",
}


class NotCovered(InputError):
    """A law that does not cover a member, for the `reason` that it gives."""

    reason = ""


class NoOptions(Table):
    """For a law without settings."""


class Model(Record):
    """A published stress-strain model.

    Attributes:
        source: Author and year, and in a few words what it models.
        build: The law of a specimen that it covers, given its parsed options.
        refusal: Why it does not cover a specimen, or None if it does.
        options: The keys of `analysis.law_options`.
        uses_shrinkage: Whether shrinkage inside a tube changes it.
        usual_concrete: The modulus [MPa] and peak strain that its authors take for a strength
            [MPa], where the member gives none.
        departures: Each property of the shared suite, `tests/laws/test_every_law.py`, that the
            published model breaks, with the reason. The docs of the law must say so too.
    """

    source: str
    build: Callable[[Specimen, Any], Law]
    refusal: Callable[[Specimen], str | None]
    options: type[Table] = NoOptions
    uses_shrinkage: bool = False
    usual_concrete: Callable[[float], tuple[float, float]] | None = None
    departures: Mapping[Property, str] = {}


def law_names() -> tuple[str, ...]:
    """Every value of `analysis.law`."""
    return tuple(_HOMES)


@cache
def model_named(name: str) -> Model:
    """The model behind a value of `analysis.law`."""
    if name not in law_names():
        close = difflib.get_close_matches(name.lower(), law_names(), n=1)
        advice = (
            f"did you mean '{close[0]}'?" if close else f"the laws are {', '.join(law_names())}"
        )
        raise InputError(f"analysis.law = {name!r}: no such law; {advice}")
    model: Model = resolve_name(f"ductilis.laws.{_HOMES[name]}")
    return model


def build_law(name: str, specimen: Specimen) -> Law:
    """The named law for a specimen, or an `InputError` with the laws that do cover it."""
    model = model_named(name)
    if reason := model.refusal(specimen):
        others = [other for other in law_names() if not model_named(other).refusal(specimen)]
        error = NotCovered(
            f"analysis.law = '{name}': {reason}. Laws that cover this member: {', '.join(others)}"
        )
        error.reason = reason
        raise error
    return model.build(specimen, options_of(name, specimen.analysis.law_options))


def options_of(name: str, given: Mapping[str, Any] | None) -> Table:
    """A law's settings, from `analysis.law_options`."""
    if not given:
        return _defaults(name)
    return parse(model_named(name).options, given, "analysis.law_options.")


def default_options(name: str, given: Mapping[str, Any] | None) -> dict[str, Any]:
    """The value of each of a law's options that is not given."""
    defaults = vars(_defaults(name))
    return {key: defaults[key] for key in defaults if key not in given} if given else dict(defaults)


@cache
def _defaults(name: str) -> Table:
    return parse(model_named(name).options, {}, "analysis.law_options.")
