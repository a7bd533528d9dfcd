"""AS 3600:2018. MPa."""

from ductilis.codes.scope import check_concrete
from ductilis.codes.sections import Block

WEAKEST, STRONGEST = 20, 100


def block(strength: float) -> Block:
    """The rectangular block of a rectangular compression zone, 8.1.3, for 20 to 100 MPa."""
    check_concrete("AS 3600", strength, WEAKEST, STRONGEST)
    return Block(max(0.85 - 0.0015 * strength, 0.67), max(0.97 - 0.0025 * strength, 0.67), 0.003)
