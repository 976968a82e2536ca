{%- macro yaml(x) -%}
{%- if x is none or (x is string and not x) -%} null
{%- elif x is mapping -%}
{ {%- for key, item in x.items() %}{{ key | string | tojson }}: {{ yaml(item) }}, {% endfor -%} }
{%- elif x is iterable and x is not string -%}
[{% for item in x %}{{ yaml(item) }}, {% endfor %}]
{%- else -%} {{ x | string | tojson }}
{%- endif -%}
{%- endmacro -%}
model: Nemuro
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
parameters:
  small_max_photosynthesis: {{ yaml(small_max_photosynthesis) }}
  small_nitrate_half_saturation: {{ yaml(small_nitrate_half_saturation) }}
  small_ammonium_half_saturation: {{ yaml(small_ammonium_half_saturation) }}
  small_ammonium_inhibition: {{ yaml(small_ammonium_inhibition) }}
  small_optimum_light: {{ yaml(small_optimum_light) }}
  small_respiration: {{ yaml(small_respiration) }}
  small_exudation: {{ yaml(small_exudation) }}
  small_mortality: {{ yaml(small_mortality) }}
  small_photosynthesis_warming: {{ yaml(small_photosynthesis_warming) }}
  small_respiration_warming: {{ yaml(small_respiration_warming) }}
  small_mortality_warming: {{ yaml(small_mortality_warming) }}
  large_max_photosynthesis: {{ yaml(large_max_photosynthesis) }}
  large_nitrate_half_saturation: {{ yaml(large_nitrate_half_saturation) }}
  large_ammonium_half_saturation: {{ yaml(large_ammonium_half_saturation) }}
  large_silicate_half_saturation: {{ yaml(large_silicate_half_saturation) }}
  large_ammonium_inhibition: {{ yaml(large_ammonium_inhibition) }}
  large_optimum_light: {{ yaml(large_optimum_light) }}
  large_respiration: {{ yaml(large_respiration) }}
  large_exudation: {{ yaml(large_exudation) }}
  large_mortality: {{ yaml(large_mortality) }}
  large_photosynthesis_warming: {{ yaml(large_photosynthesis_warming) }}
  large_respiration_warming: {{ yaml(large_respiration_warming) }}
  large_mortality_warming: {{ yaml(large_mortality_warming) }}
  micro_max_grazing_on_small: {{ yaml(micro_max_grazing_on_small) }}
  micro_threshold_for_small: {{ yaml(micro_threshold_for_small) }}
  micro_ivlev_constant: {{ yaml(micro_ivlev_constant) }}
  micro_assimilation: {{ yaml(micro_assimilation) }}
  micro_growth_efficiency: {{ yaml(micro_growth_efficiency) }}
  micro_mortality: {{ yaml(micro_mortality) }}
  micro_grazing_warming: {{ yaml(micro_grazing_warming) }}
  micro_mortality_warming: {{ yaml(micro_mortality_warming) }}
  meso_max_grazing_on_small: {{ yaml(meso_max_grazing_on_small) }}
  meso_max_grazing_on_large: {{ yaml(meso_max_grazing_on_large) }}
  meso_max_grazing_on_micro: {{ yaml(meso_max_grazing_on_micro) }}
  meso_threshold_for_small: {{ yaml(meso_threshold_for_small) }}
  meso_threshold_for_large: {{ yaml(meso_threshold_for_large) }}
  meso_threshold_for_micro: {{ yaml(meso_threshold_for_micro) }}
  meso_ivlev_constant: {{ yaml(meso_ivlev_constant) }}
  meso_assimilation: {{ yaml(meso_assimilation) }}
  meso_growth_efficiency: {{ yaml(meso_growth_efficiency) }}
  meso_mortality: {{ yaml(meso_mortality) }}
  meso_grazing_warming: {{ yaml(meso_grazing_warming) }}
  meso_mortality_warming: {{ yaml(meso_mortality_warming) }}
  predator_max_grazing_on_large: {{ yaml(predator_max_grazing_on_large) }}
  predator_max_grazing_on_micro: {{ yaml(predator_max_grazing_on_micro) }}
  predator_max_grazing_on_meso: {{ yaml(predator_max_grazing_on_meso) }}
  predator_threshold_for_large: {{ yaml(predator_threshold_for_large) }}
  predator_threshold_for_micro: {{ yaml(predator_threshold_for_micro) }}
  predator_threshold_for_meso: {{ yaml(predator_threshold_for_meso) }}
  predator_ivlev_constant: {{ yaml(predator_ivlev_constant) }}
  predator_switching_from_large: {{ yaml(predator_switching_from_large) }}
  predator_switching_from_micro: {{ yaml(predator_switching_from_micro) }}
  predator_assimilation: {{ yaml(predator_assimilation) }}
  predator_growth_efficiency: {{ yaml(predator_growth_efficiency) }}
  predator_mortality: {{ yaml(predator_mortality) }}
  predator_grazing_warming: {{ yaml(predator_grazing_warming) }}
  predator_mortality_warming: {{ yaml(predator_mortality_warming) }}
  nitrification: {{ yaml(nitrification) }}
  detritus_remineralisation: {{ yaml(detritus_remineralisation) }}
  detritus_dissolution: {{ yaml(detritus_dissolution) }}
  dissolved_remineralisation: {{ yaml(dissolved_remineralisation) }}
  opal_dissolution: {{ yaml(opal_dissolution) }}
  nitrification_warming: {{ yaml(nitrification_warming) }}
  detritus_remineralisation_warming: {{ yaml(detritus_remineralisation_warming) }}
  detritus_dissolution_warming: {{ yaml(detritus_dissolution_warming) }}
  dissolved_remineralisation_warming: {{ yaml(dissolved_remineralisation_warming) }}
  opal_dissolution_warming: {{ yaml(opal_dissolution_warming) }}
  silicon_to_nitrogen: {{ yaml(silicon_to_nitrogen) }}
  carbon_to_nitrogen: {{ yaml(carbon_to_nitrogen) }}
  water_attenuation: {{ yaml(water_attenuation) }}
  self_shading: {{ yaml(self_shading) }}
  detritus_sinking_speed: {{ yaml(detritus_sinking_speed) }}
  opal_sinking_speed: {{ yaml(opal_sinking_speed) }}
  descent_month: {{ yaml(descent_month) }}
  descent_day: {{ yaml(descent_day) }}
  ascent_month: {{ yaml(ascent_month) }}
  ascent_day: {{ yaml(ascent_day) }}
  winter_survival: {{ yaml(winter_survival) }}
  overwintering_top: {{ yaml(overwintering_top) }}
  overwintering_bottom: {{ yaml(overwintering_bottom) }}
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
  "small_max_photosynthesis",
  "small_nitrate_half_saturation",
  "small_ammonium_half_saturation",
  "small_ammonium_inhibition",
  "small_optimum_light",
  "small_respiration",
  "small_exudation",
  "small_mortality",
  "small_photosynthesis_warming",
  "small_respiration_warming",
  "small_mortality_warming",
  "large_max_photosynthesis",
  "large_nitrate_half_saturation",
  "large_ammonium_half_saturation",
  "large_silicate_half_saturation",
  "large_ammonium_inhibition",
  "large_optimum_light",
  "large_respiration",
  "large_exudation",
  "large_mortality",
  "large_photosynthesis_warming",
  "large_respiration_warming",
  "large_mortality_warming",
  "micro_max_grazing_on_small",
  "micro_threshold_for_small",
  "micro_ivlev_constant",
  "micro_assimilation",
  "micro_growth_efficiency",
  "micro_mortality",
  "micro_grazing_warming",
  "micro_mortality_warming",
  "meso_max_grazing_on_small",
  "meso_max_grazing_on_large",
  "meso_max_grazing_on_micro",
  "meso_threshold_for_small",
  "meso_threshold_for_large",
  "meso_threshold_for_micro",
  "meso_ivlev_constant",
  "meso_assimilation",
  "meso_growth_efficiency",
  "meso_mortality",
  "meso_grazing_warming",
  "meso_mortality_warming",
  "predator_max_grazing_on_large",
  "predator_max_grazing_on_micro",
  "predator_max_grazing_on_meso",
  "predator_threshold_for_large",
  "predator_threshold_for_micro",
  "predator_threshold_for_meso",
  "predator_ivlev_constant",
  "predator_switching_from_large",
  "predator_switching_from_micro",
  "predator_assimilation",
  "predator_growth_efficiency",
  "predator_mortality",
  "predator_grazing_warming",
  "predator_mortality_warming",
  "nitrification",
  "detritus_remineralisation",
  "detritus_dissolution",
  "dissolved_remineralisation",
  "opal_dissolution",
  "nitrification_warming",
  "detritus_remineralisation_warming",
  "detritus_dissolution_warming",
  "dissolved_remineralisation_warming",
  "opal_dissolution_warming",
  "silicon_to_nitrogen",
  "carbon_to_nitrogen",
  "water_attenuation",
  "self_shading",
  "detritus_sinking_speed",
  "opal_sinking_speed",
  "descent_month",
  "descent_day",
  "ascent_month",
  "ascent_day",
  "winter_survival",
  "overwintering_top",
  "overwintering_bottom",
] %}
{%- set context = self._TemplateReference__context %}
{%- for name in (context.parent if context else ()) %}
{%- if name not in known and name not in context.environment.globals %}
{{ name }}: unknown
{%- endif %}
{%- endfor %}
