"""Links phrases to a reference KB (Dutta et al. 2014), and predicates to its relations."""
