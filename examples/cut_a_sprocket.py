"""A plate sprocket for a laser, with the figures for a quote."""

import geomgen

sprocket = geomgen.Sprocket("08B", teeth=19, plate=True, bore="25H7", keyway=True)
geomgen.export(sprocket, "sprocket.dxf", kerf=0.2)

report = geomgen.cut_report(sprocket, kerf=0.2)
print(f"{report.cut_length:.0f} mm of cut, {report.pierces} pierces")
print(f"Check {sprocket.dimensions.over_pins:.2f} mm over two {sprocket.dimensions.pin} mm pins")
