# Generated from the component's declarations by ci/make_metadata.py
config_file: config.yaml
