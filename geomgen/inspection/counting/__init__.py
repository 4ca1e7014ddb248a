"""Counting the teeth of a round part from its edge alone. `counter` has the method, for points and pictures alike."""
