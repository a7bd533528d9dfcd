"""A bar or plate that slips in the concrete around it (Hao 2019, chapters 3 and 4).

x runs along the bar towards the crack. Bond changes the force in the bar and, oppositely, that in
the concrete, and the slip's gradient is the difference of their strains: s'' = beta tau(s).
"""

from functools import partial

import sympy as sp

from ductilis.derivations.formula import Formula, Written

x, L, P, lam, beta, k = sp.symbols("x L P lambda_ beta k", positive=True)
EA_r, EA_c, L_per, tau_max = sp.symbols("EA_r EA_c L_per tau_max", positive=True)
delta_1, delta_max, tau_f, epsilon_ct = sp.symbols(
    "delta_1 delta_max tau_f epsilon_ct", positive=True
)
s = sp.Function("s")


def _positive_root(equation: sp.Expr, unknown: sp.Symbol) -> sp.Expr:
    roots = sp.solve(equation, unknown, simplify=False, check=False)
    return next(root for root in roots if root.is_positive)


bar_force = sp.Function("P_r")(x)
slip_gradient = bar_force / EA_r - (P - bar_force) / EA_c
bond = sp.Symbol("tau")
compliance = sp.factor_terms(slip_gradient.diff(x).subs(bar_force.diff(x), bond * L_per) / bond)
(decay,) = sp.solve(lam**2 - beta * k, lam)

# Rising bond, tau = k s. Nothing slips at an anchor, or midway between two cracks.
rising = sp.dsolve(
    s(x).diff(x, 2) - lam**2 * s(x), ics={s(0): 0, s(x).diff(x).subs(x, L): P / EA_r}
).rhs
crack_slip = sp.simplify(rising.subs(x, L).rewrite(sp.tanh))

# Between two cracks the bar stretches by its slip at both faces, so less than if it were bare.
S_cr = sp.Symbol("S_cr", positive=True)
stiffening = (P / EA_r) / (2 * crack_slip.subs(L, S_cr / 2) / S_cr)

# Falling bond, tau = tau_max (1 - s / delta_max). The bar debonds once the bond at the crack is 0.
falling = sp.dsolve(
    s(x).diff(x, 2) - lam**2 * (delta_max - s(x)), ics={s(0): 0, s(x).diff(x).subs(x, 0): 0}
).rhs
critical_length = min(sp.solve(falling - delta_max, x), key=lambda root: root.subs(lam, 1))
debonding_force = EA_r * falling.diff(x).subs(x, critical_length)

# Behind the debonding front, friction tau_f acts over the length L.
P_IC = sp.Symbol("P_IC", positive=True)
frictional_force = P_IC + tau_f * L_per * x
frictional_slip = delta_max + sp.integrate(frictional_force / EA_r, (x, 0, L))

# Bond tau_max (s / delta_1)^(2/5), as for ribbed bars, has the solution c x^m from the point of
# full interaction. The next crack forms there, once the concrete reaches its cracking strain.
exponent = sp.Rational(2, 5)
c, m, g = sp.symbols("c m g", positive=True)
(power,) = sp.solve(m - 2 - exponent * m, m)
amplitude = _positive_root(c ** (1 - exponent) * power * (power - 1) - g, c)
strain_at_crack = sp.Symbol("epsilon_r", positive=True)
reach = _positive_root((amplitude * x**power).diff(x) - strain_at_crack, x)
crack_spacing = reach.subs(
    {g: beta * tau_max / delta_1**exponent, strain_at_crack: epsilon_ct * (1 + EA_c / EA_r)}
)

# Past yield the bond is a uniform tau_y, so the stress falls linearly away from the crack.
sigma, f_y, E, E_h, d_b, tau_y, tau_e = sp.symbols("sigma f_y E E_h d_b tau_y tau_e", positive=True)


def _stress_at(bond_stress: sp.Symbol, start: sp.Expr) -> sp.Expr:
    return start - bond_stress * (sp.pi * d_b) * x / (sp.pi * d_b**2 / 4)


def _length_to(stress: sp.Expr, level: sp.Expr) -> sp.Expr:
    return sp.solve(stress - level, x)[0]


yielded_stress = _stress_at(tau_y, sigma)
yielded_length = _length_to(yielded_stress, f_y)
plastic_extension = sp.integrate((yielded_stress - f_y) / E_h, (x, 0, L))
elastic_stress = _stress_at(tau_e, sigma)
pull_out = sp.integrate(elastic_stress / E, (x, 0, _length_to(elastic_stress, 0)))

_written = partial(
    Written,
    beta="compliance of the bond [mm/N]",
    EA_r="axial stiffness of the reinforcement [N]",
    EA_c="axial stiffness of the concrete around it [N]",
    lambda_="rate at which slip dies away [1/mm]",
    sigma="stress in the bar at the crack [MPa]",
    f_y="yield strength [MPa]",
    d_b="diameter of the bar [mm]",
    tau_y="bond stress along a yielded bar [MPa]",
)

FORMULAS = [
    Formula(
        "bond_compliance",
        [L_per, EA_r, EA_c],
        {beta: compliance},
        "The prism parameter beta [mm/N] of a bonded perimeter L_per [mm], from the axial "
        "stiffnesses [N] of bar and concrete.",
        "Hao (2019), ch. 4, eq. 61. For elastic bar and concrete.",
        _written("beta = L_per * (1 / EA_r + 1 / EA_c)", L_per="bonded perimeter [mm]"),
    ),
    Formula(
        "bond_decay",
        [beta, k],
        {lam: decay},
        "The rate lambda [1/mm] at which slip dies away, for a bond stiffness k [MPa/mm].",
        "Hao (2019), ch. 4, eq. 60 with k = tau_max / delta_1, or eq. 26 with tau_max / delta_max.",
        _written("lambda_ = sqrt(beta * k)", k="bond stress for each mm of slip [MPa/mm]"),
    ),
    Formula(
        "crack_face_slip",
        [P, EA_r, lam, L],
        {sp.Symbol("Delta"): crack_slip},
        "Slip [mm] at a crack face under the force P [N], at L [mm] from an anchor or from the "
        "point midway to the next crack.",
        "Hao (2019), ch. 4, eqs 45 and 59. For an elastic bar and slip below delta_1.",
        _written(
            "Delta = P / (lambda_ * EA_r) * tanh(lambda_ * L)",
            Delta="slip at the crack face [mm]",
            P="force in the bar at the crack [N]",
            L="distance to an anchor, or to the point midway between two cracks [mm]",
        ),
    ),
    Formula(
        "tension_stiffening",
        [lam, S_cr],
        {sp.Symbol("k_t"): stiffening},
        "Strain of a bar at a crack over its mean strain, between cracks S_cr [mm] apart.",
        "From Hao (2019), ch. 4, eq. 59. For an elastic bar and slip below delta_1.",
        _written(
            "k_t = (lambda_ * S_cr / 2) / tanh(lambda_ * S_cr / 2)",
            k_t="strain of the bar at a crack over its mean strain",
            S_cr="crack spacing [mm]",
        ),
    ),
    Formula(
        "debonding",
        [EA_r, lam, delta_max],
        {sp.Symbol("L_crt"): critical_length, P_IC: debonding_force},
        "Length [mm] that bond needs to develop fully, and the force [N] that then debonds.",
        "Hao (2019), ch. 4, eqs 23 and 25. For bond that falls linearly to nothing at delta_max.",
        _written(
            "L_crt = pi / (2 * lambda_)",
            "P_IC = lambda_ * EA_r * delta_max",
            L_crt="length over which bond develops fully [mm]",
            P_IC="force that debonds [N]",
            delta_max="slip at which no bond is left [mm]",
        ),
    ),
    Formula(
        "frictional_debonding",
        [P_IC, tau_f, L_per, EA_r, delta_max, L],
        {sp.Symbol("P_fIC"): frictional_force.subs(x, L), sp.Symbol("Delta"): frictional_slip},
        "Force [N] and crack face slip [mm] once a length L [mm] has debonded and holds by "
        "friction tau_f [MPa].",
        "Hao (2019), ch. 3b, eqs 49 and 50. For a wrap pressed on to a round core.",
    ),
    Formula(
        "crack_spacing",
        [beta, tau_max, delta_1, epsilon_ct, EA_r, EA_c],
        {sp.Symbol("S_p"): crack_spacing},
        "Spacing [mm] of primary cracks in a tension chord that cracks at the strain epsilon_ct.",
        "Our solution for the bond law of Hao (2019), ch. 3, eq. 1 of the report on bond, with "
        "its exponent of 0.4. For slip below delta_1.",
        _written(
            "epsilon_r = epsilon_ct * (1 + EA_c / EA_r)",
            "S_p = 2.5837 * (delta_1**0.4 * epsilon_r**0.6 / (beta * tau_max))**(1 / 1.4)",
            epsilon_r="strain of the bar at a crack as the next one forms",
            epsilon_ct="strain at which concrete cracks",
            S_p="spacing of primary cracks [mm]",
            delta_1="slip at which bond reaches its strength [mm]",
            tau_max="bond strength [MPa]",
        ),
    ),
    Formula(
        "yielded_length",
        [sigma, f_y, d_b, tau_y],
        {sp.Symbol("L_y"): yielded_length},
        "Length [mm] over which a bar of diameter d_b [mm] has yielded beside a crack.",
        "Our extension of Hao (2019), ch. 4, eq. 58, to hardening bars. For sigma above f_y.",
        _written(
            "L_y = (sigma - f_y) * d_b / (4 * tau_y)",
            L_y="length that has yielded beside the crack [mm]",
        ),
    ),
    Formula(
        "plastic_extension",
        [sigma, f_y, E_h, d_b, tau_y, L],
        {sp.Symbol("Delta_p"): plastic_extension},
        "Extension [mm] by hardening, of modulus E_h [MPa], within L [mm] of a crack.",
        "Our extension of Hao (2019), ch. 4, eq. 58. For L up to the yielded length.",
        _written(
            "Delta_p = L / E_h * (sigma - f_y - 2 * tau_y * L / d_b)",
            Delta_p="extension by hardening [mm]",
            L="the yielded length, or half the crack spacing if that is less [mm]",
            E_h="hardening modulus [MPa]",
        ),
    ),
    Formula(
        "pull_out",
        [sigma, E, d_b, tau_e],
        {sp.Symbol("Delta_e"): pull_out},
        "Slip [mm] of a fully anchored elastic bar out of a footing, under uniform bond [MPa].",
        "Our extension of Hao (2019), ch. 4, to a fixed end. For sigma up to yield.",
        _written(
            "Delta_e = sigma**2 * d_b / (8 * E * tau_e)",
            Delta_e="slip of an elastic bar out of the footing [mm]",
            E="modulus of the bar [MPa]",
            tau_e="bond stress along an elastic bar [MPa]",
        ),
    ),
]
