# Generated from the component's declarations by ci/make_metadata.py
name: Npzd
class: Npzd
language: python
package: bmi_copepod
