"""Calanus sinicus in the Yellow Sea: Wang et al. (2014)."""
