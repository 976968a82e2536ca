"""Read ocean model output into one neutral column."""
