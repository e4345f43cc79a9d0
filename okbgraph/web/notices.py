"""What an action has to say, kept for the page that follows it."""

from itertools import count
from typing import NamedTuple

from flask import request


class Notice(NamedTuple):
    text: str
    is_refusal: bool = False
    can_undo: bool = False


class Notices:
    def __init__(self) -> None:
        self._waiting: dict[str, Notice] = {}
        self._numbers = count()

    def keep(self, notice: Notice) -> str:
        """Returns the value for the next address's `notice`."""
        self._waiting[number := str(next(self._numbers))] = notice
        return number

    def asked_for(self) -> Notice | None:
        return self._waiting.get(request.args.get("notice", ""))
