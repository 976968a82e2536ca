# NEMURO and Neocalanus at Station K2 (47 N, 160 E), on monthly tables: one file for each quantity.
#
# With the parameters of Station A7 the population dies out in its second year, though the real one
# thrives. It persists with a floor under the diffusivity, which was tried after that failure:
#   bmi-copepod run examples/k2.yaml --set components.physics.min_diffusivity=1e-4
#
# The tables are not part of the package. They are in K2/ of github.com/BingzhangChen/Citrate
# (MIT licence; temperature and nitrate from the World Ocean Atlas). Put them in k2/ beside this file.
format: 1
time: {start: 2001-02-01, calendar: noleap, years: 10, step: 1 h}
components:
  physics:
    model: Column
    longitude: 160
    latitude: 47
    variables:
      temperature: {source: k2/K2_Temp.dat, units: degC}
      diffusivity: {source: k2/K2_AksT.dat, units: m2 s-1}
      par: {source: k2/K2_par.dat, units: mol m-2 d-1}
      nitrate: {source: k2/K2_NO3.dat, units: mmol m-3, annual_mean: true}
      # 1.4 times the nitrate, as in the deep water of the A7 box
      silicate: {source: k2/K2_NO3.dat, units: mmol m-3, annual_mean: true, factor: 1.4}
    layers: [  # those of the Papa example
      1.04, 1.09, 1.14, 1.20, 1.26, 1.33, 1.39, 1.46, 1.54, 1.61, 1.69, 1.78, 1.87, 1.96, 2.06,
      2.16, 2.27, 2.38, 2.50, 2.62, 2.75, 2.89, 3.03, 3.18, 3.33, 3.50, 3.67, 3.84, 4.03, 4.23,
      4.43, 4.64, 4.86, 5.10, 5.34, 5.59, 5.86, 6.13, 6.42, 6.72, 7.03, 7.35, 7.69, 8.04, 8.40,
      8.78, 9.17, 9.58, 10.00, 10.43, 10.89, 11.35, 11.84, 12.34, 12.85, 13.38, 13.93, 14.49,
      15.07, 15.66, 16.27, 16.89, 17.53, 18.18, 18.84, 19.52, 20.20, 20.90, 21.60, 22.32, 23.04,
      23.76, 24.49, 25.22, 25.95, 26.68, 27.41, 28.13, 28.84, 29.54, 30.23, 30.91, 31.57, 32.21,
      32.83, 33.42, 33.99, 34.52, 35.03, 35.50, 35.94, 36.34, 36.70, 37.02, 37.30, 37.53, 37.72,
      37.86, 37.95, 38.00]
  plankton:
    model: Nemuro
    restoring: {time_scale: 30 d, below: 100 m}
  copepods:
    model: Neocalanus
