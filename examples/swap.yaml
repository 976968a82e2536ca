# A year in the northern North Sea. Change either `model` word, and nothing else:
#   plankton: Nemuro, Npzd, Num or PrescribedFood
#   copepods: Neocalanus, Finmarchicus or Sinicus
# Each runs on its defaults, which were made for other seas.
#
# The forcing file is not part of the package. Put it beside this file, or name yours:
#   bmi-copepod run examples/swap.yaml --set components.physics.source=PATH
format: 1
time: {start: 1998-01-01, years: 1, step: 1 h}
components:
  physics:
    model: Column
    source: gotm_nns_1998_daily.nc
    repeat: true
    derive: [mixed_layer_depth]
    min_diffusivity: 1e-5
  plankton:
    model: Num
  copepods:
    model: Finmarchicus
