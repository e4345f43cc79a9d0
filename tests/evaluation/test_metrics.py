import pytest

from okbgraph.evaluation import agreement
from okbgraph.evaluation.metrics import score_clusters

# Figure 1 of Galárraga et al. (2014): seven mentions of three Homers in three clusters.
HOMERS = [
    *[("A", "poet")] * 2,
    *[("B", "poet")] * 2,
    ("B", "cartoon"),
    *[("C", "author")] * 2,
]


def test_figure_1_of_the_paper():
    scores = score_clusters(HOMERS)
    assert (scores.macro.precision, scores.macro.recall) == pytest.approx((2 / 3, 2 / 3))
    assert (scores.micro.precision, scores.micro.recall) == pytest.approx((6 / 7, 5 / 7))
    assert (scores.pairwise.precision, scores.pairwise.recall) == pytest.approx((3 / 5, 3 / 7))
    assert scores.mean_f1 == pytest.approx((2 / 3 + 60 / 77 + 1 / 2) / 3)


def test_resolver_measure_counts_only_clusters_of_two_or_more():
    scores = score_clusters([*HOMERS, ("D", "alone"), ("E", "scattered"), ("F", "scattered")])
    assert (scores.resolver.precision, scores.resolver.recall) == pytest.approx((6 / 7, 4 / 8))


def test_nothing_to_count_scores_zero():
    scores = score_clusters([(1, "a"), (2, "b")])
    assert (scores.macro.f1, scores.pairwise.f1, scores.resolver.f1) == (1, 0, 0)


def test_agreement_ignores_the_names_of_clusters():
    assert agreement([1, 1, 2], "bba") == 1
    assert agreement([1, 2, 3], "abc") == 1


def test_agreement_is_symmetric():
    found, gold = zip(*HOMERS, strict=True)
    assert agreement(found, gold) == pytest.approx(agreement(gold, found))
    assert agreement(found, gold) == score_clusters(HOMERS).mean_f1
