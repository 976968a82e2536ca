"""Copepod species: each is its stages and life-history rules on one ensemble engine."""
