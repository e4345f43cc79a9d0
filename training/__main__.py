"""Build every file that okbgraph ships as learned or derived: python -m training DATA"""

import argparse
import time
from importlib import import_module
from pathlib import Path

# Each step reads what the ones before it wrote.
STEPS = ("lexicon", "relations", "nouns", "galarraga", "link")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of labelled data")
    parser.add_argument("--only", nargs="+", choices=STEPS, default=STEPS, help="run only these steps")
    options = parser.parse_args()
    if not (options.data / "corpora").is_dir():
        parser.error(f"{options.data} has no corpora/ folder")
    for step in (step for step in STEPS if step in options.only):
        start = time.perf_counter()
        print(f"\n## {step}", flush=True)
        import_module(f"training.{step}").build(*([] if step == "lexicon" else [options.data]))
        print(f"\n{step}: {time.perf_counter() - start:.0f} s", flush=True)


if __name__ == "__main__":
    main()
