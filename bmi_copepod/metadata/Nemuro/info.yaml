# Generated from the component's declarations by ci/make_metadata.py
summary: Nitrogen and silicon plankton ecosystem of 11 pools (Kishi et al. 2007)
author: The bmi_copepod developers
version: 0.1.0
license: MIT
