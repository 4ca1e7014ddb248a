"""The one list of part families, and all that is particular to each of them.

`registry.FAMILIES` is the list. `family`, `search`, `catalogue` and `long_checks` say what an entry holds, and every
other module or folder here but `phrasing` is one family.
"""
