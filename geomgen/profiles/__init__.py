"""Profile builders: dimensions in, one tooth of exact curves out, patterned into a `Profile`."""
