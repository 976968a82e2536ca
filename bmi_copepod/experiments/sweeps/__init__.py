"""Many runs of one configuration on Dask, gathered into one dataset."""
