import zlib

import numpy as np
import pytest

from okbgraph.language.detection import detect
from okbgraph.language.hash_table import HashTable, hashes
from okbgraph.language.lexicon import FOLDER, Capitals, Kind, Role, Sex, Source, WordRelation, lexicon
from okbgraph.language.tokens import tokens
from okbgraph.language.wordlists import word_heads, word_rows


def first_sense(name):
    return int(lexicon().senses([name]).entry[0])


@pytest.mark.parametrize(
    "names",
    [
        ["Germany", "the Federal Republic of Germany", "deutschland", "Allemagne", "Германии", "德国", "Germans"],
        ["Chennai", "Madras", "Ченнаи"],
        ["International Monetary Fund", "I.M.F.", "Internationaler Währungsfonds"],
        ["International Labour Organization", "International Labor Organization", "ILO"],
        ["sertraline", "Zoloft"],
        ["kidney stone", "renal calculus", "kidney stones"],
        ["George Orwell", "Eric Blair"],
    ],
)
def test_the_names_of_one_thing_share_an_entry_across_sources(names):
    senses = lexicon().senses(names)
    entries = [set(senses.entry[senses.row == row]) for row in range(len(names))]
    assert first_sense(names[0]) in set.intersection(*entries)


def test_similar_names_are_known_as_different_things():
    entries = np.array([first_sense(name) for name in ("Slovakia", "Slovenia", "Bratislava")])
    assert len(set(entries)) == 3
    assert lexicon().kind(entries).tolist() == [Kind.COUNTRY, Kind.COUNTRY, Kind.CITY]
    assert lexicon().label(lexicon().parents(entries)[2]) == "Slovakia"


def test_a_sense_tells_its_rank_role_case_and_inflection():
    senses = lexicon().senses(["qzxv wvut", "deu", "Парижа", "", "bank"])
    assert senses.row[senses.rank == 0].tolist() == [1, 2, 4]
    code = np.flatnonzero((senses.row == 1) & (senses.entry == first_sense("Germany")))[0]
    assert (senses.role[code], senses.capitals[code]) == (Role.CODE, Capitals.ALL_CAPS)
    assert Source(senses.source[code]).printed == "ISO 3166"
    assert senses.by_stem[senses.row == 2].all()
    assert senses.rank[senses.row == 4].tolist() == list(range((senses.row == 4).sum()))
    assert all(source.printed for source in Source)
    assert not len(lexicon().senses([]).row)


def test_facts_about_words():
    known = lexicon()
    house, rare, unknown, foreign = known.word_frequency(["house", "isthmus", "hqusx", "gesellschaft"])
    assert house > foreign > rare > unknown == 0
    assert known.given_name(["susan", "robert", "teapot"]).tolist() == [Sex.FEMALE, Sex.MALE, 0]
    assert known.are_nicknames(["peggy", "margaret", "peggy"], ["margaret", "peggy", "susan"]).tolist() == [1, 1, 0]


@pytest.mark.parametrize(
    ("relation", "word", "related", "unrelated"),
    [
        (WordRelation.NAME_VARIANTS, "sergei", "sergey", "andrey"),
        (WordRelation.ANTONYMS, "imports", "exports", "ports"),
        (WordRelation.SYNONYMS, "car", "automobile", "bus"),
        (WordRelation.DERIVED, "dental", "tooth", "kidney"),
    ],
)
def test_words_are_related(relation, word, related, unrelated):
    assert (lexicon().word_relations([word, word], [related, unrelated]) & relation).tolist() == [relation, 0]


def test_a_hash_table_finds_every_value_of_a_text():
    table = HashTable(np.sort(hashes(["a", "b", "a"]) | np.array([7, 0, 2**20 - 1], np.uint64)))
    rows, cells = table.find(["c", "a", "b", "a"])
    assert rows.tolist() == [1, 1, 2, 3, 3]
    assert table.values_at(cells).tolist() == [7, 2**20 - 1, 0, 7, 2**20 - 1]


def test_the_lexicon_is_small_and_carries_its_credits():
    assert sum(len(zlib.compress(file.read_bytes(), 1)) for file in FOLDER.iterdir()) < 15e6
    assert "Princeton University" in (FOLDER / "NOTICE").read_text("utf-8")


@pytest.mark.parametrize(
    ("name", "variant", "head"),
    [
        ("legal_forms", "G.m.b.H.", "gmbh"),
        ("titles", "Frau", "ms"),
        ("months", "января", "1"),
        ("ordinals", "troisième", "3"),
        ("cardinals", "twenty-one", "21"),
        ("short_forms", "Dept.", "department"),
    ],
)
def test_word_lists_hold_tokens_and_name_their_source(name, variant, head):
    assert word_heads(name)[" ".join(tokens(variant))] == head
    assert all(len(row) > 1 for row in word_rows(name))
    assert "# Source: " in (FOLDER.parent / "words" / f"{name}.tsv").read_text("utf-8")


@pytest.mark.parametrize(
    ("texts", "language"),
    [
        (["wurde gegründet in", "gehört zu", "Köln"], "german"),
        (["La empresa fue fundada en Madrid y tiene su sede allí"], "spanish"),
        (["Компания была основана в Москве"], "russian"),
        (["Juan de la Cruz", "was born in", "Río de la Plata"], "english"),
        ([], "english"),
    ],
)
def test_detecting_the_language(texts, language):
    assert detect(texts) == language
