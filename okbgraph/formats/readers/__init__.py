"""Bytes and Python objects to triples."""

from okbgraph.formats.readers.detect import FORMATS
from okbgraph.formats.readers.inputs import open_inputs, open_together
from okbgraph.formats.readers.model import Input, ReadOptions, Rejected

__all__ = ["FORMATS", "Input", "ReadOptions", "Rejected", "open_inputs", "open_together"]
