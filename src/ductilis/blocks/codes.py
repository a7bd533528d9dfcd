"""The rectangular blocks of four design codes, for comparison. No partial factor is applied."""

from ductilis.codes import aci_318, as_3600, csa_a23, en_1992
from ductilis.codes.scope import OutOfScope
from ductilis.codes.sections import Block

_CLAUSES = {
    "ACI 318": aci_318.block,
    "EN 1992": en_1992.block,
    "AS 3600": as_3600.block,
    "CSA A23.3": csa_a23.block,
}
# All four cover these strengths.
_WEAKEST = max(aci_318.LEAST_STRENGTH, en_1992.WEAKEST, as_3600.WEAKEST, csa_a23.WEAKEST)
_STRONGEST = min(en_1992.STRONGEST, as_3600.STRONGEST, csa_a23.STRONGEST)


def code_blocks(strength: float) -> dict[str, Block]:
    """The block of each code whose range holds this specified cylinder strength [MPa].

    >>> code_blocks(70)["EN 1992"][:2]
    (0.9, 0.75)
    """
    return _blocks(strength)[0]


def missing_blocks(strength: float) -> list[str]:
    """A note on the codes that have no block for this strength, if there are any."""
    if _WEAKEST <= strength <= _STRONGEST:
        return []
    reasons = _blocks(strength)[1]
    start = f"a code's stress block is left out for {strength:.4g} MPa"
    return [f"{start}: {'; '.join(reasons)}"]


def _blocks(strength: float) -> tuple[dict[str, Block], list[str]]:
    blocks, reasons = {}, []
    for name, clause in _CLAUSES.items():
        try:
            blocks[name] = clause(strength)
        except OutOfScope as reason:
            reasons.append(str(reason).partition(", and this")[0])
    return blocks, reasons
