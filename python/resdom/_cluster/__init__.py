"""Sharing work among the workers of an executor or a Dask cluster."""
