"""What okbgraph knows of text: tokens, stems, the parts of names, numbers, dates, the lexicon and embeddings."""
