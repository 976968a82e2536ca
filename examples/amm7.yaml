# One column of a NEMO run in the southern North Sea, from 24 monthly files and one of layer
# thicknesses. They give temperature and nitrate; light, the mixed layer and mixing are derived.
# Nothing is tuned for this place.
#
# The files are not part of the package. They are in data/example of github.com/pmlmodelling/oceanVal
# (GPL-3.0; Plymouth Marine Laboratory). Put them in nemo_amm7/ beside this file.
format: 1
time: {start: 2000-01-01, years: 1, step: 1 h}
components:
  physics:
    model: Column
    source: nemo_amm7/*.nc
    longitude: 3.33
    latitude: 54.27
    daily_light_cycle: true   # the NPZD was fitted with day and night
  plankton:
    model: Npzd
  copepods:
    model: Finmarchicus
