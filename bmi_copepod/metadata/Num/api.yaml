# Generated from the component's declarations by ci/make_metadata.py
name: Num
class: Num
language: python
package: bmi_copepod
