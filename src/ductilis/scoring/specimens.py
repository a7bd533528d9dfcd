"""One tested member: each measurement beside its prediction, and beside other models'."""

import contextlib
from typing import Any

import numpy as np

from ductilis.errors import DuctilisError
from ductilis.hinge.landmarks import at, crossing
from ductilis.members.analysis import analyse
from ductilis.members.result import Result
from ductilis.schema.member import Member
from ductilis.scoring.code_formulas import Values, code_predictions

METHODS = ("best-estimate", "published", "plane-sections")
RESULT_KEYS = {
    "peak_moment": "peak_moment_kNm",
    "peak_load": "peak_load_kN",
    "peak_shear": "peak_shear_kN",
    "peak_stress": "peak_stress_MPa",
    "ultimate_strain": "ultimate_strain",
    "strain_at_peak_load": "strain_at_peak_load",
    "strain_at_drop": "strain_at_drop",  # no key of a result: it is read off the curve
    "yield_drift": "yield_drift",
    "ultimate_drift": "ultimate_drift",
    "axial_failure_drift": "axial_failure_drift",
    "yield_deflection": "yield_deflection_mm",
    "ultimate_deflection": "ultimate_deflection_mm",
}
AT_FRACTURE = "ours, at fracture"  # among the other models
_SAME_STRAIN = 1.01  # a law may shed its stress in a last, short step as something breaks
_CODE_SHEARS = {"ACI 318 shear": "shear_aci_318_kN", "EN 1992 shear": "shear_en_1992_kN"}


def unit_of(quantity: str) -> str:
    """The unit of a key of `[measured]`; empty for a ratio."""
    return RESULT_KEYS[quantity].removeprefix(quantity).removeprefix("_")


def predictions(result: Result) -> Values:
    """The result's values, by the key of `[measured]` that each predicts."""
    found = {quantity: result.get(key) for quantity, key in RESULT_KEYS.items()}
    if result["kind"] == "beam":
        found["peak_shear"] = result["peak_load_kN"] / 2
    if level := _drop_level(result):
        found["strain_at_drop"] = strain_at_drop(result, level) or float(result.curve["strain"][-1])
    return {quantity: value for quantity, value in found.items() if value and value > 0}


def strain_at_drop(result: Result, level: float) -> float | None:
    """Where a prism's load has first fallen to a share of its peak; None if it never does."""
    strain, load = result.curve["strain"], result.curve["load_kN"]
    peak = int(np.searchsorted(strain, result["strain_at_peak_load"]))
    place = crossing(-load[peak:], -level * result["peak_load_kN"])
    return None if place is None else at(strain, peak + place)


def _drop_level(result: Result) -> float | None:
    measured = result.member.measured
    return measured.drop_level if measured and result["kind"] == "prism" else None


def is_lower_bound(member: Member, quantity: str) -> bool:
    """Whether the test ended before it could show this quantity."""
    assert member.measured is not None
    if quantity == "peak_moment" and not predicts_mode(member):
        return member.measured.failure_mode == "shear"  # which kept the hinge from its peak
    return quantity.startswith("ultimate") and member.measured.ultimate_is_lower_bound


def predicts_mode(member: Member) -> bool:
    """Whether the analysis lets the member fail in shear."""
    return member.member.kind in ("beam", "cantilever") and member.member.check_shear


def predicts_lower_bound(result: Result, quantity: str) -> bool:
    """Whether the predicted curve ended before it could show this quantity."""
    if quantity == "strain_at_drop" and (level := _drop_level(result)):
        return strain_at_drop(result, level) is None
    return quantity.startswith("ultimate") and result["ultimate_is_lower_bound"]


def breaks_later(result: Result) -> bool:
    """Whether a prism's ties or wrap outlast its ultimate, so that "failure" has two meanings."""
    fracture = result.get("strain_at_fracture")
    return fracture is not None and fracture > _SAME_STRAIN * result["ultimate_strain"]


def with_analysis(member: Member, **keys: Any) -> Member:
    """The member with these keys of `[analysis]`, less what belongs to its former method or law."""
    analysis = member.analysis
    if keys.get("method", analysis.method) != analysis.method:
        keys |= {"variant": None, "rise": None, "residual_stress": None}
    if keys.get("law", analysis.law) != analysis.law:
        keys |= {"law_options": None}
    return member.model_copy(update={"analysis": analysis.model_copy(update=keys)})


def by_other_methods(member: Member) -> dict[str, Values]:
    """The predictions of the methods that the member does not use, where they accept it."""
    found = {}
    for method in METHODS:
        if method != member.analysis.method:
            with contextlib.suppress(DuctilisError):
                found[method] = predictions(analyse(with_analysis(member, method=method)))
    return found


def by_formulas(result: Result) -> dict[str, Values]:
    """The predictions of the usual formulas that cover the result's member."""
    member = result.member
    found = code_predictions(member)
    if member.wrap and member.member.kind == "prism":
        with contextlib.suppress(DuctilisError):
            found["Lam-Teng"] = predictions(analyse(with_analysis(member, law="lam-teng")))
    if member.measured and member.measured.failure_mode == "shear":
        for name, key in _CODE_SHEARS.items():
            if shear := result.get(key):
                found[name] = {"peak_shear": shear, "peak_load": 2 * shear}
    return found
