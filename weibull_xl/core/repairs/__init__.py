"""Repairable systems: the power-law NHPP, the mean cumulative function, and tests of trend in the rate of repairs."""
