"""A part from one line, as a drawing, a catalogue or a fitter would say it: `#40 15T 3/4 bore keyway`."""
