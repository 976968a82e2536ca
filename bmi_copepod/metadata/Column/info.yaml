# Generated from the component's declarations by ci/make_metadata.py
summary: Temperature, light and mixing, from a built-in station, ocean model output
  or tables
author: The bmi_copepod developers
version: 0.1.0
license: MIT
