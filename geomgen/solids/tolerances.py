"""How closely a solid's curves follow the exact ones and each other. All are in mm."""

# Between a B-spline and the exact curve. It is finer than the finest tolerance that can be asked for.
FIT_PRECISION = 1e-6

# Given to every vertex, edge and face. An edge and its pcurve may each be out by FIT_PRECISION.
SHAPE_TOLERANCE = 5 * FIT_PRECISION

# Between a face and an edge that only approximates it. The kernel's STEP reader allows an edge this much, or the
# worst gap at a few samples if that is more. Its stricter check then finds a wider gap between the samples, and fails
# the solid.
EDGE_GAP = 1e-7

# For each of an edge and its face where they are fitted apart, and so have to share the gap that is allowed.
SHARED_EDGE_GAP = EDGE_GAP / 2
