"""Calanus sinicus, after Wang et al. (2014)."""
