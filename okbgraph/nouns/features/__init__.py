"""The features, a module to each kind of evidence. `nouns/model.py` lists them all."""
