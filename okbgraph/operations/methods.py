"""The methods that `resolve --method` offers. Each is imported only when it runs."""

from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any

from okbgraph.core.errors import InputError
from okbgraph.core.method_names import DEFAULT, EXACT, GALARRAGA, NAMES

if TYPE_CHECKING:
    from okbgraph.nouns.method import NounMethod
    from okbgraph.relations.method import RelationMethod

_STAGES = {
    DEFAULT: ("nouns.default:DefaultNouns", "relations.default:DefaultRelations"),
    EXACT: ("nouns.exact:ExactNouns", "relations.exact:ExactRelations"),
    **dict.fromkeys(GALARRAGA, ("papers.galarraga.method:PAPER_METHODS", "papers.galarraga.relations:RuleRelations")),
    "resolver": ("papers.resolver.method:ResolverNouns", "papers.resolver.relations:ResolverRelations"),
    "concept-resolver": ("papers.concept_resolver.method:ConceptResolverNouns", "relations.default:DefaultRelations"),
}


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
    found = _imported(nouns)
    return Method(name, found[name] if name in GALARRAGA else found, _imported(relations))


def _imported(address: str) -> Any:
    module, _, name = address.partition(":")
    return getattr(import_module(f"okbgraph.{module}"), name)
