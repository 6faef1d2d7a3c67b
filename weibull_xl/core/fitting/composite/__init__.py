"""Fitting the lives of the option `life`: competing risks, a two-Weibull mixture, and a limited failure population.

`rows` condenses the data. `likelihoods` adds up `terms` into each log-likelihood, and `trust_region` maximises it from
the `starts`. `search` picks among the local maxima, or `named_modes` fits modes that the data names. `estimate` joins
those steps. `bounds`, `posterior`, `causes` and `comparison` work from its result.
"""
