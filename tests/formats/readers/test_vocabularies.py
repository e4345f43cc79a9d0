import gzip
from collections import defaultdict

import openpyxl
import pytest
import rdflib

from okbgraph.core.errors import InputError
from okbgraph.formats.readers.vocabularies import read_aliases, skos

EXPECTED = [["Quince", "Cydonia", "golden apple"], ["Medlar", "Mespilus"]]


def entries(path):
    """Each entry's names, the preferred one first."""
    found = defaultdict(list)
    for alias in sorted(read_aliases(path), key=lambda alias: alias.standing):
        found[alias.entry].append(alias.name)
    return sorted(([first, *sorted(set(rest) - {first})] for first, *rest in found.values()), reverse=True)


def saved(tmp_path, content, name="terms.txt"):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return tmp_path / name


@pytest.mark.parametrize(
    "content",
    [
        "id,alias\n1,Quince\n2,Medlar\n1,Cydonia\n\n1,golden apple\n2,Mespilus\n",
        "\ufeffConcept ID;Synonym\r\nq;Quince\r\nq;Cydonia\r\nq;golden  apple\r\nm;Medlar\r\nm;Mespilus\r\n".encode(
            "utf-16-le"
        ),
        "id\talias\tpreferred\n1\tCydonia\t\n1\tQuince\tyes\n1\tgolden apple\tno\n2\tMedlar\t\n2\tMespilus\t\n",
        "id,name,aliases,notes\n1,Quince,Cydonia | golden apple,sour\n2,Medlar,Mespilus,\n",
        'Our fruit\n\nName,Aliases\nQuince,"Cydonia, golden apple"\nMedlar,Mespilus\n',
        "name,synonyms\nQuince,Cydonia,golden apple\nMedlar,Mespilus\n",
        'name,aliases\nQuince,"[\'Cydonia\', \'golden apple\']"\nMedlar,"[""Mespilus""]"\n',
        "alias,canonical\nCydonia,Quince\ngolden apple,Quince\nMespilus,Medlar\n",
        "prefLabel,altLabel 1,altLabel 2\nQuince,Cydonia,golden apple\nMedlar,Mespilus,\n",
        "id,alias\nQuince,Cydonia\nQuince,golden apple\nMedlar,Mespilus\n",
        "F1\tQuince\nF1\tCydonia\nF1\tgolden apple\nF2\tMedlar\nF2\tMespilus\n",
        "# fruit\nQuince, Cydonia, golden apple\nMedlar, Mespilus\n",
        '{"Quince": ["Cydonia", "golden apple"],\n "Medlar": ["Mespilus"]}',
        '{"name": "Quince", "aliases": ["Cydonia", "golden apple"]}\n{"name": "Medlar", "aliases": ["Mespilus"]}\n',
        gzip.compress(b"name\taliases\nQuince\tCydonia;golden apple\nMedlar\tMespilus\n", mtime=0),
        """format-version: 1.2

[Term]
id: FR:1 ! a comment
synonym: "Cydonia" EXACT []
name: Quince
synonym: "golden\\Wapple" EXACT common [FR:x]
synonym: "pome" BROAD []
is_a: FR:0 ! fruit

[Term]
id: FR:2
name: Medlar {source="x"} ! so called
exact_synonym: "Mespilus" []

[Term]
id: FR:3
name: Openarse
is_obsolete: true

[Typedef]
id: part_of
name: part of
""",
    ],
    ids=lambda content: ascii(content[:24]),
)
def test_vocabularies_as_people_save_them(tmp_path, content):
    assert entries(saved(tmp_path, content)) == EXPECTED


SKOS = """@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
PREFIX xl: <http://www.w3.org/2008/05/skos-xl#>
@prefix : <http://fruit.example/> .
:q a skos:Concept ; skos:prefLabel "Cydonia"@la, "Quince"@en ; skos:broader :m ;
   skos:definition '''Sour.
      Hard "when raw".
      ''' ;
   skos:hiddenLabel "golden apple" .
:m xl:altLabel :label ; skos:prefLabel "Medlar" .
:label xl:literalForm "Mespilus" .
"""


@pytest.mark.parametrize("syntax", ["turtle", "xml", "nt", "json-ld"])
def test_skos_in_every_syntax(tmp_path, syntax):
    assert entries(saved(tmp_path, rdflib.Graph().parse(data=SKOS).serialize(format=syntax))) == EXPECTED


def test_turtle_is_read_some_statements_at_a_time(tmp_path, monkeypatch):
    monkeypatch.setattr(skos, "_LINES_AT_ONCE", 1)
    assert entries(saved(tmp_path, SKOS)) == EXPECTED
    with pytest.raises(InputError, match="line 11"):
        entries(saved(tmp_path, SKOS + ':x nowhere:label "y" .\n'))


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet()
    for row in [["ID", "Term", "Also known as"], [1, "Quince", "Cydonia\ngolden apple"], [2, "Medlar", "Mespilus"]]:
        sheet.append(row)
    book.save(tmp_path / "terms.xlsx")
    assert entries(tmp_path / "terms.xlsx") == EXPECTED


def test_commas_that_belong_to_a_name(tmp_path):
    listed = 'name,aliases\nZelt,"Zelt, Inc., 1,3-zeltene"\n'
    assert entries(saved(tmp_path, listed)) == [["Zelt", "1,3-zeltene", "Zelt, Inc."]]
    assert entries(saved(tmp_path, 'id,alias\n1,"Oye, Ama"\n1,Ama Oye\n')) == [["Oye, Ama", "Ama Oye"]]
    assert entries(saved(tmp_path, 'name,aliases\nAma,"Oye, Ama"\nBo,B|Bob\n'))[1] == ["Ama", "Oye, Ama"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("id,alias\n1,Quince\n,Cydonia\n", "line 3: no id"),
        ("id,alias\n1,Quince\n2\n", "line 3: no alias"),
        ("id,alias\n1,Quince\n1,apple, golden\n", "line 3: more cells"),
        ("subject,relation,object\nQuince,is a,fruit\n", "line 1: not a vocabulary.*subject, relation, object"),
        ("Quince\tis a\tfruit\nMedlar\tis a\tfruit\n", "line 1: not a vocabulary"),
        ("id,colour\n1,Yellow\n", "line 1: not a vocabulary"),
        ("id,alias\n", "holds no aliases"),
        ('<a:q> <a:is> "x" .\n<a:m> <a:is> "y" .\n<a:m> <a:is "z" .\n', "line 3"),
        ('<?xml version="1.0"?>\n<rdf:RDF xmlns:rdf="a:b">\n<x>', "line 3"),
        ("", "holds no aliases"),
        ('{"id": 1, "alias": "Quince"}\n{"id": 2, "ali\n{"id": 3, "alias": "Medlar"}\n', "line 2"),
        ('[Term]\nid: FR:1\nsynonym: "Cydonia EXACT []\n', "line 3: a synonym"),
        ("[Term]\nid: FR:1\n\n[Term]\nname: Medlar\n", "line 4: a term without an id"),
        ("[Term]\nid: FR:1\nQuince\n", "line 3: not an OBO line"),
    ],
)
def test_a_bad_file_is_refused_with_its_line(tmp_path, content, message):
    with pytest.raises(InputError, match=f"terms.txt.*{message}"):
        list(read_aliases(saved(tmp_path, content)))
