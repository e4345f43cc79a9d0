"""Files of a known size and checksum, fetched from a package repository. `requests` heeds the proxy variables."""

import hashlib
import re
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from threading import Event
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from requests import Response, Session

Advance = Callable[[float], None]

THREADS = 8
_ATTEMPTS = 3
_PAUSE_SECONDS = 0.5


class DownloadError(Exception):
    """The message names the file, the repository without its login, and the cause."""

    def __init__(self, repository: str, address: str, cause: str) -> None:
        without_login = re.sub(r"[^/]*@|(?<=/)t/[^/]+/", "", repository)
        super().__init__(f"Could not download {Path(address).name} from {without_login}: {cause}.")


@dataclass(frozen=True)
class PinnedFile:
    address: str
    """Its path in the repository."""
    name: str
    size: int
    sha256: str

    def is_intact(self, path: Path) -> bool:
        if not path.is_file() or path.stat().st_size != self.size:
            return False
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest() == self.sha256


def download_all(repository: str, files: list[PinnedFile], folder: Path, advance: Advance) -> None:
    """`advance` is told of the bytes as they arrive."""
    from requests import Session

    stopped = Event()

    def advance_unless_stopped(size: float) -> None:
        if stopped.is_set():
            raise InterruptedError
        advance(size)

    with Session() as session, ThreadPoolExecutor(THREADS) as pool:
        downloads = [
            pool.submit(_download, session, repository, file, folder, advance_unless_stopped)
            for file in sorted(files, key=lambda file: -file.size)
        ]
        try:
            for download in as_completed(downloads):
                download.result()
        finally:
            stopped.set()
            pool.shutdown(cancel_futures=True)


@contextmanager
def _requested(session: "Session", repository: str, address: str) -> Iterator["Response"]:
    from requests import HTTPError, RequestException
    from requests.exceptions import ProxyError, SSLError

    try:
        with session.get(f"{repository}/{address}", stream=True, timeout=(10, 60)) as response:
            response.raise_for_status()
            yield response
    except HTTPError:
        cause = f"it answers with HTTP status {response.status_code}"
    except SSLError:
        cause = "its certificate is not trusted (REQUESTS_CA_BUNDLE can name your own authorities)"
    except ProxyError:
        cause = "the proxy (HTTPS_PROXY) does not answer, or refuses"
    except RequestException as error:
        cause = f"the connection failed ({type(error).__name__})"
    else:
        return
    raise DownloadError(repository, address, cause)


def _download(session: "Session", repository: str, file: PinnedFile, folder: Path, advance: Advance) -> None:
    partial = folder / f"{file.name}.part"
    for attempt in range(1, _ATTEMPTS + 1):
        received = 0
        try:
            with _requested(session, repository, file.address) as response, partial.open("wb") as output:
                for block in response.iter_content(1 << 16):
                    received += output.write(block)
                    advance(len(block))
                    if received > file.size:
                        break
            if not file.is_intact(partial):
                raise DownloadError(repository, file.address, "what arrives does not have the pinned checksum")
            partial.replace(folder / file.name)
            return
        except DownloadError:
            if attempt == _ATTEMPTS:
                raise
            advance(-received)
            time.sleep(attempt * _PAUSE_SECONDS)
        finally:
            partial.unlink(missing_ok=True)
