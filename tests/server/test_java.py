"""The choice of a Java, with shell scripts for Javas and a conda channel on loopback."""

import hashlib
import io
import json
import os
import tarfile
import threading
import time
import zipfile
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from okbgraph.core.errors import StoreError
from okbgraph.core.report import Report
from okbgraph.core.zstd import zstd
from okbgraph.server import downloads, java, openjdk
from okbgraph.server.runtime import Runtime

pytestmark = pytest.mark.skipif(os.name == "nt", reason="the stand-ins for Java are shell scripts")
PACKAGE = f"openjdk-{openjdk.VERSION}-h0_0.conda"


def script(version):
    return f"#!/bin/sh\necho 'openjdk version \"{version}\"' >&2\n".encode()


def installed(home, version):
    (home / "bin").mkdir(parents=True)
    (home / "bin/java").write_bytes(script(version))
    (home / "bin/java").chmod(0o755)
    return home / "bin/java"


def conda_package():
    member, tar, package = tarfile.TarInfo("lib/jvm/bin/java"), io.BytesIO(), io.BytesIO()
    member.size, member.mode = len(script("21.0.1")), 0o755
    with tarfile.open(fileobj=tar, mode="w") as archive:
        archive.addfile(member, io.BytesIO(script("21.0.1")))
    with zipfile.ZipFile(package, "w") as archive:
        archive.writestr("pkg-openjdk.tar.zst", zstd.compress(tar.getvalue()))
    return package.getvalue()


@pytest.fixture
def channel(tmp_path, monkeypatch):
    """The folder that the mirror serves, on a machine with no Java and a platform that the lock does not cover."""
    (folder := tmp_path / "channel/linux-aarch64").mkdir(parents=True)
    (folder / PACKAGE).write_bytes(content := conda_package())
    record = {"name": "openjdk", "version": openjdk.VERSION, "build": "h0_0", "build_number": 0, "depends": []}
    record |= {"subdir": folder.name, "size": len(content), "sha256": hashlib.sha256(content).hexdigest()}
    (folder / "repodata.json").write_text(json.dumps({"packages": {}, "packages.conda": {PACKAGE: record}}))
    (lock := tmp_path / "lock").write_text("#\n")
    monkeypatch.setattr(openjdk, "LOCK", lock)
    monkeypatch.setattr(java, "conda_platform", lambda: folder.name)
    monkeypatch.setattr(downloads, "_PAUSE_SECONDS", 0)
    monkeypatch.delenv("JAVA_HOME", raising=False)
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        monkeypatch.setenv("OKBGRAPH_CONDA_MIRROR", f"http://127.0.0.1:{server.server_port}/channel")
        monkeypatch.setenv("OKBGRAPH_CACHE", str(tmp_path / "cache"))
        monkeypatch.setenv("PATH", str(tmp_path / "on-path/bin"))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield folder
        server.shutdown()


def find():
    return java.find_java(Report(quiet=True))


@pytest.mark.parametrize(("in_home", "chosen"), [("21.0.2", "home"), ("25", "on-path")])
def test_the_users_own_java_comes_first_if_neo4j_supports_it(channel, tmp_path, monkeypatch, in_home, chosen):
    installed(tmp_path / "on-path", "17.0.9")
    monkeypatch.setenv("JAVA_HOME", str(installed(tmp_path / "home", in_home).parent.parent))
    assert find() == tmp_path / chosen / "bin/java"
    assert not (tmp_path / "cache").exists()


def test_a_version_managers_shim_is_looked_through(channel, tmp_path):
    real, shim = installed(tmp_path / "real", "21"), installed(tmp_path / "on-path", "21")
    shim.write_text(f"{shim.read_text()}echo '    java.home = {real.parent.parent}' >&2\n")
    assert find() == real


def test_otherwise_conda_forges_is_fetched_once_and_again_if_damaged(channel, tmp_path):
    installed(tmp_path / "on-path", "11.0.2")
    fetched = find()
    assert fetched.is_relative_to(tmp_path / "cache")
    fetched.write_bytes(b"")
    assert find().read_bytes() == script("21.0.1")
    (channel / PACKAGE).unlink()
    assert find() == fetched


def test_a_package_without_the_locked_checksum_is_refused_and_the_message_says_what_to_install(channel, tmp_path):
    installed(tmp_path / "on-path", "1.8.0_402")
    openjdk.LOCK.write_text(f"#\n{channel.name}/{PACKAGE} {(channel / PACKAGE).stat().st_size} {'0' * 64}\n")
    with pytest.raises(StoreError, match=r"(?s)is Java 8\..*pinned checksum.*apt install.*--uri"):
        find()
    assert [path for path in (tmp_path / "cache").iterdir() if path.suffix != ".lock"] == []


def test_a_channel_without_an_index_is_named_without_its_login(channel, monkeypatch):
    (channel / "repodata.json").unlink()
    monkeypatch.setenv("OKBGRAPH_CONDA_MIRROR", os.environ["OKBGRAPH_CONDA_MIRROR"].replace("//", "//me:hush@"))
    with pytest.raises(StoreError, match=r"(?s)none is in JAVA_HOME.*127\.0\.0\.1.*OKBGRAPH_CONDA_MIRROR") as failure:
        find()
    assert "hush" not in str(failure.value)


@pytest.mark.parametrize("text", ["channel_alias: http://a.test/c/", "custom_channels: {conda-forge: http://a.test/c}"])
def test_condas_own_mirror_setting_is_heeded(tmp_path, monkeypatch, text):
    for name in ("OKBGRAPH_CONDA_MIRROR", "CONDA_CHANNEL_ALIAS", "MAMBA_CHANNEL_ALIAS"):
        monkeypatch.delenv(name, raising=False)
    (tmp_path / "condarc").write_text(text)
    monkeypatch.setenv("CONDARC", str(tmp_path / "condarc"))
    assert openjdk.channel() == "http://a.test/c/conda-forge"


def test_the_lock_has_the_pinned_version():
    (package,) = openjdk.locked_packages("linux-64")
    assert package.name.startswith(f"openjdk-{openjdk.VERSION}-")


@pytest.mark.parametrize(("days_unused", "kept"), [((1, 2), ["classes-1.jsa"]), ((8, 9), [])])
def test_besides_the_archive_in_use_at_most_one_recent_one_stays(tmp_path, days_unused, kept):
    for days in days_unused:
        (old := tmp_path / f"neo4j-{days}/classes-{days}.jsa").parent.mkdir()
        old.touch()
        os.utime(old, (time.time() - days * 24 * 3600,) * 2)
    (jars := tmp_path / "neo4j-now/jars").mkdir(parents=True)
    runtime = Runtime(installed(tmp_path / "java", "21"), jars, Path("classes.list"))
    runtime._archive.touch()
    runtime.prune_archives()
    assert {path.name for path in tmp_path.rglob("*.jsa")} == {runtime._archive.name, *kept}
