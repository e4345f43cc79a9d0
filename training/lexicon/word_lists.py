"""Derives the word lists by which names are parsed: okbgraph/language/words/."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from pathlib import Path

import stopwordsiso
from babel import Locale
from rapidfuzz.distance import LCSseq
from unicode_rbnf import FormatPurpose, RbnfEngine
from wordfreq import top_n_list, zipf_frequency

from okbgraph.language.tokens import tokens
from training.lexicon.faker_people import listed
from training.lexicon.packages import constants, credit, rigour_names
from training.wordnet import CREDIT, HYPERNYM, HYPONYM, NOUN, PARTS_OF_SPEECH, Synset, wordnet

Rows = Mapping[str, Iterable[str]]

FOLDER = Path(__file__).parents[2] / "okbgraph" / "language" / "words"

LANGUAGES = "en de fr es it pt nl ru sv da nb fi pl cs ro hu tr id ca lt el uk ar hi zh ja ko".split()  # noqa: SIM905
"""In order of precedence, where one word means two things."""

_NUMBERS = [*range(101), *range(200, 1001, 100)]
_COMMERCIAL = {"JSC", "LLC", "LLP", "LP", "GP"}
_USUAL = 3.5
"""The Zipf frequency from which a word is more likely itself than a rare form that is spelled like it."""


def build() -> None:
    rigour, cldr = credit("rigour", "MIT"), f"Unicode CLDR (Unicode-3.0), through {credit('babel', 'BSD-3-Clause')}"
    numbers = f"Unicode CLDR (Unicode-3.0), through {credit('unicode-rbnf', 'MIT')}"
    stop_words = f"{credit('stopwordsiso', 'MIT')}, chosen by {credit('wordfreq', 'data: CC BY-SA 4.0')}"
    lists: list[tuple[str, Callable[[], Rows], str, list[str]]] = [
        (
            "function_words",
            function_words,
            "A language's code, then its function words, the commonest first.",
            [stop_words],
        ),
        ("connectives", connectives, "The articles, prepositions and conjunctions that occur inside names.", [rigour]),
        ("legal_forms", legal_forms, "A legal form, then its spellings and translations.", [rigour]),
        (
            "titles",
            titles,
            "Honorifics of men (mr), of women (ms) and of either (dr).",
            [rigour, credit("faker", "MIT"), CREDIT],
        ),
        ("offices", offices, "An office, rank or profession that may precede a name, then its synonyms.", [CREDIT]),
        ("name_suffixes", name_suffixes, "What may follow a person's name, then its spellings.", [rigour]),
        (
            "organization_words",
            organization_words,
            "A usual word of organizations' names, then its translations.",
            [rigour],
        ),
        ("short_forms", short_forms, "A word, then its abbreviations.", [rigour, CREDIT]),
        ("months", months, "A month's number, then its names.", [cldr]),
        ("cardinals", lambda: spelled(FormatPurpose.CARDINAL), "A number, then its words.", [numbers]),
        ("ordinals", lambda: spelled(FormatPurpose.ORDINAL), "A number, then its ordinal words.", [numbers]),
    ]
    for name, derive, content, sources in lists:
        lines = [f"# {content}", *(f"# Source: {source}" for source in sources), "# Built by training/lexicon."]
        for head, variants in derive().items():
            if cells := [cell for cell in dict.fromkeys(map(_plain, variants)) if cell]:
                lines.append("\t".join([head, *cells]))
        (FOLDER / f"{name}.tsv").write_text("\n".join(lines) + "\n", "utf-8", newline="\n")


@cache
def function_words() -> dict[str, list[str]]:
    rows = {}
    for language in LANGUAGES:
        stop_words = stopwordsiso.stopwords("no" if language == "nb" else language)
        rows[language] = [word for word in top_n_list(language, 50) if word in stop_words and word.isalpha()]
    return rows


def connectives() -> Rows:
    return {"of": constants("rigour", "rigour/data/text/stopwords.py")["STOPWORDS"]}


def legal_forms() -> Rows:
    rows: dict[str, list[str]] = defaultdict(list)
    stop_words = {word for words in function_words().values() for word in words[:20]}
    for head in ("corp", "co"):
        rows[head] = [head, *filter(_may_name_organization, rigour_names("ORG_SYMBOLS")[head.upper()])]
    forms = constants("rigour", "rigour/data/names/org_types.py")["ORG_TYPES"]
    for form in sorted(forms, key=lambda form: -len(form["aliases"])):
        # rigour has collected many spellings of the forms that it meets often.
        widespread = form.get("generic") in _COMMERCIAL | {None} and len(form["aliases"]) >= 6
        spellings = [_plain(text) for text in (form.get("display", ""), *form["aliases"]) if text]
        head = _plain(form.get("compare") or spellings[0]).replace(" ", "")
        for spelling in spellings:
            usual = " " not in spelling and max(zipf_frequency(spelling, code) for code in ("en", "ru")) >= _USUAL
            if len(spelling) > 1 and (widespread or not (usual or spelling in stop_words)):
                rows[head] += [] if spelling in function_words()["en"] else [spelling]
    return rows


def titles() -> Rows:
    def prefixes(attribute: str) -> set[str]:
        return {_plain(word) for locale, word in listed(attribute) if locale == "en_US" or not _is_usual(_plain(word))}

    men = prefixes("prefixes_male") | _lemmas_under("male aristocrat", "male monarch")
    women = prefixes("prefixes_female") | _lemmas_under("female aristocrat")
    either = (
        prefixes("prefixes") | _lemmas_under("form of address") | set(map(_plain, rigour_names("PERSON_NAME_PREFIXES")))
    )
    either |= {_plain(word) for key in ("DR", "PROF", "HAJI", "SHEIKH") for word in rigour_names("PERSON_SYMBOLS")[key]}
    rows = {"mr": men - women, "ms": women - men, "dr": (either - (men ^ women)) | (men & women)}
    other = {_plain(word) for word in connectives()["of"]} | {_plain(word) for _, word in listed("first_names_male")}
    other = (other - set(map(_plain, rigour_names("PERSON_NAME_PREFIXES")))) | set(function_words()["en"])
    return {head: sorted(w for w in words - other if len(w) > 1 or not w.isascii()) for head, words in rows.items()}


def offices() -> Rows:
    kinds = (
        "leader", "official", "administrator", "professional", "military officer", "noncommissioned officer",
        "adjudicator", "lawman", "diplomat", "representative", "spokesperson", "adviser", "ruler", "founder",
    )  # fmt: skip
    rows: dict[str, list[str]] = defaultdict(list)
    for synset in sorted(_synsets_under(*kinds), key=lambda synset: synset.offset):
        usual = [lemma for lemma in synset.lemmas if _is_usual_sense(lemma, synset) and zipf_frequency(lemma, "en") > 2]
        if usual:
            rows[_plain(usual[0])] += usual
    return dict(sorted(rows.items()))


def name_suffixes() -> Rows:
    symbols = rigour_names("PERSON_SYMBOLS")
    return {key.lower(): [key, *symbols[key]] for key in ("JR", "SR", "ESQ", "MD", "PHD", "DDS", "DVM", "CPA", "CFA")}


def organization_words() -> Rows:
    groups = rigour_names("ORG_SYMBOLS") | rigour_names("ORG_DOMAINS")
    known = wordnet().senses(NOUN).keys() | wordnet().senses("adj").keys()
    rows: dict[str, list[str]] = defaultdict(list)
    for key, words in groups.items():
        english = [word for word in map(_plain, words) if word in known and _abbreviates(key.lower(), word, 0)]
        if english:
            rows[max(english, key=lambda word: zipf_frequency(word, "en"))] += words
    return rows


def short_forms() -> Rows:
    groups = [[short, *words] for short, words in constants("rigour", "rigour/data/addresses/data.py")["FORMS"].items()]
    for name in ("ORG_SYMBOLS", "ORG_DOMAINS", "PERSON_SYMBOLS"):
        groups += [list(words) for words in rigour_names(name).values()]
    # WordNet marks an abbreviation by its full stop.
    groups += [list(s.lemmas) for s in wordnet().synsets(NOUN).values() if any(w.endswith(".") for w in s.lemmas)]
    rows: dict[str, set[str]] = defaultdict(set)
    for group in groups:
        words = {word for word in map(_plain, group) if re.fullmatch("[a-z]{2,}", word)}
        for full in words:
            if len(full) > 3 and _in_wordnet(full) and zipf_frequency(full, "en") >= _USUAL:
                rows[full] |= {short for short in words if _abbreviates(short, full, 2) and _is_no_word(short)}
    return {full: sorted(rows[full]) for full in sorted(rows, key=lambda word: (-zipf_frequency(word, "en"), word))}


def months() -> Rows:
    def names(language: str) -> Iterable[tuple[int, str]]:
        calendar = Locale.parse(language).months
        for context in ("format", "stand-alone"):
            for width in ("wide", "abbreviated"):
                yield from calendar[context][width].items()

    return _unambiguous({language: names(language) for language in [*LANGUAGES, "en_GB"]})


def spelled(purpose: FormatPurpose) -> Rows:
    def names(language: str) -> Iterable[tuple[int, str]]:
        engine = RbnfEngine.for_language(language)
        rulesets = [name for name in engine.rulesets if name.startswith(f"spellout-{purpose.name.lower()}")]
        for number in _NUMBERS if language in LANGUAGES[:8] else range(21):
            if rulesets:
                for text in engine.format_number(number, ruleset_names=rulesets).text_by_ruleset.values():
                    yield number, text.replace("\xad", "")

    # The library spells some Polish numbers wrongly.
    supported = set(RbnfEngine.get_supported_languages())
    return _unambiguous({language: names(language) for language in LANGUAGES if language in supported - {"pl"}})


def _unambiguous(names: Mapping[str, Iterable[tuple[int, str]]]) -> Rows:
    """The words of each number. A foreign word is left out if it is usual in English, as French `cent` is."""
    numbers: dict[str, int] = {}
    for language, pairs in names.items():
        for number, text in pairs:
            word = _plain(text)
            english = (word.isascii() and len(word) < 3) or _is_usual(word)
            if not any(map(str.isdigit, word)) and (language.startswith("en") or not english):
                numbers.setdefault(word, number)
    return {str(n): [word for word, number in numbers.items() if number == n] for n in sorted(set(numbers.values()))}


def _plain(text: str) -> str:
    return " ".join(tokens(text))


def _is_usual(word: str) -> bool:
    return " " not in word and word.isascii() and zipf_frequency(word, "en") >= _USUAL


def _abbreviates(short: str, full: str, least_saved: int) -> bool:
    return (
        short[0] == full[0] and len(short) <= len(full) - least_saved and LCSseq.similarity(short, full) == len(short)
    )


def _in_wordnet(word: str) -> bool:
    return any(word in wordnet().senses(part) for part in PARTS_OF_SPEECH)


def _is_no_word(short: str) -> bool:
    """Neither a word of its own that tagged texts use, nor one long enough to be a translation or a misspelling."""
    senses = [synset for part in PARTS_OF_SPEECH for synset in wordnet().senses(part).get(short, [])]
    is_word = len(short) > 2 and any(short in s.lemmas and wordnet().tag_count(short, s) for s in senses)
    return len(short) <= 4 and not is_word and short not in function_words()["en"]


def _may_name_organization(word: str) -> bool:
    return not _in_wordnet(word.lower()) or word.lower() in _lemmas_under("organization")


def _synsets_under(*lemmas: str) -> set[Synset]:
    net = wordnet()
    people = [s for lemma in lemmas for s in net.senses(NOUN)[lemma] if s.lexicographer_file == "noun.person"]
    roots = people if len(lemmas) > 2 else [net.senses(NOUN)[lemma][0] for lemma in lemmas]
    return {synset for root in roots for synset in net.closure(root, HYPONYM)}


@cache
def _lemmas_under(*lemmas: str) -> set[str]:
    synsets = _synsets_under(*lemmas) - {wordnet().senses(NOUN)["form of address"][0]}
    return {_plain(word) for synset in synsets for word in synset.lemmas if _is_usual_sense(word, synset)}


def _is_usual_sense(lemma: str, synset: Synset) -> bool:
    """Whether the lemma's commonest sense is of this one's field, or tagged texts use this one."""
    first = wordnet().senses(NOUN)[lemma.lower()][0]
    same_field = first.lexicographer_file == synset.lexicographer_file and bool(wordnet().related(first, HYPERNYM))
    return same_field or wordnet().tag_count(lemma, synset) > 1
