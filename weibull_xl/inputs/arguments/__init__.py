"""The arguments of the cell functions, read into validated data. A table of lives in a file ends here too."""
