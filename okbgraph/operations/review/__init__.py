"""`review`: the queue of questions, and those who answer it: a person in a terminal or on the page, or an LLM."""
