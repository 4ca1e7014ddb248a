"""The dimensioned drawing of a part: its views, their dimensions, and the sheet round them.

`page` chooses the paper and the scale. `front`, `section`, `rack` and `tooth` each draw one or two views through
`view.View`, whose dimensions `dimensioning` lays out. `packing` then finds room on the sheet for the views, the
`title_block`, the `data_table` and the `notes`.

Layout sizes are in mm of paper, and were found by trial unless a standard is named. The size of a text is its em.
"""
