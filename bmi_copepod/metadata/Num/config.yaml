{%- macro yaml(x) -%}
{%- if x is none or (x is string and not x) -%} null
{%- elif x is mapping -%}
{ {%- for key, item in x.items() %}{{ key | string | tojson }}: {{ yaml(item) }}, {% endfor -%} }
{%- elif x is iterable and x is not string -%}
[{% for item in x %}{{ yaml(item) }}, {% endfor %}]
{%- else -%} {{ x | string | tojson }}
{%- endif -%}
{%- endmacro -%}
model: Num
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
floor: {{ yaml(floor) }}
initial: {{ yaml(initial) }}
restoring:
  time_scale: {{ yaml(restoring_time_scale) }}
  below: {{ yaml(restoring_below) }}
  towards: {{ yaml(restoring_towards) }}
columns: {{ yaml(columns) }}
threads: {{ yaml(threads) }}
mixing: {{ yaml(mixing) }}
sinking: {{ yaml(sinking) }}
protist_classes: {{ yaml(protist_classes) }}
copepods: {{ yaml(copepods) }}
active_populations: {{ yaml(active_populations) }}
passive_populations: {{ yaml(passive_populations) }}
stages: {{ yaml(stages) }}
pellet_classes: {{ yaml(pellet_classes) }}
dilution: {{ yaml(dilution) }}
export_depth: {{ yaml(export_depth) }}
parameters:
  active_clearance: {{ yaml(active_clearance) }}
  passive_clearance: {{ yaml(passive_clearance) }}
  active_ingestion: {{ yaml(active_ingestion) }}
  passive_ingestion: {{ yaml(passive_ingestion) }}
  active_respiration: {{ yaml(active_respiration) }}
  passive_respiration: {{ yaml(passive_respiration) }}
  active_mass_ratio: {{ yaml(active_mass_ratio) }}
  passive_mass_ratio: {{ yaml(passive_mass_ratio) }}
  active_prey_width: {{ yaml(active_prey_width) }}
  passive_prey_width: {{ yaml(passive_prey_width) }}
  smallest_active: {{ yaml(smallest_active) }}
  largest_active: {{ yaml(largest_active) }}
  smallest_passive: {{ yaml(smallest_passive) }}
  largest_passive: {{ yaml(largest_passive) }}
  adult_to_offspring: {{ yaml(adult_to_offspring) }}
  size_exponent: {{ yaml(size_exponent) }}
  assimilation: {{ yaml(assimilation) }}
  reproduction_efficiency: {{ yaml(reproduction_efficiency) }}
  passive_exposure: {{ yaml(passive_exposure) }}
  exposure_by_swimming: {{ yaml(exposure_by_swimming) }}
  respiration_by_swimming: {{ yaml(respiration_by_swimming) }}
  htl_mortality: {{ yaml(htl_mortality) }}
  htl_exponent: {{ yaml(htl_exponent) }}
  htl_window: {{ yaml(htl_window) }}
  htl_width: {{ yaml(htl_width) }}
  htl_passive_exposure: {{ yaml(htl_passive_exposure) }}
  smallest_protist: {{ yaml(smallest_protist) }}
  largest_protist: {{ yaml(largest_protist) }}
  light_affinity: {{ yaml(light_affinity) }}
  cell_shading: {{ yaml(cell_shading) }}
  nitrogen_affinity: {{ yaml(nitrogen_affinity) }}
  food_affinity: {{ yaml(food_affinity) }}
  small_photosynthesis: {{ yaml(small_photosynthesis) }}
  small_photosynthesis_exponent: {{ yaml(small_photosynthesis_exponent) }}
  large_photosynthesis: {{ yaml(large_photosynthesis) }}
  large_photosynthesis_exponent: {{ yaml(large_photosynthesis_exponent) }}
  max_nitrogen_uptake: {{ yaml(max_nitrogen_uptake) }}
  protist_ingestion: {{ yaml(protist_ingestion) }}
  growth_factor: {{ yaml(growth_factor) }}
  protist_respiration: {{ yaml(protist_respiration) }}
  background_mortality: {{ yaml(background_mortality) }}
  background_exponent: {{ yaml(background_exponent) }}
  protist_mass_ratio: {{ yaml(protist_mass_ratio) }}
  protist_prey_width: {{ yaml(protist_prey_width) }}
  pellet_volume: {{ yaml(pellet_volume) }}
  pellet_volume_exponent: {{ yaml(pellet_volume_exponent) }}
  pellet_sinking: {{ yaml(pellet_sinking) }}
  remineralisation: {{ yaml(remineralisation) }}
  recycled_share: {{ yaml(recycled_share) }}
  carbon_to_nitrogen_mass: {{ yaml(carbon_to_nitrogen_mass) }}
  seeding: {{ yaml(seeding) }}
  seed_spectrum: {{ yaml(seed_spectrum) }}
  affinity_q10: {{ yaml(affinity_q10) }}
  rate_q10: {{ yaml(rate_q10) }}
  remineralisation_q10: {{ yaml(remineralisation_q10) }}
  reference_temperature: {{ yaml(reference_temperature) }}
  protist_reference_temperature: {{ yaml(protist_reference_temperature) }}
  water_attenuation: {{ yaml(water_attenuation) }}
  self_shading: {{ yaml(self_shading) }}
  large_cell_mass: {{ yaml(large_cell_mass) }}
  guest_mass: {{ yaml(guest_mass) }}
{%- set known = [
  "time_start",
  "time_years",
  "time_days",
  "time_step",
  "time_calendar",
  "step",
  "dated_time_units",
  "layers",
  "floor",
  "initial",
  "restoring_time_scale",
  "restoring_below",
  "restoring_towards",
  "columns",
  "threads",
  "mixing",
  "sinking",
  "protist_classes",
  "copepods",
  "active_populations",
  "passive_populations",
  "stages",
  "pellet_classes",
  "dilution",
  "export_depth",
  "active_clearance",
  "passive_clearance",
  "active_ingestion",
  "passive_ingestion",
  "active_respiration",
  "passive_respiration",
  "active_mass_ratio",
  "passive_mass_ratio",
  "active_prey_width",
  "passive_prey_width",
  "smallest_active",
  "largest_active",
  "smallest_passive",
  "largest_passive",
  "adult_to_offspring",
  "size_exponent",
  "assimilation",
  "reproduction_efficiency",
  "passive_exposure",
  "exposure_by_swimming",
  "respiration_by_swimming",
  "htl_mortality",
  "htl_exponent",
  "htl_window",
  "htl_width",
  "htl_passive_exposure",
  "smallest_protist",
  "largest_protist",
  "light_affinity",
  "cell_shading",
  "nitrogen_affinity",
  "food_affinity",
  "small_photosynthesis",
  "small_photosynthesis_exponent",
  "large_photosynthesis",
  "large_photosynthesis_exponent",
  "max_nitrogen_uptake",
  "protist_ingestion",
  "growth_factor",
  "protist_respiration",
  "background_mortality",
  "background_exponent",
  "protist_mass_ratio",
  "protist_prey_width",
  "pellet_volume",
  "pellet_volume_exponent",
  "pellet_sinking",
  "remineralisation",
  "recycled_share",
  "carbon_to_nitrogen_mass",
  "seeding",
  "seed_spectrum",
  "affinity_q10",
  "rate_q10",
  "remineralisation_q10",
  "reference_temperature",
  "protist_reference_temperature",
  "water_attenuation",
  "self_shading",
  "large_cell_mass",
  "guest_mass",
] %}
{%- set context = self._TemplateReference__context %}
{%- for name in (context.parent if context else ()) %}
{%- if name not in known and name not in context.environment.globals %}
{{ name }}: unknown
{%- endif %}
{%- endfor %}
