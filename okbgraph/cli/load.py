"""Commands that add and remove triples."""

from typing import Annotated, Any

from typer import Argument, Option

from okbgraph import InputError, KnowledgeBase
from okbgraph.cli.common import Embeddings, Json
from okbgraph.cli.output import say, say_json
from okbgraph.core.report import counted
from okbgraph.core.results import describe


def ingest(
    kb: KnowledgeBase,
    files: Annotated[
        list[str] | None, Argument(metavar="FILE...", help="Files or folders; - is standard input.")
    ] = None,
    format: Annotated[str | None, Option(metavar="F", help="The format, if the content does not tell it.")] = None,
    columns: Annotated[str | None, Option(metavar="MAP", help="Unusual headers, as in subject=Who,object=3.")] = None,
    encoding: Annotated[str | None, Option(metavar="NAME", help="The text encoding, such as cp1250.")] = None,
    delimiter: Annotated[str | None, Option(metavar="CHAR", help="What separates a table's cells.")] = None,
    from_graph: Annotated[bool, Option("--from-graph", help="Read another tool's graph in this database.")] = False,
    label: Annotated[list[str] | None, Option(metavar="L", help="Only its nodes with this label. Repeatable.")] = None,
    name_property: Annotated[str | None, Option(metavar="P", help="The property that names its nodes.")] = None,
    write_back: Annotated[bool, Option("--write-back", help="Tie its nodes to their entities by RESOLVED_TO.")] = False,
    strict: Annotated[bool, Option("--strict", help="Write nothing if any row is no triple.")] = False,
    dry_run: Annotated[bool, Option("--dry-run", help="Only show how the files are understood.")] = False,
    no_resolve: Annotated[bool, Option("--no-resolve", help="Only load; `resolve` does the rest.")] = False,
    embeddings: Embeddings = None,
    json: Json = False,
) -> None:
    """Load triples, then resolve what they touch.

    \b
    Examples:
      okbgraph ingest triples.tsv more/*.jsonl.gz
      okbgraph ingest --dry-run --columns subject=Who,relation=Did,object=What sheet.xlsx
      my-extractor | okbgraph ingest -
      okbgraph ingest --from-graph --write-back --uri bolt://localhost:7687
    """
    files = files or []
    reading: dict[str, Any] = {"format": format, "columns": columns, "encoding": encoding, "delimiter": delimiter}
    reading |= {"from_graph": from_graph, "labels": label or (), "name_property": name_property}
    if dry_run:
        _preview(kb, files, reading, strict, json)
        return
    summary = kb.ingest(
        *files, resolve=not no_resolve, strict=strict, embeddings=embeddings, write_back=write_back, **reading
    )
    if json:
        say_json(summary)


def _preview(kb: KnowledgeBase, files: list[str], reading: dict[str, Any], strict: bool, json: bool) -> None:
    previews = kb.preview(*files, **reading)
    if json:
        say_json(previews)
    for preview in () if json else previews:
        rows = f"{counted(preview.triples, 'triple')}, {counted(len(preview.rejections), 'other row')}"
        say(f"{preview.name}: {preview.format}, {rows}")
        say(*(f"  {line}" for line in preview.understood.splitlines()))
        for triple in preview.first:
            extras = (f"{name}={value!r}" for name, value in list(triple._asdict().items())[3:] if value is not None)
            say(f"  {triple[:3]}  {' '.join(extras)}".rstrip())
        say(*(f"  Skipped {describe(rejected)}" for rejected in preview.rejections))
    if strict and any(preview.rejections for preview in previews):
        raise InputError("--strict would refuse this input, since some rows are no triples.")


def forget(
    kb: KnowledgeBase,
    source: Annotated[str | None, Option(metavar="S", help="The triples of this source.")] = None,
    load: Annotated[int | None, Option(metavar="N", help="The triples that this load added; see `status`.")] = None,
    write_back: Annotated[bool, Option("--write-back", help="Only the edges that `ingest --write-back` made.")] = False,
    json: Json = False,
) -> None:
    """Remove triples, and all that followed from them.

    \b
    Examples:
      okbgraph forget --source news/2024-03-01
      okbgraph forget --load 3
      okbgraph forget --write-back
    """
    count = kb.forget(source=source, load=load, write_back=write_back)
    if json:
        say_json({"edges" if write_back else "triples": count})
