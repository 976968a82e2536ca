"""The NUM size spectrum: Serra-Pompei et al. (2020)."""
