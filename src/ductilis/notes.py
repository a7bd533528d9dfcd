"""What an analysis has to tell its user besides numbers: warnings, and the defaults it used."""

from collections.abc import Iterable
from typing import NamedTuple, TypeVar

T = TypeVar("T")

DEFAULT_REASONS = {
    "concrete.modulus": "3320 sqrt(f_c) + 6900 MPa (ACI 363, as in Hao 2019, ch. 4, eq. 34), "
    "unless the law has its own",
    "concrete.peak_strain": "1.74e-6 f_c + 2.41e-3 (Hao 2019, ch. 4, eq. 31), and at least "
    "1.1 f_c / E_c so that the rise is concave, unless the law has its own",
    "concrete.strength": "characteristic strength plus 8 MPa (EN 1992-1-1, table 3.1)",
    "steel.mean_over_characteristic": "mean strengths of steel are about a tenth above the "
    "specified ones",
    "section.cover": "what the outermost bar layer leaves, or none without bars",
    "bars.modulus": "the usual modulus of reinforcing steel",
    "bars.tensile_strength": "1.25 times yield under best-estimate, the least that ASTM A706 "
    "allows; otherwise no hardening",
    "bars.fracture_strain": "a typical strain at maximum force of ductile hot-rolled bars; give "
    "it for cold-worked bars, which break far sooner",
    "tendons.modulus": "the usual modulus of strand (EN 1992-1-1, 3.3.6)",
    "tendons.fracture_strain": "the least that ASTM A416 allows",
    "tendons.kind": "seven-wire strand, the most common, and the weakest in bond",
    "ties.legs": "one closed stirrup",
    "ties.cross_legs": "as many as legs, but no more than there are bar layers to hold",
    "ties.form": "in a circle, a spiral",
    "ties.hook_angle": "seismic hooks, which stay anchored when the cover spalls",
    "ties.modulus": "the usual modulus of reinforcing steel",
    "ties.fracture_strain": "a typical strain at maximum force of ductile hot-rolled bars",
    "tube.tensile_strength": "under best-estimate, the usual one for its yield strength (Tao, Wang "
    "and Yu 2013); otherwise no hardening",
    "tube.modulus": "the usual modulus of structural steel",
    "tube.loaded": "steel and concrete are loaded together in most construction",
    "tube.hardening_strain": "a typical end of the yield plateau of mild steel",
    "wrap.rupture_strain": "0.6 of strength over modulus, as measured on carbon wraps (Lam and "
    "Teng 2003 give 0.586)",
    "member.shear_span": "one load at midspan",
    "member.loading": "one push to failure",
    "analysis.law": "Hao's sliding law, or under plane-sections the law most used for this "
    "confinement; the user's curve if one is given",
    "analysis.law_options": "the values that the law's authors use",
    "analysis.sliding": "under published, circles slide as a wedge and rectangles on a plane",
    "analysis.gauge_length": "the prism's height, or twice its least width",
    "analysis.hinge_length": "under plane-sections, Paulay and Priestley's (1992) length, or "
    "half the depth where the member has no length",
}


class Caution(NamedTuple):
    """A warning. Its code is stable, so that programs and tables can count it."""

    code: str
    text: str

    def __str__(self) -> str:
        return self.text


Said = Caution | str  # a warning, or a plain fact


class Notes:
    """Collects what is said while one member is analysed.

    Attributes:
        warnings: What should change the user's trust or action, by code.
        remarks: Plain facts, which are no cause for doubt.
    """

    __slots__ = ("defaults", "remarks", "warnings")

    def __init__(self) -> None:
        self.warnings: dict[str, str] = {}
        self.remarks: list[str] = []
        self.defaults: dict[str, object] = {}

    def warn(self, code: str, text: str) -> None:
        """Record a warning, unless one with this code has been given."""
        self.warnings.setdefault(code, text)

    def remark(self, text: str) -> None:
        """Record a plain fact once."""
        if text not in self.remarks:
            self.remarks.append(text)

    def add(self, said: Iterable[Said]) -> None:
        """Record plain facts and warnings. Those that come together under one code are joined."""
        if not said:
            return
        texts: dict[str, list[str]] = {}
        for each in said:
            if isinstance(each, str):
                self.remark(each)
            else:
                texts.setdefault(each.code, []).append(each.text)
        for code, alike in texts.items():
            self.warn(code, "; ".join(alike))

    def absorb(self, other: "Notes") -> None:
        """Record all that another has."""
        self.add([*map(Caution._make, other.warnings.items()), *other.remarks])
        self.defaults |= other.defaults

    def result_keys(self) -> dict[str, list[str]]:
        """What was said, under the keys of a result."""
        return {
            "warnings": list(self.warnings.values()),
            "warning_codes": list(self.warnings),
            "result_notes": self.remarks,
        }

    def given(self, key: str, value: T | None, default: T) -> T:
        """The user's value, or else the default, recorded under a key of `DEFAULT_REASONS`."""
        if value is not None:
            return value
        self.defaults[key] = default
        return default
