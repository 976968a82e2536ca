"""Declarations, the BMI base class, the clock, units and configuration."""
