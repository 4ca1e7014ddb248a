"""The radial holes of set screws, from the outside of the hub into the bore.

A hole's *mouth* is the closed curve in which it meets a wall. `direct` builds the mouths edge by edge, which is quick.
Where a drill meets the bore in an awkward place, `boolean` has the kernel cut the holes instead.
"""
