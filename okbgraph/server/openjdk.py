"""conda-forge's OpenJDK, for a machine without a Java that Neo4j supports."""

import os
import platform
import re
import shutil
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, cast

from filelock import FileLock

from okbgraph.core.errors import StoreError
from okbgraph.core.report import Report
from okbgraph.server.cache import cache_folder
from okbgraph.server.downloads import DownloadError, PinnedFile, download_all

VERSION = "21.0.10"
LOCK = Path(__file__).with_name("openjdk.lock")
PLATFORMS = {
    ("linux", "x86_64"): "linux-64",
    ("linux", "aarch64"): "linux-aarch64",
    ("darwin", "x86_64"): "osx-64",
    ("darwin", "arm64"): "osx-arm64",
    ("win32", "AMD64"): "win-64",
}
# Without a screen Java needs only zlib and the C++ library. On Linux and Windows, so do the wheels that we depend on.
_MACOS_LIBRARIES = {"libzlib": "1.3.1", "libcxx": "19.1.7"}


def conda_platform() -> str | None:
    """None where conda-forge has no build, as for Linux with musl."""
    if sys.platform == "linux" and platform.libc_ver()[0] != "glibc":
        return None
    return PLATFORMS.get((sys.platform, platform.machine()))


def provide_openjdk(subdir: str, report: Report, damaged: Path | None = None) -> Path:
    """The `java` in the cache, fetched unless it is there and is not the `damaged` one."""
    folder = cache_folder() / f"openjdk-{VERSION}-{subdir}"
    java = folder / ("Library/lib/jvm/bin/java.exe" if subdir.startswith("win") else "lib/jvm/bin/java")
    if java.is_file() and java != damaged:
        return java
    folder.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(f"{folder}.lock"):
        # Another command may have fetched it while this one waited.
        if java == damaged or not java.is_file():
            _install(subdir, folder, report)
    return java


def channel() -> str:
    """The address of conda-forge, or of the mirror that the user has named to okbgraph or to conda."""
    if mirror := os.environ.get("OKBGRAPH_CONDA_MIRROR"):
        return mirror.rstrip("/")
    alias = os.environ.get("CONDA_CHANNEL_ALIAS") or os.environ.get("MAMBA_CHANNEL_ALIAS")
    for settings in _conda_settings():
        custom = settings.get("custom_channels")
        alias = alias or (isinstance(custom, dict) and custom.get("conda-forge")) or settings.get("channel_alias")
    if alias:
        return f"{os.path.expandvars(str(alias)).rstrip('/')}/conda-forge"
    from rattler import Channel

    return Channel("conda-forge").base_url.rstrip("/")


def locked_packages(subdir: str) -> list[PinnedFile]:
    lines = (line.split() for line in LOCK.read_text(encoding="utf-8").splitlines()[1:])
    pinned = [PinnedFile(address, Path(address).name, int(size), sha256) for address, size, sha256 in lines]
    return [package for package in pinned if package.address.startswith(f"{subdir}/")]


def indexed_packages(subdir: str) -> list[PinnedFile]:
    """The last builds of the pinned versions, with the checksums that the channel's index gives."""
    import asyncio
    from concurrent.futures import ThreadPoolExecutor

    from rattler import Gateway

    versions = {"openjdk": VERSION} | (_MACOS_LIBRARIES if subdir.startswith("osx") else {})
    specs: list[Any] = [f"{name} =={version}" for name, version in versions.items()]
    subdirs = cast(Any, [subdir])
    # In a thread, since a notebook has an event loop running already.
    with TemporaryDirectory(prefix="okbgraph-", ignore_cleanup_errors=True) as cache, ThreadPoolExecutor(1) as thread:
        try:
            query = Gateway(cache_dir=Path(cache)).query([channel()], subdirs, specs, recursive=False)
            builds = [record for records in thread.submit(asyncio.run, query).result() for record in records]
        except Exception as error:  # rattler's errors have no common base.
            cause = re.sub(r"\w+://\S+", "it", str(error).strip().rpartition("Caused by: ")[2])
            raise DownloadError(channel(), "the index", cause) from None
    last = {
        build.name.normalized: PinnedFile(
            f"{subdir}/{build.file_name}", build.file_name, build.size, build.sha256.hex()
        )
        for build in sorted(builds, key=lambda build: (build.build_number, build.file_name))
        if build.size and build.sha256 and build.file_name.endswith(".conda")
    }
    if missing := [name for name in versions if name not in last]:
        raise DownloadError(channel(), f"{missing[0]} {versions[missing[0]]}", f"it has no build for {subdir}")
    return list(last.values())


def _install(subdir: str, folder: Path, report: Report) -> None:
    packages = locked_packages(subdir) or indexed_packages(subdir)
    size = sum(package.size for package in packages)
    report.note(f"Downloading conda-forge's OpenJDK {VERSION} ({size / 1e6:.0f} MB) into {folder}, once.")
    draft = Path(f"{folder}.part")
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir()
    try:
        with report.step("Downloading Java", size) as advance:
            download_all(channel(), packages, draft, advance)
        with report.step("Unpacking Java"):
            _unpack([draft / package.name for package in packages], draft / "unpacked")
        shutil.rmtree(folder, ignore_errors=True)
        (draft / "unpacked").rename(folder)
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _unpack(packages: list[Path], folder: Path) -> None:
    """Java finds its libraries by relative paths, so nothing needs conda's linking step."""
    from rattler.package_streaming import extract

    for package in packages:
        try:
            extract(package, folder)
        except Exception as error:  # The checksum was right, so the fault is the disk's.
            raise StoreError(f"Could not unpack {package.name} in {folder.parent}: {error}") from error
    for home in (folder / "lib/jvm", folder / "Library/lib/jvm"):
        # A third of it, which only developers need.
        shutil.rmtree(home / "jmods", ignore_errors=True)
        (home / "lib/src.zip").unlink(missing_ok=True)


def _conda_settings() -> Iterator[dict[str, Any]]:
    import yaml

    for name in filter(None, [os.environ.get("CONDARC"), "~/.mambarc", "~/.condarc", "~/.config/conda/.condarc"]):
        with suppress(OSError, yaml.YAMLError):
            if isinstance(settings := yaml.safe_load(Path(name).expanduser().read_bytes()), dict):
                yield settings
