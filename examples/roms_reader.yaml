# The configuration of bmi-roms, for roms_link.yaml. The path is from the working folder.
bmi-roms: {filename: roms/Nordic_subset.nc, download: false}
