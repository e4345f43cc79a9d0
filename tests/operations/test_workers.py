"""The clusters do not depend on where they are scored."""

import os
import signal
import subprocess
import sys
from itertools import count

import pytest

import okbgraph
from okbgraph.core import workers
from okbgraph.core.workers import Workers
from okbgraph.nouns import partitions
from okbgraph.nouns.pipeline import Clustering
from tests.support.dumps import people_dump
from tests.support.invariants import outcome

EDGES = "MATCH (a)-[e:SAME_AS]->(b) RETURN a.id, b.id, e.score ORDER BY a.id, b.id"


@pytest.fixture
def resolved_with(kb, endpoint, monkeypatch):
    monkeypatch.setattr(partitions, "ENDS_PER_PARTITION", 30)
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
            if arguments[0] is not Clustering.run or next(tasks) != 2:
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


def test_chunks_are_drawn_only_a_few_ahead():
    chunks = iter(range(100))
    assert next(Workers(2).map(abs, chunks)) == 0
    assert next(chunks) < 10


def test_a_killed_worker_process_is_reported_and_replaced():
    with pytest.raises(okbgraph.StoreError, match="worker process was killed"):
        list(Workers(2).map(os._exit, range(1, 9)))
    assert sum(Workers(2).map(abs, range(9))) == 36


def test_workers_end_with_a_killed_command():
    program = (
        "import time; from okbgraph.core.workers import Workers\n"
        "for _ in Workers(2).map(time.sleep, [0, 0, 0, 600, 600]): print('started', flush=True)"
    )
    with subprocess.Popen(
        [sys.executable, "-c", program], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as command:
        assert [command.stdout.readline() for _ in range(3)] == [b"started\n"] * 3
        command.kill()
        # The pipe closes when the last worker has ended.
        assert command.communicate(timeout=60)[0] == b""


def test_results_keep_the_order_of_their_chunks():
    assert list(Workers(2).map(abs, range(0, -20, -1))) == list(range(20))


def test_a_routing_address_reaches_the_store(kb, endpoint):
    routed = endpoint.uri.replace("bolt://", "neo4j://")
    with okbgraph.open(uri=routed, username=endpoint.username, password=endpoint.password) as other:
        other.ingest([("Harl", "exports", "wool")], embeddings=False)
    assert kb.status().facts == 1
