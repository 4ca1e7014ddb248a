"""The radial holes of set screws, from the outside of the hub into the bore.

A hole's *mouth* is the closed polyline in which it meets a wall. `direct` lays the mouths triangle by triangle, which
is quick. Where a drill meets the bore in an awkward place, `boolean` has manifold3d cut the holes instead.
"""
