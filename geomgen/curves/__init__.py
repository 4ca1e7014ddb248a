"""Plane geometry that knows no standard. A point is a complex number, x + iy, in mm."""
