# Calanus finmarchicus on an NPZD column at Station India, for 3 years (Carlotti and Wolf 1998)
format: 1
time:
  start: 2001-01-01
  calendar: noleap
  years: 3
  step: 1 h
seed: 1
components:
  physics:
    model: Column
    station: india
  plankton:
    model: Npzd
    floor: closed
    initial: {nitrogen: 10}
  copepods:
    model: Finmarchicus
output:
  every: 1 d
