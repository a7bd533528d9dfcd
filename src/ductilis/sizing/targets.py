"""What a design must reach, and how much of it a result can be counted on for."""

import difflib
import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from ductilis.errors import InputError
from ductilis.members.model_error import ModelError, model_error
from ductilis.members.result import Outcome
from ductilis.schema.member import Member
from ductilis.schema.quantities import number_in
from ductilis.sizing.redistribution import permissible_redistribution

Ways = tuple[Outcome, ...]  # a member bent each way that differs
_HINGED = ("hinge", "beam", "cantilever")


class _Quantity(NamedTuple):
    kinds: tuple[str, ...]
    unit: str = ""
    below: float = math.inf  # a ratio this large is a percentage typed without its sign
    is_strength: bool = False


QUANTITIES = {
    "ultimate_rotation_rad": _Quantity(_HINGED, below=1),
    "plastic_rotation_rad": _Quantity(_HINGED, below=1),
    "rotation_ductility": _Quantity(_HINGED),
    "redistribution": _Quantity(_HINGED, below=1),
    "ultimate_drift": _Quantity(("cantilever",), below=1),
    "stability_drift": _Quantity(("cantilever",), below=1),
    "ultimate_deflection_mm": _Quantity(("beam",), "mm"),
    "ultimate_strain": _Quantity(("prism",), below=1),
    "peak_moment_kNm": _Quantity(_HINGED, "kNm", is_strength=True),
    "peak_shear_kN": _Quantity(("cantilever",), "kN", is_strength=True),
    "shear_capacity_kN": _Quantity(("beam", "cantilever"), "kN", is_strength=True),
    "peak_load_kN": _Quantity(("prism", "beam", "strut"), "kN", is_strength=True),
    "peak_stress_MPa": _Quantity(("prism",), "MPa", is_strength=True),
}


class Target(NamedTuple):
    """A least value of one quantity.

    Attributes:
        member: The member whose model error is allowed for; None on the mean basis.
        span: Of the continuous beam [mm], for redistribution.
        past_peak: Whether redistribution may count on rotation past the hinge's peak moment.
    """

    key: str
    required: float
    member: Member | None
    span: float = 0.0
    past_peak: bool = False

    def error(self, way: Outcome) -> ModelError | None:
        """The model error of one way of bending, by the mode in which it is predicted to fail."""
        key = "ultimate_rotation_rad" if self.key == "redistribution" else self.key
        mode = way.values.get("failure_mode")
        return model_error(self.member, key, mode) if self.member else None

    def factor(self, way: Outcome) -> float:
        """On the prediction. A model that errs on the safe side earns no credit for it."""
        error = self.error(way)
        return min(error.fractile, 1.0) if error else 1.0

    def predicted(self, ways: Ways) -> float:
        """What the worse way gives, with no factor."""
        return min(self._one_way(way, 1.0) for way in ways)

    def capacity(self, ways: Ways) -> float:
        """What the worse way gives, each reduced by its own factor."""
        return min(map(self._reduced, ways))

    def governing(self, ways: Ways) -> Outcome:
        """The way that sets the capacity."""
        return min(ways, key=self._reduced)

    def _reduced(self, way: Outcome) -> float:
        return self._one_way(way, self.factor(way))

    def _one_way(self, way: Outcome, factor: float) -> float:
        if self.key == "redistribution":
            return permissible_redistribution(way, self.span, factor, past_peak=self.past_peak)
        values = way.values
        if self.key == "plastic_rotation_rad":  # the scatter is in the ultimate rotation
            yielding = values["yield_rotation_rad"] or math.inf
            return float(max(factor * values["ultimate_rotation_rad"] - yielding, 0.0))
        if self.key == "stability_drift" and values[self.key] is None:
            return float(factor * values["ultimate_drift"])  # it holds at least that far
        return factor * (values[self.key] or 0.0)


def targets_of(
    given: Mapping[str, float | str],
    member: Member,
    basis: str,
    span: float | str | None,
    *,
    past_peak: bool = False,
) -> list[Target]:
    """The targets of a member, from keys and least values that may carry a unit."""
    if basis not in ("fractile", "mean"):
        raise InputError(f"basis = {basis!r}: must be 'fractile' or 'mean'")
    kind = member.member.kind
    known = [key for key, quantity in QUANTITIES.items() if kind in quantity.kinds]
    if not isinstance(given, Mapping) or not given:
        raise InputError(f"no target is given; those of a {kind} are {', '.join(known)}")
    if span is not None and "redistribution" not in given:
        raise InputError(f"span = {span}: only the target redistribution uses it")
    if past_peak and "redistribution" not in given:
        raise InputError("past_peak: only the target redistribution uses it")
    targets = []
    for key, value in given.items():
        if key not in known:
            close = [] if key in QUANTITIES else difflib.get_close_matches(str(key), known, n=1)
            advice = f"did you mean '{close[0]}'?" if close else f"use {', '.join(known)}"
            raise InputError(f"'{key}' is not a target for a {kind}; {advice}")
        quantity = QUANTITIES[key]
        required = positive(f"target {key}", value, quantity.unit)
        if required >= quantity.below:
            raise InputError(
                f"target {key} = {required:g}: must be below {quantity.below:g}. A bare number is "
                f"a plain ratio; write a percentage as {required:g}%"
            )
        length = _span(member, span) if key == "redistribution" else 0.0
        reduced = member if basis == "fractile" else None
        targets.append(Target(key, required, reduced, length, past_peak))
    return targets


def positive(name: str, value: Any, unit: str) -> float:
    """A number above zero, in `unit`, from a number or from text that may carry its own."""
    try:
        number = number_in(value, unit) if isinstance(value, str) else float(value)
    except TypeError:
        raise InputError(f"{name} = {value!r}: must be a number") from None
    except ValueError as error:
        raise InputError(f"{name} = {value!r}: {error}") from None
    if isinstance(value, bool) or not 0 < number < math.inf:
        raise InputError(f"{name} = {value}: must be a finite number above 0")
    return number


def _span(member: Member, given: float | str | None) -> float:
    held, depth = member.member, member.section.extent[1]
    if given is None and held.kind != "beam":
        raise InputError(
            f"span is missing: redistribution from a {held.kind} needs the span of the continuous "
            "beam (--span)"
        )
    span = positive("span", held.length if given is None else given, "mm")
    if span < 3 * depth:
        raise InputError(
            f"span = {span:g}: must be at least {3 * depth:g} mm (three depths; less is a deep "
            "beam). A bare number is in mm"
        )
    return span
