"""Neocalanus cristatus at Station A7: Terui et al. (2012)."""
