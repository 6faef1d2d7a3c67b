"""What the sheets show: every figure, sentence and chart point, by name.

A view is a module that `block.VIEWS` lists. It has two functions: `answers(inputs, *tables)`, and `wording(inputs)`,
which tells messages the cell that the workbook has for each option. A saved workbook names the view and the answers
that it wants, so both kinds of name are frozen. The words and figures behind them can improve with each release.
"""
