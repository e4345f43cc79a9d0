"""Things that share their facts because they belong to one group."""

import pytest

from okbgraph.core.triple import Triple
from tests.support.nouns import Resolution

TOWNS = ["ambleton", "corvale", "dunmarsh", "felwick", "harnsville", "marnsville", "barnsville", "elmsville"]
PLAYERS = ["teo varga", "teo lindqvist", "ruben okafor", "milo brandt", "casper nyland", "ivo tremaine", "jory pask"]
TEAM = [
    ("plays for", "ostby herons"),
    ("plays in", "the fjord league"),
    ("trains at", "skarn rink"),
    ("is coached by", "edda rask"),
]
CHAR = ["brook char", "lake char", "bull char", "marsh char"]


def stating(subjects, facts):
    return [Triple(subject, *fact) for subject in subjects for fact in facts]


def entities(triples):
    return len(set(Resolution(triples).groups(triples)))


@pytest.mark.parametrize(
    ("members", "facts"),
    [
        (TOWNS, [("lies in", "vestmark")]),
        (PLAYERS, TEAM),
        (CHAR, [("eats", "mayflies")]),
    ],
    ids=["towns of a province", "teammates", "species"],
)
def test_members_of_a_group_stay_apart(members, facts):
    assert entities(stating(members, facts)) == len(members)


def test_a_member_keeps_its_own_variants():
    assert entities(stating([*PLAYERS, "okafor", "casper nylland"], TEAM)) == len(PLAYERS)


def test_a_list_is_not_one_of_its_members():
    names = ["ruben okafor", "milo brandt", "ruben okafor and milo brandt"]
    assert entities(stating(names, [("starred in", "the salt orchard")])) == 3


@pytest.mark.parametrize("case", [str, str.upper])
def test_an_owner_is_not_what_it_owns(case):
    names = [case("Edda Rask"), case("Edda Rask's family")]
    assert entities(stating(names, [("lives in", "Skarn"), ("keeps", "a boatyard")])) == 2
