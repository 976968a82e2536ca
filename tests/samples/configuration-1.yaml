format: 1
time: {start: 2001-06-01, calendar: noleap, days: 4, step: 1 h}
seed: 3
components:
  physics: {model: Column, station: a7, temperature_offset: 1}
  plankton:
    model: Nemuro
    step: 2 h
    initial: {large_phytoplankton: 1.5}
    restoring: {towards: {nitrate: 20}}
  copepods:
    model: Neocalanus
    capacity: 100
    parameters: {egg_duration: 12 h, nauplius_duration: 1}
output: {every: 1 d}
