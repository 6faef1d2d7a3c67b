"""Internal: the statistics. This layer uses only numpy and scipy, and knows nothing of spreadsheets.

Some words have one meaning throughout. A `Life` is a lifetime distribution. H is its cumulative hazard, and a hazard
gain is H(age + span) - H(age). A suspension is a right-censored unit, and an entry age is a left truncation. A chance
is a probability. The intercept of a Weibull is ln H at a reference age, where its line on the Weibull plot crosses
x = 0.

`policy` holds the priors, significance levels and thresholds, each with its source.
"""
