# For own_bmi_loop.py. All else stays at its default, so this file serves all three components.
time: {start: 2001-02-01, calendar: noleap, step: 1 h}
