# NEMURO and Neocalanus at Ocean Station Papa (50.1 N, 144.9 W), on one year of GOTM output.
# With the parameters of Station A7 the population dies out here: see docs/validation.md.
#
# The forcing file is not part of the package. Put it beside this file, or name yours:
#   bmi-copepod run examples/papa.yaml --set components.physics.source=PATH
format: 1
time: {start: 2012-02-01, calendar: noleap, years: 10, step: 1 h}
components:
  physics:
    model: Column
    source: gotm_papa_2012_daily.nc
    repeat: true
  plankton:
    model: Nemuro
    initial:
      # Depth in m: mmol m-3. Only the surface nitrate is observed; the rest is a rough profile.
      nitrate: {0: 14.5, 100: 14.5, 200: 33, 500: 42, 1000: 45}
      # 1.4 times the nitrate, as in the deep water of the A7 box
      silicate: {0: 20.3, 100: 20.3, 200: 46.2, 500: 58.8, 1000: 63}
    restoring: {time_scale: 30 d, below: 100 m}
  copepods:
    model: Neocalanus
output: {every: 1 d}
