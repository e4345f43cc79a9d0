"""The Java that runs Neo4j: the user's own if Neo4j supports it, or else conda-forge's."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from okbgraph.core.errors import StoreError
from okbgraph.core.report import Report
from okbgraph.server.downloads import DownloadError
from okbgraph.server.openjdk import conda_platform, provide_openjdk

_SUPPORTED = (17, 21)
_WHAT_TO_INSTALL = (
    "You can install OpenJDK 21 or 17 yourself (`apt install openjdk-17-jre-headless`, `brew install openjdk@21`, "
    "`conda install -c conda-forge openjdk=21`) and put it on the path or in JAVA_HOME. "
    "Or use your own Neo4j with --uri."
)
# Options meant for the user's other programs could contradict ours.
_FOREIGN_OPTIONS = {"JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS"}


def find_java(report: Report) -> Path:
    home = os.environ.get("JAVA_HOME")
    unfit = {}
    for java in filter(None, [home and shutil.which("java", path=Path(home, "bin")), shutil.which("java")]):
        if (version := _version(java)) in _SUPPORTED:
            return _behind_any_shim(java)
        unfit[java] = f"is Java {version}" if version else "does not run"
    try:
        if subdir := conda_platform():
            return _conda_forge_java(subdir, report)
        cause = "conda-forge has none for this kind of machine."
    except DownloadError as error:
        cause = f"{error} Check the network, or set OKBGRAPH_CONDA_MIRROR to a mirror of conda-forge."
    found = " and ".join(f"{java} {fault}" for java, fault in unfit.items()) or "none is in JAVA_HOME or on the path"
    raise StoreError(f"The local Neo4j needs Java 17 or 21, but {found}.\n{cause}\n{_WHAT_TO_INSTALL}")


def _conda_forge_java(subdir: str, report: Report) -> Path:
    java = provide_openjdk(subdir, report)
    if _version(str(java)) is None and _version(str(provide_openjdk(subdir, report, damaged=java))) is None:
        raise StoreError(
            f"The Java that okbgraph fetched does not run here: try `{java} -version`.\n{_WHAT_TO_INSTALL}"
        )
    return java


def java_environment() -> dict[str, str]:
    environment = {name: value for name, value in os.environ.items() if name not in _FOREIGN_OPTIONS}
    if sys.platform == "linux":
        environment["LC_ALL"] = "C.UTF-8"  # Java decodes paths by the locale.
    return environment


def _version(java: str) -> int | None:
    found = re.search(r'version "(?:1\.)?(\d+)', _said(java, "-version"))
    return int(found[1]) if found else None


def _behind_any_shim(java: str) -> Path:
    """A version manager's `java` may choose another one in the server's folder, or run it as a child process."""
    home = re.search(r"java\.home = ([^\r\n]+)", _said(java, "-XshowSettings:properties", "-version"))
    return Path((home and shutil.which("java", path=Path(home[1], "bin"))) or java).absolute()


def _said(*command: str) -> str:
    try:
        done = subprocess.run(command, capture_output=True, env=java_environment(), check=False)
    except OSError:
        return ""
    return done.stderr.decode(errors="replace")
