"""From cells and files to validated data. Each folder imports only those before it.

vocabulary  every word that is known, and what a heading or a status means
arguments   the arguments of the cell functions
files       a file's bytes as sheets of cells
tables      the table in a sheet, its columns, and what kind of table it is
logs        a maintenance log and its lists, as the history of each part
lives       a table of lives, as life data
"""
