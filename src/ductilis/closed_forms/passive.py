"""Generated from derivations/passive.py by `python -m ductilis.derivations`. Do not edit."""

import math

from ductilis.jit import kernel


@kernel
def sliding_strength(f_c: float, q: float, C: float, alpha: float) -> float:
    """Axial stress [MPa] that starts a plane sliding when it is clamped by q [MPa].

    Hao (2019), ch. 5, eqs 34 and 53, with the cohesion put in. For any pressure.
    """
    term0 = math.cos(alpha)
    term1 = math.sin(alpha)
    return f_c - q * term0 * (C * term0 + term1) / (term1 * (C * term1 - term0))


@kernel
def peak_strain(epsilon_c0: float, p: float, f_c: float, k_e: float) -> float:
    """Strain at which sliding starts under the pressure p [MPa].

    The form of Hao (2019), ch. 4, eq. 30, with a fitted slope. For p up to about f_c.
    """
    return epsilon_c0 * (1 + k_e * p / f_c)


@kernel
def residual_stress(q: float, mu: float, alpha: float) -> float:
    """Axial stress [MPa] that friction alone carries on a plane clamped by q [MPa].

    Equilibrium, as in Hao (2019), ch. 5, eq. 39. For mu below 1 / tan alpha.
    """
    term0 = math.tan(alpha)
    return q * (mu / term0 + 1) / (-mu * term0 + 1)


@kernel
def softened_stress(S: float, S_0: float, sigma_p: float, sigma_r: float) -> float:
    """Axial stress [MPa] after a slip S [mm], between the peak and the residual stress.

    Our derivation; it replaces the straight line of Hao (2019), ch. 5, eq. 40. For any slip.
    """
    return sigma_r + (sigma_p - sigma_r) * math.exp(-S / S_0)


@kernel
def rising_expansion(
    sigma: float,
    sigma_p: float,
    epsilon_cc: float,
    r: float,
    E_c: float,
    nu: float,
    k_v: float,
    m: float,
) -> float:
    """Hoop strain without sliding, where the strain is the share r of that at the peak.

    Our derivation. For r from 0 to 1.
    """
    term0 = nu / E_c
    return r**m * (epsilon_cc * k_v - sigma_p * term0) + sigma * term0


@kernel
def tube_grip(mu: float, L: float, d: float) -> float:
    """The most axial over hoop stress that friction gives a tube of length L and size d [mm].

    Our derivation. At mid-height, for a tube that is loaded on its core.
    """
    return L * mu / d


@kernel
def least_hardening(L: float, i: float) -> float:
    """The least growth of a stub's load, as a share of it per unit of strain, that keeps it
    straight between flat platens L [mm] apart. i [mm] is its radius of gyration.

    Engesser (1895). For a tangent modulus far below the elastic one.
    """
    return (1 / 16) * ((L) * (L)) / (((math.pi) * (math.pi)) * ((i) * (i)))
