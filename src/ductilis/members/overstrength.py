"""The moment for which to design the members and the footing beside a hinge."""

from ductilis.hinge.segment import Hinge
from ductilis.members.result import Values

_UPPER = 1.2  # upper over expected strengths: 1.3 / 1.1 for steel in Priestley et al. (2007), 4.2.6
_HARDENING = 1.25  # tensile over yield strength, the least that ASTM A706 allows
_WITH_HARDENING = _UPPER, f"{_UPPER} for upper strengths, times the peak with hardening"
_WITHOUT = (
    _UPPER * _HARDENING,
    f"{_UPPER} for upper strengths and {_HARDENING} for hardening, times the peak",
)


def overstrength(flexural: Hinge) -> Values:
    """From the hinge's peak in flexure, which a failure of its web does not lower."""
    assembly = flexural.response.assembly
    tube = assembly.specimen.tube
    does_harden = not (tube and tube.composite) or tube.material.does_harden
    for layer in assembly.layout.layers:
        does_harden &= layer.material.frp or layer.material.does_harden
    factor, rule = _WITH_HARDENING if does_harden else _WITHOUT
    moment = factor * max(flexural.peak_moment, 0.0)
    values: Values = {"overstrength_moment_kNm": moment / 1e6, "overstrength_rule": rule}
    if flexural.web:
        values["overstrength_shear_kN"] = moment / flexural.web.span / 1e3
    return values
