# Generated from the component's declarations by ci/make_metadata.py
summary: One-way food from chlorophyll and a C:Chl ratio, which grazing does not deplete
author: The bmi_copepod developers
version: 0.1.0
license: MIT
