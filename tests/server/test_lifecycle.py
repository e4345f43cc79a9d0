"""Real servers, killed and disturbed. A start takes seconds, so the tests share one store and each leaves it usable."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import closing
from dataclasses import replace

import psutil
import pytest

from okbgraph.core.errors import InputError, StoreError
from okbgraph.core.report import Report
from okbgraph.server import launch
from okbgraph.server.folder import StoreFolder
from okbgraph.server.process import Run, end, has_exited
from okbgraph.store.graph import Graph
from okbgraph.store.local_server import local_server

COMMAND = """
import sys
from okbgraph.core.report import Report
from okbgraph.store.local_server import local_server
print(local_server(sys.argv[1], Report()).start(heap="256m", page_cache="32m").uri)
"""


def command(folder):
    """A start in a process of its own, under the plainest locale."""
    environment = os.environ | {"LC_ALL": "C"}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([sys.executable, "-c", COMMAND, folder.path], env=environment, encoding="utf-8", **pipes)


def server_of(folder):
    return local_server(folder.path, Report(quiet=True))


def ask(endpoint, query, **parameters):
    with closing(Graph(endpoint)) as graph, graph.session() as session:
        return session.run(query, parameters).values()


def notes(endpoint):
    return [text for (text,) in ask(endpoint, "MATCH (n:Note) RETURN n.text")]


def wait_for(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def kill(pid):
    end(psutil.Process(pid), gently=False)


@pytest.fixture(scope="module")
def born(tmp_path_factory):
    """A store whose first set-up was killed midway, and then run by two commands at once. Gives what they printed."""
    folder = StoreFolder(tmp_path_factory.mktemp("servers") / "my störe 知識 100% #1")
    try:
        with command(folder) as first:
            wait_for(lambda: (folder.data / "databases" / "system" / "neostore").exists() or first.poll() is not None)
            first.kill()
        kill(Run.of(folder).pid)
        said = [each.communicate() for each in [command(folder), command(folder)]]
        ask(server_of(folder).start(), "CREATE (:Note {text: 'kept'})")
        yield folder, said
    finally:
        server_of(folder).stop()


@pytest.fixture
def folder(born):
    return born[0]


@pytest.fixture
def server(folder):
    return server_of(folder)


def test_two_commands_at_once_share_one_server_and_one_says_how_to_stop_it(born):
    (first_uri, first_notes), (second_uri, second_notes) = born[1]
    assert first_uri == second_uri
    assert first_uri.startswith("bolt://127.0.0.1:")
    assert (first_notes + second_notes).count("okbgraph db stop --store") == 1


def test_the_server_is_private(server, folder):
    endpoint = server.start()
    process = psutil.Process(server.status().pid)
    assert {each.laddr.ip for each in process.net_connections() if each.status == "LISTEN"} == {"127.0.0.1"}
    assert endpoint.password not in " ".join(process.cmdline())
    assert (folder.path / ".gitignore").read_text() == "*\n"
    if os.name != "nt":
        assert (folder.path.stat().st_mode & 0o777, folder.password.stat().st_mode & 0o777) == (0o700, 0o600)
    telemetry = "SHOW SETTINGS 'dbms.usage_report.enabled', 'client.allow_telemetry' YIELD value"
    assert ask(endpoint, telemetry) == [["false"], ["false"]]
    with pytest.raises(StoreError, match="refused the login"):
        Graph(replace(endpoint, password="neo4j"))


def test_env_and_browse_tell_how_to_get_in(folder, capsys, monkeypatch):
    server, opened = local_server(folder.path, Report()), []
    monkeypatch.setattr("webbrowser.open", opened.append)
    endpoint = server.start()
    assert server.env() == {"NEO4J_URI": endpoint.uri, "NEO4J_USERNAME": "neo4j", "NEO4J_PASSWORD": endpoint.password}
    assert [server.browse()] == opened == [server.status().browser_url]
    assert str(folder.password) in capsys.readouterr().err


def test_a_bad_or_unchanged_setting_leaves_the_server_running(server, monkeypatch):
    server.start()
    before = server.status()
    with pytest.raises(InputError):
        server.start(heap="999999g")
    monkeypatch.setenv("OKBGRAPH_PAGE_CACHE", "48m")
    server.start(heap=before.heap)
    assert server.status() == before


def test_a_copy_of_a_running_store_is_not_the_running_one(server, folder, tmp_path):
    server.start()
    copy = server_of(StoreFolder(shutil.copytree(folder.path, tmp_path / "copy")))
    assert not copy.status().running
    assert not copy.stop()
    assert server.status().running


def test_after_a_crash_the_data_is_there_even_if_the_ports_are_taken(server, folder, monkeypatch):
    server.start()
    before = Run.of(folder)
    kill(before.pid)
    assert not server.status().running
    write_configuration, taken = launch.write_configuration, []

    def lose_the_race_once(folder, settings, bolt_port, http_port):
        write_configuration(folder, settings, bolt_port, http_port)
        if not taken:
            taken.append(socket.create_server(("127.0.0.1", bolt_port)))

    monkeypatch.setattr(launch, "write_configuration", lose_the_race_once)
    with socket.create_server(("127.0.0.1", before.http_port)):
        assert notes(server.start()) == ["kept"]
    taken[0].close()
    after = Run.of(folder)
    assert {after.bolt_port, after.http_port}.isdisjoint({before.bolt_port, before.http_port})


def test_a_new_size_restarts_on_the_same_port_and_the_password_file_rules(server):
    before = server.start()
    ask(before, "ALTER CURRENT USER SET PASSWORD FROM $old TO 'changed in Browser'", old=before.password)
    after = server.start(page_cache="64m")
    assert (after, notes(after)) == (before, ["kept"])
    assert ask(after, "SHOW SETTINGS 'server.memory.pagecache.size' YIELD value") == [["64.00MiB"]]


def test_an_idle_server_stops_but_not_while_a_client_is_connected(server, folder):
    server.start()
    kill(Run.of(folder).watcher_pid)
    with closing(Graph(server.start(idle_minutes=0.01))):
        watcher = psutil.Process(Run.of(folder).watcher_pid)
        time.sleep(13)
        assert server.status().running
    wait_for(lambda: has_exited(watcher))
    assert (server.status().running, server.status().idle_minutes, server.stop()) == (False, 0.01, False)


def test_a_command_that_meets_a_stopping_server_gets_a_new_one(server, folder):
    server.start(idle_minutes=30)
    stopping = psutil.Process(server.status().pid)
    with subprocess.Popen([sys.executable, "-c", COMMAND.partition(".start(")[0] + ".stop())", folder.path]):
        wait_for(lambda: "shutdown" in (folder.logs / "neo4j.log").read_text(encoding="utf-8"))
        assert notes(server.start()) == ["kept"]
    assert has_exited(stopping)


def test_a_backup_restores_anywhere_even_without_its_password_and_ends_with_its_folder(server, folder, tmp_path):
    old = server.start()
    assert server.stop()
    backup = shutil.make_archive(tmp_path / "backup", "tar", folder.path)
    restored = StoreFolder(tmp_path / "restored")
    shutil.unpack_archive(backup, restored.path, filter="tar")
    restored.password.unlink()
    try:
        endpoint = server_of(restored).start()
        assert notes(endpoint) == ["kept"]
        assert endpoint.password != old.password
        if os.name != "nt":
            process = psutil.Process(server_of(restored).status().pid)
            shutil.rmtree(restored.path)
            wait_for(lambda: has_exited(process))
            assert not restored.path.exists()
    finally:
        server_of(restored).stop()
