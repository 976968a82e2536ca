"""NEMURO, the North Pacific ecosystem model of Kishi et al. (2007)."""
