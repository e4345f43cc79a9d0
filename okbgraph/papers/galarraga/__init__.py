"""The methods of Galárraga et al., "Canonicalizing Open Knowledge Bases" (CIKM 2014)."""
