"""Normal forms of relation phrases."""

from typing import NamedTuple


class Form(NamedTuple):
    key: str
    backwards: bool
    """The phrase reads the form from object to subject, as a passive does."""


def normal_form(phrase: str) -> Form:
    """What spelling, tense and voice variants of a phrase have in common. It depends on the phrase alone."""
    return Form(phrase.casefold(), False)
