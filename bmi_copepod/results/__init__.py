"""Read what a run wrote."""
