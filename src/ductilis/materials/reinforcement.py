"""Steel and FRP, with the defaults filled in."""

from ductilis.notes import Notes
from ductilis.records import Record
from ductilis.schema.consistency import STEEL_MODULUS
from ductilis.schema.member import Bars, Ties

STEEL_POISSON = 0.3
FRACTURE_STRAIN = 0.10
_FRP_STRAIN = 0.004  # more would open cracks until the aggregate lost its grip: ACI 440.2R, 11.4.1


class Material(Record):
    """A bilinear material [MPa]. FRP has no second branch: it "yields" where it breaks."""

    modulus: float
    yield_strength: float
    tensile_strength: float
    fracture_strain: float
    frp: bool = False

    @property
    def yield_strain(self) -> float:
        return self.yield_strength / self.modulus

    @property
    def does_harden(self) -> bool:
        return self.tensile_strength > self.yield_strength

    @property
    def clamping_stress(self) -> float:
        """The most that a tie or wrap of it can give to hold a crack shut or a bar straight."""
        most = _FRP_STRAIN * self.modulus if self.frp else self.yield_strength
        return min(self.yield_strength, most)


def linear(modulus: float, strength: float) -> Material:
    """FRP."""
    return Material(modulus, strength, strength, strength / modulus, True)


def usual_tensile_strength(yield_strength: float) -> float:
    """Of a tube's steel [MPa]: Tao, Wang and Yu (2013), for yield strengths of 200 to 800 MPa.

    >>> [round(usual_tensile_strength(strength)) for strength in (200, 400, 800)]
    [320, 480, 840]
    """
    within = min(max(yield_strength, 200.0), 800.0)
    return yield_strength * max(1.6 - 2e-3 * (within - 200), 1.2 - 3.75e-4 * (within - 400))


def necking_strain(yield_strength: float, tensile_strength: float) -> float:
    """Strain at a tube's tensile strength: Yun and Gardner (2017), for hot-rolled steel."""
    return max(0.6 * (1 - yield_strength / tensile_strength), 0.06)


def material_of(key: str, bar: Bars | Ties, hardening: float | None, notes: Notes) -> Material:
    """The material of bars or ties.

    `hardening` is tensile over yield strength where the first is not given; None ignores any.
    """
    if bar.yield_strength is None:
        return linear(bar.modulus or 0.0, bar.tensile_strength or 0.0)
    strength = bar.yield_strength
    if hardening is not None:
        strength = notes.given(
            f"{key}.tensile_strength", bar.tensile_strength, hardening * strength
        )
    return Material(
        notes.given(f"{key}.modulus", bar.modulus, STEEL_MODULUS),
        bar.yield_strength,
        strength,
        notes.given(f"{key}.fracture_strain", bar.fracture_strain, FRACTURE_STRAIN),
    )
