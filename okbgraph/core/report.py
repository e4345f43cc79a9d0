"""Progress and notes for the user, on standard error."""

import re
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress

UNSAFE_CHARACTERS = "\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069"
"""For a character class: those beyond U+001F that drive a terminal, end a line or turn text around."""
_CONTROL = re.compile(f"[\x00-\x1f{UNSAFE_CHARACTERS}]")


def printable(text: str) -> str:
    """One line of text with its control characters spelled out, so that they cannot drive a terminal."""
    return _CONTROL.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def counted(number: int, noun: str) -> str:
    """Such as `1 entity` or `2,000 entities`."""
    plural = noun.removesuffix("y") + "ies" if noun.endswith("y") else noun + "s"
    return f"{number:,} {noun if number == 1 else plural}"


class Report:
    """Shows notes and progress bars unless quiet, and keeps the seconds that each step took."""

    def __init__(self, quiet: bool = False) -> None:
        self.quiet = quiet
        self.seconds: dict[str, float] = defaultdict(float)
        self._bars: Progress | None = None

    def note(self, message: str) -> None:
        if not self.quiet:
            self.warn(message)

    def warn(self, message: str) -> None:
        """Say what the user must know, even when quiet."""
        print("\n".join(map(printable, message.split("\n"))), file=sys.stderr, flush=True)

    @contextmanager
    def step(self, name: str, total: float | None = None) -> Iterator[Callable[[float], None]]:
        """Time a step and show its bar on a terminal. Yields a function that advances the bar by an amount."""
        start = time.perf_counter()
        try:
            if self.quiet or not sys.stderr.isatty():
                yield lambda amount: None
            else:
                with self._bar(name, total) as advance:
                    yield advance
        finally:
            self.seconds[name] += time.perf_counter() - start

    @contextmanager
    def _bar(self, name: str, total: float | None) -> Iterator[Callable[[float], None]]:
        from rich import progress
        from rich.console import Console

        if self._bars is None:
            self._bars = progress.Progress(
                progress.TextColumn("{task.description}", markup=False),
                progress.BarColumn(),
                progress.TaskProgressColumn(),
                progress.TimeElapsedColumn(),
                console=Console(stderr=True),
                transient=True,
                redirect_stdout=False,
            )
            self._bars.start()
        bars = self._bars
        task = bars.add_task(printable(name), total=total)
        try:
            yield lambda amount: bars.advance(task, amount)
        finally:
            bars.remove_task(task)
            if not bars.tasks:
                bars.stop()
                self._bars = None
