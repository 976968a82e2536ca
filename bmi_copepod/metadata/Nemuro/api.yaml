# Generated from the component's declarations by ci/make_metadata.py
name: Nemuro
class: Nemuro
language: python
package: bmi_copepod
