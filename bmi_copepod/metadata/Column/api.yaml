# Generated from the component's declarations by ci/make_metadata.py
name: Column
class: Column
language: python
package: bmi_copepod
