# Every column of the NEMO run of amm7.yaml, for its year:
#   bmi-copepod sweep amm7_map.yaml && bmi-copepod plot amm7_map.nc
base: amm7.yaml
region: all
keep: ["*_stock"]
