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
    default: 1000
    units: '1'
    range:
      min: 50
      max: 10000000
max_ingestion_c1:
  description: Largest ration of C1 at 6 degC
  value:
    type: float
    default: 0.222
    units: d-1
    range:
      min: 0.0
      max: .inf
max_ingestion_c2:
  description: Largest ration of C2 at 6 degC
  value:
    type: float
    default: 0.197
    units: d-1
    range:
      min: 0.0
      max: .inf
max_ingestion_c3:
  description: Largest ration of C3 at 6 degC
  value:
    type: float
    default: 0.17
    units: d-1
    range:
      min: 0.0
      max: .inf
max_ingestion_c4:
  description: Largest ration of C4 at 6 degC
  value:
    type: float
    default: 0.147
    units: d-1
    range:
      min: 0.0
      max: .inf
max_ingestion_c5:
  description: Largest ration of C5 at 6 degC
  value:
    type: float
    default: 0.116
    units: d-1
    range:
      min: 0.0
      max: .inf
max_ingestion_factor:
  description: Multiplies all five; Fig. 10 tries 1.5 and 2
  value:
    type: float
    default: 1.0
    units: '1'
    range:
      min: 0.0
      max: .inf
feeding_threshold:
  description: Least food (carbon) that is eaten
  value:
    type: float
    default: 0.0
    units: mg m-3
    range:
      min: 0.0
      max: .inf
ingestion_warming:
  description: Temperature coefficient of ingestion
  value:
    type: float
    default: 0.056
    units: K-1
    range:
      min: 0.0
      max: 0.3
ingestion_at_zero:
  description: Temperature factor of ingestion at 0 degC
  value:
    type: float
    default: 0.714
    units: '1'
    range:
      min: 0.0
      max: .inf
ivlev_constant:
  description: Steepness of the response to food
  value:
    type: float
    default: 0.015
    units: m3 mg-1
    range:
      min: 0.0
      max: .inf
assimilation:
  description: Share of ingestion assimilated
  value:
    type: float
    default: 0.7
    units: '1'
    range:
      min: 0.0
      max: 1.0
excretion_factor:
  description: Carbon lost per nitrogen excreted, by mass; the printed 6.6 starves
    every cohort
  value:
    type: float
    default: 3.975
    units: '1'
    range:
      min: 0.0
      max: .inf
excretion_intercept:
  description: Log of the excretion of 1 mg C at 0 degC, in ug N h-1
  value:
    type: float
    default: -2.769
    units: '1'
    range:
      min: -20.0
      max: 5.0
excretion_exponent:
  description: Power of weight in excretion
  value:
    type: float
    default: 0.711
    units: '1'
    range:
      min: 0.0
      max: 2.0
excretion_warming:
  description: Temperature coefficient of excretion
  value:
    type: float
    default: 0.071
    units: K-1
    range:
      min: 0.0
      max: 0.3
background_mortality:
  description: Quadratic mortality within a cohort
  value:
    type: float
    default: 0.0065
    units: m3 d-1
    range:
      min: 0.0
      max: .inf
starvation_growth_rate:
  description: Specific growth below which a copepodite is starving
  value:
    type: float
    default: 0.03
    units: d-1
    range:
      min: -1.0
      max: .inf
starvation_time:
  description: Unbroken starving that kills a cohort
  value:
    type: float
    default: 14.0
    units: d
    range:
      min: 0.0
      max: .inf
max_predation:
  description: Largest feeding of ZP on copepodites at 0 degC
  value:
    type: float
    default: 0.2
    units: d-1
    range:
      min: 0.0
      max: .inf
predation_warming:
  description: Temperature coefficient of predation
  value:
    type: float
    default: 0.0693
    units: K-1
    range:
      min: 0.0
      max: 0.3
predation_ivlev_constant:
  description: Steepness of ZP's response to copepodites
  value:
    type: float
    default: 1.4
    units: m3 mmol-1
    range:
      min: 0.0
      max: .inf
predation_threshold:
  description: Least copepodite nitrogen that is preyed on
  value:
    type: float
    default: 0.04
    units: mmol m-3
    range:
      min: 0.0
      max: .inf
egg_weight:
  description: Carbon on entering the egg stage
  value:
    type: float
    default: 0.005
    units: mg
    range:
      min: 0.0
      max: .inf
nauplius_weight:
  description: Carbon on entering the nauplius stage
  value:
    type: float
    default: 0.004
    units: mg
    range:
      min: 0.0
      max: .inf
c1_weight:
  description: Carbon on entering the C1 stage
  value:
    type: float
    default: 0.002
    units: mg
    range:
      min: 0.0
      max: .inf
c2_weight:
  description: Carbon on entering the C2 stage
  value:
    type: float
    default: 0.007
    units: mg
    range:
      min: 0.0
      max: .inf
c3_weight:
  description: Carbon on entering the C3 stage
  value:
    type: float
    default: 0.042
    units: mg
    range:
      min: 0.0
      max: .inf
c4_weight:
  description: Carbon on entering the C4 stage
  value:
    type: float
    default: 0.106
    units: mg
    range:
      min: 0.0
      max: .inf
c5_weight:
  description: Carbon on entering the C5 stage
  value:
    type: float
    default: 0.422
    units: mg
    range:
      min: 0.0
      max: .inf
solid_weight:
  description: Carbon on entering the solid stage
  value:
    type: float
    default: 3.877
    units: mg
    range:
      min: 0.0
      max: .inf
egg_duration:
  description: Length of the egg stage
  value:
    type: float
    default: 5.7
    units: d
    range:
      min: 0.0
      max: .inf
nauplius_duration:
  description: Length of the nauplius stage
  value:
    type: float
    default: 53.2
    units: d
    range:
      min: 0.0
      max: .inf
solid_duration:
  description: Length of the solid stage
  value:
    type: float
    default: 90.0
    units: d
    range:
      min: 0.0
      max: .inf
adult_duration:
  description: Length of the adult stage
  value:
    type: float
    default: 91.1
    units: d
    range:
      min: 0.0
      max: .inf
clutch_size:
  description: Eggs in a clutch
  value:
    type: float
    default: 76.0
    units: '1'
    range:
      min: 0.0
      max: .inf
clutch_count:
  description: Clutches in a life
  value:
    type: int
    default: 6
    units: '1'
    range:
      min: 0
      max: 1000
clutch_interval:
  description: Time to the first clutch, and between clutches
  value:
    type: float
    default: 14.7
    units: d
    range:
      min: 0.0
      max: .inf
female_share:
  description: Share of adults that spawn
  value:
    type: float
    default: 0.5
    units: '1'
    range:
      min: 0.0
      max: 1.0
hatching_success:
  description: Share of eggs that hatch
  value:
    type: float
    default: 0.81
    units: '1'
    range:
      min: 0.0
      max: 1.0
seed_eggs:
  description: Eggs added to each of the first daily cohorts
  value:
    type: float
    default: 76.0
    units: m-3
    range:
      min: 0.0
      max: .inf
seed_days:
  description: Number of daily cohorts that get them
  value:
    type: int
    default: 365
    units: d
    range:
      min: 0
      max: 10000000
surface_habitat_bottom:
  description: Copepodites live above this
  value:
    type: float
    default: 30.0
    units: m
    range:
      min: 0.0
      max: .inf
deep_habitat_top:
  description: The other stages live below this
  value:
    type: float
    default: 500.0
    units: m
    range:
      min: 0.0
      max: .inf
deep_habitat_bottom:
  description: The other stages live above this
  value:
    type: float
    default: 1500.0
    units: m
    range:
      min: 0.0
      max: .inf
