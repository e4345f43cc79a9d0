"""What each command does: reads the store, calls the pure stages, writes the result."""
