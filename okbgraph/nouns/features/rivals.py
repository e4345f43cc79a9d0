"""A pair among the other pairs of its two meanings, as the first pass has scored them."""

from okbgraph.core.arrays import Floats
from okbgraph.core.matrices import ratio
from okbgraph.nouns.contest import Contest


def rival_for_shorter(contest: Contest) -> Floats:
    """The score of the shorter name's best other partner that is not the same as the longer."""
    return contest.of_shorter.best_rival


def rival_for_longer(contest: Contest) -> Floats:
    """The score of the longer name's best other partner that is not the same as the shorter."""
    return contest.of_longer.best_rival


def rivals_share_of_shorter(contest: Contest) -> Floats:
    """The share of the shorter name's scores that goes to its rivals."""
    return ratio(contest.of_shorter.all_rivals, contest.of_shorter.all_rivals + contest.score)


def rivals_share_of_longer(contest: Contest) -> Floats:
    """The share of the longer name's scores that goes to its rivals."""
    return ratio(contest.of_longer.all_rivals, contest.of_longer.all_rivals + contest.score)


def common_partner(contest: Contest) -> Floats:
    """How surely both are the same as some third name that is longer than the shorter one."""
    return contest.of_shorter.longer_partner


def common_short_form(contest: Contest) -> Floats:
    """How surely both are the same as some third name that is shorter than either."""
    return contest.of_shorter.shorter_partner
