import json

import pytest

from okbgraph.core.errors import InputError
from okbgraph.core.triple import Triple

SENTENCE = "Ada said that Bo founded Acme in 1990 ."
PLAIN = Triple("Bo", "founded", "Acme")
SCORED = PLAIN._replace(confidence=0.75)
STATED = SCORED._replace(sentence=SENTENCE)
IN_CONTEXT = STATED._replace(context="Ada said; in 1990")
REVERB = f"{{}}\t1\tBo\tfounded\tAcme\t3\t4\t4\t5\t5\t6\t0.75\t{SENTENCE}\tNNP VBD\t{{}}bo\tfound\tacme\n"
OLLIE = f"0.75\tBo\tfounded\tAcme\tSome(in 1990)\tSome(Ada said)\t{SENTENCE}\t{{arg1}}\tnsubj(a, b)\n"
OPENIE = (
    "0.75\tContext(Ada said,List([0, 8)))\tSimpleArgument(Bo,List([14, 16)))\tRelation(founded,List([17, 24), {3}))\t"
    f"SimpleArgument(Acme,List([25, 29))); TemporalArgument(in 1990,List([30, 37)))\t{SENTENCE}\n"
)
CORENLP_TEXT = f"""Document: ID=a.txt (1 sentences, 9 tokens)

Sentence #1 (9 tokens):
{SENTENCE}

Tokens:
[Text=Ada CharacterOffsetBegin=0 CharacterOffsetEnd=3]

Extracted the following NER entity mentions:
Ada\tPERSON\tPERSON:0.9

Extracted the following Open IE triples:
0.75\tBo\tfounded\tAcme

Extracted the following KBP triples:
1.0\tAcme\torg:founded_by\tBo
"""
CORENLP_XML = f"""<?xml version="1.0" encoding="UTF-8"?>
<?xml-stylesheet href="CoreNLP-to-HTML.xsl" type="text/xsl"?>
<root><document><docId>a.txt</docId><sentences><sentence id="1">
<tokens>{"".join(f"<token><word>{word}</word></token>" for word in SENTENCE.split())}</tokens>
<openie><triple confidence="0,750"><subject><text>Bo</text><lemma>bo</lemma></subject>
<relation><text>founded</text></relation><object><text>Acme</text></object></triple></openie>
</sentence></sentences><coreference><mention><sentence>1</sentence></mention></coreference></document></root>"""
SPANNED = {"subject": "Bo", "subjectSpan": [3, 4], "relation": "founded", "object": "Acme"}
CORENLP_JSON = {
    "docId": "a.txt",
    "sentences": [
        {"index": 0, "openie": [SPANNED], "tokens": [{"word": word} for word in SENTENCE.split()]},
        {"index": 1, "openie": [], "tokens": [{"word": "Hm"}]},
    ],
    "corefs": {},
}
OPENIE_JSON = {
    "confidence": 0.75,
    "sentence": SENTENCE,
    "extraction": {
        "arg1": {"text": "Bo", "offsets": [[14, 15]]},
        "rel": {"text": "founded"},
        "arg2s": [{"text": "Acme"}, {"text": "in 1990"}],
        "context": {"text": "Ada said"},
        "negated": False,
    },
}
CESI = {
    "triple": PLAIN[:3],
    "triple_norm": ["bo", "found", "acme"],
    "true_link": {"subject": "/m/1", "object": "/m/2"},
    "entity_linking": {"subject": "Bo_Ek", "object": None},
    "src_sentences": [SENTENCE, "Bo founded Acme", SENTENCE],
    "_id": 7,
}
NELL = (
    "Entity\tRelation\tValue\tIteration of Candidacy\tCandidate Probability\tSource\tEntity literalStrings\t"
    "Value literalStrings\tBest Entity literalString\tBest Value literalString\tCategories for Entity\t"
    "Categories for Value\tCandidate Source\n",
    "concept:ceo:bo_ek\tcandidate:concept:ceoof\tconcept:company:acme_inc_\t[5, 9]\t[0.5, 0.75]\tMBL-Iter%3A9\t"
    '"Bo Ek" \t"acme" "Acme Inc." \tBo Ek\tthe firm\t\t\t%5BSEAL-Iter%3A5-x%2C+CPL-Iter%3A9-y%5D\n',
)
BELIEF = Triple("Bo Ek", "ceoof", "acme inc", None, None, None, "CPL+SEAL", "ceo", "company", 0.75)

DUMPS = {
    "reverb": (REVERB.format("a.txt", "B-NP\t"), [STATED._replace(source="a.txt")]),
    "reverb from standard input": (REVERB.format("stdin", "B-NP\t"), [STATED]),
    "reverb as CoreNLP writes it": (REVERB.format("no_doc_id", ""), [STATED]),
    "reverb ClueWeb": (
        "12\tBo\tfounded\tAcme\tbo\tfound\tacme\t2\t0.75\thttp://a.example/|http://b.example/\n",
        [SCORED._replace(source="http://a.example/"), SCORED._replace(source="http://b.example/")],
    ),
    "corenlp": ("[main] INFO edu.stanford.nlp - Adding annotator\n0.75\tBo\tfounded\tAcme\n", [SCORED]),
    "corenlp qa_srl": (f"4.5.6\tBo\tfounded\tAcme\t0.75\t{SENTENCE}\n", [STATED]),
    "corenlp text": (CORENLP_TEXT, [STATED._replace(source="a.txt")]),
    "corenlp XML": (CORENLP_XML, [STATED._replace(source="a.txt")]),
    "corenlp JSON": (json.dumps(CORENLP_JSON, indent=1), [PLAIN._replace(source="a.txt", sentence=SENTENCE)]),
    "corenlp JSON on one line": (json.dumps(CORENLP_JSON), [PLAIN._replace(source="a.txt", sentence=SENTENCE)]),
    "corenlp array": (json.dumps([SPANNED]), [PLAIN]),
    "ollie as CoreNLP writes it": ("0,750: (Bo; founded; Acme)\n", [SCORED]),
    "ollie": (
        f"Hm .\nNo extractions found.\n\n{SENTENCE}\n0.75: (Bo; founded; Acme)[enabler=Ada said;attrib=in 1990]\n",
        [IN_CONTEXT],
    ),
    "ollie tabbed": ("confidence\targ1\trel\targ2\tenabler\tattribution\ttext\tpattern\tdeps\n" + OLLIE, [IN_CONTEXT]),
    "ollie tabbed without header": (OLLIE, [IN_CONTEXT]),
    "ollie tabbedsingle": (
        "confidence\textraction\tenabler\tattribution\ttext\n"
        f"0.75\t(Bo; founded; Acme)[attrib=Ada said]\tNone\tSome(Ada said)\t{SENTENCE}\n",
        [STATED._replace(context="Ada said")],
    ),
    "openie columns": (OPENIE, [IN_CONTEXT]),
    "openie text": (f"{SENTENCE}\n0.75 Context(Ada said,List([0, 8))):(Bo; founded; Acme; T:in 1990)\n", [IN_CONTEXT]),
    "openie JSON": (json.dumps([OPENIE_JSON]), [IN_CONTEXT]),
    "openie tagged": (f"{SENTENCE}\t<arg1> Bo </arg1> <rel> founded </rel> <arg2> Acme </arg2>\t0.75\n", [STATED]),
    "clausie": (f'{SENTENCE}\n1\t"Bo"\t"founded"\t"Acme"\t-98.5\n', [PLAIN._replace(sentence=SENTENCE)]),
    "clausie verbose and n-ary": (
        f'# Line 1: {SENTENCE}\n# Detected 1 clause(s).\n1\t"Bo"\t"founded"\t"Acme"\t"in 1990"\n',
        [PLAIN._replace(sentence=SENTENCE, context="in 1990")],
    ),
    "cesi": (json.dumps(CESI) + "\n", [PLAIN._replace(sentence=SENTENCE), PLAIN._replace(sentence="Bo founded Acme")]),
    "nell": ("".join(NELL), [BELIEF]),
    "nell without header": (NELL[1], [BELIEF]),
    "nell from pandas": (
        ",Entity,Probability,Relation,Value\n0,concept:ceo:bo_ek,0.75,generalizations,concept:person\n",
        [Triple("bo ek", "generalizations", "person", subject_type="ceo", confidence=0.75)],
    ),
    "kg-gen": (
        json.dumps(
            {
                "entities": ["Bo", "Acme"],
                "edges": ["founded"],
                "relations": [PLAIN[:3]],
                "relations_chunk_ids": {"Bo-founded-Acme": [["a.txt", 0], ["a.txt", 3], ["b.txt", 1]]},
            }
        ),
        [PLAIN._replace(source="a.txt"), PLAIN._replace(source="b.txt")],
    ),
    "hipporag 1": (
        json.dumps({"docs": [{"title": "Acme", "text": SENTENCE, "extracted_triples": [PLAIN[:3]]}], "cost": 1}),
        [PLAIN._replace(source="Acme", sentence=SENTENCE)],
    ),
    "hipporag 2": (
        json.dumps({"docs": [{"idx": "chunk-1", "passage": SENTENCE, "extracted_triples": [PLAIN[:3]]}]}),
        [PLAIN._replace(source="chunk-1", sentence=SENTENCE)],
    ),
}


@pytest.mark.parametrize("dump", DUMPS)
def test_a_dump_is_known_by_its_content(read, dump):
    content, expected = DUMPS[dump]
    tool = dump.split()[0]
    for result in (read(content), read(content, format=tool), read(content.replace("\n", "\r\n").encode("utf-16"))):
        assert (result.format, result.triples, result.rejected) == (tool, expected, [])


def test_tuples_without_an_object_and_damaged_lines_are_listed(read):
    result = read("One .\n0.9 (Bo; slept; )\nnoise\n0.8 (Bo; woke; early)\n\nTwo .\n0.7 (Bo; ra\n")
    assert result.triples == [Triple("Bo", "woke", "early", sentence="One .", confidence=0.8)]
    assert result.rejected == [(2, "no object"), (3, "not a line of openie output"), (7, "not a line of openie output")]


def test_a_sentence_does_not_outlive_its_block(read):
    result = read("One .\n0.9: (a; b; c)\n\n0.9: (d; e; f)\n")
    assert [triple.sentence for triple in result.triples] == ["One .", None]


def test_semicolons_of_the_sentence_do_not_split_a_phrase(read):
    result = read("Ann; Bo won (twice); it rained\n0.9 (Ann; Bo; won; (twice))\n\nx\n0.9 (Cy; said; yes ; no)\n")
    assert result.phrases == [("Ann; Bo", "won", "(twice)"), ("Cy", "said", "yes ; no")]


def test_format_tsv_reads_a_nell_dump_verbatim(read):
    assert read("".join(NELL), format="tsv").triples[0].subject == "concept:ceo:bo_ek"


def test_a_format_that_does_not_fit_is_refused(read):
    with pytest.raises(InputError, match="does not look like reverb"):
        read("0.75: (Bo; founded; Acme)\n", format="reverb")
