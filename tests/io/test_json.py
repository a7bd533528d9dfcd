"""The quick JSON reader gives what the standard library's does, and loses no repeated key."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ductilis import InputError
from ductilis.io.documents import parse_json

WORDS = st.text('a:"\\ü{', max_size=4)
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | WORDS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(WORDS, inner, max_size=3),
    max_leaves=8,
)


@given(VALUES, st.booleans())
def test_it_reads_what_the_standard_library_wrote(value, escaped):
    assert repr(parse_json(json.dumps(value, ensure_ascii=escaped))) == repr(value)


@given(WORDS, VALUES, VALUES, st.booleans())
def test_a_repeated_key_is_refused_whatever_it_holds(key, first, second, escaped):
    key, first, second = (json.dumps(each, ensure_ascii=escaped) for each in (key, first, second))
    with pytest.raises(InputError, match="given twice"):
        parse_json(f'{{"bars": [{{{key}: {first}, {key}: {second}}}]}}')


def test_an_escaped_colon_does_not_hide_a_repeated_key():
    with pytest.raises(InputError, match="given twice"):
        parse_json('{"name": "A", "name": "\\u003a"}')
