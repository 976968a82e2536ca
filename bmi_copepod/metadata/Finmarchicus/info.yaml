# Generated from the component's declarations by ci/make_metadata.py
summary: Calanus finmarchicus in 15 stages, with migration and dormancy (Carlotti
  and Wolf 1998)
author: The bmi_copepod developers
version: 0.1.0
license: MIT
