"""Names and acronyms from bilingual dictionaries: JMdict and JMnedict, and Wiktionary as FreeDict ships it."""

import gzip
import re
from collections.abc import Iterator

from okbgraph.language.lexicon import Kind, Role, Source
from okbgraph.language.tokens import tokens
from training.lexicon.concepts import (
    NAMED,
    Concept,
    acronym_concept,
    is_acronym,
    is_english_word,
    key_of,
    kind_by_words,
    spells_initials,
)
from training.lexicon.entries import Entries, Entry
from training.lexicon.packages import fetched

# Each pair needs a language of those before it, and English comes first.
_LANGUAGE_PAIRS = """
eng-fin eng-bul eng-jpn eng-nor eng-ind fin-eng pol-eng ell-eng fin-deu fra-fin deu-fin fra-deu deu-fra
fra-spa fra-ita fra-por fra-rus fra-swe deu-spa deu-rus
""".split()  # noqa: SIM905
_ARTICLE = re.compile(r"^([^/<\n]+?) /[^\n]*<(p?n)\b[^\n]*>\n([^\n]+)\n((?:[^<\n]*\n)?)", re.MULTILINE)
_BRACKETS = re.compile(r"\s*\([^()]*\)")


def japanese_names() -> Iterator[Concept]:
    """JMnedict's organizations and companies, and the people from abroad whom it names in full."""
    for japanese, tags, glosses in _edict("enamdict"):
        names = [
            gloss for gloss in glosses if gloss[0].isupper() and gloss.count(",") <= ("Ltd" in gloss or "Inc" in gloss)
        ]
        if names and (tags & {"o", "c"} or ("h" in tags and "・" in japanese)):
            concept = Concept(Source.JMDICT, Kind.PERSON if "h" in tags else Kind.ORGANIZATION, 4.3)
            concept.may_be = frozenset() if "h" in tags else frozenset({Kind.OTHER_NAMED})
            names.sort(key=is_acronym)
            concept.add(Role.PREFERRED, names[0]).add(Role.SYNONYM, *names[1:])
            # Most of its Japanese bodies have one English name, which tells nothing.
            if len(names) > 1 or "o" not in tags or "国際" in japanese or "世界" in japanese:
                yield concept.add(Role.TRANSLATION, japanese)


def japanese_acronyms() -> Iterator[Concept]:
    """JMdict's terms whose English glosses are a name and its acronym."""
    for japanese, _, glosses in _edict("edict"):
        acronyms = [gloss for gloss in glosses if is_acronym(gloss)]
        for name in (gloss for gloss in glosses if " " in gloss and "," not in gloss):
            proper = name[0].isupper() and len(glosses) == 2
            fitting = [a for a in acronyms if spells_initials(a, name) or (proper and a[0] == name[0])]
            if fitting or (proper and acronyms and kind_by_words(name) is Kind.ORGANIZATION):
                yield acronym_concept(Source.JMDICT, 4.5, name, fitting or acronyms).add(Role.TRANSLATION, japanese)


def wiktionary_acronyms() -> Iterator[Concept]:
    for pair in (pair for pair in _LANGUAGE_PAIRS if pair.startswith("eng")):
        for headword, _, _, definition in _freedict(pair):
            name = re.sub(r"^(?:\w+ (?:of|for) (?=[A-Z]))?(?:[Tt]he )?", "", definition.strip(" .\n"), count=1)
            for candidate in (definition.strip(" .\n"), name):
                if is_acronym(headword) and spells_initials(headword, candidate):
                    yield acronym_concept(Source.WIKTIONARY, 4.8, candidate, [headword])
                    break


def add_translations(entries: Entries) -> None:
    """Gives an entry the unknown names of each dictionary article in which a name clearly means that entry."""
    for pair in [*_LANGUAGE_PAIRS, *_LANGUAGE_PAIRS[8:]]:
        for headword, part_of_speech, translated, definition in _freedict(pair):
            several_senses = re.search(r"\d\.", translated) or re.match(r"\s*\d\.", definition)
            names = [headword, *translated.split(", ")]
            if several_senses or not (part_of_speech == "pn" or (" " in headword and headword[0].isupper())):
                continue
            meant = {entry: None for name in names if (entry := _clearly_meant(name, entries))}
            if len(meant) == 1:
                new = [n for n in names if not is_english_word(n) and (is_acronym(n) or not entries.senses(key_of(n)))]
                entries.put_names(Concept(Source.WIKTIONARY, Kind.OTHER_NAMED, 6).add(Role.TRANSLATION, *new), *meant)


def _clearly_meant(name: str, entries: Entries) -> Entry | None:
    key = key_of(name)
    senses = entries.senses(key)
    if not senses or senses[0].kind not in NAMED or senses[0].names[key].role > Role.TRANSLATION or is_acronym(name):
        return None
    if len(tokens(name)) == 1 and (senses[0].kind is Kind.PERSON or len(key) < 5):
        return None
    clear = len(senses) == 1 or senses[0].prominence(key) > senses[1].prominence(key) + 1
    return senses[0] if clear else None


def _edict(name: str) -> Iterator[tuple[str, set[str], list[str]]]:
    """The headword, tags and glosses of each line that has one sense."""
    for line in fetched(f"usr/share/edict/{name}").read_text("euc_jis_2004", "replace").splitlines()[1:]:
        japanese, _, rest = line.partition(" /")
        if (tags := re.match(r"\(([\w,-]+)\) ", rest)) and "(2)" not in rest and "/(" not in rest.removesuffix("/(P)/"):
            glosses = [_BRACKETS.sub("", gloss).strip() for gloss in rest.split("/")]
            yield (
                japanese.partition(" ")[0],
                set(tags[1].split(",")),
                [g for g in glosses if g and "(" not in g and ")" not in g],
            )


def _freedict(pair: str) -> list[tuple[str, str, str, str]]:
    """The headword, part of speech, translations and definition of each noun."""
    return _ARTICLE.findall(gzip.decompress(fetched(f"usr/share/dictd/freedict-{pair}.dict.dz").read_bytes()).decode())
