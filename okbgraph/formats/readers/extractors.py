"""The line formats of ReVerb, CoreNLP, Ollie, Open IE and ClausIE. None of them quotes or has a header."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from okbgraph.formats.readers.decoding import Text
from okbgraph.formats.readers.model import Reading, Row
from okbgraph.formats.readers.rows import reject, triples, tuple_fields

Fields = dict[str, str]
_CELL = r"[^\t]*+"
_DECIMAL = r"-?\d[.,]\d+(?:[eE]-?\d+)?"
_SCORE = rf"(?:{_DECIMAL}|[01]|NaN)"
_PHRASES = rf"(?P<subject>{_CELL})\t(?P<relation>{_CELL})\t(?P<object>{_CELL})"
# Offsets are a Scala collection of intervals. Words that are not in the sentence, as in `[is] owner [of]`, have null.
_INTERVALS = r"(?:List|Vector|Stream|Set|\w{0,9}(?:Buffer|Array|Seq))\((?:[\[\](){}\d, ?-]|null)*+"
_SPANS = re.compile(rf",\s?(?:{_INTERVALS}|(?:null|Nil)\))(?:; |\s*$)")
_KIND = re.compile(r"^(?:\w*Argument|Relation|Context)\(")
_LOG = re.compile(r"\[[\w-]+\] (INFO|WARN|ERROR) |Processing (file: |from stdin)")
_MOST_PARTS = 100
_NO_DOCUMENT = ("stdin", "no_doc_id")
_STARTS_EXTRACTION = re.compile(rf"{_DECIMAL}:? (?:Context)?\(|\d+\t\"")


def _named(found: re.Match[str], sentence: str) -> Fields:
    fields = found.groupdict("")
    return fields | ({"source": ""} if fields.get("source") in _NO_DOCUMENT else {})


def _optional(text: str) -> str:
    """The content of a Scala Option, as Ollie prints it."""
    return "" if text == "None" else text[5:-1] if text.startswith("Some(") and text.endswith(")") else text


def _ollie_tabbed(found: re.Match[str], sentence: str) -> Fields:
    conditions = [_optional(found["attribution"]), _optional(found["enabler"])]
    return found.groupdict("") | {"context": "; ".join(filter(None, conditions))}


def _bare(parts: str) -> list[str]:
    """The texts in `SimpleArgument(text,List([0, 4))); TemporalArgument(...)`."""
    return [_KIND.sub("", part) for part in _SPANS.split(parts) if part]


def _openie_columns(found: re.Match[str], sentence: str) -> Fields:
    parts = [_bare(found[name]) for name in ("context", "subject", "relation", "object")]
    context, subject, relation, objects = parts
    return found.groupdict("") | tuple_fields(["".join(subject), "".join(relation), *objects], context)


def _tagged(found: re.Match[str], sentence: str) -> Fields:
    return {name: text.strip() for name, text in found.groupdict("").items()}


def _clausie(found: re.Match[str], sentence: str) -> Fields:
    # The score is the parser's log probability for the whole sentence, and so no confidence.
    return tuple_fields([part[1:-1] for part in found["parts"].split("\t")[1:]]) | {"sentence": sentence}


def _split_tuple(text: str, sentence: str) -> list[str]:
    """Split at semicolons, but not at those that belong to the sentence."""
    segments = text.split("; ") if not text.endswith(";") else [*text[:-1].split("; "), ""]
    parts, spare = segments[:1], len(segments) - 3
    for segment in segments[1:]:
        before = parts[-1]
        junction = f"{before.rpartition(' ')[2]}; {segment.partition(' ')[0]}"
        if 0 < spare < _MOST_PARTS and before.strip() and (before.endswith(" ") or junction in sentence):
            parts[-1], spare = f"{before}; {segment}", spare - 1
        else:
            parts.append(segment)
    return parts


def _bracketed(found: re.Match[str], sentence: str) -> Fields:
    body, notes = found["body"], ""
    if end := re.search(r"\)\[(?=(?:enabler|attrib)=)", body):
        body, notes = body[: end.start()], body[end.end() :]
    parts = _split_tuple(body, sentence)
    parts[2:] = [re.sub("^[LT]:", "", part) for part in parts[2:]]
    context = found["context"] or ""
    conditions = [*_bare(context), *re.split(r"(?:^|;\s?|\]\[)(?:enabler|attrib)=", notes)]
    return tuple_fields(parts, conditions) | {"confidence": found["confidence"], "sentence": sentence}


class Layout(NamedTuple):
    """One kind of line. With `sentences`, other lines are the sentences that the lines below them come from."""

    tools: tuple[str, ...]
    described: str
    pattern: str
    parse: Callable[[re.Match[str], str], Fields] = _named
    sentences: bool = False


_LAYOUTS = (
    Layout(
        ("reverb", "corenlp"),
        "ReVerb's columns: source, subject, relation, object, confidence, sentence",
        rf"(?P<source>{_CELL})\t-?\d+\t{_PHRASES}(?:\t-?\d+){{6}}\t(?P<confidence>{_SCORE})"
        rf"(?:\t(?P<sentence>{_CELL}).*)?",
    ),
    Layout(
        ("reverb",),
        "ReVerb's ClueWeb columns: subject, relation, object, confidence; one triple for each URL",
        rf"\d+\t{_PHRASES}(?:\t{_CELL}){{3}}\t\d+\t(?P<confidence>{_SCORE})(?:\t(?P<sources>{_CELL}))?\t*",
    ),
    Layout(
        ("openie",),
        "Open IE's columns: confidence, context, subject, relation, objects, sentence",
        rf"(?:{_CELL}\t)??(?P<confidence>{_SCORE})\t(?P<context>{_CELL})\t(?=\w*Argument\(){_PHRASES}"
        r"(?:\t(?P<sentence>.*))?",
        _openie_columns,
    ),
    Layout(
        ("openie",),
        "Open IE 6's tagged columns: sentence, subject, relation, object, confidence",
        rf"(?P<sentence>{_CELL})\t<arg1>(?>(?P<subject>.*?)</arg1>) ?<rel>(?>(?P<relation>.*?)</rel>) ?"
        rf"<arg2>(?>(?P<object>.*?)</arg2>) ?(?:\t(?P<confidence>{_CELL}))?",
        _tagged,
    ),
    Layout(
        ("ollie",),
        "Ollie's columns: confidence, subject, relation, object, enabler and attribution as context, sentence",
        rf"(?P<confidence>{_SCORE})\t{_PHRASES}\t(?P<enabler>None|Some\({_CELL})\t(?P<attribution>{_CELL})"
        rf"(?:\t(?P<sentence>{_CELL}).*)?",
        _ollie_tabbed,
    ),
    Layout(
        ("ollie",),
        "Ollie's columns: confidence, (subject; relation; object) with any context, sentence",
        rf"(?P<confidence>{_SCORE})\t(?P<context>)\((?P<body>[^\t]*)[)\]]\t(?:None|Some\({_CELL})\t{_CELL}"
        rf"\t(?P<sentence>{_CELL}).*",
        lambda found, _: _bracketed(found, found["sentence"]),
    ),
    Layout(
        ("corenlp",),
        "CoreNLP's qa_srl columns: subject, relation, object, confidence, sentence",
        rf"-?\d+\.-?\d+\.-?\d+\t{_PHRASES}\t(?P<confidence>{_SCORE})\t(?P<sentence>.*)",
    ),
    Layout(
        ("clausie",),
        "ClausIE's lines: subject, relation, objects, under their sentence; the parser's score is ignored",
        r'\d++(?P<parts>(?:\t"[^\t]*"(?=\t|$)){2,}+)(?:\t-?[\d.,]+(?:E-?\d+)?|\tNaN)?\t*',
        _clausie,
        sentences=True,
    ),
    Layout(
        ("corenlp",),
        "CoreNLP's columns: confidence, subject, relation, object",
        rf"(?P<confidence>(?=[01]|[\d.,]++[eE]-){_DECIMAL})\t{_PHRASES}\t*",
    ),
    Layout(
        ("ollie", "corenlp", "openie"),
        "`confidence: (subject; relation; object)` lines of Ollie, CoreNLP or Open IE 6, with any sentence above",
        rf"(?P<confidence>{_SCORE}): (?P<context>)\((?=[^;]*;)(?P<body>.*)[)\]]\s*",
        _bracketed,
        sentences=True,
    ),
    Layout(
        ("openie",),
        "`confidence (subject; relation; objects)` lines of Open IE 4 or 5, under their sentence",
        rf"(?P<confidence>{_DECIMAL}) (?>(?:(?P<context>[^(].*?):)?\()(?=[^;]*;)(?P<body>.*)\)\s*",
        _bracketed,
        sentences=True,
    ),
)
_PATTERNS = {layout: re.compile(layout.pattern) for layout in _LAYOUTS}


def find_layout(sample: Sequence[str], tool: str | None) -> Layout | None:
    """The layout that most of the lines follow, leaving aside those that may be sentences or log messages."""
    lines = [line.rstrip("\r\n") for line in sample if line.strip()]
    layouts = [layout for layout in _LAYOUTS if tool is None or tool in layout.tools]
    counts = {layout: sum(bool(_PATTERNS[layout].fullmatch(line)) for line in lines) for layout in layouts}
    best = max(counts, key=counts.__getitem__, default=None)
    tabbed = sum(line.count("\t") >= 2 for line in lines)
    return best if best and counts[best] and (tool or 2 * counts[best] >= tabbed) else None


def line_rows(file: str, number: int, line: str, layout: Layout, outer: Fields) -> list[Row] | None:
    """The rows of one line, or None if it does not follow the layout. `outer` fills what the line leaves out."""
    found = _PATTERNS[layout].fullmatch(line)
    if not found:
        return None
    fields = outer | {name: text for name, text in layout.parse(found, outer.get("sentence", "")).items() if text}
    return list(triples(file, number, fields, fields.get("sources", "").split("|")))


def read_lines(text: Text, layout: Layout) -> Reading:
    return Reading(layout.tools[0], f"{text.encoding}, {layout.described}", _rows(text, layout))


def _rows(text: Text, layout: Layout) -> Iterator[Row]:
    sentence, in_block = "", False
    # Where blank lines end each sentence's block, other text inside a block is a damaged line, not a sentence.
    blocks = any(not line.strip() for line in text.sample()[1:-1]) and "clausie" not in layout.tools
    for number, ended in enumerate(text.lines(), 1):
        line = ended.rstrip("\r\n")
        if not line.strip():
            sentence, in_block = "" if in_block else sentence, False
        elif (rows := line_rows(text.name, number, line, layout, {"sentence": sentence})) is not None:
            in_block = True
            yield from rows
        elif line.startswith(("confidence\targ1\t", "confidence\textraction\t")) or _LOG.match(line):
            continue
        elif not layout.sentences or _STARTS_EXTRACTION.match(line) or (blocks and in_block):
            yield reject(text.name, number, f"not a line of {layout.tools[0]} output", line)
        elif line.strip() == "No extractions found.":
            sentence = ""
        elif "clausie" in layout.tools and line.startswith("#"):
            verbose = re.match(r"# Line \d+(?: \(id .*?\))?: (.*)", line)
            sentence = verbose[1] if verbose else sentence
        else:
            sentence = line
