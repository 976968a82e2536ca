# Generated from the component's declarations by ci/make_metadata.py
time_start:
  description: First date, with or without a time of day
  value:
    type: str
    default: '2001-01-01'
time_years:
  description: Length of the run in calendar years [1]
  value:
    type: str
    default: ''
time_days:
  description: Length of the run, instead of years [d]
  value:
    type: str
    default: ''
time_step:
  description: Time step; it must divide a day
  value:
    type: str
    default: 1 h
time_calendar:
  description: Any CF calendar, such as noleap or 360_day
  value:
    type: str
    default: standard
step:
  description: The component's own time step, if not time.step
  value:
    type: str
    default: ''
dated_time_units:
  description: Report BMI time units as 'days since ...', not 'd'
  value:
    type: bool
    default: false
layers:
  description: Layer thicknesses in m, surface first, or box. Given by the coupler
  value:
    type: str
    default: ''
floor:
  description: 'What sinks to a column''s floor is lost, stays or dissolves: open,
    closed, recycling'
  value:
    type: str
    default: open
initial:
  description: 'Initial concentrations by pool, in mmol m-3: a number, or {depth:
    value, ...}'
  value:
    type: str
    default: ''
restoring_time_scale:
  description: 'In a column: time scale of the relaxation; without it, none [d]'
  value:
    type: str
    default: ''
restoring_below:
  description: 'In a column: layers centred below this are restored, as is the lowest'
  value:
    type: float
    default: 100.0
    units: m
    range:
      min: 0.0
      max: .inf
restoring_towards:
  description: Targets by pool. Nutrients default to their initial profiles or a box's
    deep values
  value:
    type: str
    default: ''
columns:
  description: 'For a 3-D host: how many columns it hands over [1]'
  value:
    type: str
    default: ''
threads:
  description: Threads for the columns; by default, one for each processor [1]
  value:
    type: str
    default: ''
mixing:
  description: Whether it mixes the pools vertically; false if the host does
  value:
    type: bool
    default: true
sinking:
  description: Whether it sinks the pools that sink; false if the host does
  value:
    type: bool
    default: true
small_max_photosynthesis:
  description: Largest rate of photosynthesis at 0 degC
  value:
    type: float
    default: 0.4
    units: d-1
    range:
      min: 0.0
      max: .inf
small_nitrate_half_saturation:
  description: Half saturation for nitrate
  value:
    type: float
    default: 1.0
    units: mmol m-3
    range:
      min: 0.0
      max: .inf
small_ammonium_half_saturation:
  description: Half saturation for ammonium
  value:
    type: float
    default: 0.1
    units: mmol m-3
    range:
      min: 0.0
      max: .inf
small_ammonium_inhibition:
  description: Inhibition of nitrate uptake by ammonium
  value:
    type: float
    default: 1.5
    units: m3 mmol-1
    range:
      min: 0.0
      max: .inf
small_optimum_light:
  description: Light at which photosynthesis peaks
  value:
    type: float
    default: 104.7
    units: W m-2
    range:
      min: 0.0
      max: .inf
small_respiration:
  description: Respiration at 0 degC
  value:
    type: float
    default: 0.03
    units: d-1
    range:
      min: 0.0
      max: .inf
small_exudation:
  description: Share of photosynthesis exuded
  value:
    type: float
    default: 0.135
    units: '1'
    range:
      min: 0.0
      max: 1.0
small_mortality:
  description: Quadratic mortality at 0 degC
  value:
    type: float
    default: 0.0585
    units: m3 mmol-1 d-1
    range:
      min: 0.0
      max: .inf
small_photosynthesis_warming:
  description: Temperature coefficient of photosynthesis
  value:
    type: float
    default: 0.0693
    units: K-1
    range:
      min: 0.0
      max: 0.3
small_respiration_warming:
  description: Temperature coefficient of respiration
  value:
    type: float
    default: 0.0519
    units: K-1
    range:
      min: 0.0
      max: 0.3
small_mortality_warming:
  description: Temperature coefficient of mortality
  value:
    type: float
    default: 0.0693
    units: K-1
    range:
      min: 0.0
      max: 0.3
large_max_photosynthesis:
  description: Largest rate of photosynthesis at 0 degC
  value:
    type: float
    default: 0.8
    units: d-1
    range:
      min: 0.0
      max: .inf
large_nitrate_half_saturation:
  description: Half saturation for nitrate
  value:
    type: float
    default: 3.0
    units: mmol m-3
    range:
      min: 0.0
      max: .inf
large_ammonium_half_saturation:
  description: Half saturation for ammonium
  value:
    type: float
    default: 0.3
    units: mmol m-3
    range:
      min: 0.0
      max: .inf
large_silicate_half_saturation:
  description: Half saturation for silicate
  value:
    type: float
    default: 6.0
    units: mmol m-3
    range:
      min: 0.0
      max: .inf
large_ammonium_inhibition:
  description: Inhibition of nitrate uptake by ammonium
  value:
    type: float
    default: 1.5
    units: m3 mmol-1
    range:
      min: 0.0
      max: .inf
large_optimum_light:
  description: Light at which photosynthesis peaks
  value:
    type: float
    default: 104.7
    units: W m-2
    range:
      min: 0.0
      max: .inf
large_respiration:
  description: Respiration at 0 degC
  value:
    type: float
    default: 0.03
    units: d-1
    range:
      min: 0.0
      max: .inf
large_exudation:
  description: Share of photosynthesis exuded
  value:
    type: float
    default: 0.135
    units: '1'
    range:
      min: 0.0
      max: 1.0
large_mortality:
  description: Quadratic mortality at 0 degC
  value:
    type: float
    default: 0.029
    units: m3 mmol-1 d-1
    range:
      min: 0.0
      max: .inf
large_photosynthesis_warming:
  description: Temperature coefficient of photosynthesis
  value:
    type: float
    default: 0.0693
    units: K-1
    range:
      min: 0.0
      max: 0.3
large_respiration_warming:
  description: Temperature coefficient of respiration
  value:
    type: float
    default: 0.0519
    units: K-1
    range:
      min: 0.0
      max: 0.3
large_mortality_warming:
  description: Temperature coefficient of mortality
  value:
    type: float
    default: 0.0693
    units: K-1
    range:
      min: 0.0
      max: 0.3
micro_max_grazing_on_small:
  description: Largest rate of feeding on PS at 0 degC
  value:
    type: float
    default: 0.4
    units: d-1
    range:
      min: 0.0
      max: .inf
micro_threshold_for_small:
  description: Least PS that is eaten
  value:
    type: float
    default: 0.043
    units: mmol m-3
    range:
      min: 0.0
      max: .inf
micro_ivlev_constant:
  description: Steepness of the response to food
  value:
    type: float
    default: 1.4
    units: m3 mmol-1
    range:
      min: 0.0
      max: .inf
micro_assimilation:
  description: Share of intake assimilated
  value:
    type: float
    default: 0.7
    units: '1'
    range:
      min: 0.0
      max: 1.0
micro_growth_efficiency:
  description: Share of intake that becomes growth
  value:
    type: float
    default: 0.3
    units: '1'
    range:
      min: 0.0
      max: 1.0
micro_mortality:
  description: Quadratic mortality at 0 degC
  value:
    type: float
    default: 0.0585
    units: m3 mmol-1 d-1
    range:
      min: 0.0
      max: .inf
micro_grazing_warming:
  description: Temperature coefficient of feeding
  value:
    type: float
    default: 0.0693
    units: K-1
    range:
      min: 0.0
      max: 0.3
micro_mortality_warming:
  description: Temperature coefficient of mortality
  value:
    type: float
    default: 0.0693
    units: K-1
    range:
      min: 0.0
      max: 0.3
meso_max_grazing_on_small:
  description: Largest rate of feeding on PS at 0 degC
  value:
    type: float
    default: 0.1
    units: d-1
    range:
      min: 0.0
      max: .inf
meso_max_grazing_on_large:
  description: Largest rate of feeding on PL at 0 degC
  value:
    type: float
    default: 0.4
    units: d-1
    range:
      min: 0.0
      max: .inf
meso_max_grazing_on_micro:
  description: Largest rate of feeding on ZS at 0 degC
  value:
    type: float
    default: 0.4
    units: d-1
    range:
      min: 0.0
      max: .inf
meso_threshold_for_small:
  description: Least PS that is eaten
  value:
    type: float
    default: 0.04
    units: mmol m-3
    range:
      min: 0.0
      max: .inf
meso_threshold_for_large:
  description: Least PL that is eaten
  value:
    type: float
    default: 0.04
    units: mmol m-3
    range:
      min: 0.0
      max: .inf
meso_threshold_for_micro:
  description: Least ZS that is eaten
  value:
    type: float
    default: 0.04
    units: mmol m-3
    range:
      min: 0.0
      max: .inf
meso_ivlev_constant:
  description: Steepness of the response to food
  value:
    type: float
    default: 1.4
    units: m3 mmol-1
    range:
      min: 0.0
      max: .inf
meso_assimilation:
  description: Share of intake assimilated
  value:
    type: float
    default: 0.7
    units: '1'
    range:
      min: 0.0
      max: 1.0
meso_growth_efficiency:
  description: Share of intake that becomes growth
  value:
    type: float
    default: 0.3
    units: '1'
    range:
      min: 0.0
      max: 1.0
meso_mortality:
  description: Quadratic mortality at 0 degC
  value:
    type: float
    default: 0.0585
    units: m3 mmol-1 d-1
    range:
      min: 0.0
      max: .inf
meso_grazing_warming:
  description: Temperature coefficient of feeding
  value:
    type: float
    default: 0.0693
    units: K-1
    range:
      min: 0.0
      max: 0.3
meso_mortality_warming:
  description: Temperature coefficient of mortality
  value:
    type: float
    default: 0.0693
    units: K-1
    range:
      min: 0.0
      max: 0.3
predator_max_grazing_on_large:
  description: Largest rate of feeding on PL at 0 degC
  value:
    type: float
    default: 0.2
    units: d-1
    range:
      min: 0.0
      max: .inf
predator_max_grazing_on_micro:
  description: Largest rate of feeding on ZS at 0 degC
  value:
    type: float
    default: 0.2
    units: d-1
    range:
      min: 0.0
      max: .inf
predator_max_grazing_on_meso:
  description: Largest rate of feeding on ZL at 0 degC
  value:
    type: float
    default: 0.2
    units: d-1
    range:
      min: 0.0
      max: .inf
predator_threshold_for_large:
  description: Least PL that is eaten
  value:
    type: float
    default: 0.04
    units: mmol m-3
    range:
      min: 0.0
      max: .inf
predator_threshold_for_micro:
  description: Least ZS that is eaten
  value:
    type: float
    default: 0.04
    units: mmol m-3
    range:
      min: 0.0
      max: .inf
predator_threshold_for_meso:
  description: Least ZL that is eaten
  value:
    type: float
    default: 0.04
    units: mmol m-3
    range:
      min: 0.0
      max: .inf
predator_ivlev_constant:
  description: Steepness of the response to food
  value:
    type: float
    default: 1.4
    units: m3 mmol-1
    range:
      min: 0.0
      max: .inf
predator_switching_from_large:
  description: Fall in feeding on PL with ZS + ZL
  value:
    type: float
    default: 4.605
    units: m3 mmol-1
    range:
      min: 0.0
      max: .inf
predator_switching_from_micro:
  description: Fall in feeding on ZS with ZL
  value:
    type: float
    default: 3.01
    units: m3 mmol-1
    range:
      min: 0.0
      max: .inf
predator_assimilation:
  description: Share of intake assimilated
  value:
    type: float
    default: 0.7
    units: '1'
    range:
      min: 0.0
      max: 1.0
predator_growth_efficiency:
  description: Share of intake that becomes growth
  value:
    type: float
    default: 0.3
    units: '1'
    range:
      min: 0.0
      max: 1.0
predator_mortality:
  description: Quadratic mortality at 0 degC
  value:
    type: float
    default: 0.0585
    units: m3 mmol-1 d-1
    range:
      min: 0.0
      max: .inf
predator_grazing_warming:
  description: Temperature coefficient of feeding
  value:
    type: float
    default: 0.0693
    units: K-1
    range:
      min: 0.0
      max: 0.3
predator_mortality_warming:
  description: Temperature coefficient of mortality
  value:
    type: float
    default: 0.0693
    units: K-1
    range:
      min: 0.0
      max: 0.3
nitrification:
  description: Nitrification at 0 degC
  value:
    type: float
    default: 0.03
    units: d-1
    range:
      min: 0.0
      max: .inf
detritus_remineralisation:
  description: Decay of PON to NH4 at 0 degC
  value:
    type: float
    default: 0.1
    units: d-1
    range:
      min: 0.0
      max: .inf
detritus_dissolution:
  description: Decay of PON to DON at 0 degC
  value:
    type: float
    default: 0.1
    units: d-1
    range:
      min: 0.0
      max: .inf
dissolved_remineralisation:
  description: Decay of DON to NH4 at 0 degC
  value:
    type: float
    default: 0.2
    units: d-1
    range:
      min: 0.0
      max: .inf
opal_dissolution:
  description: Dissolution of opal at 0 degC
  value:
    type: float
    default: 0.1
    units: d-1
    range:
      min: 0.0
      max: .inf
nitrification_warming:
  description: Temperature coefficient of nitrification
  value:
    type: float
    default: 0.0693
    units: K-1
    range:
      min: 0.0
      max: 0.3
detritus_remineralisation_warming:
  description: Temperature coefficient of decay of PON to NH4
  value:
    type: float
    default: 0.0693
    units: K-1
    range:
      min: 0.0
      max: 0.3
detritus_dissolution_warming:
  description: Temperature coefficient of decay of PON to DON
  value:
    type: float
    default: 0.0693
    units: K-1
    range:
      min: 0.0
      max: 0.3
dissolved_remineralisation_warming:
  description: Temperature coefficient of decay of DON to NH4
  value:
    type: float
    default: 0.0693
    units: K-1
    range:
      min: 0.0
      max: 0.3
opal_dissolution_warming:
  description: Temperature coefficient of dissolution of opal
  value:
    type: float
    default: 0.0693
    units: K-1
    range:
      min: 0.0
      max: 0.3
silicon_to_nitrogen:
  description: Molar Si:N ratio of PL
  value:
    type: float
    default: 2.0
    units: '1'
    range:
      min: 0.0
      max: .inf
carbon_to_nitrogen:
  description: Molar C:N ratio offered to copepods
  value:
    type: float
    default: 6.625
    units: '1'
    range:
      min: 1.0
      max: 100.0
water_attenuation:
  description: Attenuation of light by water
  value:
    type: float
    default: 0.04
    units: m-1
    range:
      min: 0.0
      max: .inf
self_shading:
  description: Attenuation of light by PS + PL
  value:
    type: float
    default: 0.04
    units: m2 mmol-1
    range:
      min: 0.0
      max: .inf
detritus_sinking_speed:
  description: Sinking speed of PON
  value:
    type: float
    default: 40.0
    units: m d-1
    range:
      min: 0.0
      max: .inf
opal_sinking_speed:
  description: Sinking speed of opal
  value:
    type: float
    default: 40.0
    units: m d-1
    range:
      min: 0.0
      max: .inf
descent_month:
  description: Month of the descent
  value:
    type: int
    default: 9
    units: '1'
    range:
      min: 1
      max: 12
descent_day:
  description: Day of the descent, at 00:00
  value:
    type: int
    default: 1
    units: '1'
    range:
      min: 1
      max: 28
ascent_month:
  description: Month of the ascent
  value:
    type: int
    default: 4
    units: '1'
    range:
      min: 1
      max: 12
ascent_day:
  description: Day of the ascent, at 00:00
  value:
    type: int
    default: 1
    units: '1'
    range:
      min: 1
      max: 28
winter_survival:
  description: Share that returns in spring
  value:
    type: float
    default: 0.2
    units: '1'
    range:
      min: 0.0
      max: 1.0
overwintering_top:
  description: 'In a column: top of where the rest become PON'
  value:
    type: float
    default: 500.0
    units: m
    range:
      min: 0.0
      max: .inf
overwintering_bottom:
  description: 'In a column: bottom of that range'
  value:
    type: float
    default: 1500.0
    units: m
    range:
      min: 0.0
      max: .inf
