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
  description: nitrogen in mmol m-3; protists, copepods and pellets in mg C m-3 in
    each class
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
protist_classes:
  description: Size classes of protists
  value:
    type: int
    default: 14
    units: '1'
    range:
      min: 1
      max: 3000
copepods:
  description: Whether the spectrum has copepods of its own
  value:
    type: bool
    default: true
active_populations:
  description: Populations of active copepods
  value:
    type: int
    default: 8
    units: '1'
    range:
      min: 0
      max: 3000
passive_populations:
  description: Populations of passive copepods
  value:
    type: int
    default: 3
    units: '1'
    range:
      min: 0
      max: 3000
stages:
  description: Stages of each population, the adult included
  value:
    type: int
    default: 8
    units: '1'
    range:
      min: 2
      max: 3000
pellet_classes:
  description: Size classes of faecal pellets
  value:
    type: int
    default: 10
    units: '1'
    range:
      min: 1
      max: 3000
dilution:
  description: Whether a box's mixing and deepening act on more than nitrogen
  value:
    type: bool
    default: true
export_depth:
  description: 'In a column: the depth of pellet_flux'
  value:
    type: float
    default: 100.0
    units: m
    range:
      min: 0.0
      max: 1000.0
active_clearance:
  description: Clearance rate of active feeders
  value:
    type: float
    default: 0.011
    units: L ug-1 d-1
    range:
      min: 0.0
      max: .inf
passive_clearance:
  description: Clearance rate of passive feeders
  value:
    type: float
    default: 0.0052
    units: L ug-1 d-1
    range:
      min: 0.0
      max: .inf
active_ingestion:
  description: Largest ingestion of active feeders
  value:
    type: float
    default: 1.37
    units: d-1
    range:
      min: 0.0
      max: .inf
passive_ingestion:
  description: Largest ingestion of passive feeders
  value:
    type: float
    default: 0.4
    units: d-1
    range:
      min: 0.0
      max: .inf
active_respiration:
  description: Respiration of active feeders
  value:
    type: float
    default: 0.16
    units: d-1
    range:
      min: 0.0
      max: .inf
passive_respiration:
  description: Respiration of passive feeders
  value:
    type: float
    default: 0.048
    units: d-1
    range:
      min: 0.0
      max: .inf
active_mass_ratio:
  description: Preferred predator:prey mass ratio of active feeders
  value:
    type: float
    default: 10000.0
    units: '1'
    range:
      min: 0.0
      max: .inf
passive_mass_ratio:
  description: Preferred predator:prey mass ratio of passive feeders
  value:
    type: float
    default: 100.0
    units: '1'
    range:
      min: 0.0
      max: .inf
active_prey_width:
  description: Width of the size preference of active feeders
  value:
    type: float
    default: 1.5
    units: '1'
    range:
      min: 0.0
      max: .inf
passive_prey_width:
  description: Width of the size preference of passive feeders
  value:
    type: float
    default: 1.0
    units: '1'
    range:
      min: 0.0
      max: .inf
smallest_active:
  description: Adult mass of the smallest active population
  value:
    type: float
    default: 0.2
    units: ug
    range:
      min: 0.0001
      max: 1000000.0
largest_active:
  description: Adult mass of the largest active population
  value:
    type: float
    default: 1000.0
    units: ug
    range:
      min: 0.0001
      max: 1000000.0
smallest_passive:
  description: Adult mass of the smallest passive population
  value:
    type: float
    default: 0.2
    units: ug
    range:
      min: 0.0001
      max: 1000000.0
largest_passive:
  description: Adult mass of the largest passive population
  value:
    type: float
    default: 5.0
    units: ug
    range:
      min: 0.0001
      max: 1000000.0
adult_to_offspring:
  description: Mass of an adult over that of a newborn
  value:
    type: float
    default: 100.0
    units: '1'
    range:
      min: 1.1
      max: 1000000.0
size_exponent:
  description: Mass exponent of clearance, ingestion and respiration
  value:
    type: float
    default: -0.25
    units: '1'
    range:
      min: -2.0
      max: 2.0
assimilation:
  description: Share of the intake assimilated
  value:
    type: float
    default: 0.67
    units: '1'
    range:
      min: 0.0
      max: 1.0
reproduction_efficiency:
  description: Share of an adult's net gain that becomes young
  value:
    type: float
    default: 0.25
    units: '1'
    range:
      min: 0.0
      max: 1.0
passive_exposure:
  description: Risk of predation on a small passive feeder, over that on an active
  value:
    type: float
    default: 0.2
    units: '1'
    range:
      min: 0.0
      max: 1.0
exposure_by_swimming:
  description: 1 if that risk rises as a passive feeder must swim (eq. E.2), 0 if
    not
  value:
    type: float
    default: 1.0
    units: '1'
    range:
      min: 0.0
      max: 1.0
respiration_by_swimming:
  description: 1 if its respiration rises so too (eq. E.1), 0 if not
  value:
    type: float
    default: 0.0
    units: '1'
    range:
      min: 0.0
      max: 1.0
htl_mortality:
  description: Mortality by HTL, over the prey's largest ingestion
  value:
    type: float
    default: 0.003
    units: L ug-1
    range:
      min: 0.0
      max: .inf
htl_exponent:
  description: Weight of a stage's own biomass in that mortality
  value:
    type: float
    default: 0.2
    units: '1'
    range:
      min: 0.0
      max: 1.0
htl_window:
  description: Decades of mass whose biomass draws HTL
  value:
    type: float
    default: 1.0
    units: '1'
    range:
      min: 0.0
      max: .inf
htl_width:
  description: Width of the fall in exposure to HTL towards small sizes
  value:
    type: float
    default: 1.5
    units: '1'
    range:
      min: 0.0
      max: .inf
htl_passive_exposure:
  description: Exposure of small passive feeders to HTL, over that of active
  value:
    type: float
    default: 0.2
    units: '1'
    range:
      min: 0.0
      max: 1.0
smallest_protist:
  description: Lower edge of the smallest class
  value:
    type: float
    default: 1.0e-07
    units: ug
    range:
      min: 1.0e-12
      max: 1000.0
largest_protist:
  description: Upper edge of the largest class
  value:
    type: float
    default: 0.1
    units: ug
    range:
      min: 1.0e-12
      max: 1000.0
light_affinity:
  description: Affinity for light
  value:
    type: float
    default: 0.000914
    units: d-1 umol-1 m2 s
    range:
      min: 0.0
      max: .inf
cell_shading:
  description: How soon a growing cell shades itself
  value:
    type: float
    default: 21.0
    units: '1'
    range:
      min: 0.0
      max: .inf
nitrogen_affinity:
  description: Affinity for nitrogen, counted as carbon
  value:
    type: float
    default: 3.75e-05
    units: L ug-1 d-1
    range:
      min: 0.0
      max: .inf
food_affinity:
  description: Affinity for food
  value:
    type: float
    default: 0.0024
    units: L ug-1 d-1
    range:
      min: 0.0
      max: .inf
small_photosynthesis:
  description: Largest photosynthesis, by the law for small cells; the paper prints
    156
  value:
    type: float
    default: 148.48119847369637
    units: d-1
    range:
      min: 0.0
      max: .inf
small_photosynthesis_exponent:
  description: Its mass exponent; the paper prints 0.37
  value:
    type: float
    default: 0.36630036630036633
    units: '1'
    range:
      min: -2.0
      max: 2.0
large_photosynthesis:
  description: Largest photosynthesis, by the law for large cells
  value:
    type: float
    default: 0.2791929365473057
    units: d-1
    range:
      min: 0.0
      max: .inf
large_photosynthesis_exponent:
  description: Its mass exponent
  value:
    type: float
    default: -0.24420024420024422
    units: '1'
    range:
      min: -2.0
      max: 2.0
max_nitrogen_uptake:
  description: Largest uptake of nitrogen; the paper prints 2.3757
  value:
    type: float
    default: 3.9805248
    units: d-1
    range:
      min: 0.0
      max: .inf
protist_ingestion:
  description: Largest ingestion
  value:
    type: float
    default: 0.1514297626752464
    units: d-1
    range:
      min: 0.0
      max: .inf
growth_factor:
  description: Factor on the largest growth g_max; the paper has none
  value:
    type: float
    default: 1.17
    units: '1'
    range:
      min: 0.0
      max: .inf
protist_respiration:
  description: Respiration, over g_max
  value:
    type: float
    default: 0.2
    units: '1'
    range:
      min: 0.0
      max: .inf
background_mortality:
  description: Mortality by viruses, over g_max
  value:
    type: float
    default: 0.03
    units: L ug-1
    range:
      min: 0.0
      max: .inf
background_exponent:
  description: Its further mass exponent; the paper can be read as 0.25
  value:
    type: float
    default: 0.0
    units: '1'
    range:
      min: -2.0
      max: 2.0
protist_mass_ratio:
  description: Preferred predator:prey mass ratio of protists
  value:
    type: float
    default: 500.0
    units: '1'
    range:
      min: 0.0
      max: .inf
protist_prey_width:
  description: Width of the size preference of protists
  value:
    type: float
    default: 1.0
    units: '1'
    range:
      min: 0.0
      max: .inf
pellet_volume:
  description: Volume of a pellet of a copepod of 1 ug C; the paper prints 3.5e4
  value:
    type: float
    default: 35237.08710424869
    units: um3
    range:
      min: 1.0
      max: 1000000.0
pellet_volume_exponent:
  description: Its mass exponent; the paper prints 0.938
  value:
    type: float
    default: 1.0
    units: '1'
    range:
      min: 0.1
      max: 2.0
pellet_sinking:
  description: Sinking speed of a pellet of 1 um3
  value:
    type: float
    default: 0.061094202490557206
    units: m d-1
    range:
      min: 0.0
      max: .inf
remineralisation:
  description: Decay of pellets
  value:
    type: float
    default: 0.05
    units: d-1
    range:
      min: 0.0
      max: .inf
recycled_share:
  description: Share of deaths by viruses and HTL that returns as nitrogen; the paper
    prints 0.05
  value:
    type: float
    default: 0.1
    units: '1'
    range:
      min: 0.0
      max: 1.0
carbon_to_nitrogen_mass:
  description: C:N ratio by mass
  value:
    type: float
    default: 5.6
    units: '1'
    range:
      min: 1.0
      max: 80.0
seeding:
  description: Rate of seeding, over g_max or the largest ingestion; 0 for none
  value:
    type: float
    default: 0.001
    units: '1'
    range:
      min: 0.0
      max: .inf
seed_spectrum:
  description: Sheldon spectrum that seeding tends to
  value:
    type: float
    default: 0.001
    units: mg m-3
    range:
      min: 0.0
      max: .inf
affinity_q10:
  description: Q10 of clearance and of the affinities for food and nitrogen
  value:
    type: float
    default: 1.5
    units: '1'
    range:
      min: 0.1
      max: 10.0
rate_q10:
  description: Q10 of largest uptakes, respiration and mortality
  value:
    type: float
    default: 2.0
    units: '1'
    range:
      min: 0.1
      max: 10.0
remineralisation_q10:
  description: Q10 of the decay of pellets; the paper has none, or 1
  value:
    type: float
    default: 2.0
    units: '1'
    range:
      min: 0.1
      max: 10.0
reference_temperature:
  description: Temperature of the rates as given
  value:
    type: float
    default: 15.0
    units: degC
    range:
      min: -5.0
      max: 50.0
protist_reference_temperature:
  description: That of the protists' largest uptakes and background mortality
  value:
    type: float
    default: 18.0
    units: degC
    range:
      min: -5.0
      max: 50.0
water_attenuation:
  description: Attenuation of light by water; the paper prints 0.04
  value:
    type: float
    default: 0.03
    units: m-1
    range:
      min: 0.0
      max: .inf
self_shading:
  description: Attenuation of light by protist carbon
  value:
    type: float
    default: 3.0e-05
    units: m2 mg-1
    range:
      min: 0.0
      max: .inf
large_cell_mass:
  description: 'Mass that parts small from large phytoplankton: a cell of 20 um'
  value:
    type: float
    default: 0.0007
    units: ug
    range:
      min: 0.0
      max: .inf
guest_mass:
  description: Their pellets and carcasses sink as the pellets of a copepod of this
    mass
  value:
    type: float
    default: 100.0
    units: ug
    range:
      min: 0.0
      max: .inf
