"""Read text tables, as users save them."""
