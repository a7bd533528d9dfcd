"""Looks among a row's own columns for what the analysis should have had: a load, or a table."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from ductilis.errors import InputError
from ductilis.io.headers import OWN, name_and_unit
from ductilis.notes import Caution
from ductilis.schema.quantities import COMMON_UNITS, plain_typed
from ductilis.schema.spelling import shown, squashed

# Squashed: N, Pu, N_Ed, N*, P max, Axial force, Column load, P/(Ag f'c) and the like.
_AXIAL = re.compile(
    r"[np](u|f|d|ed|sd|ek|e|k|g|r|star|ult|uls|sls|max|min|dead|design|service)?"
    r"|f(z|ed)|alr|ν(d|ed)?|[np]u?(a[gc]?fc[dkm]?|fc[dkm]?a[gc]?|[np][0o])"
    r"|(?!.*(strain|stiffness|capacity|resistance|strength|drift|case|bi|tri|uni)).*axial.*"
    r"|(column|design|factored|service|gravity|vertical|applied|ultimate)?loads?(ratio|[np]u?)?"
    r"|(normal|compressi(on|ve))(force|load)[np]?|compression|thrust|normalkraft|effortnormal|axil"
)
# Anywhere in a header, unless a length follows, as in kN-m.
_FORCE_IN_TEXT = re.compile(
    r"(?:kN|(?<![a-z])(?i:kn|kips?|lbf|kgf))(?![a-z]|[-./ ·*_]?(?:[cm]?m|ft|in)\b)"
)
_MOST_LISTED = 30
_TONNES = ("t", "ton", "tons", "tonf", "tonne", "tonnes", "dan")
_DOTTED = re.compile(r"([a-z_]{3,})(\.\d+)?\.[a-z_]{3,}", re.IGNORECASE)
_AMOUNT = re.compile(r"[-+(]?[\d.,][\d.,' ]*(?:[eE][-+]?\d+)?\)? ?(\D{0,12})")


class _Look(NamedTuple):
    """What a header looks like."""

    is_axial: bool = False
    is_force: bool = False
    table: str = ""


def review_own(
    data: Mapping[str, Any], extras: Mapping[str, Any], units: Mapping[str, str]
) -> tuple[Caution, ...]:
    """Warnings of own columns that the member seems to need.

    Args:
        units: Of those own columns that have one in a row of units.

    Raises:
        InputError: The member has no axial load, and a column is named as one.
    """
    tables: dict[str, None] = {}
    forces = []
    for name, value in extras.items():
        look = None if value is None else _look(name, units.get(name, ""))
        if look is None:
            continue
        if look.table or _is_table(value):
            tables[look.table or name] = None
        is_force = look.is_force or (type(value) is str and _is_force(_unit_in(value)))
        if (is_force or look.is_axial) and _is_amount(value) and (kind := _unloaded_kind(data)):
            if look.is_axial and kind != "beam":
                raise InputError(
                    f"{shown(name)} = {shown(value)} looks like an axial load, and none is given. "
                    "Name it 'member.axial_load' (kN, compression positive) or, if it is your "
                    f"own, {shown(OWN + name)}"
                )
            forces.append(name)
    cautions = []
    if forces:
        text = (
            f"{_listed(forces)} passed through unused, and the member has no axial load; that "
            f"is member.axial_load. Start the name with '{OWN}' if it is your own"
        )
        cautions.append(Caution("force-passed-through", text))
    if tables:
        text = (
            f"the member is analysed without {_listed(list(tables))}, since no table has such a "
            f"name. Start the name with '{OWN}' if it is your own"
        )
        cautions.append(Caution("unknown-table", text))
    return tuple(cautions)


def passed_through_in_words(names: list[str]) -> str:
    """One line that names the columns which no analysis read."""
    return f"Passed through, and not used in the analysis: {_listed(names)}."


def _listed(names: list[str]) -> str:
    more = f" and {len(names) - _MOST_LISTED:,} more" if len(names) > _MOST_LISTED else ""
    return ", ".join(map(shown, names[:_MOST_LISTED])) + more


@lru_cache(maxsize=4096)
def _look(header: str, unit_beside: str) -> _Look | None:
    """None if the user has marked the column as their own."""
    if header.lower().startswith(OWN) or header.lower() == OWN[:-1]:
        return None
    name, unit = name_and_unit(header)[-1]
    unit = unit or unit_beside
    is_force = _is_force(unit) or bool(_FORCE_IN_TEXT.search(header))
    # The brackets of P/(Ag f'c) hold no unit; those of p (MPa) show that it is no load.
    is_other_unit = not is_force and any(
        squashed(unit) in COMMON_UNITS[base] for base in ("mm", "mm2", "MPa", "kNm")
    )
    symbol = squashed(_FORCE_IN_TEXT.sub("", re.split(r"[(\[]", name)[0]))
    is_index = name in ("n", "p") and not is_force
    is_axial = not (is_other_unit or is_index) and bool(_AXIAL.fullmatch(symbol))
    dotted = _DOTTED.fullmatch(name)
    return _Look(is_axial, is_force, dotted[1] if dotted else "")


def _is_force(unit: str) -> bool:
    return bool(unit) and (unit.lower() in COMMON_UNITS["kN"] or unit.lower() in _TONNES)


@lru_cache(maxsize=4096)
def _unit_in(text: str) -> str:
    match = _AMOUNT.fullmatch(plain_typed(text[:80]))
    return match[1] if match and len(match[1]) > 1 else ""  # 2N and 3T are likelier labels


def _is_amount(value: Any) -> bool:
    """Whether a cell may hold a load: not a label, such as a load case's, and not zero."""
    if isinstance(value, str):
        text = plain_typed(value[:80]).strip()
        if text.startswith(("(formula", "#", "=")):  # a spreadsheet failed to give the number
            return True
        return bool(_AMOUNT.fullmatch(text) and re.search("[1-9]", text))
    return bool(value) and not isinstance(value, bool)


def _is_table(value: Any) -> bool:
    if type(value) in (str, int, float):
        return False
    first = value[0] if isinstance(value, list | tuple) and value else value
    return isinstance(first, Mapping) and bool(first)


def _unloaded_kind(data: Mapping[str, Any]) -> str:
    """The kind of a member that bends and has no axial load; otherwise empty."""
    held = data.get("member")
    given = {squashed(str(k)): v for k, v in held.items()} if isinstance(held, Mapping) else {}
    kind = squashed(str(given.get("kind") or "hinge"))
    return "" if given.get("axialload") is not None or kind in ("prism", "strut") else kind
