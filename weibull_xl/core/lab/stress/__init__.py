"""Weibull regression: ln scale is linear in the stresses, and all units share one shape."""
