"""The table in a sheet. Every kind of table is found, and its values are read, in the same way.

`finding` finds the headings and the rows of data, and gives a `table` of `column`s. `kinds` tells a table of lives from
a log and its lists, with `readings`. `values` reads a column as numbers.
"""
