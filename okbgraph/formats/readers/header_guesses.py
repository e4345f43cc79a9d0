"""Headers that do not name a triple's parts, but still show where they are."""

import re
from collections.abc import Callable, Sequence
from itertools import takewhile

from okbgraph.formats.readers import columns as naming
from okbgraph.formats.readers.grids import Grid, filled, is_title
from okbgraph.formats.readers.header_names import english, is_foreign
from okbgraph.formats.readers.rows import PHRASES, is_number

_INDEX = re.compile(r"|index|level_0|Unnamed: ?0(\.\d)?|__index_level_0__|\.\.\.1")
_RELATION = re.compile("关系|關係|関係|关系类型|beziehung|relación|relação|relazione|relatie|отношение")


def guess(grid: Grid, warn: Callable[[str], None]) -> dict[str, str]:
    """The numbers of the columns, by field, or nothing. Marks the header in the grid if there is one."""
    if naming.is_complete(naming.by_header(grid.header, {})):
        return {}
    rows = [(line, cells) for line, cells in grid.sample if not is_title(cells)]
    if not (grid.header or rows):
        return {}
    line, first = (grid.header_line, grid.header) if grid.header else rows[0]
    first, body = [cell.strip() for cell in filled(first)], [cells for number, cells in rows if number > line]
    counts = len(body) > 1 and [cells[0] for _, cells in rows] == list(map(str, range(len(rows))))
    if counts and not grid.header and (columns := naming.by_position([filled(cells[1:]) for _, cells in rows], {})):
        return {field: str(index + 2) for field, index in columns.items()}  # an index, and no header
    indexed = len(list(takewhile(_INDEX.fullmatch, first[:-3])))  # each saving adds one
    names = first[indexed:]
    if names == list(map(str, range(len(names)))) and (indexed or not all(is_number(cells[1]) for cells in body)):
        columns = naming.by_position([filled(cells[indexed:]) for cells in body] or [["", "", ""]], {})
    elif len(names) == 3 and ((indexed and all(cells[0].isdecimal() for cells in body)) or _is_foreign_header(names)):
        columns = _by_known_names(names)
        said = ", ".join(f"{role}={names[columns[role]]}" for role in PHRASES)
        warn(f"the first row is taken for a header, with {said}. If that is wrong, give --columns.")
    else:
        return {}
    if columns:
        grid.header_line, grid.header = line, grid.header or rows[0][1]
    return {field: str(index + 1 + indexed) for field, index in (columns or {}).items()}


def _known(names: Sequence[str]) -> naming.Columns:
    found = naming.by_header([english(name) for name in names], {})
    return {role: found[role] for role in PHRASES if role in found}


def _is_foreign_header(names: Sequence[str]) -> bool:
    """Whether two of three cells name a part, or one is the very word for a relation, in a language but English."""
    known = {role: names[index] for role, index in _known(names).items() if is_foreign(names[index])}
    return len(known) > 1 or bool(_RELATION.fullmatch(known.get("relation", "").casefold()))


def _by_known_names(names: Sequence[str]) -> naming.Columns:
    """The parts that are not named take the other columns in order."""
    known = _known(names)
    free = (index for index in range(3) if index not in known.values())
    return {role: known[role] if role in known else next(free) for role in PHRASES}
