"""The bmi-copepod command. Models and plots are imported only by the commands that use them."""
