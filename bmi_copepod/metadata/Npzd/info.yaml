# Generated from the component's declarations by ci/make_metadata.py
summary: Nitrogen ecosystem of 4 pools with spectral light, for Carlotti and Wolf
  (1998)
author: The bmi_copepod developers
version: 0.1.0
license: MIT
