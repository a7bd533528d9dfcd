"""Turns plain data into a `Member`, or into one message that says what is wrong with it."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, Literal, TypeVar, get_args, get_origin

from pydantic import BaseModel, ValidationError
from pydantic.fields import FieldInfo

from ductilis.errors import InputError
from ductilis.schema.consistency import checked
from ductilis.schema.dotted import value_at
from ductilis.schema.member import Member
from ductilis.schema.plain_numbers import with_plain_numbers
from ductilis.schema.quantities import COMMON_UNITS, unit_factor
from ductilis.schema.shorthand import resolved
from ductilis.schema.spelling import closest, shown, squashed

M = TypeVar("M", bound=BaseModel)

_BOUNDS = {
    "greater_than": ("gt", "above"),
    "greater_than_equal": ("ge", "at least"),
    "less_than": ("lt", "below"),
    "less_than_equal": ("le", "at most"),
}
_MISTAKEN_UNITS = {
    "mm": ("m", "in", "cm", "ft"),
    "MPa": ("GPa", "ksi", "psi", "kPa", "Pa"),
    "kN": ("N",),
    "deg": ("rad",),
    "": ("%", "‰", "microstrain"),
}
_PLAIN = {
    "model_type": "must be a table of keys",
    "dict_type": "must be a table of keys",
    "tuple_type": "must be a list",
    "finite_number": "must be a finite number",
    "float_type": "must be a number",
    "int_type": "must be a whole number",
    "int_from_float": "must be a whole number",
    "bool_parsing": "must be true or false",
    "bool_type": "must be true or false",
    "string_type": "must be text",
}
# As spreadsheets save them in other languages.
_TRUTHS = dict.fromkeys(("true", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar"), True)
_TRUTHS |= dict.fromkeys(("false", "falsch", "faux", "falso", "onwaar"), False)
_MOST_KEYS = 1_000  # of one table; pydantic would list an error for each


def parse_member(data: Any) -> Member:
    """The member that `data`, in the form of a member file, describes.

    Keys and words may be in any letter case, and None is the same as leaving a key out.
    """
    if type(data) is dict and (member := _as_it_is(data)):
        return checked(member)
    if isinstance(data, Member):
        return data
    if not isinstance(data, Mapping) or not data:
        raise InputError("no member found: one needs at least [concrete] and [section]")
    data = _tidied(Member, data, "")
    # A table's row may leave a layer or a zone empty; messages keep the numbers of its columns.
    names: dict[str, str] = {}
    for table in ("bars", "tendons", "zones"):
        if isinstance(layers := data.get(table), list) and None in layers:
            numbers = [number for number, layer in enumerate(layers, 1) if layer is not None]
            data[table] = [layers[number - 1] for number in numbers]
            names |= {f"{table}.{at}": f"{table}.{number}" for at, number in enumerate(numbers, 1)}
    try:
        return checked(validated(data))
    except ValidationError as error:
        message = _first_fault(Member, data, error, "")
    except InputError as error:
        message = str(error)
    raise InputError(re.sub(r"\w+\.\d+", lambda found: names.get(found[0], found[0]), message))


def validated(data: dict[str, Any]) -> Member:
    """Each key by itself. Raises `ValidationError` with every fault, or `InputError`."""
    data, filled = resolved(data)
    return Member._from_resolved(with_plain_numbers(Member, data), filled)


def _as_it_is(data: dict[str, Any]) -> Member | None:
    """The quick way, for data that is spelled exactly and has plain numbers."""
    try:
        member = Member._from_resolved(*resolved(data))
    except (ValidationError, InputError):
        return None
    name, law = member.name, member.analysis.law
    return member if name == name.strip() and (law is None or law == _law_name(law)) else None


def parse(model: type[M], data: Any, prefix: str = "") -> M:
    """Validate `data`; an error names the dotted key, after `prefix`."""
    try:
        return model.model_validate(data)
    except ValidationError:
        data = _tidied(model, data, prefix) if isinstance(data, Mapping) else data
    try:
        return model.model_validate(with_plain_numbers(model, data))
    except ValidationError as error:
        raise InputError(_first_fault(model, data, error, prefix)) from None


def _first_fault(model: type[BaseModel], data: Any, error: ValidationError, prefix: str) -> str:
    # A misspelt key also leaves the right one missing, so report the spelling.
    first = min(error.errors(), key=lambda found: found["type"] != "extra_forbidden")
    return _message(model, data, first, prefix)


@cache
def keys(model: type[BaseModel] = Member) -> dict[str, FieldInfo]:
    """Every dotted key of a model, lists' numbers left out (`bars.count`)."""
    found: dict[str, FieldInfo] = {}
    for name, field in model.model_fields.items():
        if table := next(_tables(field.annotation), None):
            found |= {f"{name}.{inner}": info for inner, info in keys(table).items()}
        else:
            found[name] = field
    return found


def unit_of(field: FieldInfo) -> str:
    """The unit of a bare number in this field; empty for a ratio or a word."""
    extra = field.json_schema_extra
    return str(extra.get("unit", "")) if isinstance(extra, dict) else ""


def _tables(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for inner in get_args(annotation):
        yield from _tables(inner)


def choices(annotation: Any) -> tuple[str, ...]:
    """The words that a field of this type takes; none if it takes a number or any text."""
    if get_origin(annotation) is Literal:
        return get_args(annotation)
    return tuple(word for inner in get_args(annotation) for word in choices(inner))


def holds(annotation: Any, kind: type) -> bool:
    """Whether a field of this type takes a plain `kind`, such as bool or str."""
    if annotation is kind or get_origin(annotation) in (tuple, dict):
        return kind in (annotation, get_origin(annotation))
    return any(holds(inner, kind) for inner in get_args(annotation))


@cache
def _spellings(model: type[BaseModel]) -> dict[str, tuple[str, Any, Mapping[str, Any]]]:
    """For each key, as written and squashed: its name, its table if it is one, and its words."""
    found: dict[str, tuple[str, Any, Mapping[str, Any]]] = {}
    for name, field in model.model_fields.items():
        words: dict[str, Any] = {squashed(str(w)): w for w in choices(field.annotation)}
        found[name] = found[squashed(name)] = (
            name,
            next(_tables(field.annotation), None),
            _TRUTHS if holds(field.annotation, bool) else words,
        )
    return found


def _tidied(model: type[BaseModel], data: Mapping[Any, Any], prefix: str) -> dict[Any, Any]:
    """The data with its keys and words spelled as the model has them, and without None."""
    if len(data) > _MOST_KEYS:
        raise InputError(f"{prefix[:-1] or 'the member'} is over the limit of {_MOST_KEYS} keys")
    known, tidy = _spellings(model), {}
    for given, value in data.items():
        entry = known.get(given) or known.get(squashed(str(given)))
        if entry is None:
            tidy[given] = value
            continue
        name, table, words = entry
        if name in tidy:
            raise InputError(f"{prefix}{name} is given twice, once as {shown(given)}")
        if value is None:
            continue
        if isinstance(value, str):
            value = value.strip()
            if words:
                value = words.get(value, words.get(squashed(value), value))
            elif prefix + name == "analysis.law":
                value = _law_name(value)
        elif table and isinstance(value, Mapping):
            value = _tidied(table, value, f"{prefix}{name}.")
        elif table and isinstance(value, list | tuple):
            value = [
                _tidied(table, item, f"{prefix}{name}.{at}.") if isinstance(item, Mapping) else item
                for at, item in enumerate(value, 1)
            ]
        tidy[name] = value
    return tidy


def _law_name(text: str) -> str:
    return "-".join(text.lower().replace("_", " ").split())


def _message(model: type[BaseModel], data: Any, error: Any, prefix: str) -> str:
    kind, context = error["type"], error.get("ctx", {})
    if isinstance(context.get("error"), InputError):
        return str(context["error"])
    path = ".".join(str(part + 1) if isinstance(part, int) else part for part in error["loc"])
    words = [part for part in error["loc"] if isinstance(part, str)]
    name, field = prefix + path, keys(model).get(".".join(words))
    if kind == "extra_forbidden":
        return f"unknown key {shown(name)}{_suggestion(model, words)}"
    if kind == "missing":
        needed = (k for k, f in keys(model).items() if k.startswith(f"{path}.") and f.is_required())
        return f"{prefix}{next(needed, path)} is missing"
    value = value_at(data, path, error["input"])  # as it was typed, with its unit
    if isinstance(value, ValueError):  # one of several numbers that were typed as one text
        path = path.rpartition(".")[0]
        name, value = prefix + path, value_at(data, path)
    start = f"{name} = {shown(value)}"
    if isinstance(error["input"], ValueError):  # a number that could not be read
        return f"{start}: {error['input']}"
    if kind in _BOUNDS:
        bound, relation = _BOUNDS[kind]
        unit = unit_of(field) if field else ""
        limit = f"{start}: must be {relation} {float(context[bound]):g} {unit}".rstrip()
        return limit + (_unit_hint(value, field, name) if field else "")
    if kind == "literal_error":
        return f"{start}: must be {context['expected']}"
    if kind == "too_long":
        return f"{start}: must have at most {context['max_length']} entries"
    if kind == "tuple_type" and name in ("bars", "tendons", "zones"):
        what = "layers" if name == "bars" else "tables"
        return f"{name} must be a list of {what}: in TOML, start each with [[{name}]]"
    return f"{start}: {context.get('error') or _PLAIN.get(kind) or error['msg'].lower()}"


def _unit_hint(value: Any, field: FieldInfo, name: str) -> str:
    """Names the units in which a bare number that is out of range would be in range."""
    unit = unit_of(field)
    if isinstance(value, str) and re.fullmatch(r"\d{1,15}(\.\d*)?", value):
        value = float(value)
    if not isinstance(value, int | float) or not 0 < value < 1e15 or unit not in COMMON_UNITS:
        return ""
    if not unit and not name.endswith(("strain", "shrinkage")):
        return ""
    bounds = {b: getattr(m, b) for m in field.metadata for b in ("ge", "gt", "le") if hasattr(m, b)}
    least, most = bounds.get("ge", bounds.get("gt", 0)), bounds.get("le", 1e300)
    fitting = [
        f"'{value:.10g} {other}'"
        for other in _MISTAKEN_UNITS.get(unit, ())
        if least <= value * unit_factor(other, unit) <= most
    ]
    bare = f". A bare number is {f'in {unit}' if unit else 'a plain ratio'}"
    return bare + (f"; write another unit out, as in {' or '.join(fitting[:2])}" * bool(fitting))


def _suggestion(model: type[BaseModel], words: list[str]) -> str:
    start, word = "".join(f"{table}." for table in words[:-1]), words[-1][:200].strip().lower()
    siblings = sorted({k[len(start) :].split(".")[0] for k in keys(model) if k.startswith(start)})
    # A real key in the wrong table is likelier than a distant misspelling.
    elsewhere = [k for k in keys(model) if k.endswith(f".{word}")]
    if close := closest(word, siblings, 0.85 if elsewhere else 0.6):
        return f"; did you mean '{close}'?"
    if elsewhere:
        return f"; did you mean {' or '.join(map(repr, elsewhere[:3]))}?"
    return f"; the keys here are {', '.join(siblings) or 'none'}"
