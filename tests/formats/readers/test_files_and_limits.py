import bz2
import gzip
import io
import lzma
import os
import sys
import tarfile
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pyarrow as pa
import pytest

from okbgraph.core.errors import InputError
from okbgraph.formats.readers import ReadOptions, limits, open_inputs

TABLE = b"subject\trelation\tobject\nBo\tfounded\tAcme\n"
ROW = ("Bo", "founded", "Acme")


def zipped(members):
    with zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return saved.getvalue()


def tarred(members):
    with tarfile.open(fileobj=(saved := io.BytesIO()), mode="w:gz") as archive:
        for name, content in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return saved.getvalue()


PACKERS = {
    "gzip": gzip.compress,
    "gzip in two members": lambda data: gzip.compress(data[:9]) + gzip.compress(data[9:]),
    "bzip2": bz2.compress,
    "xz": lzma.compress,
    "zstd": lambda data: pa.compress(data, "zstd", asbytes=True),
    "zip": lambda data: zipped({"a/b.tsv": data, "__MACOSX/a/._b.tsv": b"\0\5", "README.md": b"a, b, c"}),
    "tar": lambda data: tarred({"../b.tsv.gz": gzip.compress(data)}),
}


@pytest.mark.parametrize("packer", PACKERS)
def test_compressed_files_and_pipes(read, load, monkeypatch, packer):
    packed = PACKERS[packer](TABLE)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(packed)))
    for result in (read(packed), load("-")):
        assert (result.phrases, result.rejected) == ([ROW], [])


@pytest.mark.parametrize("packer", PACKERS)
def test_a_broken_download_is_an_error(read, packer):
    packed = PACKERS[packer](TABLE + b"".join(b"a\tb\t%d\n" % number for number in range(3000)))
    with pytest.raises(InputError, match="Cannot read"):
        read(packed[: len(packed) // 2])


def test_a_folder_lists_the_files_that_it_cannot_read(load, tmp_path):
    (tmp_path / "sub").mkdir()
    (tmp_path / "sub" / "b.txt").write_text("0.5: (Cy; left; Acme)\n")
    (tmp_path / "sub" / "loop").symlink_to(tmp_path)
    (tmp_path / "a.tsv").write_bytes(TABLE)
    (tmp_path / "paper.pdf").write_bytes(b"%PDF-1.7")
    (tmp_path / ".hidden").write_bytes(TABLE)
    result = load(tmp_path)
    assert result.phrases == [ROW, ("Cy", "left", "Acme")]
    assert result.rejected == [(0, "the file cannot be read")]
    assert "PDF" in result.inputs[-1].understood


def test_a_folder_without_triples_is_an_error(load, tmp_path):
    with pytest.raises(InputError, match="holds no file of triples"):
        load(tmp_path)


def test_a_missing_file_is_an_error_at_once(tmp_path):
    with pytest.raises(InputError, match="No such file"):
        open_inputs(tmp_path / "missing.tsv", ReadOptions())


@pytest.mark.parametrize("content", ["", "\n \n", "subject,relation,object\n", "[]"])
def test_a_file_without_rows_says_so(read, content):
    result = read(content)
    assert result.triples == []
    assert "holds no triples" in result.warnings[0]


def test_the_position_ends_at_the_size(read):
    (item,) = read(packed := gzip.compress(TABLE)).inputs
    assert item.position() == item.size == len(packed)


@pytest.mark.parametrize(
    ("opening", "line"),
    [
        ("subject\trelation\tobject\n", "Bo\tfounded\tAcme\n"),
        ("A title\nhead,rel,tail\r\n", 'Bo,founded,"Acme"\r\n'),
        ("", "Bo\tfounded\tAcme\n"),
        ("", "Bo,founded,Acme\n"),
        ("", '{"subject": "Bo", "relation": "founded", "object": "Acme"}\n'),
        ("", "1.0\tBo\tfounded\tAcme\n"),
        ("Bo, a smith, founded Acme\n", "0.9 (Bo; founded; Acme)\n"),
        ("", "<urn:Bo> <urn:founded> <urn:Acme> .\n"),
    ],
)
def test_a_pipe_yields_each_row_as_its_line_arrives(monkeypatch, opening, line):
    def piped_rows():
        for item in open_inputs("-", ReadOptions()):
            yield from item.rows()

    reading, writing = os.pipe()
    with os.fdopen(reading) as stdin, ThreadPoolExecutor(1) as thread, os.fdopen(writing, "wb", 0) as pipe:
        monkeypatch.setattr(sys, "stdin", stdin)
        rows = piped_rows()
        for text in (opening + line, line, line):
            pipe.write(text.encode())
            assert thread.submit(next, rows).result(timeout=20)[:3] == ROW


def test_a_long_phrase_is_rejected_and_a_long_sentence_kept(read):
    long = "x" * (limits.PHRASE + 1)
    result = read(f'subject,relation,object,sentence\n{long},b,c,d\na,b,c,"{long * 3}"\n')
    assert [triple.sentence for triple in result.triples] == [long * 3]
    assert "longer than the limit" in result.rejected[0][1]


@pytest.mark.parametrize("opening", [b"", TABLE, b'["', b'<graphml><node id="'])
def test_an_endless_line_is_refused_without_reading_it_all(load, monkeypatch, opening):
    class Endless(io.RawIOBase):
        start = opening

        def read(self, size):
            data, self.start = self.start or b"x" * size, b""
            return data

    monkeypatch.setattr(limits, "LINE", 1_000_000)
    monkeypatch.setattr(limits, "JSON_VALUE", 1_000_000)
    with pytest.raises(InputError, match="longer than the limit"):
        load(Endless())


@pytest.mark.parametrize(
    "content", ["[" * 100_000, "[\n" + "[" * 200 + "]" * 201, '{"a":' * 100_000, "<graphml>" + "<a>" * 200], ids=len
)
def test_deep_nesting_is_refused(read, content):
    with pytest.raises(InputError, match="nested deeper"):
        read(content)


@pytest.mark.parametrize("packer", ["gzip", "zip", "tar"])
def test_a_bomb_is_refused_before_any_row(tmp_path, monkeypatch, packer):
    monkeypatch.setattr(limits, "EXPANSION_FLOOR", 1_000_000)
    (path := tmp_path / "bomb").write_bytes(PACKERS[packer](TABLE + b"a\tb\tc\n" * 500_000))
    with pytest.raises(InputError, match="expands past the limit"):
        list(open_inputs(path, ReadOptions()))


def test_the_files_of_an_archive_share_one_allowance(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "EXPANSION_FLOOR", 1_000_000)
    member = gzip.compress(TABLE + b"a\tb\tc\n" * 100_000)
    (path := tmp_path / "many").write_bytes(tarred({f"{number}.gz": member for number in range(20)}))
    assert [item.format for item in open_inputs(path, ReadOptions())] == ["tsv"] + ["unknown"] * 19


@pytest.mark.parametrize("doctype", ['[<!ENTITY e SYSTEM "{}">]', '[<!ENTITY e "ha">]', 'SYSTEM "{}"'])
def test_xml_entities_are_never_resolved(read, tmp_path, doctype):
    (other := tmp_path / "other").write_text('<!ENTITY e "outside">')
    with pytest.raises(InputError, match="XML entit"):
        read(
            f"<!DOCTYPE graphml {doctype.format(other.as_uri())}>"
            '<graphml><edge source="a" target="b"><data key="label">&e;</data></edge></graphml>'
        )
