"""The clusters do not depend on where they are scored."""

import os
import signal
from itertools import count

import pytest

import okbgraph
from okbgraph.core import workers
from okbgraph.core.workers import Workers
from okbgraph.nouns import parts
from okbgraph.nouns.default import DefaultNouns
from okbgraph.nouns.pipeline import cluster_nouns
from tests.support.dumps import people_dump
from tests.support.invariants import outcome, partition
from tests.support.nouns import read_cases
from training.offline import noun_task

EDGES = "MATCH (a)-[e:SAME_AS]->(b) RETURN a.id, b.id, e.score ORDER BY a.id, b.id"


@pytest.fixture
def resolved_with(kb, endpoint, monkeypatch):
    monkeypatch.setattr(parts, "_ENDS_PER_PART", 60)
    kb.ingest(people_dump(60))

    def resolve(**options):
        kb.resolve(full=True, method="exact")
        with okbgraph.open(
            uri=endpoint.uri, username=endpoint.username, password=endpoint.password, **options
        ) as other:
            other.resolve(full=True, method="default")
        return outcome(kb)[:3], kb.query(EDGES)

    return resolve


def test_worker_processes_give_the_clusters_of_one_process(resolved_with, monkeypatch):
    monkeypatch.setattr(workers, "_MOST_CHUNKS_INLINE", 0)
    assert resolved_with(workers=2) == resolved_with(workers=1)


def test_dask_gives_the_same_clusters_even_when_a_worker_is_killed(resolved_with, monkeypatch):
    distributed = pytest.importorskip("distributed")
    expected = resolved_with(workers=1)
    shape = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(**shape) as cluster, cluster.get_client() as client:
        assert resolved_with(scheduler=cluster.scheduler_address) == expected

        pids = client.run(os.getpid)
        tasks, submit = count(1), distributed.Client.submit

        def submit_and_kill(self, *arguments, **options):
            if arguments[0] is not parts._judge_part or next(tasks) != 2:
                return submit(self, *arguments, **options)
            address, pid = pids.popitem()
            os.kill(pid, signal.SIGSTOP)
            future = submit(self, *arguments, **options, workers=[address], allow_other_workers=True)
            self.who_has([future])
            os.kill(pid, signal.SIGKILL)
            return future

        monkeypatch.setattr(distributed.Client, "submit", submit_and_kill)
        assert resolved_with(scheduler=cluster.scheduler_address) == expected
        assert len(pids) == 1


def test_a_task_cut_into_parts_has_the_same_clusters(monkeypatch):
    cases = [triple for case in read_cases().values() for _, triple in case]
    task = noun_task(DefaultNouns, people_dump(60) + cases)
    whole = cluster_nouns(DefaultNouns(task), "default", [], None)
    sizes, judge = [], parts.judge
    monkeypatch.setattr(parts, "_ENDS_PER_PART", 100)
    monkeypatch.setattr(parts, "judge", lambda method: sizes.append(len(method.task.corpus)) or judge(method))
    cut = cluster_nouns(DefaultNouns(task), "default", [], None)
    assert len(sizes) > 5
    assert max(sizes) < 0.7 * len(task.corpus)
    assert partition(enumerate(cut.phrase)) == partition(enumerate(whole.phrase))
    assert partition(enumerate(cut.cluster[cut.phrase])) == partition(enumerate(whole.cluster[whole.phrase]))


def test_results_keep_the_order_of_their_chunks():
    assert list(Workers(2).map(abs, range(0, -20, -1))) == list(range(20))


def test_a_routing_address_reaches_the_store(kb, endpoint):
    routed = endpoint.uri.replace("bolt://", "neo4j://")
    with okbgraph.open(uri=routed, username=endpoint.username, password=endpoint.password) as other:
        other.ingest([("Harl", "exports", "wool")], embeddings=False)
    assert kb.status().facts == 1
