# Generated from the component's declarations by ci/make_metadata.py
name: Finmarchicus
class: Finmarchicus
language: python
package: bmi_copepod
