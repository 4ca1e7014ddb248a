"""Which standard part a sample is, from a few readings by hand."""
