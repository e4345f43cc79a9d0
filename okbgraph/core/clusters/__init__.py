"""What noun and relation clusters share: decisions, spanning forests, lasting ids and facts. All pure."""
