"""Shear carried by a compression zone that slides: our derivation, from Hao's (2019) friction.

A diagonal crack has run up to the neutral axis. The block above it fails when it slides on a plane
through the compression zone, of width b and depth c, at the angle alpha to the member's axis. The
plane carries the zone's flexural force, which is V a / z, and the shear V.
"""

from functools import partial

import sympy as sp

from ductilis.derivations.formula import Formula, Written

V, b, c, a, z, alpha, C, D = sp.symbols("V_c b c a z alpha C D", positive=True)

force = sp.Matrix([V * a / z, V])  # along the axis, and across it
along = sp.Matrix([sp.cos(alpha), sp.sin(alpha)])
normal = sp.Matrix([sp.sin(alpha), -sp.cos(alpha)])
area = b * c / sp.sin(alpha)
(capacity,) = sp.solve(force.dot(along) - (C * force.dot(normal) + D * area), V, simplify=False)

# The cracked elastic section: the zone and the bars have equal first moments about its edge.
EA, E_c, d = sp.symbols("EA_r E_c d", positive=True)
zone = max(
    sp.solve(E_c * b * c**2 / 2 - EA * (d - c), c, check=False),
    key=lambda root: root.subs(dict.fromkeys(root.free_symbols, 1)),
)

# Struts at the cotangent t to the axis carry the shear stress v with the ties' pressure p. Where
# they would be flatter than the span allows, one strut runs from end to end, and the ties carry
# only what crosses it: Nielsen's two plastic solutions.
v, p, f, t, slenderness = sp.symbols("v p f t lambda_v", positive=True)
truss = (v * (t + 1 / t)).subs(t, v / p)
(arch,) = sp.solve(v - f / 2 * (sp.sqrt(1 + slenderness**2) - slenderness) - p * slenderness, f)

# Cracks across a strut leave it f_cc / (0.8 + 170 epsilon_1).
f_cc, opening = sp.symbols("f_cc epsilon_1", positive=True)
(softening,) = sp.solve(f * (sp.Rational(4, 5) + 170 * opening) - f_cc, opening)

_written = partial(
    Written,
    f="stress in the struts [MPa]",
    v="shear stress in the web [MPa]",
    p="pressure of the yielded ties [MPa]",
    b="width of the web [mm]",
    c="depth of the elastic compression zone [mm]",
)

FORMULAS = [
    Formula(
        "truss_strut_stress",
        [v, p],
        {f: sp.expand(truss)},
        "Stress [MPa] in a web's struts under the shear stress v, with ties that yield at the "
        "pressure p [MPa].",
        "Nielsen (1984). For v from p up to where the struts span the member.",
        _written("f = p + v**2 / p"),
    ),
    Formula(
        "arch_strut_stress",
        [v, p, slenderness],
        {f: arch},
        "The same where they do, in a shear span of lambda_v lever arms.",
        "Nielsen (1984). For any greater v.",
        _written(
            "f = 2 * (v - lambda_v * p) / (sqrt(1 + lambda_v**2) - lambda_v)",
            lambda_v="shear span over the depth of the web",
        ),
    ),
    Formula(
        "crushing_crack_strain",
        [f, f_cc],
        {opening: sp.expand(softening)},
        "Strain across a strut of strength f_cc [MPa] at which it crushes under the stress f.",
        "Vecchio and Collins (1986), eq. 14. Negative where it crushes uncracked.",
        _written(
            "epsilon_1 = (f_cc / f - 0.8) / 170",
            epsilon_1="strain across the struts at which they crush",
            f_cc="peak stress of the confined concrete [MPa]",
        ),
    ),
    Formula(
        "cracked_depth",
        [EA, E_c, b, d],
        {c: zone},
        "Depth [mm] of the compression zone of a cracked web b wide, with bars of axial "
        "stiffness EA_r [N] at the depth d [mm].",
        "Elastic theory. For no axial load.",
        _written(
            "rho_e = EA_r / (E_c * b * d)",
            "c = d * (sqrt(rho_e**2 + 2 * rho_e) - rho_e)",
            rho_e="ratio of tension bars, times the modular ratio",
            EA_r="axial stiffness of the tension bars [N]",
            E_c="modulus of the concrete [MPa]",
            d="effective depth [mm]",
        ),
    ),
    Formula(
        "sliding_shear",
        [b, c, a, z, C, D, alpha],
        {V: sp.factor(capacity)},
        "Shear [N] that slides a compression zone b by c [mm], at a [mm] from the point of zero "
        "moment, with the lever arm z [mm], friction coefficient C and cohesion D [MPa].",
        "Our derivation from Hao (2019), ch. 2, eq. 46. For slender members, a / z above about 2.",
        _written(
            "V_c = D * b * c / "
            "((a / z * (cos(alpha) - C * sin(alpha)) + sin(alpha) + C * cos(alpha)) * sin(alpha))",
            V_c="shear that slides the compression zone [N]",
            D="cohesion of that zone [MPa]",
            a="shear span [mm]",
            z="lever arm [mm]",
            alpha="angle between the sliding plane and the member's axis",
            C="friction coefficient at rest",
        ),
    ),
]
