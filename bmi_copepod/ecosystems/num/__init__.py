"""NUM, the size spectrum of protists and copepods of Serra-Pompei et al. (2020)."""
