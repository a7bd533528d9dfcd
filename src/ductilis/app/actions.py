"""What the page may ask for. Each action takes a `Question` and returns plain data."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, Literal

from pydantic import BaseModel, Field

import ductilis
from ductilis.app import files, form
from ductilis.app.charts import result_view, state_view
from ductilis.app.section import section_view
from ductilis.errors import DuctilisError, InputError, message_of
from ductilis.io.us_words import in_us_words
from ductilis.jit import without_waiting
from ductilis.members.result import Result
from ductilis.report.design_text import design_text, shortfall
from ductilis.report.labels import quantity, worded
from ductilis.schema.parse import choices, parse_member
from ductilis.sizing.detailing import Code
from ductilis.sizing.sizes import KEYS
from ductilis.sizing.targets import QUANTITIES

Answer = dict[str, Any]


class Question(BaseModel):
    """The body of a request. The member comes as its fields, so it can never name a file."""

    texts: form.Texts = Field(default={}, max_length=5_000)
    units: Literal["si", "us"] = "si"
    step: int = 0
    what: str = ""
    file: files.Upload | None = None
    defaults: files.Upload | None = None
    targets: dict[str, str] = {}
    vary: list[str] = []
    basis: Literal["fractile", "mean"] = "fractile"
    code: Code | None = None
    ply: str | None = None
    span: str | None = None


def catalogue(start: form.Texts | None) -> Answer:
    """What the page builds its controls from, and the member that it starts with."""
    examples = files.examples()
    return {
        "tables": form.tables(),
        "examples": examples,
        "start": examples["column"] if start is None else start,
        "downloads": {what: label for what, (label, _) in files.DOWNLOADS.items()},
        "targets": [
            {
                "key": key,
                "label": quantity(key, None, "si").label,
                "kinds": target.kinds,
                "unit": form.units_of(target.unit),
            }
            for key, target in QUANTITIES.items()
        ],
        "vary": KEYS,
        "codes": choices(Code),
        "length": form.units_of("mm"),
    }


def refusal(error: Exception, units: str = "si") -> Answer:
    """The command's own message, and the field that it is about."""
    message = message_of(error)
    return {"error": _message_in(message, units), "key": form.key_at_fault(message)}


def _message_in(message: str, units: str) -> str:
    return in_us_words(message) if units == "us" else message


@lru_cache(maxsize=16)
def _result(texts: tuple[tuple[str, str], ...]) -> Result:
    with without_waiting():
        return ductilis.analyse(form.data_of(dict(texts)))


def _analyse(asked: Question) -> Answer:
    section = section_view(parse_member(form.data_of(asked.texts)), asked.units)
    try:
        result = _result(tuple(asked.texts.items()))
    except DuctilisError as error:
        return refusal(error, asked.units) | {"section": section}
    result = worded(result, asked.units)
    defaults = {
        key: f"{value:.4g}" if isinstance(value, float) else form.text_of(value)
        for key, value in result.defaults.items()
    }
    with without_waiting():
        return result_view(result, asked.units) | {"section": section, "defaults": defaults}


def _state(asked: Question) -> Answer:
    with without_waiting():
        return state_view(_result(tuple(asked.texts.items())), asked.step, asked.units)


def _design(asked: Question) -> Answer:
    found = ductilis.design(
        form.data_of(asked.texts),
        targets=asked.targets,
        vary=asked.vary,
        basis=asked.basis,
        sizes="us" if asked.units == "us" else "metric",
        code=asked.code,
        ply=asked.ply or None,
        span=asked.span or None,
    )
    text = design_text(found, asked.units)
    answer = text.split("\n\n")[0] if found.reached else shortfall(found, asked.units)
    answer = answer.replace("\n", " ").replace("Add --code", "Choose a code")
    return {
        "reached": found.reached,
        "answer": answer[:1].upper() + answer[1:],
        "warnings": [
            _message_in(each, asked.units) for each in (*found.warnings, *found.result["warnings"])
        ],
        "text": text,
        "texts": form.texts_of(found.member),
    }


def _upload(asked: Question) -> files.Upload:
    if asked.file is None:
        raise InputError("no file was sent")
    return asked.file


ACTIONS: dict[str, Callable[[Question], Answer]] = {
    "analyse": _analyse,
    "state": _state,
    "design": _design,
    "member": lambda asked: {"texts": files.opened_member(_upload(asked))},
    "table": lambda asked: files.opened_table(_upload(asked), asked.defaults, asked.units),
    "download": lambda asked: files.download(
        asked.what, parse_member(form.data_of(asked.texts)), asked.units
    ),
}
