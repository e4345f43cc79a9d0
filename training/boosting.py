"""Fits scikit-learn's histogram boosting, and turns it into the plain data that the package ships."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from sklearn.ensemble import HistGradientBoostingClassifier
from threadpoolctl import threadpool_limits

from okbgraph.core.arrays import Bools, Floats
from okbgraph.core.trees import Table

TreeData = dict[str, Any]
"""What `BoostedTrees.of` takes."""


def fit_trees(
    features: list[str],
    table: Table,
    same: Bools,
    weight: Floats | None = None,
    monotonic: Mapping[str, int] | None = None,
    **options: Any,
) -> TreeData:
    """`monotonic` holds 1 for a feature that may only raise the score, and -1 for one that may only lower it."""
    if unknown := set(monotonic or ()) - set(features):
        raise ValueError(f"No such features: {sorted(unknown)}")
    settings = {"max_depth": 7, "max_leaf_nodes": 24, "early_stopping": False, "random_state": 0} | options
    constraints = [(monotonic or {}).get(name, 0) for name in features]
    # One thread, so that sums are taken in one order and a second run gives the same file.
    with threadpool_limits(1):
        fitted = HistGradientBoostingClassifier(monotonic_cst=constraints, **settings).fit(table, same, weight)
    data: TreeData = {"features": features, "base": round(float(fitted._baseline_prediction[0, 0]), 5), "depth": 0}
    data |= {name: [] for name in ("roots", "feature", "cut", "left", "value")}
    for (predictor,) in fitted._predictors:
        _add_tree(data, predictor.nodes)
    return data


def write_trees(data: TreeData, path: Path) -> None:
    path.write_text(json.dumps(data, separators=(",", ":")) + "\n", encoding="utf-8")


def _add_tree(data: TreeData, nodes: Any) -> None:
    value = nodes["value"].copy()
    for at in np.flatnonzero(nodes["is_leaf"] == 0)[::-1]:
        children = [nodes["left"][at], nodes["right"][at]]
        value[at] = np.average(value[children], weights=nodes["count"][children])
    root, order = len(data["left"]), [0]
    data["roots"].append(root)
    data["depth"] = max(data["depth"], int(nodes["depth"].max()))
    # Breadth first, which puts the two children of a node side by side.
    for position, at in enumerate(order):
        node = nodes[at]
        data["feature"].append(int(node["feature_idx"]))
        data["value"].append(round(float(value[at]), 5))
        data["cut"].append(None if node["is_leaf"] else round(float(node["num_threshold"]), 6))
        data["left"].append(root + (position if node["is_leaf"] else len(order)))
        if not node["is_leaf"]:
            order += [node["left"], node["right"]]
