"""Random histories of ingest, forget, merge, split and resolve keep the design's invariants."""

from contextlib import suppress

from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule, run_state_machine_as_test

from okbgraph import InputError, Triple
from tests.support.dumps import people_dump
from tests.support.invariants import check_invariants, outcome

NAMES = ["Nora Beck", "nora beck", "Beck", "Ivo Beck", "Tallow Press", "Orm", "ORM", "she"]
RELATIONS = ["edits", "edited", "was edited by", "owns", "sold"]
SOURCES = ["a", "b", "c"]

names, relations, sources = st.sampled_from(NAMES), st.sampled_from(RELATIONS), st.sampled_from(SOURCES)
triples = st.builds(
    Triple,
    names,
    relations,
    names,
    source=sources | st.none(),
    sentence=st.sampled_from([None, "One sentence."]),
    context=st.none(),
    extractor=st.none(),
    subject_key=st.none(),
    object_key=st.none(),
    object_type=st.sampled_from([None, None, "person"]),
    subject_type=st.sampled_from([None, None, "person", "river"]),
    confidence=st.sampled_from([None, 0.5, 0.9]),
)


def machine_on(kb):
    class Store(RuleBasedStateMachine):
        @initialize(first=st.lists(triples, min_size=5, max_size=10))
        def start(self, first):
            kb.query("MATCH (n) DETACH DELETE n", write=True)
            self.loads, self.ids = {}, set()
            # Bystanders keep each change small beside the store, so that it is resolved incrementally.
            self.add(people_dump(12) + first, True)

        @rule(batch=st.lists(triples, min_size=1, max_size=4), resolve=st.booleans())
        def add(self, batch, resolve):
            summary = kb.ingest(batch, resolve=resolve, embeddings=False)
            if summary.load:
                self.loads[summary.load] = {t.id: t for t in batch if t.id not in self.stored()}

        @rule(source=sources)
        def forget_source(self, source):
            with suppress(InputError):
                kb.forget(source=source)
            self.loads = {n: {i: t for i, t in load.items() if t.source != source} for n, load in self.loads.items()}

        @rule()
        def forget_last_load(self):
            if len(self.loads) > 1:
                number, load = self.loads.popitem()
                assert kb.forget(load=number) == len(load)

        @rule(same=st.booleans(), a=names, b=names, source=sources | st.none())
        def decide_nouns(self, same, a, b, source):
            with suppress(InputError):
                (kb.merge if same else kb.split)(a, b, source=source)

        @rule(same=st.booleans(), a=relations, b=relations, inverse=st.booleans())
        def decide_relations(self, same, a, b, inverse):
            with suppress(InputError):
                kb.merge(a, b, relation=True, inverse=inverse) if same else kb.split(a, b, relation=True)

        @rule()
        def withdraw(self):
            for decision in list(kb.rows("decisions"))[:1]:
                kb.withdraw(decision["id"])

        @rule()
        def resolve_pending(self):
            kb.resolve()

        @rule()
        def resolve_fully_twice(self):
            kb.resolve(full=True)
            once, ids = outcome(kb), {row["id"] for row in kb.rows("entities")}
            kb.resolve(full=True)
            assert outcome(kb) == once
            assert {row["id"] for row in kb.rows("entities")} == ids

        def stored(self):
            return {id_ for load in self.loads.values() for id_ in load}

        @invariant()
        def holds(self):
            rows = list(kb.rows("triples"))
            assert sorted(row["id"] for row in rows) == sorted(self.stored())
            if not kb.status().pending:
                check_invariants(kb)
                check_mentions(rows)
                for decision in kb.rows("decisions"):
                    check_decision(decision, rows)

    return Store


def check_mentions(rows):
    entity = {}
    for row in rows:
        for end in ("subject", "object"):
            if row["source"] and row[end] != "she":
                assert entity.setdefault((row[end], row["source"]), row[f"{end}_id"]) == row[f"{end}_id"]


def check_decision(decision, rows):
    def clusters(side):
        name, source, triple = decision[side], decision[f"{side}_source"], decision[f"{side}_triple"]
        if decision["relation"]:
            turned = decision["inverse"] and side == "b"
            return {(row["predicate_id"], row["inverse"] != turned) for row in rows if row["relation"] == name}
        found = [row for row in rows if triple in (None, row["id"]) and source in (None, row["source"])]
        if decision["a"] == decision["b"] and not (source or triple):
            found = [row for row in found if row["source"] != (decision["a_source"] or decision["b_source"])]
        return {(row[f"{end}_id"], False) for row in found for end in ("subject", "object") if row[end] == name}

    a, b = clusters("a"), clusters("b")
    # Where a spelling has several meanings, a decision on one use may outrank this one.
    if len(a) == len(b) == 1:
        assert a == b if decision["action"] == "merge" else a.pop()[0] != b.pop()[0]


def test_any_history_keeps_the_invariants(kb):
    limits = settings(
        max_examples=8,
        stateful_step_count=15,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(seed(2014)(machine_on(kb)), settings=limits)
