"""A stack as a watertight triangle mesh, without the CAD kernel.

A *wall* is the surface that one contour sweeps out, and a *ring* is a row of vertices round it. The *plan* of a point
is its x + iy, and its *height* is its z. The *sag* of a chord is its greatest distance from its curve.

Only `mesh` may be imported without manifold3d.
"""
