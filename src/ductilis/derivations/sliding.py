"""Concrete that slides on an inclined plane (Hao 2019, chapters 2 to 5).

Compression is positive. The plane leans at alpha to the load. A circumferential wedge is clamped
from both sides, so the plane sees the lateral pressure twice: `sides` is 1 or 2.
"""

from functools import partial

import sympy as sp

from ductilis.derivations.formula import Formula, Written

sigma, p, S, tau, sigma_N = sp.symbols("sigma p S tau sigma_N", real=True)
alpha, psi, f_c, L, d, sides = sp.symbols("alpha psi f_c L d sides", positive=True)
A, B, C, D, a, b = sp.symbols("A B C D a b", real=True)
epsilon, epsilon_m, epsilon_h, S_lat = sp.symbols("epsilon epsilon_m epsilon_h S_lat", real=True)

# Traction on the plane, in axes (lateral, axial).
normal = sp.Matrix([sp.cos(alpha), sp.sin(alpha)])
along = sp.Matrix([-sp.sin(alpha), sp.cos(alpha)])
traction = sp.diag(sides * p, sigma) * normal
normal_stress = traction.dot(normal)
shear_stress = traction.dot(along)

# The plane slides when its shear equals what friction can carry.
friction = (A * sigma_N + B) * S + C * sigma_N + D
balance = sp.expand(shear_stress - friction.subs(sigma_N, normal_stress))
(sliding_stress,) = map(sp.together, sp.solve(balance, sigma, simplify=False))
(slip_at_stress,) = map(sp.together, sp.solve(balance, S, simplify=False))

# Friction is the straight line in S through the strength at rest, which passes through the
# unconfined peak, and through the strength a sigma_N + b after a reference slip.
S_ref = sp.Symbol("S_ref", positive=True)
unconfined_peak = {sigma: f_c, p: 0}
conditions = [
    (friction.subs({S: 0, sigma_N: normal_stress}) - shear_stress).subs(unconfined_peak),
    *sp.Poly(friction.subs(S, S_ref) - (a * sigma_N + b), sigma_N).all_coeffs(),
]
coefficients = sp.solve(conditions, [A, B, D], dict=True)[0]

# At high normal stress that strength is the line on to a second known point.
sigma_1, sigma_2, tau_2, a_H, b_H = sp.symbols("sigma_1 sigma_2 tau_2 a_H b_H", real=True)
high_line = sp.solve(
    [a_H * sigma_1 + b_H - (a * sigma_1 + b), a_H * sigma_2 + b_H - tau_2], [a_H, b_H]
)

# One block moves S along the plane and, as it rides over the aggregate, S tan(psi) away from it.
movement = S * along - S * sp.tan(psi) * normal
widening, shortening = -movement[0], movement[1]
smeared_strain = epsilon_m + shortening.subs(psi, 0) / L
# Two halves of a ring that part by `widening` lengthen it by twice that.
hoop_strain = 2 * widening / (sp.pi * d)

_written = partial(
    Written,
    sigma="axial stress [MPa]",
    p="lateral pressure [MPa]",
    alpha="angle between the sliding plane and the member's axis",
    sides="1 for a single plane, 2 for a wedge that is clamped from both sides",
    sigma_N="normal stress on the plane [MPa]",
    tau="shear stress on the plane [MPa]",
    S="slip along the plane [mm]",
    A="change of the friction coefficient with slip [1/mm]",
    B="change of the cohesion with slip [MPa/mm]",
    C="friction coefficient at rest",
    D="cohesion at rest [MPa]",
)

FORMULAS = [
    Formula(
        "plane_normal_stress",
        [sigma, p, sides, alpha],
        {sigma_N: normal_stress},
        "Stress normal to the sliding plane [MPa] under axial stress sigma and pressure p.",
        "Hao (2019), ch. 5, eqs 39 and 56. Equilibrium, for any stress.",
        _written("sigma_N = sigma * sin(alpha)**2 + sides * p * cos(alpha)**2"),
    ),
    Formula(
        "sliding_stress",
        [p, S, A, B, C, D, sides, alpha],
        {sigma: sliding_stress},
        "Axial stress [MPa] that the plane carries at pressure p [MPa] and slip S [mm].",
        "Hao (2019), ch. 5, eqs 40 and 54; S = 0 gives eqs 34 and 53. For S up to 5 mm, with the "
        "coefficients of the range in which the normal stress falls.",
        _written(
            "C_S = C + A * S",
            "D_S = D + B * S",
            "sigma = (D_S + sides * p * (sin(alpha) + C_S * cos(alpha)) * cos(alpha))"
            " / ((cos(alpha) - C_S * sin(alpha)) * sin(alpha))",
            C_S="friction coefficient after the slip",
            D_S="cohesion after the slip [MPa]",
        ),
    ),
    Formula(
        "slip_at_stress",
        [sigma, p, A, B, C, D, sides, alpha],
        {S: slip_at_stress},
        "Slip [mm] at which the plane carries the axial stress sigma [MPa] at pressure p [MPa].",
        "Hao (2019), ch. 5, eq. 40, solved for S. For S up to 5 mm.",
        _written(
            "sigma_N = sigma * sin(alpha)**2 + sides * p * cos(alpha)**2",
            "tau = (sigma - sides * p) * sin(alpha) * cos(alpha)",
            "S = (tau - C * sigma_N - D) / (A * sigma_N + B)",
        ),
    ),
    Formula(
        "friction_coefficients",
        [f_c, C, a, b, S_ref, alpha],
        {key: sp.together(coefficients[key]) for key in (A, B, D)},
        "A [1/mm], B [MPa/mm] and D [MPa] of the friction law, from the friction coefficient C "
        "at rest and the strength a sigma_N + b at the slip S_ref.",
        "Hao (2019), ch. 2, eqs 58 to 61, without their rounding. For 20 to 100 MPa.",
        _written(
            "D = f_c * (cos(alpha) - C * sin(alpha)) * sin(alpha)",
            "A = (a - C) / S_ref",
            "B = (b - D) / S_ref",
            f_c="cylinder strength [MPa]",
            a="friction coefficient at the reference slip",
            b="cohesion at the reference slip [MPa]",
            S_ref="reference slip [mm]",
        ),
    ),
    Formula(
        "high_stress_line",
        [a, b, sigma_1, sigma_2, tau_2],
        {key: high_line[key] for key in (a_H, b_H)},
        "Slope and intercept [MPa] of the shear strength from sigma_1 on to (sigma_2, tau_2).",
        "Hao (2019), ch. 2, eq. 56. For normal stress above three times the unconfined one.",
    ),
    Formula(
        "axial_strain",
        [epsilon_m, S, L, alpha],
        {epsilon: smeared_strain},
        "Material strain plus the slip S [mm] smeared over the length L [mm].",
        "Hao (2019), ch. 5, eq. 41. For one plane within L.",
        _written(
            "epsilon = epsilon_m + S * cos(alpha) / L",
            epsilon="axial strain",
            epsilon_m="strain of the material beside the plane",
            L="length over which the strain is measured [mm]",
        ),
    ),
    Formula(
        "lateral_slip",
        [S, alpha],
        {S_lat: widening.subs(psi, 0)},
        "Widening [mm] that the slip S [mm] causes, without dilation.",
        "Hao (2019), ch. 5, eq. 42. For any slip.",
    ),
    Formula(
        "dilatant_slip",
        [S, d, alpha, psi],
        {sp.Symbol("S_ax"): shortening, epsilon_h: hoop_strain},
        "Shortening [mm] and hoop strain of a core of size d [mm] whose plane slips by S [mm] "
        "and dilates at the angle psi.",
        "Our extension of Hao (2019), ch. 5, eqs 41 and 45. For psi below 90 degrees less alpha.",
        _written(
            "S_ax = S * (cos(alpha) - sin(alpha) * tan(psi))",
            "epsilon_h = 2 * S * (sin(alpha) + cos(alpha) * tan(psi)) / (pi * d)",
            S_ax="shortening by one plane [mm]",
            psi="angle of dilation",
            epsilon_h="hoop strain",
            d="width of core for each plane [mm]",
        ),
    ),
]
