"""Downloads, against a repository on loopback that fails in each way a real one can."""

import hashlib
import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from okbgraph.core.errors import StoreError
from okbgraph.core.report import Report
from okbgraph.server import downloads
from okbgraph.server.downloads import PinnedFile
from okbgraph.server.jars import BROWSER, locked_jars, provide_jars
from okbgraph.server.java import find_java
from okbgraph.store.local_server import local_server

CONTENT = b"the bytes of a jar" * 1000
JAR = PinnedFile("org/example/a/1/a-1.jar", "a.jar", len(CONTENT), hashlib.sha256(CONTENT).hexdigest())


class Repository(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        fault = self.server.faults.pop(0) if self.server.faults else None
        self.send_response(404 if fault == "missing" else 200)
        self.send_header("Content-Length", str(len(CONTENT)))
        self.end_headers()
        self.wfile.write({"cut": CONTENT[:100], "altered": CONTENT[::-1]}.get(fault, CONTENT))

    def log_message(self, *arguments):
        pass


@pytest.fixture
def mirror(monkeypatch):
    monkeypatch.setattr(downloads, "_PAUSE_SECONDS", 0)
    with ThreadingHTTPServer(("127.0.0.1", 0), Repository) as server:
        server.asked, server.faults = [], []
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        monkeypatch.setenv("OKBGRAPH_MAVEN_MIRROR", f"http://127.0.0.1:{server.server_port}/maven/")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield server
        server.shutdown()


def provide(folder):
    provide_jars([JAR], folder / "jars", Report(quiet=True))
    return folder / "jars" / JAR.name


def test_the_lock_names_neo4j_and_browser_once_each():
    names = [jar.name for jar in locked_jars()]
    assert len(set(names)) == len(names)
    assert {"org.neo4j.neo4j-5.26.30.jar", BROWSER} <= set(names)


def test_commands_at_once_download_a_jar_once_from_the_mirror(mirror, tmp_path):
    with ThreadPoolExecutor(4) as pool:
        assert {path.read_bytes() for path in pool.map(provide, [tmp_path] * 4)} == {CONTENT}
    provide(tmp_path)
    assert mirror.asked == ["/maven/org/example/a/1/a-1.jar"]


def test_a_broken_download_is_tried_again(mirror, tmp_path):
    mirror.faults += ["cut", "altered"]
    assert provide(tmp_path).read_bytes() == CONTENT


@pytest.mark.parametrize("damaged", [CONTENT[:-1], CONTENT[::-1]], ids=["shorter", "same size"])
def test_a_damaged_jar_in_the_cache_is_replaced(mirror, tmp_path, damaged):
    provide(tmp_path).write_bytes(damaged)
    assert provide(tmp_path).read_bytes() == CONTENT


@pytest.mark.parametrize(("fault", "cause"), [("altered", "checksum"), ("missing", "404"), ("cut", "connection")])
def test_a_lasting_fault_is_named_and_leaves_no_file(mirror, tmp_path, fault, cause):
    mirror.faults += [fault] * 3
    with pytest.raises(StoreError, match=rf"a-1\.jar.*{cause}"):
        provide(tmp_path)
    assert list((tmp_path / "jars").iterdir()) == []


def test_without_a_network_a_start_says_what_to_do(monkeypatch, tmp_path):
    monkeypatch.setenv("JAVA_HOME", str(find_java(Report(quiet=True)).parent.parent))
    monkeypatch.setenv("OKBGRAPH_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    server = local_server(tmp_path / "store", Report(quiet=True))
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        monkeypatch.setenv("OKBGRAPH_MAVEN_MIRROR", f"http://me:hush@127.0.0.1:{deaf.getsockname()[1]}")
        with pytest.raises(StoreError, match=r"OKBGRAPH_MAVEN_MIRROR.*--uri") as failure:
            server.start()
    assert "hush" not in str(failure.value)
    assert not server.status().running
