"""The options that every command takes, before or after its name."""

import inspect
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

import okbgraph
from okbgraph.store.own_process import tune_own_process

Json = Annotated[bool, typer.Option("--json", help="Print JSON, for scripts.")]
Embeddings = Annotated[
    bool | None, typer.Option(help="Use sentence embeddings, as a new store does.", show_default=False)
]
Name = Annotated[str, typer.Argument(help="A name or an id.")]
Relation = Annotated[bool, typer.Option("--relation", help="A and B are relation phrases.")]
Source = Annotated[str | None, typer.Option(metavar="S", help="Only the use of a name in this source.")]


def _option(name: str, kind: Any, metavar: str, help: str) -> inspect.Parameter:
    annotation = Annotated[kind | None, typer.Option(f"--{name}", metavar=metavar, help=help)]
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)


STORE_OPTIONS = (
    _option("store", Path, "FOLDER", "The store's folder. Default: OKBGRAPH_STORE, or .okbgraph."),
    _option("uri", str, "URI", "Your own Neo4j. Also NEO4J_URI, with NEO4J_USERNAME, NEO4J_PASSWORD, NEO4J_DATABASE."),
)
WORK_OPTIONS = (
    _option("workers", int, "N", "Worker processes. Default: one per core."),
    _option("scheduler", str, "ADDRESS", "Score on this Dask cluster."),
)


def _signature(own: list[inspect.Parameter], shared: tuple[inspect.Parameter, ...]) -> inspect.Signature:
    context = inspect.Parameter("context", inspect.Parameter.POSITIONAL_OR_KEYWORD, annotation=typer.Context)
    return inspect.Signature([context, *own, *shared])


def _give_signature(function: Callable[..., None], signature: inspect.Signature) -> None:
    function.__signature__ = signature  # type: ignore[attr-defined]
    function.__annotations__ = {name: parameter.annotation for name, parameter in signature.parameters.items()}


def accept_shared_options(app: typer.Typer, version: Any) -> None:
    """Lets the shared options stand before the command's name."""

    def remember(context: typer.Context, version: bool, **shared: Any) -> None:
        context.obj = shared

    own = inspect.Parameter("version", inspect.Parameter.KEYWORD_ONLY, default=False, annotation=version)
    _give_signature(remember, _signature([own], STORE_OPTIONS + WORK_OPTIONS))
    app.callback()(remember)


def on_store(command: Callable[..., None], works: bool = False, queries: bool = True) -> Callable[..., None]:
    """Turns a function of an open store into a command that takes the shared options."""
    shared = STORE_OPTIONS + (WORK_OPTIONS if works else ())

    @wraps(command)
    def run(context: typer.Context, **arguments: Any) -> None:
        given = {option.name: value for option in shared if (value := arguments.pop(option.name)) is not None}
        if queries:
            tune_own_process()
        with okbgraph.open(**(context.obj or {}) | given, progress=True) as kb:
            command(kb, **arguments)

    _give_signature(run, _signature(list(inspect.signature(command).parameters.values())[1:], shared))
    return run
