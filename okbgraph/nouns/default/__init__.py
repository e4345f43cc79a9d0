"""The default method for noun phrases: a trained scorer, vetoes and homonym splitting."""
