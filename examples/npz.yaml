# Calanus finmarchicus on the ecosystem of npz.py, which lies beside this file
format: 1
time: {start: 2001-01-01, years: 1, step: 1 h}
components:
  physics: {model: Column, station: india}
  plankton: {model: "npz:Npz", parameters: {max_grazing: 0.5}}
  copepods: {model: Finmarchicus}
