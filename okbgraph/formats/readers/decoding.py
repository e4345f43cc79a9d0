"""Bytes to text: byte-order marks, UTF-16, code pages, and lines of bounded length."""

import codecs
import io
import re
from collections.abc import Iterator
from itertools import chain, islice

from okbgraph.core.errors import InputError
from okbgraph.formats.readers import limits
from okbgraph.formats.readers.streams import BLOCK, Bytes, Source

_SAMPLE_LINES = 300
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_DECLARED = re.compile(rb"""<\?xml[^>]*encoding=["']([\w.-]+)""")
_UNDECODED = re.compile("[\udc80-\udcff]")
_DECODED = re.compile("[^\x00-\x7f\udc80-\udcff]")
# What text in another code page looks like when it is read as Windows-1252.
_NOT_WESTERN = re.compile(
    r"[\udc80-\udcff]|[^\x00-\x7f\xa0]{4}|(?<![A-Za-zÀ-ÿ])[À-ÿ]{3}(?![A-Za-zÀ-ÿ])|[a-zà-ÿ][ŸŽŠŒ]|[ƒˆ˜¤¦¨¬¯¸]"
    r"|[A-Za-zÀ-ÿ][¡-©«¬°-³µ¶¹-¿†‡‰‚„‹›][A-Za-zÀ-ÿ]|[£¥³¹¼¾][a-zà-ÿ]{2}|[a-z]{3}[³¹¿]|[øùìò][áíé]|[èø]í"
)
_LETTERS_PER_ODDITY = 30
_OTHER_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "gbk", "cp949", "cp850", "mac-roman")

# Undecodable input becomes a lone surrogate, so that its row is rejected and the others are read.
codecs.register_error("okbgraph-mark", lambda error: ("\udcff", getattr(error, "end", 0)))


def _marked_encoding(head: bytes) -> str | None:
    """The encoding that the bytes themselves give away."""
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    even, odd = head[0:2000:2].count(0), head[1:2000:2].count(0)
    if b"\0" in head[:64] and max(even, odd) > min(len(head), 2000) / 20 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = _DECLARED.match(head)
    return declared[1].decode() if declared and not declared[1].lower().startswith(b"utf") else None


class Text:
    """Decoded text, read once. `head` is its beginning; from a pipe, only as much as has arrived."""

    def __init__(self, source: Source, data: Bytes, encoding: str | None) -> None:
        self.source, self.name, self._data = source, source.name, data
        start = data.peek(4)
        marked = _marked_encoding(start)
        self.stated = marked if start.startswith(tuple(_MARKS)) else encoding or marked
        if marked and (self.stated or "").lower().replace("-", "") == "utf16":
            self.stated = marked
        self.encoding = self.stated or "utf-8"
        try:
            "".encode(self.encoding)
        except LookupError:
            raise InputError(f"Unknown encoding {self.encoding!r}. Give --encoding, such as cp1252.") from None
        self._seen_utf8 = self._begun = False
        self.length = 0  # characters decoded so far
        self._rest = self._decode()
        self.head, self.ended = "", False
        while self.extend() and not (source.live and self.head.strip()):
            pass

    @property
    def may_grow(self) -> bool:
        """Whether more of the beginning may come, and is needed to judge by."""
        if self.ended or len(self.head) >= limits.LINE + BLOCK:
            return False
        # A first row may be very long. JSON on one line is known by its first character.
        return len(self.head) < BLOCK or ("\n" not in self.head and "\r" not in self.head and self.head[0] not in "[{<")

    def extend(self) -> bool:
        """Wait for more of the beginning, unless there is no more or enough."""
        if not self.may_grow:
            return False
        chunk = next(self._rest, None)
        self.ended = chunk is None
        self.head = (self.head + (chunk or "")).lstrip("\ufeff")
        return True

    def sample(self) -> list[str]:
        """The first complete lines."""
        lines = islice(io.StringIO(self.head, newline=""), _SAMPLE_LINES)
        return [line for line in lines if self.ended or line.endswith(("\n", "\r"))]

    def chunks(self) -> Iterator[str]:
        self._begun = True
        return chain([self.head], self._rest)

    def lines(self) -> Iterator[str]:
        """Every line, with its ending."""
        return chain.from_iterable(self._line_blocks())

    def _line_blocks(self) -> Iterator[list[str]]:
        unfinished: list[str] = []
        length = count = 0
        for chunk in self.chunks():
            unfinished.append(chunk)
            length += len(chunk)
            if "\n" in chunk or "\r" in chunk:
                lines = io.StringIO("".join(unfinished), newline="").readlines()
                unfinished = [] if lines[-1].endswith("\n") else [lines.pop()]
                length = sum(map(len, unfinished))
                count += len(lines)
                yield lines
            if length > limits.LINE:
                raise InputError(f"{self.name}, line {count + 1}: longer than the limit of {limits.LINE:,} characters.")
        yield io.StringIO("".join(unfinished), newline="").readlines()

    def _decode(self) -> Iterator[str]:
        errors = "okbgraph-mark" if self.stated else "surrogateescape"
        decoder = codecs.getincrementaldecoder(self.encoding)(errors)
        line = 1
        while True:
            data = self._data.read()
            try:
                chunk = decoder.decode(data, final=not data)
            except UnicodeError as error:
                raise InputError(f"{self.name} is not {self.encoding} ({error}). Check --encoding.") from error
            self.length += len(chunk)
            yield chunk if self.stated or chunk.isascii() else self._mended(chunk, line)
            line += chunk.count("\n")
            if not data:
                return

    def _mended(self, chunk: str, line: int) -> str:
        """Read a chunk that is not UTF-8 as Windows-1252, if the file never was UTF-8 and the result looks right.

        Otherwise the file is refused or, once rows have been handed out, the undecodable ones are rejected.
        """
        bad = len(_UNDECODED.findall(chunk))
        if self._seen_utf8 or not bad or (self.encoding == "utf-8" and len(_DECODED.findall(chunk)) >= bad):
            self._seen_utf8 = True
            return chunk
        data = chunk.encode("utf-8", "surrogateescape")
        western = data.decode("cp1252", "surrogateescape")
        odd = list(_NOT_WESTERN.finditer(western)) if self.encoding == "utf-8" else []
        if len(odd) * _LETTERS_PER_ODDITY >= bad:
            if self._begun:
                return chunk
            raise self._unclear(data, odd[0].start(), line)
        self.encoding = "cp1252"
        self.source.warn("not UTF-8, so read as Windows-1252. If letters look wrong, give --encoding.")
        return western

    def _unclear(self, data: bytes, place: int, line: int) -> InputError:
        if b"\0" in data:
            return InputError(f"{self.name} is neither text nor a known binary format. If it is text, give --encoding.")
        word = re.split(rb"[\t\r\n,; ]", data[max(0, place - 15) : place])[-1]
        word += re.split(rb"[\t\r\n,;]", data[place : place + 20])[0]
        readings = ", ".join(f"{page}: {word.decode(page, 'replace')}" for page in _OTHER_PAGES)
        line += data.count(b"\n", 0, place)
        return InputError(
            f"{self.name}, line {line}: not UTF-8, and the code page is unclear. "
            f"Give --encoding with the one that reads right ({readings})."
        )
