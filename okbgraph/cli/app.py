"""The commands, put together."""

from typing import Annotated

import typer

from okbgraph.cli import correct, db, enrich, load, look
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


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"okbgraph {version('okbgraph')}")
        raise typer.Exit


app = _typer(_HELP)
accept_shared_options(
    app, Annotated[bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")]
)

for command in (load.ingest, load.resolve):
    app.command()(on_store(command, works=True))
for command in (look.export, look.query, look.show, look.explain, look.status, correct.merge, correct.split):
    app.command()(on_store(command))
for command in (correct.review, enrich.evaluate):
    app.command()(on_store(command))
for command in (load.forget, enrich.train, enrich.refine, enrich.link):
    app.command()(on_store(command, works=True))

_decisions = _typer("List, withdraw or import merges and splits. `export decisions` writes them to a file.")
for name, command in (("list", correct.list_), ("withdraw", correct.withdraw), ("import", correct.import_)):
    _decisions.command(name)(on_store(command))
app.add_typer(_decisions, name="decisions")

_db = _typer("Control the local Neo4j server.")
for command in (db.start, db.stop, db.status, db.browse, db.env):
    _db.command()(on_store(command))
app.add_typer(_db, name="db")
