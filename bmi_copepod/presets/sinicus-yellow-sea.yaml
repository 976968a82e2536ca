# Calanus sinicus in the Yellow Sea on fitted chlorophyll, for 5 years (Wang et al. 2014)
format: 1
time:
  start: 2001-01-01
  calendar: noleap
  years: 5
  step: 2 h
seed: 1
components:
  physics:
    model: Column
    station: yellow-sea
  plankton:
    model: PrescribedFood
    station: yellow-sea
    parameters:
      carbon_to_chlorophyll: 250
  copepods:
    model: Sinicus
output:
  every: 1 d
