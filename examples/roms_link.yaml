# The temperature comes from bmi-roms (pip install bmi-roms), through a link. Column reads the same
# file for the layers, light and mixing. Run it in the folder that holds roms/Nordic_subset.nc
# (Nordic-4km, MET Norway, from the tests of OpenDrift).
time: {start: 2016-02-02 12:00, days: 2}
components:
  roms: {model: "bmi_roms:BmiRoms", config: roms_reader.yaml}
  physics: {model: Column, source: roms/Nordic_subset.nc, longitude: 13.3409, latitude: 67.3565}
  plankton: {model: Nemuro}
  copepods: {model: Neocalanus}
links:
  - from:
      variable: roms.time-averaged potential temperature
      column: [15, 10]        # eta and xi
      flip: true              # ROMS counts from the bottom
      scale: -0.00014464653   # bmi-roms hands over packed values, so these are the file's
      offset: 3.5025456       # scale_factor and add_offset
    to: temperature
