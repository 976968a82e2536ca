"""The part of the ensemble engine for species whose particles each have a depth."""
