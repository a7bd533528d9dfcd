"""The work that a runner hands out: items in, one row of a table out for each."""

import hashlib
import json
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from pydantic_core import to_json

from ductilis.errors import message_of
from ductilis.notes import Notes
from ductilis.schema.dotted import value_at

Values = dict[str, Any]


class Task(Protocol):
    """Turns items into rows. It is pickled for workers, and a row depends on its item alone."""

    @property
    def analyses_per_row(self) -> int:
        """About how many analyses one row takes."""

    def prepared(self, item: Any) -> Any:
        """An item, read and checked. It may raise anything."""

    def row(self, prepared: Any) -> Values:
        """The row of a prepared item. It may raise anything."""

    def failed_row(self, item: Any, message: str) -> Values:
        """The row that says why an item has no result."""


class Chunk(NamedTuple):
    """Finished rows as JSON Lines, with what the parent needs so that it need not read them.

    Attributes:
        layouts: The distinct sequences of keys, in order of first appearance.
    """

    lines: bytes
    rows: int
    errors: list[str]
    layouts: tuple[tuple[str, ...], ...]


def run_chunk(task: Task, items: Sequence[Any]) -> Chunk:
    """The rows of some items. Whatever goes wrong in one stays in its row.

    All are prepared before any is analysed, since the same code runs faster many times in a row.
    """
    prepared = [_attempt(task.prepared, item) for item in items]
    rows = []
    for item, ready in zip(items, prepared, strict=True):
        row = ready if isinstance(ready, _Failed) else _attempt(task.row, ready)
        rows.append(task.failed_row(item, row.message) if isinstance(row, _Failed) else row)
    return chunk_of(rows)


class _Failed(NamedTuple):
    message: str


def _attempt(step: Callable[[Any], Any], given: Any) -> Any:
    try:
        return step(given)
    except Exception as error:
        return _Failed(message_of(error))


def chunk_of(rows: Sequence[Values]) -> Chunk:
    """Rows, packed."""
    return Chunk(
        b"".join([_line(row) for row in rows]),
        len(rows),
        [row["error"] for row in rows if row["status"] != "ok"],
        tuple(dict.fromkeys(map(tuple, rows))),
    )


def failure(message: str, data: Any) -> Values:
    """The keys that every result has, for the data of a member that has no result."""
    asked = {
        "kind": value_at(data, "member.kind"),
        "method": value_at(data, "analysis.method"),
        "law": value_at(data, "analysis.law"),
    }
    words = {key: value if isinstance(value, str) else None for key, value in asked.items()}
    return {"status": "error", "error": message, **words, "limit": None, **Notes().result_keys()}


def merged_columns(layouts: Iterable[Sequence[str]]) -> list[str]:
    """The keys of all layouts, each placed before the known key that follows it in its own.

    >>> merged_columns([("name", "error", "warnings"), ("name", "error", "alpha", "warnings")])
    ['name', 'error', 'alpha', 'warnings']
    """
    columns: list[str] = []
    for layout in layouts:
        place = len(columns)
        for key in reversed(layout):
            if key in columns:
                place = min(place, columns.index(key))
            else:
                columns.insert(place, key)
    return columns


@cache
def solver_digest() -> str:
    """Changes with any of the package's source or data, which a version number may not."""
    package = Path(__file__).parent.parent
    digest = hashlib.sha256()
    files = (path for path in package.rglob("*") if path.suffix in (".py", ".json"))
    files = (path for path in files if not path.is_relative_to(package / "examples"))  # a wheel's
    for path in sorted(files, key=lambda path: path.parts):
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]


def _line(row: Values) -> bytes:
    try:
        return to_json(row, inf_nan_mode="null", serialize_unknown=True) + b"\n"
    except ValueError:  # a user's cell holds what is not Unicode, or is nested without end
        said = Notes().result_keys()
        plain = {
            key: value if isinstance(value, float | int | None) or key in said else str(value)
            for key, value in row.items()
        }
        return json.dumps(plain, ensure_ascii=False).encode(errors="replace") + b"\n"
