"""The text and XML reports of the CoreNLP pipeline, in which triples stand among other annotations."""

import re
from collections.abc import Iterator

from okbgraph.formats.readers import extractors, markup
from okbgraph.formats.readers.decoding import Text
from okbgraph.formats.readers.model import Reading, Row
from okbgraph.formats.readers.rows import PHRASES, reject, triples

_DOCUMENT = re.compile(r"Document: ID=(.*) \(\d+ sentences, \d+ tokens\)")
_SENTENCE = re.compile(r"Sentence #\d+ \(\d+ tokens.*\):")
_TRIPLES = "Extracted the following Open IE triples:"
_OTHER_SECTION = re.compile(r"Extracted (the following .*|quotes):|Coreference set:|Tokens:|\[Text=.*")


def is_report(sample: list[str]) -> bool:
    return any(_DOCUMENT.match(line) or _SENTENCE.match(line) for line in sample[:30])


def read_report(text: Text) -> Reading:
    return Reading("corenlp", f"{text.encoding}, CoreNLP's text report: its Open IE triples", _report_rows(text))


def _report_rows(text: Text) -> Iterator[Row]:
    outer = {"source": "", "sentence": ""}
    section = ""
    for number, ended in enumerate(text.lines(), 1):
        line = ended.rstrip("\r\n")
        if document := _DOCUMENT.match(line):
            outer["source"], section = document[1], ""
        elif _SENTENCE.match(line):
            outer["sentence"], section = "", "sentence"
        elif line == _TRIPLES:
            section = "triples"
        elif not line.strip() or _OTHER_SECTION.fullmatch(line):
            section = ""
        elif section == "sentence":
            outer["sentence"] = f"{outer['sentence']} {line}".lstrip()
        elif section == "triples":
            layout = extractors.find_layout([line], "corenlp")
            rows = extractors.line_rows(text.name, number, line, layout, outer) if layout else None
            yield from rows or [reject(text.name, number, "not a line of corenlp output", line)]


def read_xml(text: Text) -> Reading:
    return Reading("corenlp", f"{text.encoding}, CoreNLP's XML: its Open IE triples", _xml_rows(text))


def _xml_rows(text: Text) -> Iterator[Row]:
    source = ""
    for line, element in markup.elements(text, {"docId", "sentence"}):
        if element.tag == "docId":
            source = element.text or ""
        sentence = " ".join(word.text or "" for word in element.iterfind("tokens/token/word"))
        for triple in element.iterfind("openie/triple"):
            fields = {name: triple.findtext(f"{name}/text", "") for name in PHRASES}
            fields |= {"source": source, "sentence": sentence, "confidence": triple.get("confidence", "")}
            yield from triples(text.name, line, fields)
