"""A command or its server may die at any moment."""

import signal
import time
from contextlib import contextmanager, suppress
from itertools import count

import psutil
import pytest

import okbgraph
from okbgraph import StoreError, Triple
from okbgraph.core.report import Report
from okbgraph.store import journal, schema
from okbgraph.store.graph import Graph
from okbgraph.store.lock import writer_lock
from tests.support import command
from tests.support.dumps import people_dump, write_tsv
from tests.support.invariants import check_invariants, entity_of_ends, outcome

DUMP = people_dump(14)
FIRST = [*DUMP[8:], Triple("Harl", "exports", "wool", "a", confidence=1.0), Triple("Port Harl", "is", "old", "b")]
SECOND = [*DUMP[:8], Triple("Harl", "was founded by", DUMP[9].subject, "c", confidence=1.0)]

# Kills the process from within, at its Nth write, with plans cut so small that they go through the journal.
KILL_AT = """
import itertools, os, signal
from okbgraph.store import graph, journal
journal.BATCH = 5
writes, transact = itertools.count(1), graph.Graph.transact
def dying(self, work):
    def work_then_die(transaction):
        result = work(transaction)
        if next(writes) == {write}:
            os.kill({pid} or os.getpid(), signal.SIGKILL)
        return result
    return transact(self, work_then_die)
graph.Graph.transact = dying
graph._RETRY_SECONDS = 1
"""


KILL_AMID_CONSTRAINTS = """
import os, signal, neo4j
from okbgraph.store import graph
run = neo4j.ManagedTransaction.run
def dying(self, text, *arguments):
    if "CONSTRAINT okb_entity" in text:
        os.kill({pid}, signal.SIGKILL)
    return run(self, text, *arguments)
neo4j.ManagedTransaction.run = dying
graph._RETRY_SECONDS = 0
"""


class Crash(Exception):
    pass


@contextmanager
def crashing_after(writes):
    made, transact = count(1), Graph.transact

    def crashing(self, work):
        if next(made) > writes:
            raise Crash
        return transact(self, work)

    with pytest.MonkeyPatch.context() as patch, suppress(Crash):
        patch.setattr(Graph, "transact", crashing)
        patch.setattr(journal, "BATCH", 30)
        yield


def resolved_mentions(kb):
    return {end for end, entity in entity_of_ends(kb).items() if entity}


def clear(kb):
    kb.query("MATCH (n) DETACH DELETE n", write=True)


@pytest.mark.parametrize(
    ("prepare", "act"),
    [
        (lambda kb: None, lambda kb: kb.ingest(FIRST, embeddings=False)),
        (lambda kb: kb.ingest(FIRST, embeddings=False), lambda kb: kb.ingest(SECOND)),
        (lambda kb: kb.ingest(FIRST, embeddings=False), lambda kb: kb.resolve(full=True, method="exact")),
    ],
    ids=["first ingest", "later ingest", "full resolve"],
)
def test_a_crash_after_any_write_is_mended_by_running_again(kb, prepare, act):
    prepare(kb)
    act(kb)
    expected, loads = outcome(kb), [load.triples for load in kb.status().loads]
    for writes in count(1):
        clear(kb)
        prepare(kb)
        before, finished = resolved_mentions(kb), False
        with crashing_after(writes):
            finished = bool(act(kb))
        assert before <= resolved_mentions(kb)
        act(kb)
        assert outcome(kb) == expected
        assert [load.triples for load in kb.status().loads if load.finished] == loads
        if finished:
            break
    assert writes > 5


@pytest.mark.parametrize("writes", range(4, 8))
def test_other_triples_can_follow_an_interrupted_ingest(kb, writes):
    kb.ingest(FIRST, embeddings=False)
    with crashing_after(writes):
        kb.ingest(SECOND)
    kb.ingest([Triple("HARL", "founded", "Port Harl", "d")])
    check_invariants(kb)


@pytest.mark.parametrize("write", [2, 9, 17])
def test_a_killed_command_leaves_no_lock_and_no_damage(kb, endpoint, tmp_path, write):
    kb.ingest(dump := write_tsv(tmp_path / "dump.tsv", DUMP), embeddings=False)
    expected = outcome(kb)
    clear(kb)
    kill = KILL_AT.format(write=write, pid=0)
    killed = command.run("ingest", "--no-embeddings", dump, env=command.login(endpoint), before=kill, cwd=tmp_path)
    assert killed.returncode == -signal.SIGKILL
    kb.ingest(dump, embeddings=False)
    assert outcome(kb) == expected


def test_a_killed_server_keeps_what_it_acknowledged(kb, tmp_path):
    first, second = write_tsv(tmp_path / "first.tsv", DUMP[8:]), write_tsv(tmp_path / "second.tsv", DUMP[:8])
    kb.ingest(first, embeddings=False)
    kb.ingest(second)
    with okbgraph.open(tmp_path / "store") as local:
        try:
            local.db.start(heap="512m")
            kill = KILL_AMID_CONSTRAINTS.format(pid=local.db.status().pid)
            assert command.run("ingest", first, "--store", tmp_path / "store", before=kill).returncode == 1
            local.ingest(first, embeddings=False)
            server = psutil.Process(local.db.status().pid)
            kill = KILL_AT.format(write=8, pid=server.pid)
            cut_short = command.run("ingest", second, "--store", tmp_path / "store", before=kill)
            assert (cut_short.returncode, "Traceback" in cut_short.stderr) == (1, False)
            assert "will be retried" not in cut_short.stderr
            assert local.status().triples == kb.status().triples
            local.ingest(second)
            assert outcome(local) == outcome(kb)
        finally:
            local.db.stop()


def test_two_writers_take_turns(kb, endpoint, tmp_path):
    options = {"env": command.login(endpoint), "cwd": tmp_path}
    dumps = [write_tsv(tmp_path / f"{part}.tsv", DUMP[part::2]) for part in (0, 1)]
    writers = [command.start("ingest", "--no-embeddings", dump, **options) for dump in dumps]
    assert [(writer.communicate()[0], writer.returncode) for writer in writers] == [("", 0), ("", 0)]
    assert (kb.status().triples, len(kb.status().loads)) == (len(DUMP), 2)
    check_invariants(kb)


def test_a_writer_that_lost_its_lock_stops(graph):
    schema.create(graph)
    with writer_lock(graph, Report(quiet=True)):
        with graph.session() as session:
            session.run("MATCH (store:OkbStore) SET store.writer = 'another'").consume()
        with pytest.raises(StoreError, match="Another writer"):
            graph.write("state/put_document", name="late", data="1")
    assert not graph.read("state/document", name="late")


def test_a_pipe_is_resolved_as_its_lines_arrive(kb, endpoint, tmp_path):
    pipe = command.start("ingest", "--no-embeddings", "-", env=command.login(endpoint), cwd=tmp_path)
    pipe.stdin.write("subject\trelation\tobject\n")
    for facts, line in enumerate(["Harl\texports\twool\n", "Vey\thas\tmills\n"], 1):
        pipe.stdin.write(line)
        pipe.stdin.flush()
        while kb.status().facts < facts and pipe.poll() is None:
            time.sleep(0.1)
    kb.merge("Harl", "Vey")
    pipe.communicate("Orm\tborders\tVey\n")
    assert (pipe.returncode, [(load.triples, load.finished) for load in kb.status().loads]) == (0, [(3, True)])
    check_invariants(kb)


def test_a_newer_format_is_refused_and_an_older_one_migrated(kb, monkeypatch):
    kb.ingest(DUMP[:3])
    ran = []
    monkeypatch.setattr(schema, "FORMAT_VERSION", 4)
    monkeypatch.setattr(schema, "MIGRATIONS", {2: lambda graph: ran.append(2), 3: lambda graph: ran.append(3)})
    assert (kb.status().format_version, kb.status().triples, ran) == (4, 3, [2, 3])
    monkeypatch.undo()
    for use in (kb.status, kb.resolve):
        with pytest.raises(StoreError, match="format version 4"):
            use()
