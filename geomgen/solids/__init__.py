"""Profiles in, CadQuery solids out. Only `stack` and `kernel` may be imported without the kernel."""
