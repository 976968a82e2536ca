"""Take a column from NetCDF files or an xarray.Dataset, by their conventions."""
