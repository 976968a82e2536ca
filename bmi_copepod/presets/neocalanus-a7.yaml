# Neocalanus cristatus on NEMURO in the box of Station A7, for 50 years (Terui et al. 2012)
format: 1
time:
  start: 2001-02-01
  calendar: noleap
  years: 50
  step: 1 h
seed: 1
components:
  physics:
    model: Column
    station: a7
  plankton:
    model: Nemuro
  copepods:
    model: Neocalanus
output:
  every: 1 d
