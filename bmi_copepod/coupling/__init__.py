"""Join components through BMI, run them, and write what they do. Knows no model."""
