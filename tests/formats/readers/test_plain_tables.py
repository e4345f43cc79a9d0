import datetime
import gzip
import io

import openpyxl
import pandas as pd
import pytest

from okbgraph.core.errors import InputError
from okbgraph.core.triple import Triple
from okbgraph.formats.readers.tables import read_records

CLEAN = "subject\trelation\tobject\tconfidence\nZoë\tlives in\tKöln\t0.9\nNA\tnull\t007\t0.25\n1e5\tis\tNone\t\n"
BODY = CLEAN.partition("\n")[2]
EXPECTED = [
    Triple("Zoë", "lives in", "Köln", confidence=0.9),
    Triple("NA", "null", "007", confidence=0.25),
    Triple("1e5", "is", "None"),
]
AS_SAVED = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "no last line ending": CLEAN[:-1],
    "commas": CLEAN.replace("\t", ","),
    "commas and spaces": CLEAN.replace("\t", ", "),
    "semicolons and decimal commas": CLEAN.replace("\t", ";").replace(".", ","),
    "Excel's sep line": "sep=;\n" + CLEAN.replace("\t", ";"),
    "everything quoted": '"' + CLEAN[:-1].replace("\t", '","').replace("\n", '"\n"') + '"\n',
    "trailing delimiters": CLEAN.replace("\n", "\t\n"),
    "title": "Triples, second try\nMade\tin May\n\n" + CLEAN,
    "fenced": f"```tsv\n{CLEAN}```\n",
    "blank rows": CLEAN.replace("\n", "\n\n\t\t\t\n  \n"),
    "no header": BODY,
    "synonyms": " Head \tPREDICATE\tTail\tScore\n" + BODY,
    "arguments": "arg1\trel\targ2\tprob\n" + BODY,
    "edges": "Source\tType\tTarget\tConfidence\n" + BODY,
    "percentages": CLEAN.replace("0.9", "90%").replace("0.25", "25 %"),
    "Markdown": "".join(
        f"| {' | '.join(line.split(chr(9)))} |\n"
        for line in CLEAN.replace("\n", "\n---\t---\t---\t---\n", 1).splitlines()
    ),
}


@pytest.mark.parametrize("way", AS_SAVED)
def test_a_table_as_people_save_it_equals_the_clean_one(read, way):
    result = read(AS_SAVED[way])
    assert (result.triples, result.rejected) == (EXPECTED, [])


def test_every_field_is_kept_and_answers_are_ignored(read):
    header = ",".join([*Triple._fields, "subject_gold", "object_link", "case", "true"])
    result = read(header + "\n a ,b,c,d|e,f,g,h,i,j,0.5,k,l,x,x,x,x\n")
    assert result.triples == [Triple(" a ", "b", "c", "d|e", "f", "g", "h", "i", "j", 0.5, "k", "l")]
    assert "ignored: subject_gold, object_link, case, true" in result.inputs[0].understood


@pytest.mark.parametrize("cell", ['"[""d1"", ""d2""]"', "d1|d2", "['d1' 'd2']"])
def test_a_sources_column_gives_a_triple_for_each(read, cell):
    result = read(f"subject,relation,object,sources\na,b,c,{cell}\n")
    assert [triple.source for triple in result.triples] == ["d1", "d2"]


def test_stray_quotes_in_tab_separated_fields_are_text(read):
    rows = [
        ('"Jaws', "is", "a film"),
        ("a disk", "measures", '12"'),
        ('Jaws"', "is", '"long'),
        ('"Big" Ben', "rings", 'at noon"'),
        ('"a', 'b"', "c"),
        ("last", "is", '"open'),
    ]
    result = read("subject\trelation\tobject\n" + "".join("\t".join(row) + "\n" for row in rows))
    assert (result.phrases, result.rejected) == (rows, [])


def test_an_unclosed_quote_in_csv_swallows_no_rows(read):
    result = read('subject,relation,object\n"Jaws,is,a film\nb,is,"c, d"\ne,is,f\n')
    assert result.phrases == [('"Jaws', "is", "a film"), ("b", "is", "c, d"), ("e", "is", "f")]


def test_rows_that_are_no_triples_are_listed_with_their_lines(read):
    rows = ['"two\nlines",b,c,1', "a,b", "a,b,Paris, France,1", "subject,relation,object,score", " ,b,c"]
    result = read("subject,relation,object,score\n" + "\n".join(rows))
    assert result.phrases == [("two\nlines", "b", "c")]
    reasons = ["no object", "5 cells where 4", "repeats the header", "no subject"]
    assert [line for line, _ in result.rejected] == [4, 5, 6, 7]
    assert all(reason.startswith(start) for (_, reason), start in zip(result.rejected, reasons, strict=True))


def test_a_full_row_above_the_header_does_not_vanish(read):
    assert read("a\tb\tc\n" + CLEAN).rejected == [(1, "above the header")]


@pytest.mark.parametrize(
    "content",
    [
        "Company,Relation,Product\nAcme,makes,anvils\n",
        "1\tAcme\tmakes\tanvils\n2\tAcme\tsells\trockets\n",
        "subject,object\nAcme,anvils\n",
        "It was late, the shop was shut, and we went home.\n",
        '{"who": "Acme", "does": "makes", "what": "anvils"}\n',
    ],
)
def test_unclear_columns_are_refused_with_the_flag(read, content):
    with pytest.raises(InputError, match="--columns"):
        read(content)


@pytest.mark.parametrize(
    ("content", "columns"),
    [
        ("What,Does,Who\nanvils,makes,Acme\n", "subject=who,relation=Does,object=1"),
        ("Company,Relation,Product\nAcme,makes,anvils\n", "subject=1,object=3"),
        ("Company,Relation,Product\nAcme,makes,anvils\n", {"subject": "Company", "object": "Product"}),
        ("7,Acme,makes,anvils,x\n", "subject=2,relation=3,object=4"),
        ("7,Acme,makes,anvils,x\n", "-,subject,relation,object"),
        ("subject,relation,object,score\nAcme,makes,anvils,high\n", "confidence="),
        ("0.5: (Acme; makes; anvils)\n", "confidence="),
        ('{"who": "Acme", "does": "makes", "what": "anvils"}\n', "subject=who,relation=does,object=what"),
    ],
)
def test_columns_settles_it(read, content, columns):
    result = read(content, columns=columns)
    assert (result.triples, result.rejected) == ([Triple("Acme", "makes", "anvils")], [])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"columns": "subject=Nobody"}, "no column 'Nobody'"),
        ({"columns": "colour=1"}, "'colour' is not a field"),
        ({"columns": "source=9"}, "only 4 columns"),
        ({"format": "doc"}, "--format takes"),
        ({"format": "parquet"}, "no parquet file"),
        ({"encoding": "morse"}, "Unknown encoding"),
        ({"delimiter": "::"}, "one character"),
    ],
)
def test_a_wrong_flag_is_explained(read, options, message):
    with pytest.raises(InputError, match=message):
        read(CLEAN, **options)


def test_a_first_row_is_never_dropped_on_a_guess(read):
    assert "no header" in read("Who,Did,What\n").warnings[0]
    result = read("kinship,type,relationship\n", columns="subject=1,relation=2,object=3")
    assert result.phrases == [("kinship", "type", "relationship")]


def test_delimiter(read):
    assert read("a~b, c~d\n", delimiter="~").phrases == [("a", "b, c", "d")]


@pytest.mark.parametrize(
    ("word", "encoding"),
    [("Москва", "cp1251"), ("Łódź i Gdańsk była", "cp1250"), ("Dvořák", "cp1250"), ("東京都", "cp932")],
)
def test_an_unclear_code_page_is_refused_with_a_preview(read, word, encoding):
    content = f"subject,relation,object\n{word},is,here\n".encode(encoding)
    with pytest.raises(InputError, match=f"line 2.*--encoding.*{encoding}: [^,]*{word[-2:]}"):
        read(content)
    assert read(content, encoding=encoding).phrases == [(word, "is", "here")]


def test_a_guessed_code_page_is_announced(read):
    assert "Windows-1252" in read(CLEAN.encode("cp1252")).warnings[0]


def test_a_bad_byte_in_utf8_costs_one_row(read):
    result = read(CLEAN.encode() + b"b\xffd\tis\tbad\t1\n")
    assert result.triples == EXPECTED
    assert result.rejected[0][0] == 5
    assert "--encoding" in result.rejected[0][1]


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def test_every_sheet_with_triples_is_read(read):
    header = ["Subject", "Relation", "Object", "Confidence"]
    result = read(
        workbook(
            Notes=[["About this file"]],
            First=[["My triples"], [], header, ["007", "born on", datetime.datetime(1953, 4, 13), 0.5, "a note"]],
            Second=[header, ["NA", "counts", 12], ["NA", "lacks"]],
        )
    )
    assert result.triples == [Triple("007", "born on", "1953-04-13", confidence=0.5), Triple("NA", "counts", "12")]
    assert result.rejected == [(3, "no object")]
    assert "sheet Notes" in result.warnings[0]


def test_parquet(read):
    frame = pd.DataFrame({"head": ["NA", None], "predicate": "is", "tail": [7, 8], "source": [["d1", "d2"], []]})
    result = read(frame.assign(vector=[[0.5], [0.25]]).to_parquet())
    assert result.triples == [Triple("NA", "is", "7", "d1"), Triple("NA", "is", "7", "d2")]
    assert result.rejected == [(2, "no subject")]


@pytest.mark.parametrize(
    "content",
    [
        b"Alias\tID\nNA\t007\n",
        gzip.compress("Aliases\r\n\r\nALIAS;id\r\nNA;007\r\n;\r\n".encode("utf-16")),
        b'{"Alias": "NA", "id": "007"}\n',
        workbook(Sheet=[["alias", "id"], ["NA", "007"]]),
        pd.DataFrame({"alias": ["NA"], "id": ["007"]}).to_parquet(),
    ],
    ids=["tsv", "csv", "jsonl", "xlsx", "parquet"],
)
def test_records_of_other_tables(tmp_path, content):
    (path := tmp_path / "table").write_bytes(content)
    assert [record for _, record in read_records(path, ["alias", "id"])] == [{"alias": "NA", "id": "007"}]
    with pytest.raises(InputError, match="no column weight"):
        list(read_records(path, ["alias", "weight"]))
