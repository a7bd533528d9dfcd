"""The seeded members of verification/sweep.py: they use the whole schema, and none goes wrong."""

from collections import defaultdict

import pytest
from samples import sweep

import ductilis
from ductilis.laws.registry import law_names, model_named
from ductilis.schema.parse import choices, keys, parse_member


@pytest.fixture(scope="module")
def drawn():
    """The values that each dotted key takes in those members which the schema accepts."""
    found = defaultdict(list)
    for data in map(sweep()["plausible_member"], range(2000)):
        try:
            parse_member(data)
        except ductilis.InputError:
            continue
        for name, value in data.items():
            if not isinstance(value, dict | list):
                found[name].append(value)
                continue
            for table in value if isinstance(value, list) else [value]:
                for key, each in table.items():
                    found[f"{name}.{key}"].append(each)
    return found


def test_every_key_is_drawn(drawn):
    assert set(drawn) == set(keys()), "draw it in verification/sweep_members.py"


def test_every_shape_and_every_other_word_is_drawn(drawn):
    missing = {key: set(choices(field.annotation)) for key, field in keys().items()}
    missing["analysis.law"] = set(law_names())
    missing = {key: words.difference(drawn[key]) for key, words in missing.items() if words}
    assert not {key: words for key, words in missing.items() if words}


def test_every_option_of_a_law_is_drawn(drawn):
    options = {option for law in law_names() for option in model_named(law).options.model_fields}
    assert set().union(*drawn["analysis.law_options"]) == options


def test_plausible_members_of_every_kind_give_finite_results():
    findings = [sweep()["examine"](seed) for seed in range(600)]
    faults = [finding[:3] for finding in findings if finding.verdict not in ("ok", "refused")]
    assert not faults
    assert sum(finding.verdict == "ok" for finding in findings) > 450
