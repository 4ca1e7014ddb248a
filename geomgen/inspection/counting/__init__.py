"""Counting the teeth of a round part from its edge alone. `counter` has the method, for points and pictures alike."""

from geomgen.inspection.counting.rings import count_scanned_teeth

count_teeth = count_scanned_teeth  # TRANSITIONAL: use counting.rings.count_scanned_teeth
