# Generated from the component's declarations by ci/make_metadata.py
summary: Calanus sinicus in 15 stages, with oil-controlled diapause (Wang et al. 2014)
author: The bmi_copepod developers
version: 0.1.0
license: MIT
