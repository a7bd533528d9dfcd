"""A number means the same whatever type holds it."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from ductilis import InputError
from ductilis.schema.parse import parse_member


def beam(width=300, count=3):
    return {
        "concrete": {"strength": 40},
        "section": {"shape": "rectangle", "width": width, "depth": 500},
        "bars": [{"count": count, "diameter": 20, "depth": 440, "yield_strength": 500}],
    }


@pytest.mark.parametrize("kind", [float, str, np.int64, np.float32, np.float64, Decimal, Fraction])
def test_each_type_of_number_gives_the_same_member(kind):
    member = parse_member(beam(kind(300), kind(3)))
    assert member == parse_member(beam())
    assert (type(member.section.width), type(member.bars[0].count)) == (float, int)


@pytest.mark.parametrize("value", [True, np.True_, 300j, [300], "wide", float("nan")])
@pytest.mark.parametrize("key", ["width", "count"])
def test_what_is_no_number_is_refused_by_its_key(key, value):
    with pytest.raises(InputError, match=key):
        parse_member(beam(**{key: value}))


@pytest.mark.parametrize("typed", ["100,200", "100; wide"])
def test_a_bad_one_of_several_numbers_is_shown_as_it_was_typed(typed):
    steel = {"prestress": 1000, "yield_strength": 1600, "tensile_strength": 1860}
    tendon = {"area": 200, "depth": 400, "x": typed, **steel}
    with pytest.raises(InputError, match=f"tendons.1.x = '{typed}': must be a number"):
        parse_member(beam() | {"tendons": [tendon]})
