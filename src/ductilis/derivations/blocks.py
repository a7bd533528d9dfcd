"""The rectangle with the area and centroid of a polygonal law (Hao 2019, chapter 4)."""

from functools import partial

import sympy as sp

from ductilis.derivations.formula import Formula, Written

t = sp.Symbol("t")
epsilon_0, epsilon_1, sigma_0, sigma_1 = sp.symbols("epsilon_0 epsilon_1 sigma_0 sigma_1")
A, Q, epsilon_top, f_c, alpha, gamma = sp.symbols("A Q epsilon_top f_c alpha gamma", positive=True)

# One side of the polygon, followed from its start to its end, so that it may run backwards.
strain = epsilon_0 + t * (epsilon_1 - epsilon_0)
stress = sigma_0 + t * (sigma_1 - sigma_0)
side_area = sp.factor(sp.integrate(stress * strain.diff(t), (t, 0, 1)))
side_moment = sp.factor(sp.integrate(stress * strain * strain.diff(t), (t, 0, 1)))

# The rectangle has the stress alpha f_c over the last gamma epsilon_top of strain.
span = (t, (1 - gamma) * epsilon_top, epsilon_top)
(block,) = sp.solve(
    [sp.integrate(alpha * f_c, span) - A, sp.integrate(alpha * f_c * t, span) - Q],
    [alpha, gamma],
    dict=True,
)

_written = partial(
    Written,
    A="area under the law [MPa]",
    Q="first moment of that area about zero strain [MPa]",
)

FORMULAS = [
    Formula(
        "side_integrals",
        [epsilon_0, sigma_0, epsilon_1, sigma_1],
        {A: side_area, Q: side_moment},
        "Area [MPa] under one straight side of a law, and its first moment about zero strain.",
        "Summed over the sides, Hao (2019), ch. 4, eqs 1 and 2. For any side.",
        _written(
            "A = (sigma_0 + sigma_1) / 2 * (epsilon_1 - epsilon_0)",
            "Q = (sigma_0 * (2 * epsilon_0 + epsilon_1) + sigma_1 * (epsilon_0 + 2 * epsilon_1))"
            " / 6 * (epsilon_1 - epsilon_0)",
            sigma_0="stress at the start of the side [MPa]",
            sigma_1="stress at the end of the side [MPa]",
            epsilon_0="strain at the start of the side",
            epsilon_1="strain at the end of the side",
        ),
    ),
    Formula(
        "block_factors",
        [A, Q, epsilon_top, f_c],
        {alpha: block[alpha], gamma: block[gamma]},
        "Stress factor alpha and depth factor gamma of a law of area A and first moment Q.",
        "Hao (2019), ch. 4, eqs 3 and 6. For a positive area.",
        _written(
            "gamma = 2 * (1 - Q / (A * epsilon_top))",
            "alpha = A / (gamma * f_c * epsilon_top)",
            gamma="depth factor of the block",
            alpha="stress factor of the block",
            epsilon_top="strain at the top",
            f_c="cylinder strength [MPa]",
        ),
    ),
]
