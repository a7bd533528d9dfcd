"""The tables of the validation pages that go by predicted class: what a user can count on."""

from fractiles import (
    DEFORMATIONS,
    MOST_BELOW,
    POOLS,
    TITLES,
    Classes,
    below_design,
    fractile_of,
    is_small,
    mean_and_cov,
)
from predictions import Count
from tables import percent, share, table

# A kind of member, its classes of strength and of ductility, and what the second measures.
_KINDS = (
    ("Cyclic column, predicted `flexure`", "column-strength", "column-drift-flexure", "drift"),
    ("... `flexure-shear`", "column-strength", "column-drift-flexure-shear", "drift"),
    ("... `shear`", "column-shear", "column-drift-shear", "drift"),
    ("Cyclic wall, predicted `flexure`", "wall-strength", "wall-drift-flexure", "drift"),
    ("... either mode of shear", "wall-strength", "wall-drift-shear", "drift"),
    ("Beam, predicted `flexure`", "beam-strength", "beam-deflection", "deflection"),
    ("... `shear`, with stirrups", "stirrup-beam-shear", None, ""),
    ("... `shear`, without", "beam-shear", None, ""),
    ("Beam with FRP bars", "frp-beam-strength", None, ""),
    ("Filled beam", "tube-moment", None, ""),
    ("Filled strut", "tube-strut-load", None, ""),
    ("Filled stub, round", "round-stub-load", "round-tube-drop-strain", "strain at the drop"),
    ("... rectangular", "square-stub-load", "square-tube-drop-strain", "strain at the drop"),
    ("... loaded on the core", "core-stub-load", "core-tube-peak-strain", "strain at the peak"),
    ("Tied or spiral stub", "tied-stub-stress", "hoop-fracture-strain", "strain at hoop fracture"),
    ("FRP-wrapped cylinder", "wrap-stress", "wrap-strain", "strain at rupture"),
    ("Stub with FRP bars", "frp-bar-stub-load", None, ""),
    ("Strut with FRP bars", "frp-bar-strut-load", None, ""),
)


def to_count_on(classes: Classes) -> dict[str, str]:
    """Each class's fractile, under the name by which a page asks for it."""
    return {f"on_{name.replace('-', '_')}": percent(fractile_of(name, classes)) for name in classes}


def overview(classes: Classes) -> str:
    def cells(name: str | None) -> tuple[str, str]:
        if name is None:
            return "no tests", "-"
        mean, cov = mean_and_cov(classes[name])
        return (
            f"{mean:.2f} / {cov:.2f} ({len(classes[name])})",
            f"**{fractile_of(name, classes):.2f}**",
        )

    return table(
        ("member", "strength", "count on", "ductility", "count on", "ductility as"),
        ((kind, *cells(strong), *cells(ductile), what) for kind, strong, ductile, what in _KINDS),
    )


def shortfalls(classes: Classes) -> dict[str, Count]:
    """The tests that fall below their design value, in each pool of classes."""
    return {
        pool: Count(
            f"{pool} below the design value", *below_design(names, classes), most=MOST_BELOW
        )
        for pool, names in POOLS.items()
    }


def shortfall_table(classes: Classes) -> str:
    rows = ((pool, share(count)) for pool, count in shortfalls(classes).items())
    return table(("tests of", "below the design value"), rows)


def weak_classes(classes: Classes) -> str:
    """A list of the classes in which more tests fall below the design value than a pool may."""
    found = (Count(TITLES[n], *below_design([n], classes), most=MOST_BELOW) for n in classes)
    return "\n".join(f"- {count.words}: {share(count)}" for count in found if not count.is_met)


def tails(classes: Classes, *, of_deformations: bool) -> str:
    names = [n for pool in POOLS if (pool in DEFORMATIONS) == of_deformations for n in POOLS[pool]]
    return table(
        ("class", "authors", "mean / CoV", "5 % fractile", "pooled", "below the design value"),
        (
            (
                TITLES[name],
                len({ratio.author for ratio in classes[name]}),
                "{:.2f} / {:.2f}".format(*mean_and_cov(classes[name])),
                f"{fractile_of(name, classes):.2f}",
                "yes" if is_small(classes[name]) else "",
                "{} of {}".format(*below_design([name], classes)),
            )
            for name in names
        ),
    )
