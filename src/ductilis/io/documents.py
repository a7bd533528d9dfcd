"""TOML and JSON."""

import json
import re
import tomllib
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import Any

import msgspec

from ductilis.errors import InputError
from ductilis.io import limits
from ductilis.io.text import encoding_of, file_text, opened
from ductilis.schema.dotted import is_list_of_tables
from ductilis.schema.spelling import shown

_TOO_DEEP = f"tables and lists are nested over the limit of {limits.NESTING} levels"
# tomllib takes time and memory as the square of a dotted key's length.
_KEY_PART = r"""\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+"""
_LONG_KEY = re.compile(rf"(?:{_KEY_PART}){{{limits.NESTING}}}")
_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls")
_ADVICE = {
    r"^\s*```": "remove the code fence",
    r"[“”‘’]": "use straight quotes",
    r"[=:]\s*-?\d+,\d+\s*(#|$)": "write a decimal point, and no thousands separator",
    r"[=:]\s*-?[\d.]+\s*[A-Za-z%]+\S*\s*(#|$)": 'put a value with a unit in quotes: "12 in"',
    r"=\s*(True|False|TRUE|FALSE)\b": "write true or false in small letters",
    r"=\s*-?\.\d": "write a zero before the decimal point",
    r"=\s*[A-Za-z]": "put a word in quotes",
    r'"[^"]*\\[^"\\nrtu]': "write a backslash twice",
    r"^\s*\[bars\]": "each layer starts with [[bars]]",
}


def read_document(path: str | PathLike[str]) -> Any:
    """The content of a TOML or JSON file."""
    path = Path(path)
    if path.suffix.lower() in _TABLE_SUFFIXES:
        raise InputError(f"{path}: a TOML or JSON file is needed here; batch takes tables")
    with opened(path, limits.DOCUMENT_BYTES) as file:
        text = file_text(file, encoding_of(file, path))
    is_json = path.suffix.lower() == ".json" or text.lstrip().startswith("{")
    return parse_document(text, path, is_json)


def parse_document(text: str, path: Path, is_json: bool) -> Any:
    """The content of the text of a TOML or JSON file."""
    if not text.strip():
        raise InputError(f"{path}: the file is empty")
    if sum(map(text.count, ",[{")) > limits.JSON_VALUES:
        raise InputError(f"{path}: the file is over the limit of {limits.JSON_VALUES:,} values")
    try:
        return parse_json(text) if is_json else _parse_toml(text)
    except json.JSONDecodeError as error:
        raise _refusal(path, text, error.lineno, json_problem(error), error.colno) from None
    except tomllib.TOMLDecodeError as error:
        problem, _, place = str(error).rpartition(" (at ")
        line = int(found[1]) if (found := re.match(r"line (\d+)", place)) else text.count("\n")
        if problem == "Cannot overwrite a value":
            problem = "this key is given twice"
        problem = f"not valid TOML ({problem[:1].lower()}{problem[1:200]})"
        raise _refusal(path, text, max(line, 1), problem) from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _refusal(path: Path, text: str, number: int, problem: str, column: int = 0) -> InputError:
    line = text.split("\n", number)[number - 1]
    line = (line[max(column - 40, 0) : column + 20] if column else line[:200]).strip()
    advice = next((f"; {words}" for sign, words in _ADVICE.items() if re.search(sign, line)), "")
    return InputError(f"{path}, line {number}: {shown(line)}: {problem}{advice}")


def _parse_toml(text: str) -> Any:
    if _LONG_KEY.search(text):
        raise InputError(_TOO_DEEP)
    try:
        data = tomllib.loads(text)
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except tomllib.TOMLDecodeError:
        raise
    except ValueError:
        raise InputError("a number has too many digits") from None
    _check_depth(data)
    return data


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table = dict(pairs)
    if len(table) < len(pairs):
        repeated = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise InputError(f"the key {shown(repeated)} is given twice")
    return table


_decode = json.JSONDecoder(object_pairs_hook=_unique, strict=False).decode


def _decoded(text: str) -> Any:
    """msgspec is far quicker, but says less of a fault, and keeps the last of a repeated key."""
    with suppress(msgspec.DecodeError, UnicodeError):
        data = msgspec.json.decode(text)
        # A key that was dropped takes its colon with it. An escape could stand for another.
        if "\\" not in text and msgspec.json.encode(data).count(b":") == text.count(":"):
            return data
    return _decode(text)


def parse_json(text: str) -> Any:
    """JSON in which no key is repeated. Raises `InputError` or `json.JSONDecodeError`."""
    try:
        data = _decoded(text)
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except (InputError, json.JSONDecodeError):
        raise
    except ValueError:
        raise InputError("a number has too many digits") from None
    if text.count("{") + text.count("[") > limits.NESTING:
        _check_depth(data)
    return data


def json_problem(error: json.JSONDecodeError) -> str:
    """What is wrong, in words for someone who typed the file."""
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :].lstrip()
    problem = f"{error.msg.lower().removesuffix(' at')} at column {error.colno}"
    if (before.endswith(",") and after[:1] in ("}", "]")) or after.rstrip() == ",":
        problem = "a comma follows the last item"
    elif after.startswith(("//", "/*", "#")):
        problem = "JSON has no comments"
    elif error.msg == "Extra data" and after.startswith("{"):
        problem = "a second member starts here; batch takes many, one to a line"
    return f"not valid JSON ({problem})"


def _check_depth(data: Any) -> None:
    level = [data]
    for _ in range(limits.NESTING + 1):
        level = [node for node in level if isinstance(node, dict | list)]
        if not level:
            return
        level = [item for node in level for item in (node.values() if type(node) is dict else node)]
    raise InputError(_TOO_DEEP)


def member_toml(data: Mapping[str, Any]) -> str:
    """The text of a TOML member file. Keys whose value is None are left out."""
    plain, tables = [], []
    for name, value in data.items():
        if isinstance(value, Mapping):
            tables += ["", f"[{_toml_key(name)}]", *toml_pairs(value)]
        elif is_list_of_tables(value):
            for item in value:
                tables += ["", f"[[{_toml_key(name)}]]", *toml_pairs(item)]
        else:
            plain += toml_pairs({name: value})
    return "\n".join(plain + tables).lstrip("\n") + "\n"


def toml_pairs(table: Mapping[str, Any]) -> list[str]:
    """A `key = value` line for each value that is not None."""
    return [f"{_toml_key(k)} = {_toml_value(v)}" for k, v in table.items() if v is not None]


def _toml_key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _toml_value(name)


def _toml_value(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(toml_pairs(value)) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_toml_value, value)) + "]"
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        value = int(value)
    # JSON's scalars are TOML's too, but for this one character, which TOML wants escaped.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
