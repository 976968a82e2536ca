# Generated from the component's declarations by ci/make_metadata.py
name: Neocalanus
class: Neocalanus
language: python
package: bmi_copepod
