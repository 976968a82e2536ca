{%- macro yaml(x) -%}
{%- if x is none or (x is string and not x) -%} null
{%- elif x is mapping -%}
{ {%- for key, item in x.items() %}{{ key | string | tojson }}: {{ yaml(item) }}, {% endfor -%} }
{%- elif x is iterable and x is not string -%}
[{% for item in x %}{{ yaml(item) }}, {% endfor %}]
{%- else -%} {{ x | string | tojson }}
{%- endif -%}
{%- endmacro -%}
model: Finmarchicus
format: 1
time:
  start: {{ yaml(time_start) }}
  years: {{ yaml(time_years) }}
  days: {{ yaml(time_days) }}
  step: {{ yaml(time_step) }}
  calendar: {{ yaml(time_calendar) }}
step: {{ yaml(step) }}
dated_time_units: {{ yaml(dated_time_units) }}
layers: {{ yaml(layers) }}
capacity: {{ yaml(capacity) }}
seed: {{ yaml(seed) }}
initial: {{ yaml(initial) }}
parameters:
  max_ingestion: {{ yaml(max_ingestion) }}
  ingestion_q10: {{ yaml(ingestion_q10) }}
  metabolic_exponent: {{ yaml(metabolic_exponent) }}
  feeding_threshold: {{ yaml(feeding_threshold) }}
  complementary_threshold: {{ yaml(complementary_threshold) }}
  feeding_span: {{ yaml(feeding_span) }}
  assimilation: {{ yaml(assimilation) }}
  satiation_memory: {{ yaml(satiation_memory) }}
  basal_respiration: {{ yaml(basal_respiration) }}
  respiration_q10: {{ yaml(respiration_q10) }}
  feeding_respiration: {{ yaml(feeding_respiration) }}
  dormant_respiration: {{ yaml(dormant_respiration) }}
  structure_share: {{ yaml(structure_share) }}
  moulting_loss: {{ yaml(moulting_loss) }}
  egg_time_constant: {{ yaml(egg_time_constant) }}
  egg_zero_temperature: {{ yaml(egg_zero_temperature) }}
  egg_exponent: {{ yaml(egg_exponent) }}
  egg_weight: {{ yaml(egg_weight) }}
  spawning_weight: {{ yaml(spawning_weight) }}
  max_clutch_share: {{ yaml(max_clutch_share) }}
  female_share: {{ yaml(female_share) }}
  lifetime_eggs: {{ yaml(lifetime_eggs) }}
  max_speed: {{ yaml(max_speed) }}
  reference_weight: {{ yaml(reference_weight) }}
  tolerated_light: {{ yaml(tolerated_light) }}
  light_tolerance_exponent: {{ yaml(light_tolerance_exponent) }}
  fleeing_satiation: {{ yaml(fleeing_satiation) }}
  fleeing_lipid_share: {{ yaml(fleeing_lipid_share) }}
  slowing_food: {{ yaml(slowing_food) }}
  stopping_food: {{ yaml(stopping_food) }}
  trapping_share: {{ yaml(trapping_share) }}
  egg_sinking_speed: {{ yaml(egg_sinking_speed) }}
  egg_rising_speed: {{ yaml(egg_rising_speed) }}
  egg_turning_point: {{ yaml(egg_turning_point) }}
  early_fattening_chance: {{ yaml(early_fattening_chance) }}
  late_fattening_chance: {{ yaml(late_fattening_chance) }}
  c5_fattening_factor: {{ yaml(c5_fattening_factor) }}
  late_season_day: {{ yaml(late_season_day) }}
  dormancy_lipid: {{ yaml(dormancy_lipid) }}
  descent_speed: {{ yaml(descent_speed) }}
  winter_top: {{ yaml(winter_top) }}
  winter_bottom: {{ yaml(winter_bottom) }}
  winter_drift: {{ yaml(winter_drift) }}
  waking_day: {{ yaml(waking_day) }}
  ascent_speed: {{ yaml(ascent_speed) }}
  arrival_depth: {{ yaml(arrival_depth) }}
  mortality: {{ yaml(mortality) }}
  egg_mortality: {{ yaml(egg_mortality) }}
  visual_predation: {{ yaml(visual_predation) }}
  visual_predation_exponent: {{ yaml(visual_predation_exponent) }}
  predation_half_light: {{ yaml(predation_half_light) }}
  dormant_mortality: {{ yaml(dormant_mortality) }}
  dormant_visual_predation: {{ yaml(dormant_visual_predation) }}
  crowding_mortality: {{ yaml(crowding_mortality) }}
  eggs_per_particle: {{ yaml(eggs_per_particle) }}
  fewest_animals: {{ yaml(fewest_animals) }}
{%- set known = [
  "time_start",
  "time_years",
  "time_days",
  "time_step",
  "time_calendar",
  "step",
  "dated_time_units",
  "layers",
  "capacity",
  "seed",
  "initial",
  "max_ingestion",
  "ingestion_q10",
  "metabolic_exponent",
  "feeding_threshold",
  "complementary_threshold",
  "feeding_span",
  "assimilation",
  "satiation_memory",
  "basal_respiration",
  "respiration_q10",
  "feeding_respiration",
  "dormant_respiration",
  "structure_share",
  "moulting_loss",
  "egg_time_constant",
  "egg_zero_temperature",
  "egg_exponent",
  "egg_weight",
  "spawning_weight",
  "max_clutch_share",
  "female_share",
  "lifetime_eggs",
  "max_speed",
  "reference_weight",
  "tolerated_light",
  "light_tolerance_exponent",
  "fleeing_satiation",
  "fleeing_lipid_share",
  "slowing_food",
  "stopping_food",
  "trapping_share",
  "egg_sinking_speed",
  "egg_rising_speed",
  "egg_turning_point",
  "early_fattening_chance",
  "late_fattening_chance",
  "c5_fattening_factor",
  "late_season_day",
  "dormancy_lipid",
  "descent_speed",
  "winter_top",
  "winter_bottom",
  "winter_drift",
  "waking_day",
  "ascent_speed",
  "arrival_depth",
  "mortality",
  "egg_mortality",
  "visual_predation",
  "visual_predation_exponent",
  "predation_half_light",
  "dormant_mortality",
  "dormant_visual_predation",
  "crowding_mortality",
  "eggs_per_particle",
  "fewest_animals",
] %}
{%- set context = self._TemplateReference__context %}
{%- for name in (context.parent if context else ()) %}
{%- if name not in known and name not in context.environment.globals %}
{{ name }}: unknown
{%- endif %}
{%- endfor %}
