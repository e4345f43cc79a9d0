"""What there is to score: the meanings of names, single mentions of ambiguous ones, and pairs of these."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, vstack

from okbgraph.core.arrays import Bools, Floats, Ints, best_of_group, components, number_rows
from okbgraph.core.joins import rank_in_group
from okbgraph.core.matrices import entries, incidence, overlap
from okbgraph.nouns.default.cues import ANY_KIND, Link
from okbgraph.nouns.default.evidence import Meanings, PairEvidence
from okbgraph.nouns.default.homonyms import MOST_MENTIONS, Kinds, mention_kinds, split_by_kind
from okbgraph.nouns.default.screening import PROMISING
from okbgraph.nouns.default.uses import Uses
from okbgraph.nouns.method import Edges

_MOST_HOSTS = 12


class Layout(NamedTuple):
    """The meanings are first the whole ones, then pieces: single mentions of a name with several longer forms."""

    meanings: Meanings
    whole: Ints
    """Per meaning: itself, or the one that it is a piece of."""
    of_mention: Ints
    """Per mention: its whole meaning."""
    a: Ints
    b: Ints


def lay_out(uses: Uses, name_scores: Floats) -> Layout:
    """`name_scores` are the first stage's, for the task's candidates."""
    task = uses.task
    spelling = task.mentions.spelling
    # Each nameless mention is a form of its own.
    form = np.where(uses.form[spelling] >= 0, uses.form[spelling], len(uses.form) + np.arange(len(spelling)))
    splittable = ~np.isin(form, uses.form[~task.complete]) & (uses.form[spelling] >= 0)
    named = _named_pairs(uses)
    candidates = Edges(task.candidates.a, task.candidates.b, name_scores)
    spelled = Edges.of(candidates, named)

    of_mention, meanings = group_mentions(uses, form)
    pairs = _between_meanings(uses, of_mention, spelled)
    hosts = _hosts(uses, meanings, pairs)
    part = split_by_kind(uses, _kinds_with_hosts(uses, meanings, hosts), splittable)
    if part.any():
        of_mention, meanings = group_mentions(uses, form, part)
        pairs = _between_meanings(uses, of_mention, spelled)
        hosts = _hosts(uses, meanings, pairs)

    count = len(meanings.name)
    sizes = np.bincount(of_mention, splittable, count)
    ambiguous = (np.bincount(hosts.a, minlength=count) > 1) & (sizes > 1) & (sizes <= MOST_MENTIONS)
    mention = np.flatnonzero(ambiguous[of_mention])
    piece, host = entries(incidence(hosts.a, hosts.b, (count, count))[of_mention[mention]])
    members = vstack([meanings.members, _single_mentions(mention, len(spelling))], format="csr")
    whole = np.concatenate([np.arange(count), of_mention[mention]])
    a, b = np.concatenate([pairs.a, piece + count]), np.concatenate([pairs.b, host])
    return Layout(Meanings(members, meanings.name[whole]), whole, of_mention, a, b)


def bearing_groups(uses: Uses) -> Ints:
    """Per spelling: the group that forms, candidates and naming triples put it in, or -1 for a lone mention."""
    task, form, named = uses.task, uses.form, _named_pairs(uses)
    a, b = form[np.append(task.candidates.a, named.a)], form[np.append(task.candidates.b, named.b)]
    both = (a >= 0) & (b >= 0)
    group = np.where(form >= 0, components(len(form), a[both], b[both])[form], -1)
    mentions = np.bincount(group[task.mentions.spelling] + 1)
    return np.where(mentions[group + 1] > 1, group, -1)


def group_mentions(uses: Uses, *labels: Ints) -> tuple[Ints, Meanings]:
    """Mentions with equal labels as one meaning, named by its spelling with the most words, then in mixed case."""
    spelling, spellings = uses.task.mentions.spelling, uses.task.corpus.spellings
    of_mention, first = number_rows(*labels)
    merit = np.zeros(len(spellings), dtype=np.int64)
    varied = np.unique(spelling[spelling != spelling[first][of_mention]])
    for index in np.flatnonzero(np.isin(uses.form, uses.form[varied])).tolist():
        merit[index] = _clarity(spellings[index])
    name = spelling[best_of_group(of_mention, merit[spelling], np.bincount(spelling)[spelling])]
    return of_mention, Meanings(incidence(of_mention, np.arange(len(spelling)), (len(first), len(spelling))), name)


def _clarity(spelling: str) -> int:
    words = [word for word in spelling.lower().split() if len(word) > 3]
    return 2 * len(words) + (not spelling.isupper())


def _single_mentions(mention: Ints, count: int) -> csr_array:
    return incidence(np.arange(len(mention)), mention, (len(mention), count))


def _named_pairs(uses: Uses) -> Edges:
    """The two ends of triples that give a name, which need share no canopy."""
    corpus = uses.task.corpus
    equated = uses.link == Link.EQUATED
    for end in (corpus.subject, corpus.object):
        equated[equated] = [_may_be_name(corpus.spellings[spelling]) for spelling in end[equated].tolist()]
    rows = np.flatnonzero((uses.link >= Link.CALLED) | equated)
    return Edges(corpus.subject[rows], corpus.object[rows], np.zeros(len(rows)))


def _may_be_name(spelling: str) -> bool:
    return spelling.count(" ") < 3 and not spelling.lower().startswith(("a ", "an ", "the "))


def _between_meanings(uses: Uses, of_mention: Ints, spelled: Edges) -> Edges:
    """Each pair of spellings as pairs of their meanings, once, with its best score."""
    forms = uses.form[spelled.a], uses.form[spelled.b]
    spelled = spelled.where((forms[0] != forms[1]) & (forms[0] >= 0) & (forms[1] >= 0))
    shape = (len(uses.form), int(of_mention.max(initial=-1)) + 1)
    form = uses.form[uses.task.mentions.spelling]
    of_form = incidence(form[form >= 0], of_mention[form >= 0], shape)
    pair, a = entries(of_form[uses.form[spelled.a]])
    second, b = entries(of_form[uses.form[spelled.b[pair]]])
    edges = Edges(np.minimum(a[second], b), np.maximum(a[second], b), spelled.score[pair[second]])
    return edges.where(best_of_group(number_rows(edges.a, edges.b)[0], edges.score))


def _hosts(uses: Uses, meanings: Meanings, pairs: Edges) -> Edges:
    """From each short name to the likeliest of the longer names that it may stand for."""
    pairs = pairs.where(pairs.score >= PROMISING)
    evidence = PairEvidence(uses, meanings, pairs.a, pairs.b)
    names = evidence.names
    is_host: Bools = (names.contained & (names.long.extras > 0)) | (names.acronym == 3)
    hosts = Edges(evidence.a, evidence.b, pairs.score).where(is_host)
    hosts = hosts.where(np.lexsort((hosts.b, -hosts.score, hosts.a)))
    return hosts.where(rank_in_group(hosts.a, hosts.score) < _MOST_HOSTS)


def _kinds_with_hosts(uses: Uses, meanings: Meanings, hosts: Edges) -> Kinds:
    """The kinds of each mention. One that states a fact of a longer name is of the kind which that name shows."""
    kinds, sure = mention_kinds(uses)
    telling = meanings.members @ (kinds != ANY_KIND).astype(np.float32) > 0
    hosts = hosts.where(telling[hosts.a] & (np.diff(meanings.members.indptr)[hosts.a] <= MOST_MENTIONS))
    host, mention = entries(meanings.members[hosts.a])
    host = hosts.b[host]
    members = vstack([_single_mentions(mention, len(kinds)), meanings.members[host]], format="csr")
    names = np.concatenate([uses.task.mentions.spelling[mention], meanings.name[host]])
    evidence = PairEvidence(uses, Meanings(members, names), np.arange(len(host)), np.arange(len(host), len(names)))
    facts = evidence.profiles.facts[0]
    shown = evidence.name_kinds[evidence.long]
    backed = (
        (overlap(facts, facts, evidence.short, evidence.long) > 0) & (shown != ANY_KIND) & (shown & kinds[mention] > 0)
    )
    np.bitwise_and.at(kinds, mention[backed], shown[backed])
    sure[mention[backed]] = True
    return Kinds(np.where(kinds == 0, ANY_KIND, kinds), sure)
