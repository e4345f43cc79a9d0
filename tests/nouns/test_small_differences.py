"""Names that differ in one small thing, while their facts agree."""

import pytest

from okbgraph.core.triple import Triple
from okbgraph.nouns import rules
from tests.support.nouns import Resolution

FACTS = [("is made by", "Halden Works"), ("is sold in", "Vestmark")]


def compared(a, b):
    """Whether the two are merged, and their veto."""
    triples = [Triple(name, *fact) for name in (a, b) for fact in FACTS]
    resolution = Resolution(triples)
    return len(set(resolution.groups(triples))) == 1, resolution.explain(triples[0], triples[-1]).veto


@pytest.mark.parametrize(
    "names",
    [("Gate 12A", "Gate 12B"), ("Corvid 4", "Corvid 4s"), ("Zephyr X200", "Zephyr S200"), ("5mg", "5g")],
    ids=str,
)
def test_letters_on_a_number_tell_names_apart(names):
    assert compared(*names) == (False, None)


@pytest.mark.parametrize(
    "names", [("5 mg", "5 g"), ("10 kg", "10 km"), ("about three years", "about 3 months")], ids=str
)
def test_units_tell_amounts_apart(names):
    assert compared(*names) == (False, None)


@pytest.mark.parametrize(
    "names",
    [
        ("42nd Street", "42 Street"),
        pytest.param(("Zephyr X200", "Zephyr X 200 camera"), marks=pytest.mark.xfail(reason="taken for a tier")),
        ("10 km", "10 kilometres"),
        ("5 ft", "5 feet"),
    ],
    ids=str,
)
def test_spacing_ordinals_and_abbreviations_do_not(names):
    assert compared(*names) == (True, None)


@pytest.mark.parametrize(
    "names",
    [
        ("toxic resin", "nontoxic resin"),
        ("hypertonic saline", "hypotonic saline"),
        ("encoders", "decoder"),
        pytest.param(
            ("sodium chlorate", "sodium chlorite"), marks=pytest.mark.xfail(reason="taken for a typing error")
        ),
        ("trainers", "trainees"),
        ("the Monday ferry", "the Friday ferry"),
        ("geology", "geologists"),
        ("Edda Rask's mother", "Edda Rask's father"),
        ("Daniel Rask", "Danielle Rask"),
        ("type I valves", "type II valves"),
        ("at least 10 crates", "at most 10 crates"),
        ("tea with sugar", "tea without sugar"),
        ("loads over 5 tonnes", "loads under 5 tonnes"),
    ],
    ids=str,
)
def test_opposites_stay_apart(names):
    assert not compared(*names)[0]


@pytest.mark.parametrize(
    "names",
    [
        ("nontoxic resin", "non-toxic resins"),
        ("Andrew Okafor", "Drew Okafor"),
        ("encoder", "enocder"),
        ("type I valves", "type 1 valves"),
    ],
    ids=str,
)
def test_spacing_nicknames_and_typing_errors_make_no_opposites(names):
    assert compared(*names) == (True, None)


@pytest.mark.parametrize(
    "names", [("jo@example.org", "jon@example.org"), ("https://example.org/ab", "https://example.org/ad")], ids=str
)
def test_every_letter_of_an_address_counts(names):
    assert compared(*names) == (False, rules.EXACT)


@pytest.mark.parametrize(
    ("a", "b", "rule"),
    [
        ("1.5 m", "15 m", rules.NUMBERS),
        ("-7", "7", rules.NUMBERS),
        ("1984-06-03", "1984-03-06", rules.NUMBERS),
        ("J#", "J", rules.SYMBOLS),
        ("Sn", "SN", rules.FORMULAS),
    ],
)
def test_hard_rules(a, b, rule):
    assert compared(a, b) == (False, rule)
