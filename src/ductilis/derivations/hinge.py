"""Key points of a rectangular hinge (Hao 2019, chapter 4), with axial load as our extension.

Depths run from the top of the concrete that carries load. The bars enter through three sums: F of
the forces that do not change with strain, K of the elastic layers' stiffness (force per mean
strain), and K_d of that stiffness times depth.
"""

from functools import partial

import sympy as sp

from ductilis.derivations.formula import Formula, Written

alpha, gamma, f_c, b, d_NA, L = sp.symbols("alpha gamma f_c b d_NA L_def", positive=True)
epsilon_top, epsilon_y, epsilon_c0, E, d_t, alpha_s = sp.symbols(
    "epsilon_top epsilon_y epsilon_c0 E d_t alpha_s", positive=True
)
y, F, K, K_d, N, y_c = sp.symbols("y F K K_d N y_c", real=True)

strain = epsilon_top * (d_NA - y) / d_NA
bar_force = F + sp.expand(K * strain).subs(K * y, K_d)
block_force = sp.integrate(alpha * f_c * b, (y, 0, gamma * d_NA))
block_moment = sp.integrate(alpha * f_c * b * (y_c - y), (y, 0, gamma * d_NA))


def _deeper_root(balance: sp.Expr) -> sp.Expr:
    sample = dict.fromkeys(balance.free_symbols - {d_NA}, 1) | {N: 0, F: 0}
    roots = map(sp.together, sp.solve(balance, d_NA, simplify=False))
    return max(roots, key=lambda root: root.subs(sample))


# The concrete leads: its top strain is that of a key point of the law.
block_depth = _deeper_root(sp.expand((block_force + bar_force - N) * d_NA))

# The bars lead: the layer at d_t just yields, and the concrete is still linear.
(top_strain_at_yield,) = sp.solve(strain.subs(y, d_t) + epsilon_y, epsilon_top)
elastic_balance = sp.integrate(E * strain * b, (y, 0, d_NA)) + bar_force - N
yield_depth = _deeper_root(
    sp.numer(sp.cancel(elastic_balance.subs(epsilon_top, top_strain_at_yield)))
)

rotation = -(strain * L).diff(y)
(softened_depth,) = sp.solve(strain - epsilon_c0, y)

_written = partial(
    Written,
    d_NA="depth of the neutral axis [mm]",
    epsilon_top="strain at the top",
    alpha="stress factor of the block",
    gamma="depth factor of the block",
    f_c="cylinder strength [MPa]",
    b="width [mm]",
    N="axial load [N]",
    F="sum of the bar forces that no longer change with strain [N]",
    K="axial stiffness of the elastic bars [N]",
    K_d="sum of each elastic bar's stiffness times its depth [N mm]",
    R="a sum of forces, named to shorten the root [N]",
)

FORMULAS = [
    Formula(
        "neutral_axis_depth",
        [alpha, gamma, f_c, b, epsilon_top, F, K, K_d, N],
        {d_NA: block_depth},
        "Depth [mm] at which a rectangular block and the bars balance the axial load N [N].",
        "Hao (2019), ch. 4, eqs 7 and 63 to 65. For a neutral axis within the section.",
        _written(
            "k_c = alpha * gamma * f_c * b",
            "R = N - F - K * epsilon_top",
            "d_NA = (R + sqrt(R**2 + 4 * k_c * K_d * epsilon_top)) / (2 * k_c)",
            k_c="force of the block for each mm of the neutral axis depth [N/mm]",
        ),
    ),
    Formula(
        "first_yield_depth",
        [E, b, epsilon_y, d_t, F, K, K_d, N],
        {d_NA: yield_depth},
        "Neutral axis depth [mm] when the layer at d_t [mm] reaches the mean strain epsilon_y.",
        "Hao (2019), ch. 4, point H of fig. 16. For concrete that is linear, of modulus E [MPa].",
        _written(
            "k_y = E * b * epsilon_y",
            "R = F - N - K * epsilon_y",
            "M_0 = K_d * epsilon_y + (N - F) * d_t",
            "d_NA = (R + sqrt(R**2 + 2 * k_y * M_0)) / k_y",
            k_y="force of the concrete for each mm of depth, at the bars' yield strain [N/mm]",
            E="modulus of the concrete [MPa]",
            epsilon_y="mean strain of the deepest bars at yield",
            M_0="a sum of moments, named likewise [N mm]",
            d_t="depth of those bars [mm]",
        ),
    ),
    Formula(
        "block_resultants",
        [alpha, gamma, f_c, b, d_NA, y_c],
        {sp.Symbol("P_c"): block_force, sp.Symbol("M_c"): sp.factor(block_moment)},
        "Force [N] of a rectangular block, and its moment [N mm] about the depth y_c [mm].",
        "Hao (2019), ch. 4, eqs 7 and 14. For a neutral axis within the section.",
        _written(
            "P_c = alpha * gamma * f_c * b * d_NA",
            "M_c = P_c * (y_c - gamma * d_NA / 2)",
            P_c="force of the block [N]",
            M_c="its moment about the centroid [N mm]",
            y_c="depth of the section's centroid [mm]",
        ),
    ),
    Formula(
        "rotation",
        [epsilon_top, d_NA, L],
        {sp.Symbol("theta"): rotation},
        "Rotation [rad] of the end face of a half hinge of length L_def [mm].",
        "Hao (2019), ch. 4, eqs 8 and 13. For an end face that stays plane.",
        _written(
            "theta = epsilon_top * L_def / d_NA",
            theta="rotation of one end face [rad]",
            L_def="length of the half hinge [mm]",
        ),
    ),
    Formula(
        "wedge_length",
        [d_NA, epsilon_top, epsilon_c0, alpha_s],
        {sp.Symbol("L_wdg"): softened_depth / sp.tan(alpha_s)},
        "Length [mm] of the wedge that slides out of the compression zone.",
        "Hao (2019), ch. 4, eqs 11 and 12. For a top strain above epsilon_c0.",
        _written(
            "L_wdg = d_NA / tan(alpha_s) * (1 - epsilon_c0 / epsilon_top)",
            L_wdg="length of the wedge [mm]",
            alpha_s="angle between the sliding plane and the member's axis",
            epsilon_c0="strain at the unconfined peak",
        ),
    ),
]
