"""The commands, put together."""

from collections.abc import Callable
from typing import Annotated

import typer

from okbgraph.cli import correct, db, enrich, load, look, resolve, sharing
from okbgraph.cli.common import accept_shared_options, on_store

_HELP = """Load extracted triples into Neo4j, find which names mean the same, and query canonical facts.

\b
Examples:
  okbgraph ingest triples.tsv
  okbgraph show "Marie Curie"
  okbgraph export facts -o facts.csv
  okbgraph db browse

Exit codes: 0 done; 1 the store or its server failed; 2 a bad argument, file, name or query; 130 interrupted.
"""


def _typer(help: str) -> typer.Typer:
    # Plain help, because importing Rich would take longer than all the rest of `--help`.
    return typer.Typer(
        help=help,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        add_completion=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
        no_args_is_help=True,
    )


def _add(group: typer.Typer, *commands: Callable[..., None], works: bool = False, queries: bool = True) -> None:
    for command in commands:
        group.command(command.__name__.rstrip("_"))(on_store(command, works, queries))


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"okbgraph {version('okbgraph')}")
        raise typer.Exit


app = _typer(_HELP)
accept_shared_options(
    app, Annotated[bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")]
)

_add(app, load.ingest, resolve.resolve, works=True)
_add(app, look.export, look.query, look.show, look.explain, look.status)
_add(app, correct.merge, correct.split, correct.review, enrich.evaluate)
_add(app, load.forget, enrich.train, enrich.refine, enrich.link, works=True)
_add(app, sharing.labels, sharing.erase)

_decisions = _typer("List, withdraw or import merges and splits. `export decisions` writes them to a file.")
_add(_decisions, correct.list_, correct.withdraw, correct.import_)
app.add_typer(_decisions, name="decisions")

_db = _typer("Control the local Neo4j server.")
_add(_db, db.start, db.stop, db.status, db.browse, db.env, queries=False)
app.add_typer(_db, name="db")
