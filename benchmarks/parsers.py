"""Compares the readers' own parsers with ijson, rdflib and the csv module: processor time, and rows kept.

    python -m benchmarks.parsers [--rows N]

Each file is read twice: as generated, and with one flaw of a kind that extractors and language models leave.
"""

import argparse
import contextlib
import csv
import io
import json
import time
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import ijson
import rdflib

from okbgraph.formats.readers import json_values
from okbgraph.formats.readers.decoding import Text
from okbgraph.formats.readers.delimited import Splitter
from okbgraph.formats.readers.graphs import ntriples
from okbgraph.formats.readers.streams import Source

Parser = Callable[[str], Iterable[Any]]


def own_json(content: str) -> Iterator[Any]:
    source = Source("json", io.BytesIO(content.encode()))
    with source.open() as data:
        yield from json_values.Document(Text(source, data, None))


def rdflib_ntriples(content: str) -> Iterator[Any]:
    from rdflib.plugins.parsers.ntriples import W3CNTriplesParser

    class Sink(list[Any]):
        def triple(self, *terms: Any) -> None:
            self.append(terms)

    sink: Any = Sink()
    with contextlib.suppress(rdflib.exceptions.ParserError):
        W3CNTriplesParser(sink).parse(io.StringIO(content))
    yield from sink


def measure(parser: Parser, content: str) -> tuple[int, float]:
    """The rows read before the end or an error, and the seconds taken."""
    count, start = 0, time.process_time()
    try:
        for _ in parser(content):
            count += 1
    except (ijson.JSONError, csv.Error):
        pass
    return count, time.process_time() - start


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("--rows", type=int, default=100_000)
    rows = [(f"unit {n}", "feeds", f"unit {n + 1}") for n in range(arguments.parse_args().rows)]
    records = json.dumps([{"subject": s, "relation": r, "object": o, "confidence": 0.5} for s, r, o in rows])
    statements = "".join(f'<urn:x:{s.replace(" ", "_")}> <urn:x:{r}> "{o}" .\n' for s, r, o in rows)
    table = "".join("\t".join(row) + "\n" for row in rows)
    trials: dict[str, tuple[str, str, Parser, Parser]] = {
        "JSON, a NaN; ijson": (
            records,
            records.replace("0.5", "NaN", 1),
            own_json,
            lambda content: ijson.items(io.BytesIO(content.encode()), "item"),
        ),
        "N-Triples, a space in an IRI; rdflib": (
            statements,
            statements.replace("_", " ", 1),
            lambda content: ntriples.statements("nt", io.StringIO(content)),
            rdflib_ntriples,
        ),
        "TSV, a stray quote; csv": (
            table,
            '"' + table,
            lambda content: Splitter(io.StringIO(content), "\t", 3),
            lambda content: csv.reader(io.StringIO(content), delimiter="\t"),
        ),
    }
    print("format, flaw; library\town seconds\tlibrary's seconds\town rows despite the flaw\tlibrary's rows")
    for name, (clean, flawed, *parsers) in trials.items():
        seconds = [f"{min(measure(parser, clean)[1] for _ in range(3)):.2f}" for parser in parsers]
        print(name, *seconds, *(measure(parser, flawed)[0] for parser in parsers), sep="\t")


if __name__ == "__main__":
    main()
