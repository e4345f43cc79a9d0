"""Measure a resolution against gold labels."""

from okbgraph.evaluation.metrics import agreement
from okbgraph.evaluation.views import evaluate

__all__ = ["agreement", "evaluate"]
