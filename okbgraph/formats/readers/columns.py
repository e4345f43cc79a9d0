"""Which column holds which field of a triple."""

import re
from collections.abc import Mapping, Sequence

from okbgraph.core.errors import InputError
from okbgraph.core.triple import Triple
from okbgraph.formats.readers import paths
from okbgraph.formats.readers.header_names import translated
from okbgraph.formats.readers.model import ReadOptions
from okbgraph.formats.readers.rows import PHRASES, is_number

Columns = dict[str, int]
"""A field, or one of the further roles in `_NAMES`, to its column's index."""

# Best name first. Names are compared without case, spaces and punctuation.
_NAMES = {
    "subject": "subject subj sub head arg1 argument1 subjectname subjecttext subjectlabel headentity headname "
    "entity1 ent1 e1 node1 sourceentity sourcenode sourcename sourcelabel subjects s h from start "
    "src srcid srcentity entity",
    "relation": "relation predicate rel pred relationship relationphrase relationname relationtext relationlabel "
    "predicatename predicatelabel relationtype relationshiptype reltype edge edgetype edgelabel property verb "
    "relations predicates r p attribute label type",
    "object": "object obj tail arg2 argument2 objectname objecttext objectlabel tailentity tailname entity2 ent2 "
    "e2 node2 targetentity targetnode targetname targetlabel target objects arg2s o t to end "
    "dst tgt tgtid tgtentity value",
    "source": "source sources sourceid sourceurl sourcedocument sourcedoc sourcefile document documentid doc docid "
    "url urls file filename filepath provenance chunkid textunitids",
    "sentence": "sentence sent sentences sourcesentence srcsentences sentencetext evidence sourcetext text",
    "context": "context",
    "extractor": "extractor system",
    "subject_type": "subjecttype subjtype headtype arg1type entity1type sourcetype",
    "object_type": "objecttype objtype tailtype arg2type entity2type targettype",
    "subject_key": "subjectkey",
    "object_key": "objectkey",
    "confidence": "confidence conf confidencescore probability prob score",
    "description": "description",
    "keywords": "keywords",
}
_SYNONYMS = {role: names.split() for role, names in _NAMES.items()}
_KNOWN = {name for names in _SYNONYMS.values() for name in names if len(name) > 1}
BESIDE = ("subject_id", "object_id", "subject_name", "object_name", "relation_name")
"""Roles of the columns that give a phrase's id, or the name of a phrase that is an id."""
_EXPORTED = {"subject", "relation", "object", "id", "subjectid", "predicateid", "objectid"}


def key(name: str) -> str:
    return re.sub(r"[\W_]+", "", name.casefold())


def is_export(header: Sequence[str]) -> bool:
    """Whether this is the header of `export triples`."""
    return set(map(key, header)) >= _EXPORTED


def _pairs(options: ReadOptions) -> list[tuple[str, str]]:
    if isinstance(options.columns, Mapping):
        return [(str(field), str(column or "")) for field, column in options.columns.items()]
    if "=" in (options.columns or ""):
        parts = re.split(r",(?=\s*\w+\s*=)", options.columns or "")
        return [(part.partition("=")[0], part.partition("=")[2]) for part in parts]
    names = (options.columns or "").split(",")
    return [(name, str(place)) for place, name in enumerate(names, 1) if name.strip(" -_")]


def node_name(options: ReadOptions) -> str:
    """The attribute that names a graph's nodes, if --columns gives it."""
    return next((column.strip() for name, column in _pairs(options) if key(name) == "name"), "")


def requested(options: ReadOptions) -> dict[str, str]:
    """--columns as field to header, path or position. An empty value leaves the field out."""
    pairs = [(name, column) for name, column in _pairs(options) if key(name) != "name"]
    wanted = {}
    for name, column in pairs:
        field = next((field for field in Triple._fields if key(name) in _SYNONYMS[field][:2]), None)
        if field is None:
            raise InputError(
                f"--columns: {name.strip()!r} is not a field. Write FIELD=HEADER or FIELD=NUMBER, "
                f"joined by commas, with the fields {', '.join(Triple._fields)} and, for a graph's nodes, name."
            )
        if field in PHRASES and not column.strip():
            raise InputError(f"--columns: give the header or number of the {field}'s column.")
        wanted[field] = column.strip()
    return wanted


def by_header(header: Sequence[str], wanted: Mapping[str, str]) -> Columns:
    """The roles that --columns and the usual names give to a header's columns."""
    keys = [key(name) for name in header]
    columns = _by_keys(header, keys, wanted)
    if header and not is_complete(columns):
        # Only as a second choice: a table that the usual names explain must keep the fields, and so the ids, it has.
        other = _by_keys(header, translated(header), wanted)
        if is_complete(other) or (has_ends(other) and not has_ends(columns)):
            columns = other
    ends = [keys[columns[role]] for role in ("subject", "object") if columns.get(role, len(keys)) < len(keys)]
    if ends in (["source", "targetname"], ["source", "targetlabel"]) and "object" not in wanted:
        columns["object"] = keys.index("target") if "target" in keys else columns["object"]
        if ends[1] == "targetname" and {"sourcename", "target"} <= set(keys) and "subject" not in wanted:
            ids = {"subject_id": columns["subject"], "object_id": columns["object"]}
            return columns | ids | {"subject": keys.index("sourcename"), "object": keys.index("targetname")}
    return columns | _beside(keys, columns, wanted)


def _beside(keys: list[str], columns: Columns, wanted: Mapping[str, str]) -> Columns:
    """The columns of ids beside the names, or of names beside the ids. In an export, the ids are those of entities."""
    if not has_ends(columns) or set(keys) >= _EXPORTED or {"predicateid", "triples"} <= set(keys):
        return {}
    found: Columns = {}
    for role in (role for role in PHRASES if columns.get(role, len(keys)) < len(keys)):
        own = keys[columns[role]]
        stem = re.sub("(?<=.)(name|label|text|entity|id)$", "", own)
        ids = ("id", "uid", "uuid", "qid", "uri", "iri", "nodeid", "entityid")
        names = () if role in wanted else ("name", "title", "text", "label")
        for kind, endings in (("id", ids), ("name", names)):
            places = (keys.index(stem + ending) for ending in endings if stem + ending in keys)
            place = next((place for place in places if place not in columns.values()), None)
            if place is not None and f"{role}_{kind}" in BESIDE and f"{role}_key" not in {*columns, *wanted}:
                found[f"{role}_{kind}"] = place
    paired = [kind for kind in ("_id", "_name") if {"subject" + kind, "object" + kind} <= found.keys()]
    return {role: place for role, place in found.items() if role.endswith(tuple(paired))}


def _by_keys(header: Sequence[str], keys: list[str], wanted: Mapping[str, str]) -> Columns:
    names = [name.strip() for name in header]
    written = [key(name) for name in header]
    columns: Columns = {}
    for field, column in wanted.items():
        if column.isdecimal() and int(column) > 0:
            columns[field] = int(column) - 1
        elif column and column in names:
            columns[field] = names.index(column)
        elif key(column) and key(column) in written:
            columns[field] = written.index(key(column))
    # Beside a "target", "source" is an edge's first node; otherwise it is a document.
    misleading = {"sourceid" if "targetid" in keys else "", "" if "targettype" in keys else "sourcetype"}
    keys = ["" if name in misleading else name for name in keys]
    for role, synonyms in _SYNONYMS.items():
        if role == "subject" and "target" in keys:
            synonyms = [*synonyms[:6], "source", *synonyms[6:]]
        for synonym in synonyms if role not in wanted else ():
            if synonym in keys and (index := keys.index(synonym)) not in columns.values():
                columns[role] = index
                break
    return columns


def has_usual_names(header: Sequence[str]) -> bool:
    return is_complete(_by_keys(header, [key(name) for name in header], {}))


def has_ends(columns: Columns) -> bool:
    return "subject" in columns and "object" in columns


def is_complete(columns: Columns) -> bool:
    return has_ends(columns) and bool({"relation", "description", "keywords"} & columns.keys())


def names_triples(row: Sequence[str], wanted: Mapping[str, str]) -> bool:
    """Whether a row is a header from which, with --columns, triples can be read."""
    named = {field: column for field, column in wanted.items() if column and not column.isdecimal()}
    if not named:
        if is_complete(by_header(row, {})):
            return True
        # Three numbers say that there is no header, whatever the first row looks like.
        if not any(wanted.values()) or wanted.keys() >= set(PHRASES) or not resembles_header([row]):
            return False
    columns = by_header([*row, *paths.below(row, named.values())], wanted)
    return named.keys() <= columns.keys() and is_complete(columns)


def resembles_header(rows: Sequence[Sequence[str]]) -> bool:
    """Whether the first row looks like a header, though perhaps not one that names a triple's parts."""
    first, *others = rows
    keys = [key(cell) for cell in first]
    if sum(name in _KNOWN for name in keys) >= 2 or {"relation", "predicate", "relationship"} & set(keys):
        return True
    if all(re.fullmatch(r"(col|column|field|var|v)\d+", name) for name in keys):
        return True
    return len(others) >= 2 and any(
        cell.strip() and not is_number(cell) and all(index < len(row) and is_number(row[index]) for row in others)
        for index, cell in enumerate(first[3:], 3)
    )


def by_position(rows: Sequence[Sequence[str]], wanted: Mapping[str, str]) -> Columns | None:
    """The columns of a table without a header, if --columns gives them or only one reading is likely."""
    if any(column and not column.isdecimal() for column in wanted.values()):
        return None
    if any(wanted.values()):
        columns = by_header([], wanted)
        unset = [(field, index) for index, field in enumerate(PHRASES) if field not in wanted]
        columns |= {field: index for field, index in unset if index not in columns.values()}
        return columns if is_complete(columns) else None
    widths = [len(row) for row in rows]
    width = max(widths, key=lambda width: (widths.count(width) * (width >= 3), -width))
    prose = sum(len(row) > 1 and row[-1][:1] == " " and row[-1][-1] in ".!?" for row in rows)
    if resembles_header(rows) or 2 * widths.count(width) < len(rows) or 2 * prose > len(rows):
        return None
    if width == 3:
        return {"subject": 0, "relation": 1, "object": 2}
    if width == 4:
        for place in (3, 0):
            scores = [row[place] for row in rows if len(row) == 4]
            if all(re.fullmatch(r"\s*(0|1|1[.,]0+|0?[.,]\d+|\d[.,]?\d*[eE]-\d+)\s*", score) for score in scores):
                others = [index for index in range(4) if index != place]
                return dict(zip(PHRASES, others, strict=True)) | {"confidence": place}
    return None


def describe(columns: Columns, header: Sequence[str]) -> str:
    def name(index: int) -> str:
        return (header[index].strip() if index < len(header) else "") or f"column {index + 1}"

    used = ", ".join(f"{role}={name(columns[role])}" for role in (*_NAMES, *BESIDE) if role in columns)
    ignored = [name(index) for index in range(len(header)) if index not in columns.values()]
    return used + (f"\nignored: {', '.join(ignored[:40])}" if ignored else "")


def unclear(name: str, first: Sequence[str], wanted: Mapping[str, str]) -> InputError:
    """The error for a table whose columns cannot be told."""
    shown = ", ".join(repr(cell[:40]) for cell in first[:12])
    found = by_header(first, wanted)
    if absent := [column for field, column in wanted.items() if column and field not in found]:
        return InputError(f"{name} has no column {absent[0]!r}, which --columns names. It begins with {shown}.")
    missing = ", ".join(field for field in PHRASES if field not in found) or "triple"
    return InputError(
        f"{name}: cannot tell which columns hold the {missing}. It begins with {shown}. Name them with "
        "--columns subject=HEADER,relation=HEADER,object=HEADER or, if there is no header, "
        "--columns subject=1,relation=2,object=3."
    )
