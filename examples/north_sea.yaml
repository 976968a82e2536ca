# Calanus finmarchicus on the NPZD in the northern North Sea (59.3 N, 1.3 E), on one year of GOTM
# output. Nothing is tuned for this place, and there are no counts to check it against.
#
# The forcing file is not part of the package. Put it beside this file, or name yours:
#   bmi-copepod run examples/north_sea.yaml --set components.physics.source=PATH
format: 1
time: {start: 1998-01-01, calendar: noleap, years: 5, step: 1 h}
seed: 1
components:
  physics:
    model: Column
    source: gotm_nns_1998_daily.nc
    repeat: true
    derive: [mixed_layer_depth]   # from temperature; GOTM's own is noisy
    daily_light_cycle: true       # the NPZD was fitted with day and night
    min_diffusivity: 1e-5
  plankton:
    model: Npzd
    initial: {nitrogen: 10}
  copepods:
    model: Finmarchicus
output: {every: 1 d}
