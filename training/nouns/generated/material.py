"""The words, names and relations that generated sets are made of. None is taken from corpora/ or from cases/."""

from collections import Counter, defaultdict
from functools import cached_property
from pathlib import Path
from random import Random

import numpy as np
from rapidfuzz.distance import OSA
from rapidfuzz.process import cdist
from scipy.special import softmax

from okbgraph.language.lexicon import lexicon
from okbgraph.language.relation_cues import Naming, Single, read_cue
from okbgraph.nouns.kinds import Kind, kinds_of_relations
from training.nouns.data import read_names
from training.nouns.tables import plain_triples
from training.wordnet import ADJECTIVE, INSTANCE_OF, NOUN, PERTAINS_TO, Synset, wordnet

_ONSETS = "b br c ch d dr f g gl h j k l m n p pr qu r s sh st t tr v w z".split()  # noqa: SIM905
_VOWELS = "a e i o u a e i o ai ou y".split()  # noqa: SIM905
_USUAL_ERROR = 2.8
_CODAS = ["", "", "", "l", "n", "r", "s", "x", "m", "nd", "rt", "ck"]


class Material:
    def __init__(self, data: Path, random: Random) -> None:
        self.data, self.random = data, random
        self.pick = random.choice

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def invented(self, syllables: int = 0) -> str:
        """A word of no language."""
        count = syllables or self.pick((2, 2, 3))
        return "".join(self.pick(_ONSETS) + self.pick(_VOWELS) for _ in range(count)) + self.pick(_CODAS)

    def letter(self) -> str:
        return self.pick("ABCDEFGHJKLMNPRSTW")

    def given(self) -> str:
        return self.pick(self._people[0]) if self.chance(0.92) else self.invented(2).title()

    def surname(self) -> str:
        return self.pick(self._people[1]) if self.chance(0.8) else self.invented().title()

    def brand(self) -> str:
        return self.invented().title() if self.chance(0.65) else self.surname()

    def place(self) -> str:
        return self.pick(self.places) if self.chance(0.8) else self.invented().title()

    def noun(self) -> str:
        return self.pick(self.nouns)

    def adjective(self) -> str:
        return self.pick(self.adjectives)

    def phrase(self, words: int) -> list[str]:
        return [self.adjective() if at == 0 and self.chance(0.6) else self.noun() for at in range(words)]

    def thing(self) -> str:
        """Something for a fact to be about."""
        makers = (
            self.place,
            self.noun,
            lambda: " ".join(self.phrase(2)),
            lambda: f"{self.brand()} {self.noun().title()}",
        )
        return self.pick(makers)()

    def misspelled(self, word: str) -> str:
        """Half of the time, with an error that people make often enough to be counted."""
        errors = [self._with_an_error(word) for _ in range(self.pick((1, 40)))]
        known = set(lexicon().senses(errors).row.tolist())
        frequency = lexicon().word_frequency([error.lower() for error in errors])
        usable = [0 if at in known or found > _USUAL_ERROR else found for at, found in enumerate(frequency)]
        return errors[int(np.argmax(usable))]

    def _with_an_error(self, word: str) -> str:
        """After the first letter."""
        at = self.random.randrange(1, len(word) - 1)
        before, letter, after = word[:at], word[at], word[at + 1 :]
        other = self.pick("aeiouy") if letter in "aeiouy" else self.pick("cdfhklmnrstz")
        errors = (
            after,
            after,
            letter * 2 + after,
            after[0] + letter + after[1:],
            other + after,
            letter + other + after,
        )
        return before + self.pick(errors)

    @cached_property
    def nouns(self) -> list[str]:
        senses = wordnet().senses(NOUN)
        return self._usual([word for word, synsets in senses.items() if word in synsets[0].lemmas], 3.3, 5.2)

    @cached_property
    def adjectives(self) -> list[str]:
        return self._usual(list(wordnet().senses(ADJECTIVE)), 3.5, 5.4)

    @cached_property
    def nationalities(self) -> list[str]:
        pairs = wordnet().lemma_pairs(ADJECTIVE, PERTAINS_TO)
        return [word.title() for word in self._usual(sorted({a.lower() for a, b in pairs if b in self.places}), 3.6, 6)]

    @cached_property
    def places(self) -> list[str]:
        return [synset.lemmas[0] for synset in self.named if synset.lexicographer_file == "noun.location"]

    @cached_property
    def named(self) -> list[Synset]:
        return [synset for synset in wordnet().synsets(NOUN).values() if wordnet().related(synset, INSTANCE_OF)]

    @cached_property
    def acronyms(self) -> list[tuple[str, str]]:
        """Well-known names and their initials."""
        return [
            (name, short)
            for synset in wordnet().synsets(NOUN).values()
            for name in synset.lemmas
            if name.istitle() and len(short := "".join(word[0] for word in name.split())) > 2 and short in synset.lemmas
        ]

    @cached_property
    def nicknames(self) -> list[tuple[str, str]]:
        names = [name.lower() for name in self._people[0]]
        pairs = [(a, b) for a in names for b in names if len(b) < len(a) and (a[0] == b[0] or len(b) <= 4)]
        found = lexicon().are_nicknames([a for a, _ in pairs], [b for _, b in pairs])
        return [(a.title(), b.title()) for (a, b), is_nickname in zip(pairs, found, strict=True) if is_nickname]

    @cached_property
    def look_alikes(self) -> list[tuple[str, str]]:
        """Nouns of one field that are spelled nearly alike, and share no sense."""
        senses, fields = wordnet().senses(NOUN), defaultdict(list)
        for word, synsets in senses.items():
            if word.isalpha() and len(word) >= 5:
                written = next(lemma for lemma in synsets[0].lemmas if lemma.lower() == word)
                fields[synsets[0].lexicographer_file].append(written)
        found = []
        for field, words in sorted(fields.items()):
            words = words if len(words) <= 3500 else self.random.sample(words, 3500)
            distance = cdist(words, words, scorer=OSA.distance, score_cutoff=3, dtype=np.int8)
            close = [
                (words[i], words[j])
                for i, j in zip(*np.nonzero(np.triu(distance <= 3, 1)), strict=True)
                if 3.4 * distance[i, j] <= max(len(words[i]), len(words[j]))
                and set(senses[words[i].lower()]).isdisjoint(senses[words[j].lower()])
            ]
            most = 900 if field in ("noun.substance", "noun.artifact", "noun.location", "noun.state") else 120
            found += self.random.sample(close, min(most, len(close)))
        return found

    @cached_property
    def relations(self) -> dict[Kind, list[str]]:
        """Extracted relation phrases, by the kind of subject that they mostly have."""
        counts = Counter(triple.relation for triple in plain_triples(self.data))
        phrases = sorted(phrase for phrase, count in counts.items() if count >= 3 and len(phrase) < 30)
        phrases = [p for p in phrases if read_cue(p) == (Naming.NONE, False, Single.NONE, False)]
        odds = softmax(kinds_of_relations(phrases)[:, 0], axis=1)
        return {kind: [p for p, row in zip(phrases, odds, strict=True) if row[kind] > 0.3] for kind in Kind}

    @cached_property
    def _people(self) -> tuple[list[str], list[str]]:
        names = [name.split() for file in ("aida", "zelda") for name in read_names(self.data, file)]
        names = [words for words in names if len(words) == 2 and all(w.isalpha() and w.istitle() for w in words)]
        is_given = lexicon().given_name([first.lower() for first, _ in names]) > 0
        is_rare = lexicon().word_frequency([last.lower() for _, last in names]) < 3.8
        is_family = lexicon().family_name([last.lower() for _, last in names])
        people = [name for name, kept in zip(names, is_given & (is_rare | is_family), strict=True) if kept]
        return sorted({first for first, _ in people}), sorted({last for _, last in people})

    def _usual(self, words: list[str], least: float, most: float) -> list[str]:
        frequency = lexicon().word_frequency(words)
        return [w for w, f in zip(words, frequency, strict=True) if least <= f <= most and w.isalpha() and len(w) > 2]
