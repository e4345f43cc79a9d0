"""How long the review page takes from an answer to the next question, on an existing store.

    python -m benchmarks.review_speed STORE [ANSWERS]

Each answer agrees with the resolver, and is undone at the end.
"""

import re
import statistics
import sys
import time
from urllib.parse import urljoin

import requests

import okbgraph
from okbgraph.web.server import serving

_SECONDS_TO_READ = 1.0


def main(store: str, answers: str = "40") -> None:
    seconds: list[float] = []
    with okbgraph.open(store) as kb, serving(kb._session) as address, requests.Session() as browser:

        def at(path: str) -> str:
            return urljoin(address, f"{path}?{address.partition('?')[2]}")

        page = browser.get(at("queue")).text
        while len(seconds) < int(answers) and (key := re.search(r'name="key" value="(\w+)"', page)):
            time.sleep(_SECONDS_TO_READ)
            start = time.perf_counter()
            answer = "same" if "Merged now" in page else "different"
            page = browser.post(at("answer"), {"key": key[1], "answer": answer}).text
            seconds.append(time.perf_counter() - start)
        for _ in seconds:
            browser.post(at("undo"))
    print(
        f"{len(seconds)} answers: median {statistics.median(seconds):.3f} s, slowest {max(seconds):.3f} s, "
        f"{sum(taken > 0.2 for taken in seconds)} over 0.2 s"
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
