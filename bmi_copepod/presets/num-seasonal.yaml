# The NUM size spectrum in a mixed layer at 55 N, for 50 years (Serra-Pompei et al. 2020)
format: 1
time:
  start: 2001-01-02
  calendar: noleap
  years: 50
  step: 0.1 d
seed: 1
components:
  physics:
    model: Column
    station: temperate
  plankton:
    model: Num
output:
  every: 1 d
