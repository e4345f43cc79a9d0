"""RESOLVER (Yates and Etzioni 2007): synonyms from string similarity and shared properties, with no labels."""
