"""Every word that the reader knows, in English, Czech, German, French, Spanish, Portuguese and Chinese.

`heading_words` and `event_words` list the words for each concept, and `scan` finds the concepts in a text.
`roles` turns the concepts of a heading into a column's role, and `events` those of a cell into what happened.
`units` and `multipliers` read the unit that a heading names.
"""
