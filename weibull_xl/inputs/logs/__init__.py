"""A maintenance log and its lists, as the history of each part. `records` runs the steps.

A log always gets a first answer. What is in doubt is guessed and said, and a row that cannot be used is set aside.
`reading` keeps the account of all that, and `options` has what the user can say instead.

1. `files` finds the tables, and `columns` gives each column its role, by its heading and its `traits`.
2. `codes` says what work each row did, and `uses` which parts it used.
3. `age_basis`, `span` and `assets` settle how age is measured, and when each asset was on record. `silences`
   warns where the rows do not bear that out, and `implausible` where a name, a date or a quantity looks spoilt.
4. `history` gathers each part's replacements, and cuts them into `lives` where it can.
"""
