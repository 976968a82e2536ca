"""Neocalanus cristatus, after Terui et al. (2012)."""
