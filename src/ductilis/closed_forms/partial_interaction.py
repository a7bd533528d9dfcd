"""Generated from derivations/partial_interaction.py by `python -m ductilis.derivations`. Do not edit."""

import math

from ductilis.jit import kernel


@kernel
def bond_compliance(L_per: float, EA_r: float, EA_c: float) -> float:
    """The prism parameter beta [mm/N] of a bonded perimeter L_per [mm], from the axial stiffnesses
    [N] of bar and concrete.

    Hao (2019), ch. 4, eq. 61. For elastic bar and concrete.
    """
    return L_per * (1 / EA_r + 1 / EA_c)


@kernel
def bond_decay(beta: float, k: float) -> float:
    """The rate lambda [1/mm] at which slip dies away, for a bond stiffness k [MPa/mm].

    Hao (2019), ch. 4, eq. 60 with k = tau_max / delta_1, or eq. 26 with tau_max / delta_max.
    """
    return math.sqrt(beta) * math.sqrt(k)


@kernel
def crack_face_slip(P: float, EA_r: float, lambda_: float, L: float) -> float:
    """Slip [mm] at a crack face under the force P [N], at L [mm] from an anchor or from the point
    midway to the next crack.

    Hao (2019), ch. 4, eqs 45 and 59. For an elastic bar and slip below delta_1.
    """
    return P * math.tanh(L * lambda_) / (EA_r * lambda_)


@kernel
def tension_stiffening(lambda_: float, S_cr: float) -> float:
    """Strain of a bar at a crack over its mean strain, between cracks S_cr [mm] apart.

    From Hao (2019), ch. 4, eq. 59. For an elastic bar and slip below delta_1.
    """
    term0 = (1 / 2) * S_cr * lambda_
    return term0 / math.tanh(term0)


@kernel
def debonding(EA_r: float, lambda_: float, delta_max: float) -> tuple[float, float]:
    """Length [mm] that bond needs to develop fully, and the force [N] that then debonds.

    Hao (2019), ch. 4, eqs 23 and 25. For bond that falls linearly to nothing at delta_max.
    """
    return (1 / 2) * math.pi / lambda_, EA_r * delta_max * lambda_


@kernel
def frictional_debonding(
    P_IC: float, tau_f: float, L_per: float, EA_r: float, delta_max: float, L: float
) -> tuple[float, float]:
    """Force [N] and crack face slip [mm] once a length L [mm] has debonded and holds by friction
    tau_f [MPa].

    Hao (2019), ch. 3b, eqs 49 and 50. For a wrap pressed on to a round core.
    """
    term0 = L_per * tau_f
    term1 = 1 / EA_r
    return L * term0 + P_IC, (1 / 2) * ((L) * (L)) * term0 * term1 + L * P_IC * term1 + delta_max


@kernel
def crack_spacing(
    beta: float, tau_max: float, delta_1: float, epsilon_ct: float, EA_r: float, EA_c: float
) -> float:
    """Spacing [mm] of primary cracks in a tension chord that cracks at the strain epsilon_ct.

    Our solution for the bond law of Hao (2019), ch. 3, eq. 1 of the report on bond, with its
    exponent of 0.4. For slip below delta_1.
    """
    return (
        (1 / 3)
        * 10 ** (2 / 7)
        * 7 ** (5 / 7)
        * delta_1 ** (2 / 7)
        * epsilon_ct ** (3 / 7)
        * (EA_c / EA_r + 1) ** (3 / 7)
        / (beta ** (5 / 7) * tau_max ** (5 / 7))
    )


@kernel
def yielded_length(sigma: float, f_y: float, d_b: float, tau_y: float) -> float:
    """Length [mm] over which a bar of diameter d_b [mm] has yielded beside a crack.

    Our extension of Hao (2019), ch. 4, eq. 58, to hardening bars. For sigma above f_y.
    """
    return (1 / 4) * d_b * (-f_y + sigma) / tau_y


@kernel
def plastic_extension(
    sigma: float, f_y: float, E_h: float, d_b: float, tau_y: float, L: float
) -> float:
    """Extension [mm] by hardening, of modulus E_h [MPa], within L [mm] of a crack.

    Our extension of Hao (2019), ch. 4, eq. 58. For L up to the yielded length.
    """
    term0 = 1 / E_h
    return -2 * ((L) * (L)) * tau_y * term0 / d_b + L * term0 * (-f_y + sigma)


@kernel
def pull_out(sigma: float, E: float, d_b: float, tau_e: float) -> float:
    """Slip [mm] of a fully anchored elastic bar out of a footing, under uniform bond [MPa].

    Our extension of Hao (2019), ch. 4, to a fixed end. For sigma up to yield.
    """
    return (1 / 8) * d_b * ((sigma) * (sigma)) / (E * tau_e)
