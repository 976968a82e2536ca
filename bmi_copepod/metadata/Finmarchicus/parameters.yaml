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
capacity:
  description: Most particles; similar ones merge before it is reached
  value:
    type: int
    default: 10000
    units: '1'
    range:
      min: 50
      max: 10000000
seed:
  description: Seed of the random numbers; in a coupled run, by default the run's
  value:
    type: int
    default: 1
initial:
  description: 'The first animals, if not the paper''s: a list of {stage, number,
    depth, particles, structure, lipid}'
  value:
    type: str
    default: ''
max_ingestion:
  description: Largest ration of an animal of 1 ug at 0 degC
  value:
    type: float
    default: 0.86
    units: d-1
    range:
      min: 0.0
      max: .inf
ingestion_q10:
  description: Rise of ingestion in 10 K
  value:
    type: float
    default: 2.1
    units: '1'
    range:
      min: 0.0
      max: 20.0
metabolic_exponent:
  description: Power of structure in ingestion and respiration
  value:
    type: float
    default: 0.8
    units: '1'
    range:
      min: 0.0
      max: 2.0
feeding_threshold:
  description: Least phytoplankton (carbon) that is eaten
  value:
    type: float
    default: 40.0
    units: mg m-3
    range:
      min: 0.0
      max: .inf
complementary_threshold:
  description: Added to that for phytoplankton and microzooplankton together
  value:
    type: float
    default: 10.0
    units: mg m-3
    range:
      min: 0.0
      max: .inf
feeding_span:
  description: Food above the threshold that gives a full ration
  value:
    type: float
    default: 100.0
    units: mg m-3
    range:
      min: 0.0
      max: .inf
assimilation:
  description: Share of intake assimilated
  value:
    type: float
    default: 0.7
    units: '1'
    range:
      min: 0.0
      max: 1.0
satiation_memory:
  description: Time over which satiation follows intake
  value:
    type: float
    default: 0.5
    units: d
    range:
      min: 0.1
      max: .inf
basal_respiration:
  description: Respiration of an animal of 1 ug at 0 degC
  value:
    type: float
    default: 0.01
    units: d-1
    range:
      min: 0.0
      max: .inf
respiration_q10:
  description: Rise of respiration in 10 K
  value:
    type: float
    default: 3.4
    units: '1'
    range:
      min: 0.0
      max: 20.0
feeding_respiration:
  description: Share of intake respired
  value:
    type: float
    default: 0.2
    units: '1'
    range:
      min: 0.0
      max: 1.0
dormant_respiration:
  description: Respiration of a dormant animal of 1 ug
  value:
    type: float
    default: 0.001
    units: d-1
    range:
      min: 0.0
      max: .inf
structure_share:
  description: Share of a gain that becomes structure
  value:
    type: float
    default: 0.8
    units: '1'
    range:
      min: 0.0
      max: 1.0
moulting_loss:
  description: Share of structure lost at a moult
  value:
    type: float
    default: 0.1
    units: '1'
    range:
      min: 0.0
      max: 0.9
egg_time_constant:
  description: Belehradek's constant for the egg stage
  value:
    type: float
    default: 2073.0
    units: d
    range:
      min: 0.0
      max: .inf
egg_zero_temperature:
  description: Temperature at which eggs stop developing
  value:
    type: float
    default: -10.6
    units: degC
    range:
      min: -50.0
      max: 50.0
egg_exponent:
  description: Belehradek's exponent
  value:
    type: float
    default: 2.05
    units: '1'
    range:
      min: 0.0
      max: 5.0
egg_weight:
  description: Carbon in an egg, half of it lipid
  value:
    type: float
    default: 0.23
    units: ug
    range:
      min: 0.0
      max: .inf
spawning_weight:
  description: Structure above which an adult spawns
  value:
    type: float
    default: 100.0
    units: ug
    range:
      min: 0.0
      max: .inf
max_clutch_share:
  description: Largest nightly clutch, over structure
  value:
    type: float
    default: 0.045
    units: '1'
    range:
      min: 0.0
      max: 1.0
female_share:
  description: Share of adults that lay
  value:
    type: float
    default: 0.5
    units: '1'
    range:
      min: 0.0
      max: 1.0
lifetime_eggs:
  description: Eggs after which a female dies
  value:
    type: float
    default: 800.0
    units: '1'
    range:
      min: 0.0
      max: .inf
max_speed:
  description: Top swimming speed
  value:
    type: float
    default: 1200.0
    units: m d-1
    range:
      min: 0.0
      max: .inf
reference_weight:
  description: Structure at which that speed, and the tolerated light, hold
  value:
    type: float
    default: 100.0
    units: ug
    range:
      min: 0.0
      max: .inf
tolerated_light:
  description: Light that such an animal flees
  value:
    type: float
    default: 0.1
    units: W m-2
    range:
      min: 0.0
      max: .inf
light_tolerance_exponent:
  description: Power by which smaller animals tolerate more
  value:
    type: float
    default: 1.6
    units: '1'
    range:
      min: 0.0
      max: 5.0
fleeing_satiation:
  description: Satiation above which an animal flees light
  value:
    type: float
    default: 0.1
    units: d-1
    range:
      min: 0.0
      max: .inf
fleeing_lipid_share:
  description: Lipid, over structure, that it also needs
  value:
    type: float
    default: 0.1
    units: '1'
    range:
      min: 0.0
      max: .inf
slowing_food:
  description: Food at which a searching animal begins to slow
  value:
    type: float
    default: 40.0
    units: mg m-3
    range:
      min: 0.0
      max: .inf
stopping_food:
  description: Food at which it stops
  value:
    type: float
    default: 100.0
    units: mg m-3
    range:
      min: 0.0
      max: .inf
trapping_share:
  description: Share of the mixed layer in which animals are mixed
  value:
    type: float
    default: 0.9
    units: '1'
    range:
      min: 0.0
      max: 1.0
egg_sinking_speed:
  description: Sinking of young eggs
  value:
    type: float
    default: 6.0
    units: m d-1
    range:
      min: 0.0
      max: .inf
egg_rising_speed:
  description: Rising of older ones
  value:
    type: float
    default: 3.0
    units: m d-1
    range:
      min: 0.0
      max: .inf
egg_turning_point:
  description: Share of the egg stage at which they turn
  value:
    type: float
    default: 0.33
    units: '1'
    range:
      min: 0.0
      max: 1.0
early_fattening_chance:
  description: Chance that a new C4 or C5 fattens, early in the year
  value:
    type: float
    default: 0.3
    units: '1'
    range:
      min: 0.0
      max: 1.0
late_fattening_chance:
  description: That chance later
  value:
    type: float
    default: 0.5
    units: '1'
    range:
      min: 0.0
      max: 1.0
c5_fattening_factor:
  description: Multiplies those chances for a new C5; 4 makes every one fatten
  value:
    type: float
    default: 1.0
    units: '1'
    range:
      min: 0.0
      max: .inf
late_season_day:
  description: Day of the year, from 1, on which it changes
  value:
    type: int
    default: 210
    units: '1'
    range:
      min: 1
      max: 366
dormancy_lipid:
  description: Lipid at which a fattening animal turns dormant
  value:
    type: float
    default: 100.0
    units: ug
    range:
      min: 0.0
      max: .inf
descent_speed:
  description: Sinking to the winter depths
  value:
    type: float
    default: 24.0
    units: m d-1
    range:
      min: 0.0
      max: .inf
winter_top:
  description: Top of the winter depths
  value:
    type: float
    default: 350.0
    units: m
    range:
      min: 0.0
      max: .inf
winter_bottom:
  description: Bottom of the winter depths
  value:
    type: float
    default: 750.0
    units: m
    range:
      min: 0.0
      max: .inf
winter_drift:
  description: Largest random step in an hour, within them
  value:
    type: float
    default: 1.0
    units: m
    range:
      min: 0.0
      max: 100.0
waking_day:
  description: Day of the year, from 1, on which all dormant animals wake; 0 for never
  value:
    type: int
    default: 95
    units: '1'
    range:
      min: 0
      max: 360
ascent_speed:
  description: Rising in spring; the paper prints 24
  value:
    type: float
    default: 15.6
    units: m d-1
    range:
      min: 0.0
      max: .inf
arrival_depth:
  description: Depth at which they become active
  value:
    type: float
    default: 40.0
    units: m
    range:
      min: 0.0
      max: .inf
mortality:
  description: Background mortality of feeding stages
  value:
    type: float
    default: 0.05
    units: d-1
    range:
      min: 0.0
      max: .inf
egg_mortality:
  description: Background mortality of eggs
  value:
    type: float
    default: 0.15
    units: d-1
    range:
      min: 0.0
      max: .inf
visual_predation:
  description: Predation on an animal of 1 ug in full light, over the background
  value:
    type: float
    default: 0.7
    units: '1'
    range:
      min: 0.0
      max: .inf
visual_predation_exponent:
  description: Power of structure in that
  value:
    type: float
    default: 0.278
    units: '1'
    range:
      min: 0.0
      max: 2.0
predation_half_light:
  description: Light at which it is half
  value:
    type: float
    default: 5.0
    units: W m-2
    range:
      min: 0.0
      max: .inf
dormant_mortality:
  description: Background mortality of dormant animals
  value:
    type: float
    default: 0.001
    units: d-1
    range:
      min: 0.0
      max: .inf
dormant_visual_predation:
  description: Predation on them for each unit of light, over the background
  value:
    type: float
    default: 0.0025
    units: m2 W-1
    range:
      min: 0.0
      max: .inf
crowding_mortality:
  description: Mortality for each unit of feeding biomass (carbon), for one-way food
  value:
    type: float
    default: 0.0
    units: m2 g-1 d-1
    range:
      min: 0.0
      max: .inf
eggs_per_particle:
  description: Most eggs in a new particle
  value:
    type: float
    default: 600.0
    units: m-2
    range:
      min: 0.0
      max: .inf
fewest_animals:
  description: Number below which a particle is removed; scale it with eggs_per_particle
  value:
    type: float
    default: 1.0
    units: m-2
    range:
      min: 0.0
      max: .inf
