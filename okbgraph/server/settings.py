"""The server's memory and idle time: as given, else from the environment, as remembered, or sized to the machine."""

import math
import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil

from okbgraph.core.errors import InputError
from okbgraph.server.folder import StoreFolder, read_record, write_record

_IDLE_MINUTES = 30.0
_LEAST_MEGABYTES = {"heap": 256, "page_cache": 16}
_CONTAINER_LIMITS = [Path("/sys/fs/cgroup/memory.max"), Path("/sys/fs/cgroup/memory/memory.limit_in_bytes")]


@dataclass(frozen=True)
class Settings:
    heap: str
    page_cache: str
    idle_minutes: float
    """Zero means never."""


def choose_settings(folder: StoreFolder, given: dict[str, Any]) -> Settings:
    remembered = read_record(folder.settings)
    memory = machine_megabytes()

    def chosen(name: str) -> tuple[Any, str]:
        variable = f"OKBGRAPH_{name.upper()}"
        if name in given:
            return given[name], f"--{name.replace('_', '-')}"
        if os.environ.get(variable):
            return os.environ[variable], variable
        return remembered.get(name, "auto"), f"{name} in {folder.settings}"

    def size(name: str, automatic: int) -> int:
        value, origin = chosen(name)
        return automatic if value == "auto" else _megabytes(value, origin, _LEAST_MEGABYTES[name])

    heap = size("heap", min(max(memory // 8, 512), 8192) // 256 * 256)
    page_cache = size("page_cache", max(memory // 4 // 128 * 128, 128))
    return Settings(_spelled(heap), _spelled(page_cache), _minutes(*chosen("idle_minutes")))


def check_fit(settings: Settings) -> None:
    memory = machine_megabytes()
    if _megabytes(settings.heap, "heap", 0) + _megabytes(settings.page_cache, "page cache", 0) > memory:
        raise InputError(
            f"A heap of {settings.heap} and a page cache of {settings.page_cache} exceed this machine's {memory} MB. "
            "Give `okbgraph db start` a smaller --heap or --page-cache, or `auto` for either."
        )


def remember(folder: StoreFolder, given: dict[str, Any]) -> None:
    if given:
        write_record(folder.settings, read_record(folder.settings) | given)


def machine_megabytes() -> int:
    limits = [path.read_text().strip() for path in _CONTAINER_LIMITS if path.exists()]
    return min([psutil.virtual_memory().total, *(int(limit) for limit in limits if limit.isdigit())]) >> 20


def _megabytes(value: Any, origin: str, least: int) -> int:
    found = re.fullmatch(r"(\d{1,9}(?:\.\d+)?) ?([mg])(?:i?b)?", str(value).strip().lower())
    if not found:
        raise InputError(f"{origin} is {value!r}, which is not a size like 512m or 4g, or `auto`.")
    megabytes = int(float(found[1]) * (1024 if found[2] == "g" else 1))
    if megabytes < least:
        raise InputError(f"{origin} is {value!r}, but Neo4j needs at least {least}m.")
    return megabytes


def _spelled(megabytes: int) -> str:
    return f"{megabytes}m" if megabytes % 1024 else f"{megabytes // 1024}g"


def _minutes(value: Any, origin: str) -> float:
    try:
        minutes = _IDLE_MINUTES if value == "auto" else float(value)
    except (TypeError, ValueError):
        minutes = math.nan
    if not 0 <= minutes < math.inf:
        raise InputError(f"{origin} is {value!r}, which is not a number of minutes (0 for never).")
    return minutes
