"""Numbers with units. A bare number is in the project's units; a string may carry its own."""

import contextlib
import math
import re
import unicodedata
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

from pydantic import Field, Strict

from ductilis.schema.spelling import shown

if TYPE_CHECKING:
    import pint

_NUMBER_AND_UNIT = re.compile(r"([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?) ?(.*)", re.ASCII)
_FRACTION = re.compile(r"(?:(\d{1,6})[ -])?(\d{1,3})/([1-9]\d{0,2}) ?(\D.*)?", re.ASCII)
_FEET_AND_INCHES = re.compile(r"(\d{1,6}) ?(?:'|ft)[ -]{0,3}(\d[\d ./-]*(?:\"|in))", re.ASCII)
_LONGEST = 80
_TYPOGRAPHY = str.maketrans(
    {"−": "-", "–": "-", "“": '"', "”": '"', "″": '"', "’": "'", "′": "'", "º": "°", "⋅": "·"}
    | {sign: f" {unicodedata.normalize('NFKC', sign)}".replace("⁄", "/") for sign in "¼½¾⅛⅜⅝⅞"}
)
# Up to three names, each with a one-digit power at most, so that pint is never handed a sum.
_NAME = r"[A-Za-zμ°_]{1,24}(?:\^?[1-4]|\*\*[1-4])?"
_UNIT = re.compile(rf"{_NAME}(?:\s?[-*·./ ]\s?{_NAME}){{0,2}}")
_JOINERS = re.compile(r"[-*·._ ^]")

_INCH, _KIP = 25.4, 4.4482216152605  # mm and kN, exactly
_KSI = 1e3 * _KIP / _INCH**2
_LENGTHS = {"mm": 1.0, "cm": 10.0, "m": 1e3, "in": _INCH, "ft": 304.8}
_FORCES = {"n": 1e-3, "kn": 1.0, "mn": 1e3, "kgf": 9.80665e-3, "tf": 9.80665}
_FORCES |= {"kip": _KIP, "kips": _KIP, "k": _KIP} | dict.fromkeys(("lb", "lbs", "lbf"), _KIP / 1e3)
# The units of everyday practice, in lower case and without joining marks. They spare the user
# pint's start-up, and pint's reading of MM, mPa, Nm and lb, which no engineer means.
COMMON_UNITS: dict[str, dict[str, float]] = {
    "mm": _LENGTHS | {'"': _INCH, "'": 304.8, "inch": _INCH, "inches": _INCH},
    "mm2": {f"{name}2": size**2 for name, size in _LENGTHS.items()},
    "kN": _FORCES,
    "MPa": {"pa": 1e-6, "kpa": 1e-3, "mpa": 1.0, "gpa": 1e3, "ksi": _KSI, "psi": _KSI / 1e3}
    | {"kg/cm2": 9.80665e-2}
    | {
        f"{force}/{length}2": 1e3 * pull / size**2
        for force, pull in _FORCES.items()
        for length, size in _LENGTHS.items()
    },
    "kNm": {
        name: pull * size / 1e3
        for force, pull in _FORCES.items()
        for length, size in _LENGTHS.items()
        for name in (
            [force + length, length + force] if length in ("in", "ft") else [force + length]
        )
        if force != "k" or length in ("in", "ft")
    },
    "deg": {"deg": 1.0, "°": 1.0, "degrees": 1.0, "rad": 180 / math.pi},
    "": {"%": 1e-2, "percent": 1e-2, "‰": 1e-3, "rad": 1.0, "mrad": 1e-3, "": 1.0}
    | {"με": 1e-6, "microstrain": 1e-6, "μm/m": 1e-6, "mm/m": 1e-3, "mm/mm": 1.0, "in/in": 1.0},
}


def plain_typed(text: str) -> str:
    """The text with typographic signs and wide digits as a keyboard has them."""
    if text.isascii():
        return text
    # Raised digits are flattened only after a letter: mm² is mm2, but 10³ is not 103.
    text = re.sub(r"(?<![A-Za-z])(?=[⁰¹²³⁴-⁹])", "^", text.translate(_TYPOGRAPHY))
    return unicodedata.normalize("NFKC", text)


@cache
def _registry() -> "pint.UnitRegistry":
    import pint

    return pint.UnitRegistry()


@lru_cache(maxsize=1024)
def unit_factor(unit: str, target: str) -> float:
    """What one `unit` is in `target` units; an empty target is a plain ratio.

    >>> unit_factor("in", "mm")
    25.4
    """
    if not unit or unit == target:
        return 1.0
    unit = plain_typed(unit)
    if size := COMMON_UNITS.get(target, {}).get(_JOINERS.sub("", unit.lower())):
        return float(f"{size:.15g}")
    if not target:
        raise ValueError(f"{shown(unit)} is not a unit of a plain ratio, such as %")
    # Pint counts an angle as a plain number, and would turn percent into degrees.
    if target != "deg" and _UNIT.fullmatch(unit):
        # Engineers write kip-ft and N/mm2, where pint wants kip*ft and N/mm**2.
        spelled = re.sub(r"(?<=[A-Za-z])\^?([1-4])", r"**\1", re.sub(r"[-·.]", "*", unit))
        with contextlib.suppress(Exception):  # pint raises many unrelated types for a bad unit
            quantity = _registry().Quantity(1.0, spelled).to(target.replace("kNm", "kN*m"))
            return float(f"{quantity.magnitude:.15g}")
    raise ValueError(f"{shown(unit)} is not a unit that converts to {target}")


@lru_cache(maxsize=4096)
def number_in(text: str, target: str, bare: str = "") -> float:
    """The number in `text`, in `target` units. One without a unit is in `bare`, or else `target`.

    >>> number_in("1 1/2 in", "mm"), number_in("2", "mm", bare="cm")
    (38.1, 20.0)
    """
    text = " ".join(plain_typed(text).split()) if len(text) <= _LONGEST else ""
    if target == "mm" and (match := _FEET_AND_INCHES.fullmatch(text)):
        number, unit = 12 * int(match[1]) + number_in(match[2], "mm") / _INCH, "in"
    elif (match := _FRACTION.fullmatch(text)) and unit_factor(match[4] or bare, target) == _INCH:
        number, unit = int(match[1] or 0) + int(match[2]) / int(match[3]), "in"
    elif (match := _NUMBER_AND_UNIT.fullmatch(text)) and not re.match(r"[-,./]?\d|,", match[2]):
        number, unit = float(match[1]), match[2] or bare
    else:
        raise ValueError("must be a number with a decimal point, and optionally a unit")
    return scaled(number, unit_factor(unit, target))


def scaled(number: float, factor: float) -> float:
    """The product without the last bit's noise, so that 12 in is the same as 304.8 mm."""
    return number if factor == 1 else float(f"{number * factor:.14g}")


class Unit(NamedTuple):
    """Marks a number that may be typed with a unit, and names the unit of a bare one."""

    name: str


def key(description: str, unit: str = "", **limits: Any) -> Any:
    """A field of the member file. It is required unless `limits` holds a `default`."""
    return Field(description=description, json_schema_extra={"unit": unit}, **limits)


# Models take only plain numbers, which pydantic checks without calling back into Python.
# `schema.parse` reads any other first.
Length = Annotated[float, Strict(), Unit("mm")]
Area = Annotated[float, Strict(), Unit("mm2")]
Stress = Annotated[float, Strict(), Unit("MPa")]
Force = Annotated[float, Strict(), Unit("kN")]
Moment = Annotated[float, Strict(), Unit("kNm")]
Angle = Annotated[float, Strict(), Unit("deg")]
Ratio = Annotated[float, Strict(), Unit("")]
Count = Annotated[int, Strict(), Unit("")]
