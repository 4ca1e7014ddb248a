"""Scripts for working on geomgen. They are not installed with it."""
