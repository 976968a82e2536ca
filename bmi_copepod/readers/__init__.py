"""Read ocean model output and tables into neutral fields: one quantity at one place."""
