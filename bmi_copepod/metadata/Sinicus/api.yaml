# Generated from the component's declarations by ci/make_metadata.py
name: Sinicus
class: Sinicus
language: python
package: bmi_copepod
