"""Stability: a bar that buckles outwards against its ties or wrap, and a cantilever that bows.

The bar's restraint is spread along the bar as a spring of stiffness k per length. It takes
the wavelength that needs the least force.
"""

import sympy as sp

from ductilis.derivations.formula import Formula, Written

x, P, k, E, d_b, wave, amplitude = sp.symbols("x P k E d_b wave amplitude", positive=True)

bow = amplitude * sp.sin(wave * x)
area, inertia = sp.pi * d_b**2 / 4, sp.pi * d_b**4 / 64
(force,) = sp.solve(E * inertia * bow.diff(x, 4) + P * bow.diff(x, 2) + k * bow, P)
(weakest,) = sp.solve(force.diff(wave), wave)
strain = sp.simplify(force.subs(wave, weakest) / (E * area))

# Between two ties, nothing holds the bar, and they let it turn.
s = sp.Symbol("s", positive=True)
between_ties = sp.simplify(force.subs({k: 0, wave: sp.pi / s}) / (E * area))

# A cantilever of unit length and stiffness under the axial load u^2, with x from its tip. Its
# moment is 1 at the base, and the tip moves by the first moment of the curvature.
u, moment = sp.Symbol("u", positive=True), sp.Function("M")
diagram = sp.dsolve(moment(x).diff(x, 2) + u**2 * moment(x), ics={moment(0): 0, moment(1): 1}).rhs
bowing = sp.simplify(sp.integrate(diagram * x, (x, 0, 1)) / sp.integrate(x * x, (x, 0, 1)))

# A wall's end whose cracks are open bows sideways until they close on one face. It recovers only
# if it is then offset by less than this share of its thickness.
b, L_s, omega, epsilon_y = sp.symbols("b L_s omega epsilon_y", positive=True)
critical_offset = (1 + 2.35 * omega - sp.sqrt(5.53 * omega**2 + 4.7 * omega)) / 2

FORMULAS = [
    Formula(
        "bowing_factor",
        [u],
        {sp.Symbol("beta_P"): bowing},
        "Tip deflection of an elastic cantilever over that without axial load, at the same base "
        "moment, where u = L sqrt(P / EI).",
        "Elastic theory. For u above 0 and up to pi / 2, where it buckles.",
        Written(
            "beta_P = 3 / u**2 * (1 - u / tan(u))",
            beta_P="tip deflection over that without axial load, at the same base moment",
            u="length times the root of axial load over bending stiffness",
        ),
    ),
    Formula(
        "buckling_strain",
        [k, E],
        {sp.Symbol("epsilon_cr"): strain},
        "Strain that buckles an elastic bar of modulus E [MPa] held by a spring k [MPa].",
        "Our derivation. For ties that lie closer than the half-wave.",
        Written(
            "epsilon_cr = sqrt(k / (pi * E))",
            epsilon_cr="strain that buckles an elastic bar on springs",
            k="stiffness of the springs, for each mm of bar [MPa]",
            E="modulus of the bar [MPa]",
        ),
    ),
    Formula(
        "strain_between_ties",
        [d_b, s],
        {sp.Symbol("epsilon_s"): between_ties},
        "Strain that buckles an elastic bar of diameter d_b between two ties s apart [mm].",
        "Euler's load of a pinned column. For any spacing.",
        Written(
            "epsilon_s = (pi * d_b / (4 * s))**2",
            epsilon_s="strain that buckles an elastic bar between two ties",
            d_b="diameter of the bar [mm]",
            s="spacing of the ties [mm]",
        ),
    ),
    Formula(
        "sideways_strain",
        [b, L_s, omega, epsilon_y],
        {sp.Symbol("epsilon_w"): sp.pi**2 / 2 * (b / L_s) ** 2 * critical_offset + 3 * epsilon_y},
        "Strain over a yielded length L_s [mm] after which the end of a wall b thick [mm] buckles "
        "sideways. omega is its bars' strength over its concrete's.",
        "Chai and Elayer (1999), with Paulay and Priestley's (1993) offset. For ductile walls.",
        Written(
            "xi = 0.5 * (1 + 2.35 * omega - sqrt(5.53 * omega**2 + 4.7 * omega))",
            "epsilon_w = pi**2 / 2 * (b / L_s)**2 * xi + 3 * epsilon_y",
            xi="greatest offset from which the end recovers, over its thickness",
            omega="strength of the end's bars over that of its concrete",
            epsilon_w="range of strain that buckles the end sideways",
            b="thickness of the end [mm]",
            L_s="length over which its bars yield [mm]",
            epsilon_y="yield strain of the bars",
        ),
    ),
]
