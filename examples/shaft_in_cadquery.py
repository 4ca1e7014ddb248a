"""A splined shaft end as the start of your own CadQuery model."""

import cadquery

import geomgen

spline = geomgen.Spline("W25x1.25x18x8f", width=30).solid()
journal = cadquery.Solid.makeCylinder(15, 60, cadquery.Vector(0, 0, 30))
shaft = spline.fuse(journal)
print(f"{shaft.Volume() * 7.85e-6:.2f} kg in steel")
shaft.exportStep("shaft.step")
