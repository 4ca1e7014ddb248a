# TRANSITIONAL: use geomgen.inspection.placing.signed_distance
from geomgen.inspection.placing.signed_distance import ShortArcs, SignedDistance

Pieces = ShortArcs
Ruler = SignedDistance
