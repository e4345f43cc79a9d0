"""The files of folders and archives."""

import os
import re
import shutil
import tarfile
import tempfile
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO

from okbgraph.core.errors import InputError
from okbgraph.formats.readers import limits, typed_tables
from okbgraph.formats.readers.graphs import graphml, graphrag, json_graphs
from okbgraph.formats.readers.streams import BLOCK, Source, readable

_NOT_DATA = re.compile(
    r"(?i)\..*|~\$.*|.*\.log|logs\.json|__MACOSX|__pycache__|_SUCCESS|thumbs\.db|desktop\.ini|(readme|licen[cs]e)(\.\w+)?"
)


def files(folder: Source) -> Iterator[Source]:
    """The files in and below a folder, by name. A tool's output folder gives only the file that has its triples."""
    assert folder.path
    seen = set()

    def unreadable(error: OSError) -> None:
        raise InputError(f"Cannot read {error.filename}: {error.strerror}.")

    for parent, folders, names in os.walk(folder.path, onerror=unreadable, followlinks=True):
        if (real := os.path.realpath(parent)) in seen:
            folders.clear()
            continue
        seen.add(real)
        kept = _without_companions(sorted(name for name in folders + names if not _NOT_DATA.fullmatch(name)))
        folders[:] = [name for name in kept if Path(parent, name).is_dir()]
        found = {
            path.name: Source(
                str(Path(folder.name) / path.relative_to(folder.path)), path, folder.keeps, folder.archive
            )
            for path in (Path(parent, name) for name in kept)
            if path.is_file() or not path.exists()
        }
        yield from _with_headers(found)


def _with_headers(found: dict[str, Source]) -> Iterable[Source]:
    """Neo4j's importer may have a table's header in `x-header.csv`, and its rows in `x.csv` or `x-part1.csv`."""
    for name, header in list(found.items()):
        if not (named := re.fullmatch(r"(.+)[-_.]header\.[ct]sv", name)) or not header.path or not header.path.exists():
            continue
        with header.open() as data:
            line = data.peek(BLOCK).strip()
        if b"\n" in line or not re.search(rb":(START_)?ID\b", line):
            continue
        for part in [
            part for part in found if re.fullmatch(rf"{re.escape(named[1])}([-_.]?(part)?\d+)?\.[ct]sv.*", part)
        ]:
            joined = found[part].inside(tempfile.TemporaryDirectory(prefix="okbgraph-"), "content")
            with found[part].open() as data, Path(str(joined.path)).open("wb") as file:
                file.write(line + b"\n")
                shutil.copyfileobj(data, file, BLOCK)
            found[part] = joined
            found.pop(name, None)
    return found.values()


def _without_companions(names: list[str]) -> list[str]:
    tables = [name for name in names if graphrag.RELATIONSHIPS.fullmatch(name)]
    if tables and tables[-1].replace("relationships", "entities") in names:
        names = [name for name in names if name == tables[-1] or not graphrag.OTHER_FILES.fullmatch(name)]
    if any(map(graphml.LIGHTRAG_GRAPH.fullmatch, names)):
        names = [name for name in names if not graphml.LIGHTRAG_FILES.fullmatch(name)]
    if any(map(json_graphs.LLAMAINDEX_GRAPH.fullmatch, names)):
        names = [name for name in names if not json_graphs.LLAMAINDEX_FILES.fullmatch(name)]
    return names


def unpacked(source: Source) -> Source:
    """A zip or tar archive as a temporary folder, a workbook as a file on disk, and anything else as it is."""
    with source.open() as data:
        start = data.peek(4)
        if b"\0" in start:  # a pipe of text is never kept waiting
            start = data.peek(262)
        if start[257:262] == b"ustar" and b"\0" in start[:257]:
            with readable(source.name, tarfile.TarError), tarfile.open(fileobj=data, mode="r|") as tar:
                # A sparse member can be far larger than the archive, so the members' sizes count too.
                return _extracted(
                    source, ((item.name, item.size, tar.extractfile(item)) for item in tar if item.isfile())
                )
    if not typed_tables.is_zip(start):
        return source
    source = source.on_disk()
    if typed_tables.is_workbook(source):
        return source
    with readable(source.name, RuntimeError, ValueError), zipfile.ZipFile(str(source.path)) as archive:
        items = [item for item in archive.infolist() if not item.is_dir()]
        if any(item.flag_bits & 1 for item in items):
            raise InputError(f"{source.name} is protected by a password. Unpack it first.")
        return _extracted(source, ((item.filename, item.file_size, archive.open(item)) for item in items))


def _extracted(archive: Source, members: Iterator[tuple[str, int, IO[bytes] | None]]) -> Source:
    folder = tempfile.TemporaryDirectory(prefix="okbgraph-")
    total = 0
    for count, (name, size, content) in enumerate(members, 1):
        if count > limits.ARCHIVE_FILES:
            raise InputError(f"{archive.name} has more than the limit of {limits.ARCHIVE_FILES:,} files. Unpack it.")
        total += size
        archive.account(total)
        # Whatever a member calls itself, it lands inside the folder, and beside any namesake.
        parts = [part.replace(":", "_") for part in re.split(r"[/\\]", name) if part.strip(". ")]
        path = Path(folder.name, *(parts or ["unnamed"]))
        path = path.with_name(f"{path.name} ({count})") if path.exists() else path
        path.parent.mkdir(parents=True, exist_ok=True)
        assert content
        with content, path.open("wb") as file:
            shutil.copyfileobj(content, file, BLOCK)
    return archive.inside(folder)
