"""The one list of part families, and what each knows about naming its parts."""
