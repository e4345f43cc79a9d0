from collections import Counter

import numpy as np
import pytest

from okbgraph.core.corpus import Corpus
from okbgraph.language.nameless import names_nothing
from okbgraph.nouns.default.cues import Link, read_relation
from okbgraph.nouns.keys import name_keys
from okbgraph.nouns.statistics import count_statistics
from okbgraph.nouns.words import form_of
from tests.support.nouns import read_cases


@pytest.mark.parametrize(
    ("a", "b"), [("Łódź Works", "the lodz works"), ("U.K.", "UK"), ("1,200 km", "1200 km"), ("R&D", "r and d")]
)
def test_one_form(a, b):
    assert form_of(a) == form_of(b)


@pytest.mark.parametrize(
    ("a", "b"),
    [("1.5 m", "15 m"), ("2 3", "23"), ("-7", "7"), ("J#", "J"), ("かき", "かぎ"), ("мой", "мои"), ("?", "!")],
)
def test_different_forms(a, b):
    assert form_of(a) != form_of(b)


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ("Ministry of Water Affairs", "MWA"),
        ("Bureau of Mines", "BOM"),
        ("Dr Ines Okoro", "Okoro"),
        ("Ouagadougou", "Ougadougou"),
        ("Tchaikovsky", "Tchaikovski"),
    ],
)
def test_variants_share_a_key(a, b):
    assert set(name_keys(a)) & set(name_keys(b))


def test_a_description_has_few_short_keys():
    keys = name_keys("waves that break on a shore " * 100)
    assert len(keys) <= 2
    assert max(map(len, keys)) < 300


@pytest.mark.parametrize("phrase", ["They", "her uncle", "these results", "the film", "some of them", "..."])
def test_nameless(phrase):
    assert names_nothing(phrase)


@pytest.mark.parametrize("phrase", ["US", "WHO", "The Band", "Our Lady of Lourdes", "the sun", "Theo", "No Doubt"])
def test_named(phrase):
    assert not names_nothing(phrase)


@pytest.mark.parametrize(
    ("phrase", "link"),
    [
        ("is also known as", Link.ALIAS),
        ("ALIAS_OF", Link.ALIAS),
        ("standsFor", Link.CALLED),
        ("is", Link.EQUATED),
        ("is not short for", Link.DISTINCT),
        ("was renamed in", Link.DISTINCT),
        ("is named after", Link.DISTINCT),
        ("has", Link.DISTINCT),
    ],
)
def test_naming_relations(phrase, link):
    assert read_relation(phrase).link == link


def test_statistics_add_up_over_spellings():
    corpus = Corpus.of(triple for rows in read_cases().values() for _, triple in rows)
    odd = np.arange(len(corpus.spellings)) % 2 == 1
    first, second, whole = (count_statistics(corpus, counted) for counted in (odd, ~odd, odd | ~odd))
    assert whole["holders"] != Counter()
    assert {table: first[table] + second[table] for table in whole} == whole
