{%- macro yaml(x) -%}
{%- if x is none or (x is string and not x) -%} null
{%- elif x is mapping -%}
{ {%- for key, item in x.items() %}{{ key | string | tojson }}: {{ yaml(item) }}, {% endfor -%} }
{%- elif x is iterable and x is not string -%}
[{% for item in x %}{{ yaml(item) }}, {% endfor %}]
{%- else -%} {{ x | string | tojson }}
{%- endif -%}
{%- endmacro -%}
model: Neocalanus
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
parameters:
  max_ingestion_c1: {{ yaml(max_ingestion_c1) }}
  max_ingestion_c2: {{ yaml(max_ingestion_c2) }}
  max_ingestion_c3: {{ yaml(max_ingestion_c3) }}
  max_ingestion_c4: {{ yaml(max_ingestion_c4) }}
  max_ingestion_c5: {{ yaml(max_ingestion_c5) }}
  max_ingestion_factor: {{ yaml(max_ingestion_factor) }}
  feeding_threshold: {{ yaml(feeding_threshold) }}
  ingestion_warming: {{ yaml(ingestion_warming) }}
  ingestion_at_zero: {{ yaml(ingestion_at_zero) }}
  ivlev_constant: {{ yaml(ivlev_constant) }}
  assimilation: {{ yaml(assimilation) }}
  excretion_factor: {{ yaml(excretion_factor) }}
  excretion_intercept: {{ yaml(excretion_intercept) }}
  excretion_exponent: {{ yaml(excretion_exponent) }}
  excretion_warming: {{ yaml(excretion_warming) }}
  background_mortality: {{ yaml(background_mortality) }}
  starvation_growth_rate: {{ yaml(starvation_growth_rate) }}
  starvation_time: {{ yaml(starvation_time) }}
  max_predation: {{ yaml(max_predation) }}
  predation_warming: {{ yaml(predation_warming) }}
  predation_ivlev_constant: {{ yaml(predation_ivlev_constant) }}
  predation_threshold: {{ yaml(predation_threshold) }}
  egg_weight: {{ yaml(egg_weight) }}
  nauplius_weight: {{ yaml(nauplius_weight) }}
  c1_weight: {{ yaml(c1_weight) }}
  c2_weight: {{ yaml(c2_weight) }}
  c3_weight: {{ yaml(c3_weight) }}
  c4_weight: {{ yaml(c4_weight) }}
  c5_weight: {{ yaml(c5_weight) }}
  solid_weight: {{ yaml(solid_weight) }}
  egg_duration: {{ yaml(egg_duration) }}
  nauplius_duration: {{ yaml(nauplius_duration) }}
  solid_duration: {{ yaml(solid_duration) }}
  adult_duration: {{ yaml(adult_duration) }}
  clutch_size: {{ yaml(clutch_size) }}
  clutch_count: {{ yaml(clutch_count) }}
  clutch_interval: {{ yaml(clutch_interval) }}
  female_share: {{ yaml(female_share) }}
  hatching_success: {{ yaml(hatching_success) }}
  seed_eggs: {{ yaml(seed_eggs) }}
  seed_days: {{ yaml(seed_days) }}
  surface_habitat_bottom: {{ yaml(surface_habitat_bottom) }}
  deep_habitat_top: {{ yaml(deep_habitat_top) }}
  deep_habitat_bottom: {{ yaml(deep_habitat_bottom) }}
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
  "max_ingestion_c1",
  "max_ingestion_c2",
  "max_ingestion_c3",
  "max_ingestion_c4",
  "max_ingestion_c5",
  "max_ingestion_factor",
  "feeding_threshold",
  "ingestion_warming",
  "ingestion_at_zero",
  "ivlev_constant",
  "assimilation",
  "excretion_factor",
  "excretion_intercept",
  "excretion_exponent",
  "excretion_warming",
  "background_mortality",
  "starvation_growth_rate",
  "starvation_time",
  "max_predation",
  "predation_warming",
  "predation_ivlev_constant",
  "predation_threshold",
  "egg_weight",
  "nauplius_weight",
  "c1_weight",
  "c2_weight",
  "c3_weight",
  "c4_weight",
  "c5_weight",
  "solid_weight",
  "egg_duration",
  "nauplius_duration",
  "solid_duration",
  "adult_duration",
  "clutch_size",
  "clutch_count",
  "clutch_interval",
  "female_share",
  "hatching_success",
  "seed_eggs",
  "seed_days",
  "surface_habitat_bottom",
  "deep_habitat_top",
  "deep_habitat_bottom",
] %}
{%- set context = self._TemplateReference__context %}
{%- for name in (context.parent if context else ()) %}
{%- if name not in known and name not in context.environment.globals %}
{{ name }}: unknown
{%- endif %}
{%- endfor %}
