import pytest

from okbgraph.language.abbreviations import Fit, abbreviation_fit
from okbgraph.language.alignment import Match, align
from okbgraph.language.codes import is_exact, is_formula
from okbgraph.language.definitions import definitions_in
from okbgraph.language.nameless import names_nothing
from okbgraph.language.names import Part, parse
from okbgraph.language.relation_cues import Naming, read_cue


@pytest.mark.parametrize(
    ("text", "part", "words"),
    [
        ("Prof. Dr. Edda Rask", Part.TITLE, ["prof", "dr"]),
        ("former Danish Minister Rask", Part.OFFICE, ["former", "danish", "minister"]),
        ('Edda "Red" Rask', Part.NICKNAME, ["red"]),
        ("Rask, Edda", Part.AFTER_COMMA, ["edda"]),
        ("Edda A. Rask", Part.LETTER, ["a"]),
        ("Milo Brandt Junior", Part.SUFFIX, ["jr"]),
        ("Halden Works, Incorporated", Part.LEGAL_FORM, ["inc"]),
        ("GmbH Halden Works", Part.LEGAL_FORM, ["gmbh"]),
        ("海润电子有限公司", Part.LEGAL_FORM, ["ltd"]),
        ("10 kg", Part.LEGAL_FORM, []),
        ("Tarn (river)", Part.BRACKETED, ["river"]),
        ("PPAR-γ", Part.LETTER, ["gamma"]),
    ],
)
def test_parts_of_a_name(text, part, words):
    assert parse(text).having(part) == words


@pytest.mark.parametrize(
    ("number", "texts"),
    [
        ("24", ["Gate 24", "24th Gate", "twenty-fourth gate", "Gate XXIV", "第二十四门", "Gate ٢٤", "Gate 24.0"]),
        ("2500000", ["2.5 million people", "2,500,000 people", "250万人"]),
        ("1984-06-03", ["3 June 1984", "June 3rd, 1984", "1984-06-03", "3.6.1984", "1984年6月3日", "3 июня 1984 года"]),
        ("03/06/1984", ["03/06/1984"]),
    ],
)
def test_one_number_in_many_spellings(number, texts):
    assert [parse(text).numbers for text in texts] == [[number]] * len(texts)


@pytest.mark.parametrize("text", ["Xi Wen", "Otto Rask", "Edda V. Rask", "Rask, I."])
def test_names_that_hold_no_number(text):
    assert parse(text).numbers == []


@pytest.mark.parametrize(
    "text", ["lib/tarn.rs", "/etc/hosts", "tarn.h", "open_gate()", "Tarn::open", "ed@example.org", "kQ4zT9bX"]
)
def test_exact_strings(text):
    assert is_exact(text)


@pytest.mark.parametrize("text", ["and/or", "Vue.js", "McDonald", "Tarn (river)", "Edda_Rask", "mRNA", "COVID19"])
def test_ordinary_names(text):
    assert not is_exact(text)


def test_formulas_go_by_their_case():
    assert [is_formula(text) for text in ("NaCl", "Sn", "SN", "NACL", "H2O")] == [True, True, True, False, True]


@pytest.mark.parametrize(
    ("short", "long", "fit"),
    [
        ("mwa", "Ministry of Water Affairs", Fit.INITIALS),
        ("bom", "Bureau of Mines", Fit.INITIALS),
        ("hawo", "Halden Works", Fit.SYLLABLES),
        ("hldn", "Halden", Fit.CONTRACTED),
        ("awm", "Ministry of Water Affairs", Fit.SHUFFLED),
        ("xyz", "Ministry of Water Affairs", Fit.NONE),
    ],
)
def test_abbreviations(short, long, fit):
    assert abbreviation_fit(short, parse(long)) == fit


def test_alignment_says_how_each_word_matches():
    found = align(parse("E. Rask Univ. boatyards"), parse("Edda Rask University boat yard"))
    assert found.short == [Match.INITIAL, Match.SAME, Match.LISTED, Match.SPACED]
    assert align(parse("Раск"), parse("Edda Rask")).closest == ("rask", "rask")


def test_inflection_goes_by_the_language():
    names = parse("Nordischen Rates"), parse("Nordischer Rat")
    assert align(*names, "german").short == [Match.INFLECTED] * 2
    assert Match.INFLECTED not in align(*names).short


def test_definitions_in_a_sentence():
    first, second = definitions_in("The sea ice index (SII; see above) fell at Skarn, also known as Old Wharf, in May.")
    assert ("sea ice index" in first.before, first.after, first.worded) == (True, ["SII"], False)
    assert ("Skarn" in second.before, second.after[0], second.worded) == (True, "Old Wharf", True)


@pytest.mark.parametrize("phrase", ["They", "her uncle", "these results", "the film", "some of them", "..."])
def test_nameless(phrase):
    assert names_nothing(phrase)


@pytest.mark.parametrize("phrase", ["US", "WHO", "The Band", "Our Lady of Lourdes", "the sun", "Theo", "No Doubt"])
def test_named(phrase):
    assert not names_nothing(phrase)


@pytest.mark.parametrize(
    ("phrase", "naming"),
    [
        ("is also known as", Naming.ALIAS),
        ("ALIAS_OF", Naming.ALIAS),
        ("standsFor", Naming.ALIAS),
        ("is called", Naming.CALLED),
        ("is", Naming.EQUATED),
        ("is not short for", Naming.NONE),
        ("was renamed in", Naming.NONE),
        ("is named after", Naming.NONE),
        ("has", Naming.NONE),
    ],
)
def test_naming_relations(phrase, naming):
    assert read_cue(phrase).naming == naming
