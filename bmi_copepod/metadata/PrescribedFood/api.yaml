# Generated from the component's declarations by ci/make_metadata.py
name: PrescribedFood
class: PrescribedFood
language: python
package: bmi_copepod
