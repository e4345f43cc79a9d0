import pytest
from hypothesis import given
from hypothesis import strategies as st

from okbgraph.relations.forms import normal_form
from okbgraph.relations.inflection import verb_lemma


@pytest.mark.parametrize(
    "forms",
    [
        "use uses used using",
        "agree agrees agreed agreeing",
        "control controls controlled controlling",
        "study studies studied studying",
        "die dies died dying",
        "raise raises raised raising",
        "hope hopes hoped hoping",
        "stop stops stopped stopping",
        "pass passes passed passing",
        "need needs needed needing",
        "write writes wrote written writing",
        "oversee oversees oversaw overseen",
        "organize organises organized organising",
    ],
)
def test_the_forms_of_a_verb_have_one_stem(forms):
    assert len({verb_lemma(form) for form in forms.split()}) == 1


@pytest.mark.parametrize(
    "phrases",
    [
        "was trained at|trained at|TRAINED_AT|trainedAt|trained-at|has been trained at|  Trained  At ",
        "is a patron of|patron of|PATRON_OF|isPatronOf|were also the patrons of|[is] patron [of]",
        "sponsors|sponsored|will sponsor|is sponsoring|has sponsored|who sponsored|is the sponsor of",
        "does not stock|doesn't stock|doesn’t stock|did n't stock|never stocked|DOES_NOT_STOCK",
        "cannot enter|can't enter|can not enter",
        "co-founded|cofounded|is a co-founder of",
        "lived in|currently lives in",
        "is|was|has been|is not just|is a|IS_A|isa",
        "a été créé par|A_ETE_CREE_PAR",
    ],
)
def test_variants_have_one_form(phrases):
    assert len({normal_form(phrase) for phrase in phrases.split("|")}) == 1


@pytest.mark.parametrize(
    ("forward", "backward"),
    [
        ("painted", "was painted by"),
        ("wrote", "WRITTEN_BY"),
        ("owns", "ownedBy"),
        ("took over", "was taken over by"),
        ("does not fund", "is not funded by"),
        ("can open", "can be opened by"),
        ("own", "be own by"),
        ("is the founder of", "was founded by"),
        ("is a branch of", "hasBranch"),
        ("appoints", "is an appointee of"),
        ("is an ancestor of", "DESCENDANT_OF"),
    ],
)
def test_a_passive_reads_its_form_backwards(forward, backward):
    key = normal_form(forward).key
    assert (normal_form(forward), normal_form(backward)) == ((key, False), (key, True))


@pytest.mark.parametrize(
    "phrases",
    [
        "sails to|sails from|sails|does not sail to|can sail to|might sail to|to sail to|plans to sail to",
        "eats|is eaten|is|has|has to eat",
        "founded|found",
        "sponsors|sponsor",
        "is|bees|is not|is not always",
        "hopes for|hops for",
        "trains|is a trainer|is trained",
        "grew by|grew",
        "has population|population of",
        "has vitamin A|has vitamin",
        "lives up to|resides up to",
        ">|<|>=|=|!=|->|<-|_|.|a|the|will the",
        "является частью|не является частью|位于|不位于|का हिस्सा है|की हिस्सा है|がある|かある|мой|мои",
    ],
)
def test_different_claims_have_different_forms(phrases):
    assert len({normal_form(phrase).key for phrase in phrases.split("|")}) == len(phrases.split("|"))


WORDS = st.sampled_from(["is", "has", "by", "not", "the", "a", "to", "and", "'s", "got", "will", "owned", "only", "do"])


@given(st.text(min_size=1) | st.lists(WORDS, min_size=1, max_size=5).map(" ".join))
def test_any_text_has_a_key(phrase):
    assert normal_form(phrase).key
