"""The methods that `resolve --method` offers. Each is imported only when it runs."""

from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any

from okbgraph.errors import InputError

if TYPE_CHECKING:
    from okbgraph.nouns.method import NounMethod
    from okbgraph.relations.method import RelationMethod

DEFAULT = "default"
EXACT = "exact"

_PAPER = (
    "attribute-overlap",
    "string-similarity",
    "string-identity",
    "idf-token-overlap",
    "word-overlap",
    "entity-overlap",
    "type-overlap",
    "simple-ml",
    "full-ml",
)
_STAGES = {
    DEFAULT: ("default.method:DefaultNouns", "default:DefaultRelations"),
    EXACT: ("exact:ExactNouns", "exact:ExactRelations"),
    **dict.fromkeys(_PAPER, ("paper.method:PAPER_METHODS", "paper:RuleRelations")),
    "resolver": ("resolver.method:ResolverNouns", "resolver:ResolverRelations"),
    "concept-resolver": ("concept.method:ConceptResolverNouns", "default:DefaultRelations"),
}
NAMES = tuple(_STAGES)


@dataclass(frozen=True)
class Method:
    name: str
    nouns: "type[NounMethod]"
    relations: "type[RelationMethod]"


def check_method(name: str) -> None:
    if name not in _STAGES:
        raise InputError(f"There is no method {name!r}. --method takes: {', '.join(NAMES)}.")


def method_named(name: str) -> Method:
    check_method(name)
    nouns, relations = _STAGES[name]
    found = _imported("nouns", nouns)
    return Method(name, found[name] if name in _PAPER else found, _imported("relations", relations))


def _imported(package: str, address: str) -> Any:
    module, _, name = address.partition(":")
    return getattr(import_module(f"okbgraph.{package}.{module}"), name)
