"""A nutrient, phytoplankton, zooplankton and detritus model, for Carlotti and Wolf (1998)."""
