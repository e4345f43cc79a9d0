"""Opens files together, so that tables of nodes meet their edges and one bad file keeps no others out."""

from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import PurePath

from okbgraph.core.errors import InputError
from okbgraph.core.report import counted
from okbgraph.formats.readers.graphs.nodes import OnlyNodes
from okbgraph.formats.readers.model import Input, Rejected


@dataclass
class Entry:
    """A file or object, and what reading it gave. `folder` names the folder or archive that it was found in."""

    name: str
    open: Callable[[Sequence[OnlyNodes]], Input]
    folder: str = ""
    opened: Input | InputError | None = None

    def attempt(self, node_tables: Sequence[OnlyNodes] = ()) -> None:
        try:
            self.opened = self.open(node_tables)
        except InputError as error:
            self.opened = error


def opened_together(
    entries: list[Entry], earlier: list[OnlyNodes], more: bool
) -> Generator[Input, None, list[OnlyNodes]]:
    """The entries' inputs; returns the node tables among them. With `more`, their edges may come later."""
    for entry in entries:
        entry.attempt(earlier)
    tables = [entry.opened for entry in entries if isinstance(entry.opened, OnlyNodes)]
    others = [entry for entry in entries if not isinstance(entry.opened, OnlyNodes)]
    # The node tables of a folder serve its own edges. Those that are left serve the edges in folders without any.
    folders = {_parent(table.name) for table in tables}
    for folder in folders:
        _pair([e for e in others if _parent(e.name) == folder], [t for t in tables if _parent(t.name) == folder])
    _pair([e for e in others if _parent(e.name) not in folders], [table for table in tables if not table.used])
    for entry in entries:
        if isinstance(entry.opened, OnlyNodes) and (entry.opened.used or more):
            entry.opened = _node_input(entry.opened)
    yield from _readable_first(entries)
    return tables


def _parent(file: str) -> PurePath:
    return PurePath(file).parent


def _pair(entries: list[Entry], tables: list[OnlyNodes]) -> None:
    for entry in entries if tables else ():
        entry.attempt(tables)
    # Only the first edges have been seen, and later ones may need the other tables.
    used = any(table.used for table in tables)
    for table in tables:
        table.used = used


def _readable_first(entries: list[Entry]) -> Iterator[Input]:
    """A file of a folder that cannot be read does not keep the others out: it becomes one rejected row."""
    errors = [(entry, entry.opened) for entry in entries if isinstance(entry.opened, InputError)]
    read = {entry.folder for entry in entries if isinstance(entry.opened, Input)}
    # An edge table's own fault explains why its nodes are left over.
    for entry, error in sorted(errors, key=lambda item: isinstance(item[1], OnlyNodes)):
        if not entry.folder:
            raise error
        if entry.folder not in read:
            causes = [f"\n{cause}" for other, cause in errors if other.folder == entry.folder]
            raise InputError(f"{entry.folder} holds no file of triples.{''.join(causes[:5])}")
    inputs = (entry.opened for entry in entries if isinstance(entry.opened, Input))
    return chain(inputs, (_unread(entry.name, str(error)) for entry, error in errors))


def _unread(name: str, cause: str) -> Input:
    return Input(name, "unknown", cause, lambda: iter([Rejected(name, 0, "the file cannot be read", cause)]))


def _node_input(table: OnlyNodes) -> Input:
    understood = f"{counted(sum(map(len, table.spaces.values())), 'node')}, which name the edges of the other inputs"
    return Input(table.name, table.format, understood, lambda: iter(()), warnings=table.warnings)
