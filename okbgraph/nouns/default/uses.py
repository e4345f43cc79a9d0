"""The ends of triples, with what their relations and types say about them."""

import re
from functools import cached_property

import numpy as np

from okbgraph.core.arrays import Bools, Ints
from okbgraph.core.corpus import column_of
from okbgraph.core.matrices import incidence
from okbgraph.nouns.default.cues import ANY_KIND, NOUN_KINDS, Link, noun_kind, read_relation
from okbgraph.nouns.method import NounTask
from okbgraph.nouns.wordlists import ARTICLES, words_of
from okbgraph.nouns.words import form_of, relation_words, tokens

_VAGUE_TYPES = words_of("entity thing concept object item node agent other misc miscellaneous unknown none category o")
_LONGEST_CLASS = 60
_NO_NAME = re.compile(r"^(?:by|in|into|on|at|for|after|from|since|to)\s|(?:^|\bin |, )\d{4}$|^\d+ \w+ \d{4}$|.{80}")


class Uses:
    """End 2t is the subject of triple t and end 2t + 1 its object, so `end ^ 1` is the other end."""

    def __init__(self, task: NounTask) -> None:
        corpus, mentions = task.corpus, task.mentions
        self.task = task
        self.mention = np.column_stack([mentions.of_subject, mentions.of_object]).ravel()
        self.spelling = mentions.spelling[self.mention]
        self.of_mention = incidence(self.mention, np.arange(len(self.mention)), (len(mentions), len(self.mention)))
        named = zip(corpus.spellings, mentions.nameless.tolist(), strict=True)
        self.form = column_of(None if nameless else form_of(spelling) for spelling, nameless in named).codes
        """Per spelling: equal for spellings that differ only in case and the like, and -1 for the nameless."""
        cues = np.array([read_relation(phrase) for phrase in corpus.relation.values], dtype=np.int64).reshape(-1, 5)
        self.link: Ints = cues[corpus.relation.codes, 2]
        """Per triple."""
        for triple in np.flatnonzero(self.link >= Link.CALLED).tolist():
            if not _are_names(corpus.spellings[corpus.subject[triple]], corpus.spellings[corpus.object[triple]]):
                self.link[triple] = Link.EQUATED
        self.one_value: Bools = cues[:, 3] > 0
        """Per relation phrase, as is `one_holder`."""
        self.one_holder: Bools = cues[:, 4] > 0
        self.kinds = self._with_stated_classes(cues[corpus.relation.codes, :2].ravel())
        """Per end: the kinds of thing that its relation allows."""

    def _with_stated_classes(self, kinds: Ints) -> Ints:
        """Adds the kind in `X is a small town`."""
        corpus = self.task.corpus
        for triple in np.flatnonzero(self.link == Link.EQUATED).tolist():
            stated = corpus.spellings[corpus.object[triple]]
            if len(stated) < _LONGEST_CLASS and (words := tokens(stated)):
                relation = corpus.relation.values[corpus.relation.codes[triple]]
                if words[0] in ARTICLES or relation.lower().endswith(("a", "an")):
                    kinds[2 * triple] = noun_kind(words)
        return kinds

    @cached_property
    def type_codes(self) -> Ints:
        """Per end: an index into `type_classes`, or -1."""
        subject, object_ = self.task.corpus.subject_type, self.task.corpus.object_type
        shifted = np.where(object_.codes >= 0, object_.codes + len(subject.values), -1)
        return np.column_stack([subject.codes, shifted]).ravel()

    @cached_property
    def type_classes(self) -> list[frozenset[str]]:
        """Two types conflict unless they have a class in common, or one has none."""
        corpus = self.task.corpus
        return [_classes(label) for label in (*corpus.subject_type.values, *corpus.object_type.values)]


def _are_names(first: str, second: str) -> bool:
    """Whether two phrases can name one thing, and not a thing and its description, class or date."""
    if any(_NO_NAME.search(phrase) or phrase.lower() in NOUN_KINDS for phrase in (first, second)):
        return False
    terms = [phrase.rpartition(" ")[2].islower() for phrase in (first, second)]
    articles = [phrase.lower().startswith(("a ", "an ", "the ")) for phrase in (first, second)]
    described = terms[0] != terms[1] and articles[terms.index(True)]
    return not described or first.isupper() or second.isupper()


def kind_classes(kinds: int) -> frozenset[str]:
    """A mask of kinds as classes, like those of a type."""
    return (
        frozenset()
        if kinds == ANY_KIND
        else frozenset(f"#{bit}" for bit in range(kinds.bit_length()) if kinds >> bit & 1)
    )


def _classes(label: str) -> frozenset[str]:
    """The kinds that a type stands for, as `athlete` and `PERSON` do, or else its own words."""
    words = [word for word in tokens(label) if word not in _VAGUE_TYPES]
    if not words:
        return frozenset()
    # Types are often run together: `sportsteam`.
    last = words[-1]
    inside = (
        kind for noun, kind in NOUN_KINDS.items() if len(noun) > 3 and noun in (last[-len(noun) :], last[: len(noun)])
    )
    return (
        kind_classes(noun_kind(words))
        or kind_classes(next(inside, ANY_KIND))
        or frozenset(relation_words(" ".join(words)))
    )
