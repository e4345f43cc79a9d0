"""A program written against the release keeps working. released.toml lists what it may use."""

import ast
import dataclasses
import inspect
import tomllib
from operator import attrgetter
from pathlib import Path
from types import SimpleNamespace

import typer.main

import okbgraph
from okbgraph.cli.app import app
from okbgraph.core import method_names, results
from okbgraph.evaluation import result
from okbgraph.formats import readers
from okbgraph.formats.readers.detect import format_named
from okbgraph.formats.writers import output_format
from okbgraph.ontology import summaries
from okbgraph.operations.export import table_named
from okbgraph.server import server

ROOT = Path(__file__).parents[2]
RELEASED = tomllib.loads(Path(__file__).with_name("released.toml").read_text())


def starts_with(present, released):
    return list(present)[: len(released.split())] == released.split()


def test_names_and_choices():
    assert set(RELEASED["names"].split()) <= set(okbgraph.__all__) <= set(vars(okbgraph))
    assert issubclass(okbgraph.InputError, okbgraph.OkbError)
    assert issubclass(okbgraph.StoreError, okbgraph.OkbError)
    assert set(RELEASED["methods"].split()) <= set(method_names.NAMES)
    assert readers.ReadOptions(**dict.fromkeys(RELEASED["reading"].split())) == readers.ReadOptions()
    assert all(map(format_named, RELEASED["input_formats"].split()))
    assert all(output_format(None, name) for name in RELEASED["output_formats"].split())
    extras = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["optional-dependencies"]
    assert set(RELEASED["extras"].split()) <= set(extras)


def test_arguments_keep_their_names_places_and_defaults():
    public = SimpleNamespace(**vars(okbgraph), LocalServer=server.LocalServer)
    for name, text in RELEASED["signatures"].items():
        released = ast.parse(f"def f{text}: ...").body[0].args
        signature = inspect.signature(attrgetter(name)(public))
        present = {key: parameter for key, parameter in signature.parameters.items() if key != "self"}
        places, keywords = [a.arg for a in released.args], [a.arg for a in released.kwonlyargs]
        assert list(present)[: len(places)] == places, name
        assert {a.arg for a in (released.vararg, released.kwarg) if a} <= present.keys(), name
        defaults = zip(
            [*places[len(places) - len(released.defaults) :], *keywords],
            released.defaults + released.kw_defaults,
            strict=True,
        )
        assert all(present[key].default == ast.literal_eval(value) for key, value in defaults), name
        # No argument that has been added is required.
        signature.bind(*["self"] * ("." in name), *places[: len(places) - len(released.defaults)])


def test_results_keep_their_fields():
    classes = {
        name: value for module in (results, result, summaries, readers, server) for name, value in vars(module).items()
    }
    for name, released in RELEASED["results"].items():
        kind = classes[name]
        if issubclass(kind, tuple):
            assert list(kind._fields) == released.split(), name
        else:
            assert set(released.split()) <= {field.name for field in dataclasses.fields(kind)} | set(dir(kind)), name
    assert results.QueryResult(["a"], []).columns == ["a"]


def test_commands_keep_their_arguments_and_flags():
    root = typer.main.get_command(app)
    for words, released in RELEASED["commands"].items():
        command = root
        for word in words.split()[1:]:
            command = command.commands[word]
        arguments = [p.name.upper() for p in command.params if p.param_type_name == "argument"]
        flags = {flag for p in command.params for flag in p.opts + p.secondary_opts}
        assert starts_with(arguments, " ".join(word for word in released.split() if word[0] != "-")), words
        assert {word for word in released.split() if word[0] == "-"} <= flags, words


def test_exports_keep_their_columns_in_place():
    for table, released in RELEASED["exports"].items():
        assert starts_with(table_named(table, 2).columns, released), table
