"""Derives from WordNet what okbgraph.relations.lexicon reads: lemmas, senses, and the words near each other."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import permutations
from pathlib import Path

from wordfreq import zipf_frequency

import okbgraph.language
from okbgraph.relations import grammar
from training.wordnet import (
    ADJECTIVE,
    ANTONYM,
    CREDIT,
    DERIVED,
    HYPERNYM,
    NOUN,
    PERTAINS_TO,
    SIMILAR_TO,
    VERB,
    Synset,
    wordnet,
)

Word = tuple[str, str]
"""A lemma and its part of speech."""

_FOLDER = Path(okbgraph.language.__file__).parent / "words"
_LEAST_ZIPF = {VERB: 0.0, NOUN: 2.9, ADJECTIVE: 3.2}
_THINGS = ("noun.animal", "noun.plant", "noun.food", "noun.body", "noun.substance")
"""A rare noun of these kinds names no relation."""
_LEAST_SHARE = 0.03
_USUAL_SHARE = 0.2
_LEAST_NEARNESS = 0.15
_VERB_GROUP = "$"
_COMMONEST_IN_GLOSSES = 45
_PARTICIPLE = re.compile(r".*(?:en|wn|rn|ne|ain|u[nm][gk]?)")
_PASSIVE_GLOSS = re.compile(r"be (\w+(?:ed|en))(?: by)?(?:$|[;,])")


def write_tables() -> None:
    words = _vocabulary()
    above = {broader for word in words for synset in _shares(word) for broader in wordnet().closure(synset, HYPERNYM)}
    synsets = sorted(above, key=lambda synset: (synset.part_of_speech, synset.offset))
    number = {synset: at for at, synset in enumerate(synsets)}
    _write("lemmas", "lemma, part of speech, uses in tagged texts, root, senses as row:percent", _lemmas(words, number))
    _write("senses", "broader senses, related senses, roots in the definition, class", _senses(synsets, number))
    _write("inflections", "irregular form, lemma, what the form is", _inflections(words))
    _write("agents", "noun, its verb, whether it names the verb's subject or object", _agents(words))
    _write("antonyms", "lemma, its opposites", _listed(_antonyms(words)))
    _write("synonyms", "root, the roots that often have one sense with it", _listed(_near_roots(words)))
    _write("passives", "verb, the verb whose passive defines it", _passives(words))


def _write(name: str, columns: str, rows: Iterable[Iterable[object]]) -> None:
    head = [f"# Columns: {columns}.", f"# Derived by training/relations/words.py from {CREDIT}."]
    lines = [*head, *("\t".join(map(str, row)) for row in rows)]
    (_FOLDER / f"relation_{name}.tsv").write_text("\n".join(lines) + "\n", encoding="utf-8")


def _vocabulary() -> list[Word]:
    """All verbs, the common nouns and adjectives, and the compounds that are their synonyms."""
    words = {
        (lemma, part)
        for part, least in _LEAST_ZIPF.items()
        for lemma in wordnet().senses(part)
        if re.fullmatch(r"[a-z]{2,}( [a-z]+){0,2}" if part == VERB else r"[a-z]{3,}", lemma) and _shares((lemma, part))
        if part == VERB or zipf_frequency(lemma, "en") >= least + (_first((lemma, part)).lexicographer_file in _THINGS)
    }
    words |= {
        (noun, NOUN) for noun, _, _ in _agents((lemma, NOUN) for lemma in wordnet().senses(NOUN)) if _is_used(noun)
    }
    roles = (s for word in words for s in _shares(word) if s.lexicographer_file in ("noun.person", "noun.group"))
    compounds = {
        (lemma, NOUN) for synset in roles for lemma in synset.lemmas if re.fullmatch(r"[a-z]+( [a-z]+)+", lemma)
    }
    return sorted(words | compounds)


def _is_used(word: str) -> bool:
    return word.isalpha() and zipf_frequency(word, "en") > 1.5


@cache
def _shares(word: Word) -> dict[Synset, float]:
    """How often the word has each sense. Names are left out, and senses without counts keep WordNet's order."""
    lemma, part = word
    senses = [s for s in wordnet().senses(part).get(lemma, ()) if lemma in s.lemmas or lemma.upper() in s.lemmas]
    # The tagged texts are few and of one kind, so their counts are damped.
    counts = [wordnet().tag_count(lemma, synset) ** 0.75 + 1 / rank for rank, synset in enumerate(senses, 1)]
    shares = {synset: count / sum(counts) for synset, count in zip(senses, counts, strict=True)}
    return {synset: share for synset, share in shares.items() if share >= _LEAST_SHARE}


def _uses(word: Word) -> int:
    return sum(wordnet().tag_count(word[0], synset) for synset in wordnet().senses(word[1]).get(word[0], ()))


def _first(word: Word) -> Synset:
    return next(iter(_shares(word)))


def _usual(word: Word) -> list[Synset]:
    return [synset for at, (synset, share) in enumerate(_shares(word).items()) if not at or share >= _USUAL_SHARE]


def _pointed(lemma: str, synsets: Iterable[Synset], *symbols: str) -> Iterator[tuple[str, Synset]]:
    """The lemmas that the word's own pointers lead to."""
    for synset in synsets:
        for pointer in synset.pointers:
            if pointer.symbol in symbols and pointer.from_lemma and synset.lemmas[pointer.from_lemma - 1] == lemma:
                target = wordnet().target(pointer)
                yield target.lemmas[pointer.to_lemma - 1], target


def _verbs_of(word: Word, synsets: Iterable[Synset]) -> list[str]:
    pointed = _pointed(word[0], synsets, DERIVED)
    return [verb for verb, s in pointed if s.part_of_speech == VERB and verb[:2] == word[0][:2]]


@cache
def _root(lemma: str) -> str:
    """The verb that a word derives from, or else the word."""
    if lemma in wordnet().senses(VERB) and (
        _uses((lemma, VERB)) > _uses((lemma, NOUN)) or not lemma.endswith(("er", "or"))
    ):
        return lemma
    found = (verb for part in (NOUN, ADJECTIVE) for verb in _verbs_of((lemma, part), _usual((lemma, part))))
    return next((verb for verb in found if len(verb) <= len(lemma) + 1 and verb.isalpha()), lemma)


def _lemmas(words: list[Word], number: dict[Synset, int]) -> Iterator[list[object]]:
    for lemma, part in words:
        senses = " ".join(f"{number[synset]}:{round(100 * share)}" for synset, share in _shares((lemma, part)).items())
        yield [lemma, part[0], _uses((lemma, part)), "" if _root(lemma) == lemma else _root(lemma), senses]


def _senses(synsets: list[Synset], number: dict[Synset, int]) -> Iterator[list[object]]:
    defining = [_defining_roots(synset) for synset in synsets]
    common = {root for root, _ in Counter(r for roots in defining for r in roots).most_common(_COMMONEST_IN_GLOSSES)}
    for synset, roots in zip(synsets, defining, strict=True):
        broader = wordnet().related(synset, HYPERNYM)
        related = wordnet().related(synset, DERIVED, _VERB_GROUP, SIMILAR_TO, PERTAINS_TO)
        numbers = (" ".join(sorted({str(number[s]) for s in found if s in number})) for found in (broader, related))
        yield [*numbers, " ".join(r for r in roots if r not in common), synset.lexicographer_file.partition(".")[2]]


def _definition(synset: Synset) -> str:
    """Without its examples and remarks."""
    return re.sub(r"\(.*?\)", "", synset.gloss.partition('"')[0])


def _defining_roots(synset: Synset) -> list[str]:
    words = re.findall(r"[a-z]{3,}", _definition(synset))
    return list(dict.fromkeys(_root(lemma) for word in words if (lemma := _lemma_of(word))))


@cache
def _lemma_of(word: str) -> str | None:
    bare = (word.removesuffix(ending) + e for ending in ("ed", "ing") if word.endswith(ending) for e in ("e", ""))
    guesses = [*_irregular_verbs().get(word, ()), *bare, word, word.removesuffix("s"), word.removesuffix("es")]
    known = (guess for guess in guesses for part in _LEAST_ZIPF if guess in wordnet().senses(part))
    return next(known, None)


@cache
def _irregular_verbs() -> dict[str, list[str]]:
    return wordnet().exceptions(VERB)


def _inflections(words: list[Word]) -> Iterator[list[str]]:
    """WordNet does not say which form is the participle, but English spelling does."""
    known, forms = set(words), defaultdict(list)
    for form, lemmas in sorted(_irregular_verbs().items()):
        lemma = max(lemmas, key=lambda lemma: zipf_frequency(lemma, "en"))
        by_rule = form.endswith(("ing", "s")) or (form.endswith("ed") and len(form) > len(lemma))
        is_own_verb = (form, VERB) in known and 2 * _uses((form, VERB)) >= _uses((lemma, VERB))
        if (lemma, VERB) in known and not by_rule and _is_used(form) and not is_own_verb:
            forms[lemma].append(form)
    for lemma, found in forms.items():
        participles = [
            form for form in found if _PARTICIPLE.fullmatch(form) and (len(found) > 1 or len(form) > len(lemma))
        ]
        for form in found:
            is_past = participles or lemma.endswith(("come", "run"))
            yield [form, lemma, "participle" if form in participles else "past" if is_past else "past participle"]
    for form, lemmas in sorted(wordnet().exceptions(NOUN).items()):
        is_verb = (form, VERB) in known or (form.removesuffix("s"), VERB) in known
        if (lemmas[0], NOUN) in known and form.isalpha() and (form, NOUN) not in known and not is_verb:
            yield [form, lemmas[0], "plural"]


def _agents(words: Iterable[Word]) -> Iterator[tuple[str, str, str]]:
    for word in words:
        noun, part = word
        if part == NOUN and noun.endswith(("er", "or", "ee")) and _shares(word):
            is_person = noun.endswith("or") and _first(word).lexicographer_file == "noun.person"
            verbs = (verb for verb in _verbs_of(word, _usual(word)) if noun.startswith(verb[:-1]))
            verb = next(
                (verb for verb in verbs if 0 < len(noun) - len(verb) <= 3 or (verb == noun and is_person)), None
            )
            if verb:
                yield noun, verb, "object" if noun.endswith("ee") else "subject"


def _antonyms(words: list[Word]) -> Iterator[tuple[str, str]]:
    """WordNet's pairs, each also with the synonyms that usually have the sense that is opposed."""
    known = {lemma for lemma, _ in words}

    def with_synonyms(lemma: str, synset: Synset) -> list[str]:
        usual = (other for other in synset.lemmas if _shares((other, synset.part_of_speech)).get(synset, 0) >= 0.4)
        return [found.removeprefix("be ") for found in (lemma, *usual) if found in known]

    for word in words:
        for synset in _shares(word):
            for antonym, opposed in _pointed(word[0], [synset], ANTONYM):
                pairs = ((a, b) for a in with_synonyms(word[0], synset) for b in with_synonyms(antonym, opposed))
                yield from (pair for a, b in pairs if a != b for pair in ((a, b), (b, a)))


def _near_roots(words: list[Word]) -> Iterator[tuple[str, str]]:
    holders = defaultdict(list)
    for word in words:
        for synset, share in _shares(word).items():
            holders[synset].append((word[0], share))
    nearness: dict[tuple[str, str], float] = defaultdict(float)
    for found in holders.values():
        for (a, a_share), (b, b_share) in permutations(found, 2):
            nearness[a, b] += (a_share * b_share) ** 0.5
    verbs = {lemma for lemma, part in words if part == VERB}
    for synset, found in holders.items():
        # A verb that is a whole definition is as good as a member of the synset.
        for defining in verbs.intersection(map(str.strip, _definition(synset).split(";"))):
            for lemma, share in found if synset.part_of_speech == VERB else ():
                nearness[lemma, defining] += share
                nearness[defining, lemma] += share
    for (a, b), shared in nearness.items():
        roots = _phrase_root(a), _phrase_root(b)
        if shared >= _LEAST_NEARNESS and roots[0] != roots[1] and all(map(_is_used, f"{a} {b}".split())):
            yield roots


def _phrase_root(lemma: str) -> str:
    """A verb with a plain preposition is filed under the verb."""
    first, _, rest = lemma.partition(" ")
    return _root(first if rest in grammar.PREPOSITIONS - grammar.PARTICLES or rest == "upon" else lemma)


def _passives(words: list[Word]) -> Iterator[tuple[str, str]]:
    for word in words:
        for synset in _shares(word) if word[1] == VERB and word[0].isalpha() else ():
            found = _PASSIVE_GLOSS.match(synset.gloss)
            if found and wordnet().tag_count(word[0], synset) and (verb := _lemma_of(found[1])) not in (None, word[0]):
                yield word[0], str(verb)


def _listed(pairs: Iterable[tuple[str, str]]) -> list[list[str]]:
    listed = defaultdict(set)
    for word, other in pairs:
        listed[word].add(other)
    return [[word, *sorted(others)] for word, others in sorted(listed.items())]
