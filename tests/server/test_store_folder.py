"""What is decided before any server starts."""

import subprocess
import sys

import pytest

from okbgraph.core.errors import InputError, StoreError
from okbgraph.core.report import Report
from okbgraph.server import settings
from okbgraph.server.folder import StoreFolder
from okbgraph.server.process import Run, server_tag
from okbgraph.store.local_server import local_server


@pytest.fixture(autouse=True)
def _no_overrides(monkeypatch):
    for name in ("HEAP", "PAGE_CACHE", "IDLE_MINUTES"):
        monkeypatch.delenv(f"OKBGRAPH_{name}", raising=False)


def server_of(path):
    return local_server(path, Report(quiet=True))


def test_looking_and_stopping_create_nothing(tmp_path):
    server = server_of(tmp_path / "store")
    assert (server.status().running, server.stop(), StoreFolder(tmp_path / "store").is_store()) == (False, False, False)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("path", "message"), [(".", "holds other files"), ("notes", "is a file"), ("notes/a", "Cannot use")]
)
def test_what_is_no_store_is_refused_and_left_alone(tmp_path, path, message):
    (tmp_path / "notes").write_text("mine")
    with pytest.raises(StoreError, match=message):
        server_of(tmp_path / path).start()
    assert [(entry.name, entry.read_text()) for entry in tmp_path.iterdir()] == [("notes", "mine")]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"heap": "lots"}, "--heap is 'lots'"),
        ({"heap": "1m"}, "at least 256m"),
        ({"page_cache": "4"}, "--page-cache is '4'"),
        ({"page_cache": "999999g"}, "exceed this machine's"),
        ({"idle_minutes": -1}, "--idle-minutes is -1"),
        ({"idle_minutes": float("nan")}, "not a number of minutes"),
    ],
)
def test_a_bad_setting_is_named_and_makes_no_store(tmp_path, given, message):
    with pytest.raises(InputError, match=message):
        server_of(tmp_path / "store").start(**given)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(("gigabytes", "sizes"), [(1, ("512m", "256m")), (16, ("2g", "4g")), (256, ("8g", "64g"))])
def test_memory_follows_the_machine(monkeypatch, tmp_path, gigabytes, sizes):
    monkeypatch.setattr(settings, "machine_megabytes", lambda: gigabytes * 1024)
    status = server_of(tmp_path).status()
    assert (status.heap, status.page_cache) == sizes


def test_an_argument_outranks_a_variable_which_outranks_what_is_remembered(monkeypatch, tmp_path):
    folder = StoreFolder(tmp_path)
    settings.remember(folder, {"heap": "300m", "page_cache": "300m", "idle_minutes": 3})
    monkeypatch.setenv("OKBGRAPH_HEAP", "400m")
    monkeypatch.setenv("OKBGRAPH_PAGE_CACHE", "0.5GB")
    assert settings.choose_settings(folder, {"heap": "1024M"}) == settings.Settings("1g", "512m", 3)


def test_a_pid_that_went_to_another_program_is_not_the_server(tmp_path):
    folder = StoreFolder(tmp_path)
    folder.claim()
    with subprocess.Popen([sys.executable, "-c", "import sys; sys.stdin.read()"], stdin=subprocess.PIPE) as other:
        Run(other.pid, server_tag(folder), folder.identity(), 1, 2, "1g", "1g", 1, ready=True).save(folder)
        assert not server_of(tmp_path).status().running
        assert not server_of(tmp_path).stop()
        assert other.poll() is None


@pytest.mark.parametrize("damaged", [b"", b"[1]", b'{"pid": "x"}', b"\xff\x00"])
def test_a_damaged_record_means_not_running(tmp_path, damaged):
    StoreFolder(tmp_path).run.write_bytes(damaged)
    assert not server_of(tmp_path).status().running
