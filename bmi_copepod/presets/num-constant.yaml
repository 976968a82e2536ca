# The NUM size spectrum in a constant box, for 20,000 days (Serra-Pompei et al. 2020)
format: 1
time:
  start: 2001-01-01
  calendar: noleap
  days: 20000
  step: 0.1 d
seed: 1
components:
  physics:
    model: Column
    station: constant
    temperature: 15
    light: 100
    exchange_rate: 0.05
    mixed_layer_depth: 10
  plankton:
    model: Num
    restoring:
      towards: {nitrogen: 10}   # mmol m-3, which is 140 ug N per litre
    pellet_classes: 3
    dilution: false
    parameters:
      seeding: 0
      water_attenuation: 0
      self_shading: 0
output:
  every: 1 d
