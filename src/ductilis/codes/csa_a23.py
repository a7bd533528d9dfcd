"""CSA A23.3. MPa."""

from ductilis.codes.scope import check_concrete
from ductilis.codes.sections import Block

WEAKEST, STRONGEST = 20, 80


def block(strength: float) -> Block:
    """The rectangular block, 10.1.7, for 20 to 80 MPa. Its floors of 0.67 lie beyond that range."""
    check_concrete("CSA A23.3", strength, WEAKEST, STRONGEST)
    return Block(0.85 - 0.0015 * strength, 0.97 - 0.0025 * strength, 0.0035)
