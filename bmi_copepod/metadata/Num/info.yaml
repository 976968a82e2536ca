# Generated from the component's declarations by ci/make_metadata.py
summary: Size spectrum of protists, copepods and pellets (Serra-Pompei et al. 2020)
author: The bmi_copepod developers
version: 0.1.0
license: MIT
