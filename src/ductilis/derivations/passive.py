"""The passive law of `best-estimate`: our additions to Hao's (2019) sliding plane.

Compression is positive, and so is expansion. `q` is the pressure that clamps the plane.
"""

from functools import partial

import sympy as sp

from ductilis.derivations import sliding
from ductilis.derivations.formula import Formula, Written
from ductilis.derivations.sliding import C, D, L, S, alpha, d, f_c, p, sigma

q, mu, S_0, sigma_p, sigma_r, E_c, nu = sp.symbols("q mu S_0 sigma_p sigma_r E_c nu", positive=True)
epsilon_c0, epsilon_cc, k_e, k_v, m, r = sp.symbols(
    "epsilon_c0 epsilon_cc k_e k_v m r", positive=True
)

_one_side = {p: q, sliding.sides: 1}

# Sliding starts at no slip, with the cohesion that gives f_c where nothing clamps the plane.
_at_rest = sliding.sliding_stress.subs(_one_side).subs({S: 0, D: sliding.coefficients[D]})
strength = f_c + sp.factor(_at_rest - f_c)

# A plane without cohesion carries only friction.
(residual,) = sp.solve((sliding.shear_stress - mu * sliding.normal_stress).subs(_one_side), sigma)

# Each mm of slip grinds away the same share of the cohesion that is left.
_stress = sp.Function("sigma")
softening = sp.dsolve(
    _stress(S).diff(S) + (_stress(S) - sigma_r) / S_0, ics={_stress(0): sigma_p}
).rhs

# Cracks add to the elastic expansion, by as much as makes it k_v times the strain at the peak.
_cracks = sp.Symbol("c")
_expansion = nu * sigma / E_c + _cracks * r**m
(_at_peak,) = sp.solve(_expansion.subs({sigma: sigma_p, r: 1}) - k_v * epsilon_cc, _cracks)
expansion = _expansion.subs(_cracks, sp.expand(_at_peak))

# Friction on a tube that only its core is pushed into, summed from its end to mid-height.
_hoop, _wall, _x = sp.symbols("sigma_h t x", positive=True)
_pressure = 2 * _wall * _hoop / d
grip = sp.integrate(mu * _pressure / _wall, (_x, 0, L / 2)) / _hoop

# Between flat platens a stub bows once its load reaches Euler's for the length L / 2. One face
# then unloads elastically, so it bends with Engesser's reduced modulus, which in a rectangle tends
# to four times the tangent modulus as that becomes small.
_load, _rate, _tangent, i = sp.symbols("N rate E_t i", positive=True)
_reduced = 4 * E_c * _tangent / (sp.sqrt(E_c) + sp.sqrt(_tangent)) ** 2
_stiffening = sp.limit(_reduced / _tangent, _tangent, 0)
(least_rate,) = sp.solve(
    _load - sp.pi**2 * _stiffening * _rate * _load * i**2 / (L / 2) ** 2, _rate
)

_written = partial(
    Written,
    sigma="axial stress [MPa]",
    sigma_p="axial stress that starts sliding [MPa]",
    sigma_r="residual stress [MPa]",
    f_c="cylinder strength [MPa]",
    q="pressure that clamps the plane [MPa]",
    alpha="angle between the sliding plane and the member's axis",
    epsilon_cc="strain at which sliding starts",
)

FORMULAS = [
    Formula(
        "sliding_strength",
        [f_c, q, C, alpha],
        {sigma_p: strength},
        "Axial stress [MPa] that starts a plane sliding when it is clamped by q [MPa].",
        "Hao (2019), ch. 5, eqs 34 and 53, with the cohesion put in. For any pressure.",
        _written(
            "sigma_p = f_c + q * ((1 + C / tan(alpha)) / (1 - C * tan(alpha)))",
            C="friction coefficient at rest",
        ),
    ),
    Formula(
        "peak_strain",
        [epsilon_c0, p, f_c, k_e],
        {epsilon_cc: epsilon_c0 * (1 + k_e * p / f_c)},
        "Strain at which sliding starts under the pressure p [MPa].",
        "The form of Hao (2019), ch. 4, eq. 30, with a fitted slope. For p up to about f_c.",
        _written(
            "epsilon_cc = epsilon_c0 * (1 + k_e * (p / f_c))",
            epsilon_c0="strain at the unconfined peak",
            k_e="fitted gain in strain",
            p="lateral pressure [MPa]",
        ),
    ),
    Formula(
        "residual_stress",
        [q, mu, alpha],
        {sigma_r: residual},
        "Axial stress [MPa] that friction alone carries on a plane clamped by q [MPa].",
        "Equilibrium, as in Hao (2019), ch. 5, eq. 39. For mu below 1 / tan alpha.",
        _written(
            "sigma_r = q * ((1 + mu / tan(alpha)) / (1 - mu * tan(alpha)))",
            mu="fitted friction coefficient of a plane without cohesion",
        ),
    ),
    Formula(
        "softened_stress",
        [S, S_0, sigma_p, sigma_r],
        {sigma: sp.collect(softening, sp.exp(-S / S_0))},
        "Axial stress [MPa] after a slip S [mm], between the peak and the residual stress.",
        "Our derivation; it replaces the straight line of Hao (2019), ch. 5, eq. 40. For any slip.",
        _written(
            "sigma = sigma_r + (sigma_p - sigma_r) * exp(-(S / S_0))",
            S="slip along the plane [mm]",
            S_0="slip that leaves 1/e of the cohesion [mm]",
        ),
    ),
    Formula(
        "rising_expansion",
        [sigma, sigma_p, epsilon_cc, r, E_c, nu, k_v, m],
        {sliding.epsilon_h: expansion},
        "Hoop strain without sliding, where the strain is the share r of that at the peak.",
        "Our derivation. For r from 0 to 1.",
        _written(
            "epsilon_h = nu * sigma / E_c + (k_v * epsilon_cc - nu * sigma_p / E_c) * r**m",
            epsilon_h="hoop strain",
            nu="Poisson's ratio",
            E_c="modulus of the concrete [MPa]",
            k_v="fitted ratio of hoop to axial strain as sliding starts",
            r="axial strain, as a share of that at which sliding starts",
            m="fitted power",
        ),
    ),
    Formula(
        "tube_grip",
        [mu, L, d],
        {sp.Symbol("g"): grip},
        "The most axial over hoop stress that friction gives a tube of length L and size d [mm].",
        "Our derivation. At mid-height, for a tube that is loaded on its core.",
        _written(
            "g = mu * L / d",
            g="greatest ratio of axial to hoop stress in the wall",
            mu="friction coefficient of concrete on steel",
            L="length of the tube [mm]",
            d="diameter of the core [mm]",
        ),
    ),
    Formula(
        "least_hardening",
        [L, i],
        {sp.Symbol("h"): least_rate},
        "The least growth of a stub's load, as a share of it per unit of strain, that keeps it "
        "straight between flat platens L [mm] apart. i [mm] is its radius of gyration.",
        "Engesser (1895). For a tangent modulus far below the elastic one.",
        _written(
            "h = (L / (4 * pi * i))**2",
            h="least growth of the load, as a share of it per unit of strain",
            L="distance between the platens [mm]",
            i="radius of gyration [mm]",
        ),
    ),
]
