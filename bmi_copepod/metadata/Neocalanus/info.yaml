# Generated from the component's declarations by ci/make_metadata.py
summary: Daily cohorts of Neocalanus cristatus in nine stages (Terui et al. 2012)
author: The bmi_copepod developers
version: 0.1.0
license: MIT
