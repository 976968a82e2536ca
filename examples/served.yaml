# Station A7 with its plankton in another process: see served.py.
time: {start: 2001-02-01, calendar: noleap, days: 60}
components:
  physics: {model: Column}
  plankton: {model: "served:Remote", config: a7_time.yaml}
  copepods: {model: Neocalanus}
