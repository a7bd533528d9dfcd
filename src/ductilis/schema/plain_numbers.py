"""Turns the numbers in some data, which may be text with a unit, into the plain ones of a model."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from numbers import Number
from typing import Annotated, Any, get_args, get_origin

from pydantic import BaseModel

from ductilis.schema.quantities import Unit, number_in

Reader = Callable[[Any], Any]
SEVERAL = "one value, or several with semicolons between"  # marks a list that may be so typed


def with_plain_numbers(model: type[BaseModel], data: Any) -> Any:
    """A number that cannot be read becomes the `ValueError` that says why; the model refuses it."""
    if not isinstance(data, Mapping):
        return data
    readers = _readers(model)
    return {key: readers[key](value) if key in readers else value for key, value in data.items()}


@cache
def _readers(model: type[BaseModel]) -> dict[str, Reader]:
    return {
        field.alias or name: reader
        for name, field in model.model_fields.items()
        if (reader := _reader(field.annotation, field.metadata))
    }


def _reader(kind: Any, marks: Iterable[Any] = ()) -> Reader | None:
    """None for a type that holds no number with a unit."""
    origin, inner = get_origin(kind), get_args(kind)
    if origin is Annotated:
        return _reader(inner[0], inner[1:])
    for mark in marks:
        if isinstance(mark, Unit):
            return partial(_number, mark.name, kind is int)
        if mark is SEVERAL:
            return partial(_several, _reader(kind))
    if isinstance(kind, type) and issubclass(kind, BaseModel):
        return partial(with_plain_numbers, kind)
    readers = [reader for reader in map(_reader, inner) if reader]
    if not readers:
        return None
    if origin is dict:
        return partial(_values, readers[-1])
    return partial(_items, readers) if origin in (tuple, list) else readers[0]


def _number(unit: str, is_whole: bool, value: Any) -> Any:
    if isinstance(value, bool):
        return ValueError("must be a number")
    if isinstance(value, str):
        try:
            value = number_in(value, unit)
        except ValueError as error:
            return error
    elif isinstance(value, Number) and not isinstance(value, int | complex):
        value = float(value)  # type: ignore[arg-type]
    return int(value) if is_whole and isinstance(value, float) and value.is_integer() else value


def _several(read: Any, value: Any) -> Any:
    if isinstance(value, str):
        value = value.split(";")
    return read([value] if isinstance(value, int | float) else value)


def _items(readers: list[Reader], value: Any) -> Any:
    """A reader for each place; the last serves all further ones."""
    if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable):
        return value
    return [readers[min(at, len(readers) - 1)](item) for at, item in enumerate(value)]


def _values(read: Reader, value: Any) -> Any:
    return {key: read(each) for key, each in value.items()} if isinstance(value, Mapping) else value
