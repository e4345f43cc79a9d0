"""Builds the lexicon and the models that the package ships. It is not part of the wheel."""
