"""Bytes and Python objects to triples."""

from okbgraph.readers.detect import FORMATS
from okbgraph.readers.inputs import open_inputs
from okbgraph.readers.model import Input, ReadOptions, Rejected

__all__ = ["FORMATS", "Input", "ReadOptions", "Rejected", "open_inputs"]
