# For own_bmi_loop.py and served.yaml. All else is at its default, so it serves any component.
time: {start: 2001-02-01, calendar: noleap, step: 1 h}
