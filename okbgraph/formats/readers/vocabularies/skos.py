"""SKOS and SKOS-XL, and the labels and exact synonyms of OWL ontologies, in any RDF syntax."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from okbgraph.core.errors import InputError
from okbgraph.formats.readers import json_values, markup
from okbgraph.formats.readers.decoding import Text
from okbgraph.formats.readers.graphs import ntriples, rdf
from okbgraph.formats.readers.graphs.resources import Statement
from okbgraph.formats.readers.model import Rejected
from okbgraph.formats.readers.vocabularies.alias import Alias, Standing

_SKOS, _XL = "<http://www.w3.org/2004/02/skos/core#{}>", "<http://www.w3.org/2008/05/skos-xl#{}>"
_PREFERRED = {_SKOS.format("prefLabel"), _XL.format("prefLabel")}
_RDFS_LABEL = "<http://www.w3.org/2000/01/rdf-schema#label>"
_LABELS = {
    *(namespace.format(label) for namespace in (_SKOS, _XL) for label in ("prefLabel", "altLabel", "hiddenLabel")),
    "<http://www.geneontology.org/formats/oboInOwl#hasExactSynonym>",
    _RDFS_LABEL,
}
_JSON_LD = re.compile(r'"@(?:context|graph|id)"\s*:')
_DIRECTIVE = re.compile(r"(?im)(?:@|^[ \t]*)(?:prefix[ \t]+[\w.-]*:|base)[ \t]*<[^<>\s]*>(?:[ \t]*\.)?")
_END_OF_STATEMENT = re.compile(r"""(?!\s*#)(?!.*\s#).*["'>\]\w]\s*\.\s*""")
_LINES_AT_ONCE = 20_000


def rdf_statements(text: Text) -> Iterable[Statement] | None:
    """None if the text is no RDF."""
    if markup.is_xml(text):
        return rdf.xml_statements(text)
    if ntriples.is_ntriples(text.sample()) and not rdf.has_directives(text.sample()):
        return map(_accepted, ntriples.statements(text.name, text.lines()))
    if json_values.is_json(text) and _JSON_LD.search(text.head):
        return rdf.json_ld_statements(text, json_values.Document(text), text.source.warn)
    return _turtle(text) if rdf.is_turtle(text.sample()) else None


def labels(statements: Iterable[Statement]) -> Iterator[Alias]:
    # SKOS-XL makes each label a resource, whose text may come before or after its use.
    forms: dict[str, Statement] = {}
    waiting: dict[str, list[Statement]] = defaultdict(list)
    for statement in statements:
        if statement.relation == _XL.format("literalForm"):
            forms[statement.subject] = statement
            yield from (_alias(use, statement) for use in waiting.pop(statement.subject, ()))
        elif statement.relation in _LABELS:
            if not statement.object or statement.object in forms:
                yield _alias(statement, forms.get(statement.object, statement))
            else:
                waiting[statement.object].append(statement)


def _alias(use: Statement, literal: Statement) -> Alias:
    english = literal.language.lower().partition("-")[0] in ("", "en")
    if use.relation in _PREFERRED:
        standing = Standing.PREFERRED if english else Standing.LESS_PREFERRED
    else:
        standing = Standing.LESS_PREFERRED if english and use.relation == _RDFS_LABEL else Standing.OTHER
    return Alias(use.line, use.subject, literal.text, standing)


def _accepted(statement: Statement | Rejected) -> Statement:
    if isinstance(statement, Rejected):
        raise InputError(f"{statement.file}, line {statement.line}: {statement.reason}.")
    return statement


def _turtle(text: Text) -> Iterator[Statement]:
    """Parsed some statements at a time, since rdflib holds all that it is given."""
    directives, lines_before = "", 0
    for lines in _whole_statements(text.lines()):
        # The blank lines keep the line numbers in a message right.
        for found in rdf.turtle_statements(text.name, [directives, "\n" * lines_before, *lines]):
            subject, object_ = (f"{t} {lines_before}" if t[:2] == "_:" else t for t in (found.subject, found.object))
            yield found._replace(subject=subject, object=object_)
        directives += "".join(f"{directive} " for directive in _DIRECTIVE.findall("".join(lines)))
        lines_before += len(lines)


def _whole_statements(lines: Iterable[str]) -> Iterator[list[str]]:
    held, long_quotes = list[str](), 0
    for line in lines:
        held.append(line)
        long_quotes += line.count('"""') + line.count("'''")
        if len(held) >= _LINES_AT_ONCE and not long_quotes % 2 and _END_OF_STATEMENT.fullmatch(line):
            yield held
            held = []
    yield held
