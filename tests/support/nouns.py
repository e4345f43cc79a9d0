"""Runs the default noun method without a server."""

from pathlib import Path

from okbgraph.core.arrays import components
from okbgraph.core.triple import Triple
from okbgraph.core.twins import identify
from okbgraph.nouns.default import DefaultNouns
from training.offline import noun_task


def read_cases():
    """Each case's triples, with the entity of their subjects."""
    text = (Path(__file__).parents[1] / "nouns" / "noun_cases.txt").read_text(encoding="utf-8")
    cases = {}
    for name, *lines in map(str.splitlines, text.split("\n\n")[1:]):
        cases[name] = []
        for at, line in enumerate(lines):
            entity, subject, relation, object_, source, type_, sentence = [
                *map(str.strip, line.split("|")),
                "",
                "",
                "",
            ][:7]
            source = f"{name}/{source or at}"
            triple = Triple(subject, relation, object_, source, sentence or None, subject_type=type_ or None)
            cases[name].append((entity, triple))
    return cases


class Resolution:
    def __init__(self, triples, **settings):
        self.task = noun_task(DefaultNouns, triples, **settings)
        self.method = DefaultNouns(self.task)
        self.sense = self.method.split()
        self.scored = self.method.score(self.sense)
        self.edges = self.method.link(self.sense, self.scored)
        self.cluster = components(int(self.sense.max(initial=-1)) + 1, self.edges.a, self.edges.b)
        row = {id_: at for at, id_ in enumerate(self.task.corpus.ids)}
        self._row = {triple: row[id_] for id_, triple in identify(triples, {}).items()}

    def sense_of(self, triple):
        return int(self.sense[self.task.mentions.of_subject[self._row[triple]]])

    def groups(self, triples):
        """The entity of each triple's subject, numbered in order of appearance."""
        return numbered(self.cluster[self.sense_of(triple)] for triple in triples)

    def explain(self, a, b):
        return self.method.explain(self.sense, self.sense_of(a), self.sense_of(b))


def numbered(labels):
    numbers = {}
    return [numbers.setdefault(label, len(numbers)) for label in labels]
